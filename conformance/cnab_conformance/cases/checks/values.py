"""Assertions on the values that reach the image."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from cnab_conformance.cases.checks.witnesses import has_launch
from cnab_conformance.harness.differences import as_text, shape_of
from cnab_conformance.harness.outcomes import Blocked, Mismatch, WrongValue, assert_same, same_json, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import mapping
from cnab_conformance.model.entries import UNSUPPLIED, Entry
from cnab_conformance.model.notation import is_recorded
from cnab_conformance.model.values import (
    allowed_values,
    arrived,
    delivered,
    is_outranked,
    is_refilled,
    kept_values,
    own_values,
    rivals_of,
    wrong_places,
)

_PLACES = {"$": "variable", "/": "file"}


def assert_arrived(step: Action, parameter: Entry, only: str = "", values: Sequence[Any] = ()) -> None:
    """One of the `values`, or else of those that the model allows. `only` is `$` for the variable, `/` for the file."""
    values = values or allowed_values(step, parameter)
    if not arrived(step, parameter, values, only):
        place, text = next(iter(min((wrong_places(step, parameter, each, only) for each in values), key=len).items()))
        expected = " or ".join(dict.fromkeys(map(show, values)))
        breach = Mismatch(f"{place} has the wrong value for the parameter `{parameter.name}`", expected, seen(text))
        kind = "a supplied parameter" if parameter.is_supplied else "a parameter that was not supplied"
        breach.subject = f"the {_PLACES[place[0]]} of {kind}"
        breach.shape = shape_of(values[0] if isinstance(values[0], str) else as_text(values[0]), text, []) or "is wrong"
        raise breach


def require_arrived(step: Action, parameter: Entry) -> list[Any]:
    """Gives the allowed values that arrived."""
    if found := arrived(step, parameter, allowed_values(step, parameter)):
        return found
    if parameter.name in step.asked.sources:
        by = "source.override" if parameter.is_supplied else "source.output"
    elif parameter.is_supplied and is_outranked(step, parameter):
        by = "parameter.supplied-wins"
    elif parameter.is_supplied:
        by = _delivery(next(iter(wrong_places(step, parameter, parameter.value))))
    else:
        by = "parameter.default" if parameter.defaults else "parameter.empty"
    raise Blocked(f"the value of {parameter.name} did not arrive", by, step.name)


def require_delivery(step: Action, parameter: Entry, *, is_alone: bool = False) -> None:
    """Blocks a rule about which value arrives, if not even a plainly supplied one arrives in such a place.

    Of the parameters that have no rival, those that are most like this one decide. With `is_alone`, only those with
    one destination count.
    """

    def likeness(pair: tuple[Action, Entry]) -> tuple[bool, ...]:
        each, entry = pair
        return (
            any(same_json(entry.value, value) for value in allowed_values(step, parameter) if value),
            each is step,
            len(entry.destinations) == len(parameter.destinations),
            entry.keywords.get("type") == parameter.keywords.get("type"),
        )

    for kind in (place[0] for place in parameter.destinations):
        witnesses = [
            (each, entry)
            for each in (step, *step.others)
            for entry in (each.asked.supplied_parameters if has_launch(each) else ())
            if entry is not parameter and [place[0] for place in entry.destinations].count(kind)
            if not (is_alone and entry.destinations[1:]) and not rivals_of(each, entry)
        ]
        best = max(map(likeness, witnesses), default=None)
        closest = [pair for pair in witnesses if likeness(pair) == best]
        if closest and not any(arrived(each, entry, [entry.value], kind) for each, entry in closest):
            each, entry = closest[0]
            raise Blocked(f"the supplied value of {entry.name} does not arrive either", _delivery(kind), each.name)


def assert_delivered(step: Action, credential: Entry, only: str = "") -> None:
    """Byte for byte."""
    for place, text in delivered(step, credential, only).items():
        if not is_refilled(place, credential.value):
            assert_same(text, credential.value, place, f"the {_PLACES[place[0]]} of a credential")


def seen(text: str | None) -> str:
    return "(not set, or no readable file)" if text is None else show(text)


def _delivery(place: str) -> str:
    return f"parameter.{_PLACES[place[0]]}"


def recorded_parameters(asked: Asked, *, write_only: bool) -> list[Entry]:
    """Those of which a claim must tell the truth. The writeOnly ones have a requirement of their own."""
    entries = asked.due_parameters if asked.stateful else ()
    return [entry for entry in entries if bool(entry.keywords.get("writeOnly")) == write_only]


def assert_recorded(step: Action, parameter: Entry, claim: dict[str, Any], what: str) -> None:
    """The claim holds the value that was used. It may leave out one that is neither supplied nor the default."""
    held, allowed = mapping(claim, "parameters").get(parameter.name), allowed_values(step, parameter)
    if parameter.name in step.asked.sources:
        allowed += own_values(step, replace(parameter, value=UNSUPPLIED)) + kept_values(step).get(parameter.name, [])
        if not parameter.is_supplied and (used := arrived(step, parameter, allowed)):
            # The text gives a claim the default wherever the user supplied nothing.
            allowed = used + (parameter.defaults or [""])
    elif not parameter.is_supplied:
        allowed = arrived(step, parameter, allowed) or allowed
    demanded = [parameter.value] if parameter.is_supplied else parameter.defaults
    if held is None and not all(any(same_json(value, each) for each in demanded) for value in allowed):
        return
    if not any(is_recorded(held, value) for value in allowed):
        if held is not None and arrived(step, parameter, [held]):
            # A wrong value that the image got too is one fault, which the rules for parameters report.
            require_arrived(step, parameter)
        raise WrongValue(f"{parameter.name} in {what}", allowed[0], held, f"a parameter in {what}")


def is_structured(parameter: Entry) -> bool:
    """Whether its own value, supplied or by default, is no string."""
    values = [parameter.value] if parameter.is_supplied else parameter.defaults
    return any(not isinstance(value, str) for value in values)
