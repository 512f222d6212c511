"""What in a step obliges a runtime to refuse it, or to keep something from the image."""

import posixpath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cnab_conformance.cases.any_step.validity import refusing_keyword, verdict_on
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run
from cnab_conformance.reduction.entries import UNSUPPLIED, Entry, entries_of


@dataclass(frozen=True)
class Breach:
    kind: str
    # Of the entry, and what about it matters.
    name: str = ""
    detail: str = ""


def breaches_of(run: Run, earlier: Sequence[Run]) -> list[Breach]:
    """It is read off the step itself, so that it stays true while the step is shrunk."""
    document = run.bundle.document
    if run.action not in (*BUILT_IN_ACTIONS, *document.get("actions", ())):
        return [Breach("undeclared action")]
    found = list(_of_entries(run, [step for step in earlier if step.target == run.target]))
    for kind, is_so in (
        ("wrong digest", "${wrong-digest:" in run.documents),
        ("required extension", "requiredExtensions" in document),
        ("reserved name", run.action in BUILT_IN_ACTIONS and run.action in document.get("actions", ())),
    ):
        found += [Breach(kind)] * is_so
    return found


def _of_entries(run: Run, history: Sequence[Run]) -> Iterator[Breach]:
    entries = [e for e in entries_of(run) if e.section in ("parameters", "credentials") and e.applies_to(run.action)]
    given = [entry for entry in entries if entry.section == "credentials" and entry.value is not UNSUPPLIED]
    for entry in entries:
        if entry.places.get("env", "").startswith("CNAB_"):
            yield Breach("protected variable", entry.name, entry.places["env"])
        if entry.value is UNSUPPLIED:
            if entry.declaration.get("required") and _has_no_other_value(entry, run, history):
                yield Breach(f"missing {entry.section[:-1]}", entry.name)
        elif entry.section == "parameters" and verdict_on(entry.definition, entry.value) is False:
            yield Breach("invalid value", entry.name, refusing_keyword(entry.definition, entry.value) or "type")
        for credential in given if entry.section == "parameters" else ():
            if _places(entry) & _places(credential):
                yield Breach("collision", credential.name)


def _has_no_other_value(entry: Entry, run: Run, history: Sequence[Run]) -> bool:
    if entry.section == "credentials":
        return not run.stateless
    return "default" not in entry.keywords and all(entry.name not in step.parameters for step in history)


def _places(entry: Entry) -> set[str]:
    return {posixpath.join("/", place) if kind == "path" else place for kind, place in entry.places.items()}
