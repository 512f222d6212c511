"""The dimensions of a parameter, a credential and an output.

`holds` gets the entry, its step, and the entry as it was in each earlier step that it applied to. `make` gets the entry
and its `Turn`. Some values take turns with each other, so that one entry goes from longer to shorter and back.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import UNSUPPLIED, Entry
from cnab_conformance.model.notation import as_value
from cnab_conformance.probe.plan import OUTPUTS
from cnab_conformance.profiles import CORE_1_2
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.packing import of_size
from cnab_conformance.scenarios.pairs.values import Dimensions, Value

_AWKWARD = ' -a="b, c" $HOME {{.x}} <&>\\\nSøren 名前 🚀, in a second line that is longer than a plain value is.\n'
_LARGE = 4096
# For each type, an empty, a plain and an awkward value, and for a string a large one. Each is longer than the last.
LADDERS: dict[str, list[Any]] = {
    "string": ["", "a value", _AWKWARD, of_size(_LARGE + 500)],
    "integer": [0, 8080, 1 - 2**40],
    "boolean": [False, True],
    "object": [{}, {"count": 2, "off": False}, {"a.b": {"none": None, "list": [], "big": 7654321}, "": _AWKWARD}],
    "array": [[], ["b", "a"], ["a,b", "", _AWKWARD, "a,b"]],
    "number": [0, 2.5, -1234567.890625],
}
_DEFAULTS = {"string": "the default", "integer": 443, "object": {"a": 1}, "array": ["c"], "number": 0.25}
# For each type, keywords that all those values meet, and a value that does not.
CONSTRAINTS: dict[str, tuple[dict[str, Any], Any]] = {
    "string": ({"pattern": "^[^!]*$"}, "no!"),
    "integer": ({"maximum": 9000}, 9001),
    "boolean": ({"enum": [True, False]}, "maybe"),
    "object": ({"properties": {"count": {"type": "integer"}}}, {"count": "two"}),
    "array": ({"items": {"type": "string"}}, ["a", 1]),
    "number": ({"maximum": 9000.5}, 9000.75),
}
_ANNOTATIONS = {"type", "default", "writeOnly"}
_UNSUPPLIED = "supply=left-out,never applyTo=others"
# The bundle's actions, in two halves.
Halves = tuple[tuple[str, ...], tuple[str, ...]]


@dataclass
class Turn:
    """What the values of an entry's dimensions know of its step, and what they leave for the bundle's builder."""

    # 0 and 1 by turns, in the steps on the installation that have this entry and that it applies to.
    number: int = 0
    halves: Halves = ((), ())
    # Its place on the ladder.
    rung: int = 1
    is_hard_link: bool = False
    has_namesake: bool = False
    has_source: bool = False


def _noting(**fields: Any) -> Callable[[Entry, Turn], Entry]:
    def note(entry: Entry, turn: Turn) -> Entry:
        vars(turn).update(fields)
        return entry

    return note


def _defining(entry: Entry, **keywords: Any) -> Entry:
    return replace(entry, definition={**entry.keywords, **keywords})


def _declaring(entry: Entry, **fields: Any) -> Entry:
    return replace(entry, declaration={**entry.declaration, **fields})


def _type(name: str, **fields: Any) -> Value:
    return Value(lambda e, *_: e.keywords.get("type") == name, lambda e, _: _defining(e, type=name), **fields)


def _going_to(kind: str, *places: str) -> Value:
    return Value(
        lambda e, *_: tuple(e.places) == places and e.places.get("path", "/")[0] == "/",
        lambda e, _: e.going_to(destination(e.name, kind)),
    )


def _content_of(entry: Entry, asked: Asked) -> str:
    content = asked.content_of(entry) if entry.section == "outputs" else None
    value = entry.value if content is None else as_value(entry, content)
    text = json.dumps(value) if value is not UNSUPPLIED else ""
    is_awkward = "\\n" in text or (isinstance(value, int | float) and value < -(2**20))
    return "large" if len(text) > _LARGE else "empty" if not value else "awkward" if is_awkward else "plain"


def _content(name: str, rung: int, **fields: Any) -> Value:
    return Value(lambda e, asked, _: _content_of(e, asked) == name, _noting(rung=rung), **fields)


def _size(value: Any) -> int:
    return int(value) if isinstance(value, bool) else len(json.dumps(value)) * bool(value)


def _supply(holds: Callable[[Any, Any], object], *steps: int | None, **fields: Any) -> Value:
    """`holds` gets the value before and the present one. `steps` go up or down the ladder, one for each turn."""

    def make(entry: Entry, turn: Turn) -> Entry:
        if (step := steps[turn.number % len(steps)]) is None:
            return entry
        ladder = LADDERS[entry.keywords.get("type", "string")]
        turn.rung = min(max(turn.rung + step, 0), len(ladder) - 1)
        return replace(entry, value=ladder[turn.rung])

    def has(entry: Entry, asked: Asked, earlier: Sequence[Entry]) -> object:
        return entry.applies_to(asked.action) and holds(earlier[-1].value if earlier else UNSUPPLIED, entry.value)

    return Value(has, make, never=f"applyTo=others {fields.pop('never', '')}", **fields)


def _both(holds: Callable[[Any, Any], object]) -> Callable[[Any, Any], object]:
    return lambda before, now: before is not UNSUPPLIED and now is not UNSUPPLIED and holds(before, now)


def _apply_to(needs: str = "") -> Mapping[str, Value]:
    def scoped(applies: bool, half: int) -> Value:
        return Value(
            lambda e, asked, _: e.declaration.get("applyTo") and e.applies_to(asked.action) == applies,
            lambda e, turn: _declaring(e, applyTo=list(turn.halves[half])),
            needs,
        )

    return {
        "all": Value(lambda e, *_: "applyTo" not in e.declaration),
        "empty": Value(lambda e, *_: e.declaration.get("applyTo") == [], lambda e, _: _declaring(e, applyTo=[]), needs),
        "listed": scoped(True, 0),
        "others": scoped(False, 1),
    }


def _flag(holds: Callable[..., object], make: Callable[[Entry, Turn], Entry], **fields: Any) -> Mapping[str, Value]:
    return {"no": Value(lambda *subject: not holds(*subject)), "yes": Value(holds, make, **fields)}


_LATER = "before=nothing"
_TYPES = {name: _type(name) for name in ("string", "integer", "boolean", "object", "array")}
_DESTINATIONS = {
    "variable": _going_to("variable", "env"),
    "file": _going_to("file", "path"),
    "both": _going_to("both", "env", "path"),
}
_CONTENTS = {
    "plain": _content("plain", 1),
    "empty": _content("empty", 0, never=f"{_UNSUPPLIED} supply=longer"),
    "awkward": _content("awkward", 2, never=f"{_UNSUPPLIED} type=boolean"),
    "large": _content("large", 3, never=f"{_UNSUPPLIED} supply=shorter", only="type=string"),
}
_SUPPLIES = {
    "same": _supply(_both(lambda before, now: before == now), 0, never=_LATER),
    "longer": _supply(_both(lambda before, now: _size(now) > _size(before)), -1, 0, never=_LATER),
    "shorter": _supply(_both(lambda before, now: _size(now) < _size(before)), 1, 0, never=_LATER),
    "anew": _supply(lambda before, now: before is UNSUPPLIED and now is not UNSUPPLIED, None, 0),
    "left-out": _supply(lambda before, now: before is not UNSUPPLIED and now is UNSUPPLIED, 0, None, never=_LATER),
    "never": _supply(lambda before, now: before is UNSUPPLIED and now is UNSUPPLIED, None),
}
_REQUIRED = _flag(
    lambda e, *_: e.declaration.get("required"),
    lambda e, _: _declaring(e, required=True),
    never="supply=anew,left-out,never",
)
_DEFAULT = {
    "none": Value(lambda e, *_: not e.defaults),
    "plain": Value(
        lambda e, *_: any(e.defaults), lambda e, _: _defining(e, default=_DEFAULTS.get(e.keywords["type"], True))
    ),
    "empty": Value(
        lambda e, *_: e.defaults and not any(e.defaults),
        lambda e, _: _defining(e, default=LADDERS[e.keywords["type"]][0]),
    ),
}
_WRITE_ONLY = _flag(lambda e, *_: e.keywords.get("writeOnly"), lambda e, _: _defining(e, writeOnly=True))
_NAMESAKE = _flag(lambda e, asked, _: ("outputs", e.name) in asked.entries, _noting(has_namesake=True))


def _is_hard_link(output: Entry, asked: Asked, _: object) -> bool:
    return any(link.is_hard and link.path == output.places["path"] for link in asked.behaviour.links)


def _is_nested(output: Entry) -> bool:
    return "/" in output.places["path"].removeprefix(f"{OUTPUTS}/")


ENTRY_DIMENSIONS: Mapping[str, Dimensions] = {
    "parameters": {
        "type": {**_TYPES, "number": _type("number", needs=CORE_1_2)},
        "destination": {
            **_DESTINATIONS,
            # Several runtimes refuse it. With the values of Core 1.2 it is kept out of most bundles.
            "relative": Value(
                lambda e, *_: e.places.get("path", "/")[0] != "/",
                lambda e, _: e.going_to({"path": f"probe/{e.name}"}),
                CORE_1_2,
            ),
        },
        "required": _REQUIRED,
        "default": _DEFAULT,
        "applyTo": _apply_to(),
        "writeOnly": _WRITE_ONLY,
        "constrained": _flag(
            lambda e, *_: e.keywords.keys() - _ANNOTATIONS,
            lambda e, _: _defining(e, **CONSTRAINTS[e.keywords["type"]][0]),
        ),
        "namesake": _NAMESAKE,
        "source": _flag(
            lambda e, asked, _: e.name in asked.sources, _noting(has_source=True), needs=f"parameter-sources {CORE_1_2}"
        ),
        "content": _CONTENTS,
        "supply": _SUPPLIES,
    },
    "credentials": {
        "destination": _DESTINATIONS,
        "required": _REQUIRED,
        "applyTo": _apply_to(CORE_1_2),
        "namesake": _NAMESAKE,
        # An empty credential may be refused.
        "content": {name: _CONTENTS[name] for name in ("plain", "awkward", "large")},
        "supply": {
            # A credential gets a new canary in each turn.
            "changed": _supply(_both(lambda before, now: before != now), 0, never=_LATER),
            **{name: _SUPPLIES[name] for name in ("anew", "left-out", "never")},
        },
    },
    "outputs": {
        "type": _TYPES,
        "place": {
            "file": Value(lambda e, *rest: not (_is_nested(e) or _is_hard_link(e, *rest))),
            "nested": Value(lambda e, *_: _is_nested(e), lambda e, _: e.going_to({"path": f"{OUTPUTS}/in/{e.name}"})),
            "hard-link": Value(_is_hard_link, _noting(is_hard_link=True), never="applyTo=others"),
        },
        "default": _DEFAULT,
        "applyTo": _apply_to(),
        "writeOnly": _WRITE_ONLY,
        "content": _CONTENTS,
    },
}
