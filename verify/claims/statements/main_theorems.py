"""Theorems 5.1 and 5.8, and the remarks on the weak order around them."""

from collections.abc import Iterator

from polyhedra.errors import InputError, ProofError
from polyhedra.inequality import Inequality, add_up, as_linear, terms_of, weak_rank
from polyhedra.keygraph.circulations import Combination
from polyhedra.keygraph.constructive import Proof, constructive_proof
from polyhedra.linear.combinations import integral_combination
from verify.claims.subject import Instances, Subject, combination_text, holds


def _proof(subject: Subject, given: Combination) -> Proof:
    try:
        return constructive_proof(subject.order, given)
    except InputError as error:
        # No user wrote this input: the paper says that it meets the hypotheses.
        raise ProofError(str(error)) from None


def _is_sum_of_others(subject: Subject, proof: Proof, target: Inequality) -> bool:
    others = all(term != target and term in subject.classes for _, term in proof.sum)
    return others and add_up(proof.sum, subject.size) == as_linear(target, subject.size)


def integral_sum(subject: Subject) -> Instances:
    """Every redundant inequality, by the constructive proof from an LP's combination."""
    for target, given in subject.redundant.items():
        found = _is_sum_of_others(subject, _proof(subject, given), target)
        yield holds(found, f"{target} = {combination_text(given)}")


def both_loops(subject: Subject) -> Instances:
    """A proof that ends at its first integral decomposition enters no loop, and is not counted."""
    for target, given in subject.mixtures():
        proof = _proof(subject, given)
        found = _is_sum_of_others(subject, proof, target)
        if len(proof.steps) > 2 or not found:
            yield holds(found, f"{target} = {combination_text(given)}")


def sum_of_smaller(subject: Subject) -> Instances:
    if len(subject.weak_list) == 1:
        return
    normals = subject.normals(subject.weak_list)
    for target, vector in zip(subject.weak_list, normals, strict=True):
        count = sum(weak_rank(other) < weak_rank(target) for other in subject.weak_list)
        is_sum = integral_combination(vector, normals[:count]) is not None
        yield holds(is_sum == (target in subject.redundant), f"the two sides disagree on {target}")


def printed_positive_gamma(subject: Subject) -> Instances:
    return (holds(w.gamma > 0, f"⟨{w}⟩ is redundant") for w in subject.redundant)


def zero_gamma_is_harmless(subject: Subject) -> Instances:
    for row in subject.rows:
        if row.sum and row.inequality.gamma == 0:
            loops = all(not w.left and len(w.right) == 1 for _, w in row.sum)
            yield holds(loops and len(row.inequality.right) > 1, f"⟨{row.inequality}⟩")


def _terms_with_equal_gamma(subject: Subject) -> Iterator[tuple[Inequality, Inequality]]:
    for target, given in subject.redundant.items():
        for _, term in _proof(subject, given).sum:
            if term.gamma == target.gamma:
                yield target, term


def printed_right_side_shrinks(subject: Subject) -> Instances:
    for target, term in _terms_with_equal_gamma(subject):
        yield holds(len(term.right) < len(target.right), f"⟨{target}⟩ has the term ⟨{term}⟩")


def a_side_changes(subject: Subject) -> Instances:
    for target, term in _terms_with_equal_gamma(subject):
        left_grows = len(term.left) > len(target.left)
        right_shrinks = len(term.left) == len(target.left) and len(term.right) < len(target.right)
        yield holds(left_grows or right_shrinks, f"⟨{target}⟩ has the term ⟨{term}⟩")


def _has_one_variable(inequality: Inequality) -> bool:
    return terms_of(inequality) == 1


def printed_smallest(subject: Subject) -> Instances:
    longer = [w for w in subject.weak_list if not _has_one_variable(w)]
    for w in filter(_has_one_variable, subject.weak_list if longer else ()):
        yield holds(weak_rank(w) < weak_rank(longer[0]), f"⟨{longer[0]}⟩ comes before ⟨{w}⟩")


def minimal_have_one_variable(subject: Subject) -> Instances:
    if all(map(_has_one_variable, subject.weak_list)):
        return
    least = min(map(weak_rank, subject.weak_list))
    for w in subject.weak_list:
        if weak_rank(w) == least:
            yield holds(_has_one_variable(w), f"⟨{w}⟩ is minimal")
