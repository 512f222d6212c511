"""Writes a matrix as a web page and as Markdown."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import groupby

from cnab_conformance.reporting import markdown, templating, wording
from cnab_conformance.reporting.by_sentence import SentenceGroup, SentencesOf, sentence_lists, shared_code
from cnab_conformance.reporting.markdown import code, text
from cnab_conformance.reporting.matrix import Cell, Column, Matrix, MatrixRow
from cnab_conformance.reporting.standing import MET_WHERE_TESTED
from cnab_conformance.reporting.wording import SIGNS

_OUTSIDE = "·"
_OUTDATED = "†"
_CHANGE_MEANS = "the runtime's release before this one met the requirement and this one does not, or the reverse"
_BY_SENTENCE = (
    "A runtime counts once, with its latest release. A sentence is not met if a requirement that rests on it is "
    "broken. Requirements that rest on our reading alone are left out."
)
_OUTDATED_MEANS = (
    "the suite has changed: that result is of an earlier release, which lacked the requirement or tested it with other "
    "cases, so a difference beside it need not be the runtime's"
)


def matrix_files(matrix: Matrix, sentences_of: SentencesOf) -> Iterator[tuple[str, bytes]]:
    lists = sentence_lists(matrix, sentences_of)
    yield (
        "matrix.html",
        templating.render(
            "matrix",
            matrix=matrix,
            sentence_lists=lists,
            by_sentence=_BY_SENTENCE,
            shared_code=shared_code(matrix),
            outside=_OUTSIDE,
            outdated=_OUTDATED,
            outdated_means=_OUTDATED_MEANS,
            change_means=_CHANGE_MEANS,
        ).encode(),
    )
    yield "matrix.md", ("\n\n".join(_blocks(matrix, lists)) + "\n").encode()


def _blocks(matrix: Matrix, lists: Mapping[str, list[SentenceGroup]]) -> Iterator[str]:
    yield "# CNAB runtimes side by side"
    yield f"{matrix.headline} {text(shared_code(matrix))}".rstrip()
    yield "## Verdicts"
    yield markdown.table(("Runtime", "Verdicts", "Faults", "Suite"), map(_verdicts, matrix.columns))
    yield from _notes(matrix)
    for heading, groups in lists.items():
        yield f"## {heading}"
        yield _BY_SENTENCE
        header = ("Sentences", "What is broken, in our words", "Met", "Not met by")
        yield markdown.table(header, map(_sentences, groups)) if groups else "None among those that were judged."
    yield "## Requirements that no real runtime meets"
    unmet = [f"- {_name(row)}: {text(row.requirement['statement'])}" for row in matrix.rows if row.unmet]
    yield "\n".join(unmet) or "None among those that were judged."
    unproven = [row for row in matrix.rows if row.unproven]
    if unjudged := [code(row.requirement["id"]) for row in unproven if not row.has_a_pass]:
        yield f"No real runtime was judged on {', '.join(unjudged)}."
    if partly := [code(row.requirement["id"]) for row in unproven if row.has_a_pass]:
        yield f"Of {', '.join(partly)}, real runtimes passed some cases, and the others could not be judged."
    if matrix.points:
        yield "## Readings where the specification is unclear"
        yield markdown.table(("Point", "Reading", "Taken by"), _readings(matrix))
    yield "## All requirements"
    legend = [f"- {_sign(status)} {wording.label(status)}: {meaning}" for status, meaning in wording.MEANINGS.items()]
    legend.append(f"- {_OUTSIDE} outside the profiles of that result")
    legend.append(f"- new, fixed: {_CHANGE_MEANS}")
    if matrix.has_outdated:
        legend.append(f"- {_OUTDATED} {_OUTDATED_MEANS}")
    yield "\n".join(legend)
    titles = ["Requirement", *(text(column.title) for column in matrix.columns)]
    for family, rows in matrix.families().items():
        yield f"### {text(family)}"
        cells = ([_name(row), *map(_cell, row.cells)] for row in rows)
        yield markdown.table(titles, cells)


def _sentences(group: SentenceGroup) -> list[str]:
    return [
        "<br>".join(markdown.link(label, link) for label, link in group.links),
        "<br>".join(f"{_name(row)}: {text(row.requirement['statement'])}" for row in group.broken),
        text(group.count),
        text(", ".join(group.broken_by)),
    ]


def _sign(status: str) -> str:
    return f"({SIGNS[status]})" if status == MET_WHERE_TESTED else SIGNS[status]


def _cell(cell: Cell) -> str:
    sign = _sign(cell.status) if cell.status else ""
    sign = f"[{sign}]({cell.address})" if cell.faults else sign
    return f"{sign}{_OUTDATED * cell.is_outdated} {cell.change}".strip() or _OUTSIDE


def _verdicts(column: Column) -> list[str]:
    verdicts = (f"{SIGNS[profile['verdict']]} {code(name)} {profile['verdict']}" for name, profile in column.verdicts)
    return [text(column.title), "<br>".join(verdicts), f"[{column.count}]({column.page})", text(column.suite)]


def _notes(matrix: Matrix) -> Iterator[str]:
    """Each once for its runtime, with the results that it is about if it is not about all."""
    for name, group in groupby(matrix.columns, lambda column: column.name):
        columns, holders = list(group), defaultdict(list)
        for column in columns:
            for note in (
                column.notes if column.real else ["The suite's own runtime; not counted as real.", *column.notes]
            ):
                holders[note].append(column.title)
        if holders:
            yield f"Notes on {text(name)}:"
            yield "\n".join(
                f"- {text(note)}" + (f" ({text(', '.join(titles))})" if len(titles) < len(columns) else "")
                for note, titles in holders.items()
            )


def _readings(matrix: Matrix) -> Iterator[list[str]]:
    for point in matrix.points:
        title = text(point.interpretation["title"])
        for reading, columns in point.readings.items():
            yield [title, text(reading), ", ".join(text(column.title) for column in columns)]
            title = ""


def _name(row: MatrixRow) -> str:
    requirement = row.requirement
    return f"{markdown.link(code(requirement['id']), requirement['link'])} ({requirement['level']})"
