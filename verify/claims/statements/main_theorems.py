"""Theorems 5.1 and 5.8, and the remarks on the weak order around them."""

from collections.abc import Iterator

from polyhedra.inequality import Inequality, add_up, as_linear, weak_rank
from polyhedra.keygraph.constructive import constructive_proof
from polyhedra.linear.combinations import integral_combination
from verify.claims.subject import Instances, Subject, combination_text, holds


def integral_sum(subject: Subject) -> Instances:
    """Every redundant inequality, by the constructive proof from an LP's combination."""
    for target, given in subject.redundant.items():
        terms = constructive_proof(subject.order, given).sum
        yield holds(
            all(term != target and term in subject.classes for _, term in terms)
            and add_up(terms, subject.size) == as_linear(target, subject.size),
            f"{target} = {combination_text(given)}",
        )


def both_loops(subject: Subject) -> Instances:
    for target, given in subject.mixtures():
        found = constructive_proof(subject.order, given).inequality
        yield holds(found == target, f"{target} = {combination_text(given)}")


def sum_of_smaller(subject: Subject) -> Instances:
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
        for _, term in constructive_proof(subject.order, given).sum:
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
    return len(inequality.left) + len(inequality.right) == 1


def printed_smallest(subject: Subject) -> Instances:
    longer = [w for w in subject.weak_list if not _has_one_variable(w)]
    for w in filter(_has_one_variable, subject.weak_list if longer else ()):
        yield holds(weak_rank(w) < weak_rank(longer[0]), f"⟨{longer[0]}⟩ comes before ⟨{w}⟩")


def minimal_have_one_variable(subject: Subject) -> Instances:
    least = min(map(weak_rank, subject.weak_list))
    for w in subject.weak_list:
        if weak_rank(w) == least:
            yield holds(_has_one_variable(w), f"⟨{w}⟩ is minimal")
