"""The pieces of which every SVG figure is made."""

from collections.abc import Iterable
from html import escape

INK, GREY = "#1c2330", "#5b6472"
WHITE_GROUND = '<rect width="100%" height="100%" fill="#fff"/>'


def _escape(words: str) -> str:
    # XML forbids these two characters, though a name may hold them.
    return escape(words).translate({0xFFFE: 0xFFFD, 0xFFFF: 0xFFFD})


def text(x: float, y: float, words: str, anchor: str = "middle", extra: str = "") -> str:
    return (
        f'<text x="{x:.1f}" y="{y + 4.5:.1f}" text-anchor="{anchor}"{extra}>{_escape(words)}</text>'
    )


def document(width: float, height: float, title: str, parts: Iterable[str], extra: str = "") -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}" '
        f'viewBox="0 0 {width:.0f} {height:.0f}" role="img" aria-label="{title}" fill="{INK}" '
        f'font-family="sans-serif" font-size="13"{extra}>\n' + "\n".join(parts) + "\n</svg>\n"
    )


def element_group(kind: str, element: int, label: str, parts: str) -> str:
    return f'<g class="{kind}" data-element="{element}"><title>{_escape(label)}</title>{parts}</g>'
