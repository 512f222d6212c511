"""badge.svg: each profile beside its verdict."""

from html import escape

from cnab_conformance.reporting import wording
from cnab_conformance.results.report import Report
from cnab_conformance.text.escaping import clipped, one_line, visible

# All have a contrast of at least 4.5 to white.
_COLOURS = {"conformant": "#1a7f37", "nonconformant": "#c62828", "incomplete": "#8a6100"}
_LABEL = "#3d444d"
_CHARACTER = 6.4
_PADDING = 7


def render_badge(report: Report) -> str:
    parts = [("CNAB", "#1f2328")]
    for name, profile in wording.verdicts(report):
        parts += [(name[:40], _LABEL), (profile["verdict"], _COLOURS[profile["verdict"]])]
    shapes = []
    left = 0
    for label, colour in parts:
        # textLength makes the text fit whichever font the viewer has.
        length = round(len(label) * (_CHARACTER + 1.5 * label.isupper()))
        shapes.append(
            f'<rect x="{left}" width="{length + 2 * _PADDING}" height="20" fill="{colour}"/>'
            f'<text x="{left + _PADDING}" y="14" textLength="{length}" fill="#fff">{_text(label)}</text>'
        )
        left += length + 2 * _PADDING
    verdicts = ", ".join(f"{name} {profile['verdict']}" for name, profile in wording.verdicts(report))
    title = _text(f"{clipped(wording.runtime_title(report), 200)}: {verdicts}")
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{left}" height="20" role="img" aria-label="{title}">'
        f'<title>{title}</title><clipPath id="round"><rect width="{left}" height="20" rx="3"/></clipPath>'
        '<g clip-path="url(#round)" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11">'
        f"{''.join(shapes)}</g></svg>\n"
    )


def _text(value: str) -> str:
    return escape(visible(one_line(value)))
