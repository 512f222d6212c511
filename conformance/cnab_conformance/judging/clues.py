"""What the grouping into faults needs to know of a case that found a breach, besides its result."""

import json
from collections.abc import Iterable
from typing import Any

from cnab_conformance.harness.outcomes import Mismatch
from cnab_conformance.harness.play import Play
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run
from cnab_conformance.judging.applying import Application
from cnab_conformance.judging.examples import input_of, steps_up_to
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.validity import subschemas
from cnab_conformance.reduction.entry_parts import keyword_requirement
from cnab_conformance.results.report import CaseResult, Clues
from cnab_conformance.schemas import validator_of
from cnab_conformance.text.escaping import encodable


def clues_to(breach: AssertionError, result: CaseResult, application: Application, run: Run | None) -> Clues:
    """`run` is the step as it was planned, if it is an action."""
    clues = Clues()
    if "refused" in result:
        bundles = {part["part"]: json.loads(part["bundle"]) for part in result["refused"]}
        return Clues(keywords={k: _inner_keywords(v.get("definitions", {}).values()) for k, v in bundles.items()})
    if isinstance(breach, Mismatch):
        clues["subject"], clues["shape"] = encodable(breach.subject), encodable(breach.shape)
    if run:
        clues["action"] = _kind_of(run)
    if entry := vars(breach).get("entry"):
        clues["keywords"] = {"": _broken_keywords(entry)}
    play = Play(application.transcript, result.get("replay", 0))
    if (name := result["step"]) in play.by_name:
        # Many cases may fail on one step, and its bundle may be large.
        key = play.number, name, entry and entry.owner
        if key not in application.inputs:
            application.inputs[key] = input_of(steps_up_to(play, name), key[2])
        clues["input"] = application.inputs[key]
    return clues


def _inner_keywords(definitions: Iterable[Any]) -> list[str]:
    schemas = (schema for each in definitions for _, schema in subschemas(each) if isinstance(schema, dict))
    return sorted({keyword_requirement(schema, keyword) for schema in schemas for keyword in schema})


def _broken_keywords(entry: Entry) -> list[str]:
    """Those that the supplied value breaks, at any depth."""
    if entry.definition is None or not entry.is_supplied:
        return []
    errors, names = list(validator_of(entry.definition).iter_errors(entry.value)), set[str]()
    for error in errors:
        errors += error.context
        if isinstance(error.schema, dict):
            names.update(keyword_requirement(error.schema, str(key)) for key in error.absolute_schema_path)
            # Where the value is invalid because it meets a subschema, any keyword of that may be misread.
            names.update(_inner_keywords([error.schema]) if error.validator in ("not", "oneOf", "contains") else ())
    names.update(_inner_keywords([{"if": entry.keywords.get("if", True)}]))
    # That is what the name of a property, or an index, is taken for.
    return sorted(names - {"definition.annotations"})


def _kind_of(run: Run) -> str:
    if run.action in BUILT_IN_ACTIONS:
        return run.action
    return f"a {'stateless' if run.stateless else 'modifying custom' if run.modifies else 'non-modifying'} action"
