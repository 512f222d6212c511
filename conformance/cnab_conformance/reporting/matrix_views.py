"""Writes a matrix as a web page and as Markdown."""

from collections.abc import Iterator

from cnab_conformance.reporting import markdown, templating, wording
from cnab_conformance.reporting.markdown import code, text
from cnab_conformance.reporting.matrix import Column, Matrix, Row
from cnab_conformance.reporting.wording import SIGNS

_OUTSIDE = "·"


def matrix_files(matrix: Matrix) -> Iterator[tuple[str, bytes]]:
    yield "matrix.html", templating.render("matrix", matrix=matrix, outside=_OUTSIDE).encode()
    yield "matrix.md", ("\n\n".join(_blocks(matrix)) + "\n").encode()


def _blocks(matrix: Matrix) -> Iterator[str]:
    yield "# CNAB runtimes side by side"
    yield matrix.headline
    yield "## Verdicts"
    yield markdown.table(("Runtime", "Verdicts", "Suite", "Notes"), map(_verdicts, matrix.columns))
    yield "## Requirements that no real runtime meets"
    unmet = [f"- {_name(row)}: {text(row.requirement['statement'])}" for row in matrix.rows if row.unmet]
    yield "\n".join(unmet) or "None among those that were judged."
    if unproven := [code(row.requirement["id"]) for row in matrix.rows if row.unproven]:
        yield f"No real runtime was judged on {', '.join(unproven)}."
    if matrix.points:
        yield "## Readings where the specification is unclear"
        yield markdown.table(("Point", "Reading", "Taken by"), _readings(matrix))
    yield "## All requirements"
    legend = [f"- {SIGNS[status]} {status}: {meaning}" for status, meaning in wording.MEANINGS.items()]
    yield "\n".join([*legend, f"- {_OUTSIDE} outside the profiles of that result"])
    header = ["Requirement", *(text(column.title) for column in matrix.columns)]
    for family, rows in matrix.families().items():
        yield f"### {text(family)}"
        cells = ([_name(row), *(SIGNS[cell] if cell else _OUTSIDE for cell in row.cells)] for row in rows)
        yield markdown.table(header, cells)


def _verdicts(column: Column) -> list[str]:
    verdicts = (f"{SIGNS[profile['verdict']]} {code(name)} {profile['verdict']}" for name, profile in column.verdicts)
    notes = column.notes if column.real else ["The suite's own runtime; not counted as real.", *column.notes]
    return [text(column.title), "<br>".join(verdicts), text(column.suite), " ".join(map(text, notes))]


def _readings(matrix: Matrix) -> Iterator[list[str]]:
    for point in matrix.points:
        title = text(point.interpretation["title"])
        for reading, columns in point.readings.items():
            yield [title, text(reading), ", ".join(text(column.title) for column in columns)]
            title = ""


def _name(row: Row) -> str:
    requirement = row.requirement
    return f"{markdown.link(code(requirement['id']), requirement['link'])} ({requirement['level']})"
