"""The report as one self-contained HTML page."""

from collections.abc import Callable, Sequence
from html import escape
from importlib.resources import files

from polyhedra.counting.count import IntervalCount
from polyhedra.display.bars import MOST_ELEMENTS, canonical_figure, lengths_figure
from polyhedra.display.intervals import figure_svg
from polyhedra.display.markup import counted, grouped
from polyhedra.inequality import Row
from polyhedra.orders.interval_order import IntervalOrder
from verify.report.layout import TOO_LARGE, can_draw, graph_figure
from verify.report.svg import graph_svg
from verify.verification import Verification
from verify.writers.counts import proof_lines
from verify.writers.summary import counts_text, kept_heading, sample_notes, verdict_text
from verify.writers.values import ARROW_KEY, cycle_text, sum_text


def _table(
    result: Verification,
    rows: Sequence[Row],
    total: int,
    heading: str,
    witness: Callable[[Row], str],
) -> str:
    lines = [f"<table><thead><tr><th><th>inequality<th>{heading}</thead><tbody>"]
    for number, row in enumerate(rows, 1):
        inequality, name = row.inequality, "" if row.sum else f"#{number}"
        data = {"cycle": row.cycle, "left": inequality.left, "right": inequality.right}
        attributes = " ".join(f'data-{key}="{" ".join(map(str, data[key]))}"' for key in data)
        lines.append(
            f'<tr tabindex="0" {attributes}><td>{name}'
            f"<td>{escape(inequality.text(result.order.labels))}<td>{escape(witness(row))}"
        )
    lines.append("</tbody></table>")
    if result.scope == "diagram" and total > len(rows):
        lines.append(
            f'<p class="note">Showing the {len(rows):,} shortest of {grouped(total)} rows. '
            "<code>schrijver facets</code> selects others with <code>--involving</code>, "
            "<code>--max-terms</code> and <code>--sample</code>.</p>"
        )
    elif result.scope == "sample" and total > len(rows):
        lines.append(
            f'<p class="note">Showing the first {len(rows):,} of {total:,} such rows in the '
            "sample. <code>schrijver verify --scope sample</code>, with the same "
            "<code>--seed</code>, writes the whole sample.</p>"
        )
    elif total > len(rows):
        lines.append(
            f'<p class="note">Showing the first {len(rows):,} of {total:,} rows. '
            "<code>schrijver verify</code> writes them all.</p>"
        )
    return "\n".join(lines)


def _figures(order: IntervalOrder) -> str:
    if not can_draw(order):
        return f'<p class="note">Not drawn: {TOO_LARGE}.</p>'
    intervals = canonical_figure(order.intervals, order.labels)
    size = f' style="--width: {intervals.width:.0f}px; --height: {intervals.height:.0f}px"'
    return f"""<p id="chosen" aria-live="polite">Choose a row to see its cycle: tap, click, or use
Tab and the arrows. Choose it again, or press Esc, to undo that.</p>
<p id="colours"><span class="left">left of ≤</span> <span class="right">right of ≤</span>
<span>cycle only</span> <span class="off">not on the cycle</span></p>
<h2>Canonical representation</h2>
<figure id="intervals">{figure_svg(intervals, size)}</figure>
<h2>Key graph <span id="unnamed"></span></h2>
<figure id="graph">{graph_svg(order, graph_figure(order))}</figure>"""


def _heading(title: str, shown: int, total: int) -> str:
    part = f": {shown:,} of {grouped(total)} rows" if total > shown else ""
    return f"<h2>{title}{part}</h2>"


def _count(found: IntervalCount) -> str:
    figure = f'<p class="note">Not drawn: figures stop at {MOST_ELEMENTS} elements.</p>'
    if len(found.order) <= MOST_ELEMENTS:
        drawing = figure_svg(lengths_figure(found.representation, found.order.labels))
        figure = f'<figure id="lengths">{drawing}</figure>'
    lengths, proof = ", ".join(map(str, found.lengths)), "\n".join(proof_lines(found))
    return f"""<h2>Interval count: {found.count}</h2>
<p>Lengths used: {lengths}. The depth is {found.depth}. The checker confirmed both bounds.</p>
{figure}
<pre>{escape(proof)}</pre>
"""


def html_page(result: Verification, account: str, count: IntervalCount | None) -> str:
    order = result.order
    numbers = {row.inequality: number for number, row in enumerate(result.first_kept, 1)}
    kept = _table(
        result,
        result.first_kept,
        result.kept,
        f"cycle ({ARROW_KEY})",
        lambda row: cycle_text(order, row.cycle),
    )
    dropped = _table(
        result,
        result.first_dropped,
        result.dropped,
        "sum of kept rows",
        lambda row: sum_text(row, numbers, order.labels),
    )
    if not result.dropped:
        none = {"full": "There are none.", "sample": "The sample has none."}
        why = none.get(result.scope, f"Not listed: {result.scope_reason}.")
        dropped = f'<p class="note">{why}</p>'
    checks = "\n".join(
        f'<tr><td class="{check.status}">{check.status}<td>{check.name}<td>{escape(check.detail)}'
        for check in result.checks
    )
    read_as = account and f"<br>\nRead: {escape(account)}"
    notes = "".join(f'<p class="note">{escape(note)}</p>\n' for note in sample_notes(result))
    assets = files("verify.report")
    title = f"The length polyhedron of an interval order on {counted(len(order), 'element')}"
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{assets.joinpath("page.css").read_text("utf-8")}</style>
<header>
<h1>{title}</h1>
<p><strong class="{result.verdict}">{escape(verdict_text(result))}</strong><br>
{counts_text(result)}. Method: {result.method}.{read_as}</p>
{notes}</header>
<main>
<aside>
{_figures(order)}
</aside>
<div>
{_count(count) if count else ""}
{_heading(kept_heading(result), len(result.first_kept), result.kept)}
{kept}
{_heading("Dropped rows", len(result.first_dropped), result.dropped)}
{dropped}
<h2>Checks</h2>
<table id="checks">
{checks}
</table>
</div>
</main>
<script>
{assets.joinpath("figures.js").read_text("utf-8")}
{assets.joinpath("page.js").read_text("utf-8")}</script>
</html>
"""
