"""Looks inside the part that is to blame: for the characters of a value, and for the subschema of a keyword."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from cnab_conformance.harness.outcomes import same_json
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run
from cnab_conformance.model.entries import UNSUPPLIED, Entry, entry_of, omit
from cnab_conformance.model.validity import Place, is_valid, subschemas, type_of
from cnab_conformance.reduction.editing import spare_definitions, with_entry
from cnab_conformance.reduction.entry_parts import parts_of_entry, plain_places, plain_value
from cnab_conformance.reduction.search import Culprit, CulpritSearch
from cnab_conformance.reduction.shrinking import Steps, fewest

# A longer value would cost too many trials, and is more likely to be refused for its size.
_LONGEST_VALUE = 300
_MOST_TRIED = 3
_OF_A_DEFINITION = ("keyword", "type", "default", "value")
_PLACEHOLDER = re.compile(r"\$\{[\w-]+:")
_CONTROL_NAMES = {"\0": "NUL", "\t": "a tab", "\n": "a line feed", "\r": "a carriage return", "\x7f": "DEL"}
_POSITIONS: tuple[tuple[str, str, Callable[[str, str], bool]], ...] = (
    ("that contains", "a{}b", str.__contains__),
    ("that begins with", "{}b", str.startswith),
    ("that ends with", "a{}", str.endswith),
)


def narrowed(culprit: Culprit, search: CulpritSearch) -> Culprit:
    """The same culprit, named as exactly as a few more trials can."""
    if not (part := culprit.part):
        return culprit
    last = culprit.refused[-1]
    entry = part.entry and entry_of(last, part.owner)
    if part.kind == "spare definitions":
        definitions = [last.bundle.document["definitions"][name] for name in spare_definitions(last)]
        return _refused_by_itself(definitions, UNSUPPLIED, search) or culprit
    if not (entry and part.kind.startswith(_OF_A_DEFINITION)):
        return culprit
    if entry.section == "outputs":
        # What is refused for a parameter too is no fault in the handling of outputs.
        other = _refused_by_itself([entry.definition], UNSUPPLIED, search)
        return replace(culprit, requirement=other.requirement) if other else culprit
    inside = _Inside(culprit, entry, search)
    if part.kind.startswith("keyword"):
        return inside.of_keyword()
    return culprit if part.kind == "type" else inside.of_value()


def _refused_by_itself(schemas: Sequence[Any], value: Any, search: CulpritSearch) -> Culprit | None:
    """Tries each as the definition of a lone parameter: with the pieces of the value that meet it, and with none."""
    lone, destination = Entry("parameters", "value", {}), omit(plain_places("parameters"), "path")
    pieces = [] if value is UNSUPPLIED else list(_pieces(value))
    own = [schema for schema in schemas if isinstance(schema, dict) and '"$ref"' not in json.dumps(schema)]
    typed = (
        replace(lone, definition={"type": type_of(each), **schema}, value=each) for schema in own for each in pieces
    )
    bare = [replace(lone, definition=schema) for schema in own]
    for entry in (*list(filter(_is_sound, typed))[:_MOST_TRIED], *list(filter(_is_sound, bare))[:_MOST_TRIED]):
        bundle = PLAIN_CONTROL.bundle.with_parameter("value", entry.definition, destination)
        steps = (replace(PLAIN_CONTROL, bundle=bundle, parameters={"value": entry.value} if entry.is_supplied else {}),)
        found = search.culprit_in(steps) if search.is_refused(steps) else None
        if found and found.part and found.part.kind.startswith(_OF_A_DEFINITION):
            # Its part is not one of the scenario's.
            return replace(narrowed(found, search), part=None)
    return None


class _Inside:
    def __init__(self, culprit: Culprit, entry: Entry, search: CulpritSearch) -> None:
        self._culprit = culprit
        self._entry = entry
        self._search = search

    def of_value(self) -> Culprit:
        entry, plain = self._entry, plain_value(self._entry)
        calm = replace(entry, value=plain) if entry.is_supplied else entry
        is_default = bool(entry.defaults) and self._is_refused(calm)

        def holding(value: Any) -> Entry:
            return (
                replace(calm, definition={**entry.keywords, "default": value})
                if is_default
                else replace(entry, value=value)
            )

        whole = entry.defaults[0] if is_default else entry.value
        if whole is UNSUPPLIED or not self._runs(holding(plain)):
            return self._culprit
        text = json.dumps(whole)
        is_reducible = len(text) <= _LONGEST_VALUE and not _PLACEHOLDER.search(text)
        least = _least_value(whole, lambda value: self._is_refused(holding(value))) if is_reducible else whole
        steps = self._with(holding(least))
        part = next((each for each in parts_of_entry(steps[-1], holding(least)) if each.kind == "value"), None)
        if part is None:
            return self._culprit
        noun = "a default" if is_default else f"a {entry.section.removesuffix('s')} value"
        tried = _POSITIONS if isinstance(least, str) and is_reducible and least else ()
        verb, _, holds = next(
            (each for each in tried if self._is_refused(holding(each[1].format(least)))), ("of", "", None)
        )

        def is_in(other: Entry, _: Run) -> bool:
            values = other.defaults if is_default else [other.value]
            return any(
                holds(each, least) if holds and isinstance(each, str) else same_json(each, whole) for each in values
            )

        is_plain_default = is_default and not part.requirement.endswith(".unrestricted")
        requirement = "parameter.default" if is_plain_default else part.requirement
        return Culprit(
            requirement, f"{noun} {verb} {_described(least)}", steps, self._with(holding(plain)), part, is_in
        )

    def of_keyword(self) -> Culprit:
        entry = self._entry
        if not any(subschemas(entry.definition)):
            return self._culprit
        # What a reference points to must stay for as long as it does.
        if '"$ref"' not in json.dumps(entry.definition):
            while smaller := next(filter(self._is_refused, _with_less_inside(entry)), None):
                entry = smaller
        inner = list(subschemas(entry.definition))
        for place, schema in inner:
            if isinstance(schema, bool) and self._runs(
                equal := _with_subschema(entry, place, {} if schema else {"not": {}})
            ):
                words = f"a definition with true or false as a subschema, under `{place[0]}`"
                return replace(self._culprit, words=words, refused=self._with(entry), ran=self._with(equal))
        schemas = [omit(schema, "$id") for _, schema in reversed(inner) if schema and schema is not True]
        if other := _refused_by_itself(schemas, entry.value, self._search):
            return other
        kind = self._culprit.part and self._culprit.part.kind
        named = (each.words for each in parts_of_entry(self._with(entry)[-1], entry) if each.kind == kind)
        return replace(self._culprit, words=next(named, self._culprit.words), refused=self._with(entry))

    def _with(self, entry: Entry) -> Steps:
        """An earlier step keeps its own value."""
        *earlier, last = self._culprit.refused
        before = ((step, entry_of(step, entry.owner)) for step in earlier)
        edited = (with_entry(step, own, entry if own == self._entry else own) if own else step for step, own in before)
        return (*edited, with_entry(last, self._entry, entry))

    def _is_refused(self, entry: Entry) -> bool:
        return _is_sound(entry) and self._search.is_refused(self._with(entry))

    def _runs(self, entry: Entry) -> bool:
        return _is_sound(entry) and self._search.outcome(self._with(entry)) == "ran"


def _is_sound(entry: Entry) -> bool:
    """A runtime is right to refuse a value that its definition forbids."""
    values = [*entry.defaults, *([entry.value] if entry.is_supplied else [])]
    return entry.definition is None or all(is_valid(entry.definition, value) for value in values)


def _least_value(value: Any, shows: Callable[[Any], bool]) -> Any:
    """It never becomes the empty string, which a runtime may refuse for another reason."""
    if isinstance(value, str):
        return "".join(fewest(value, lambda some: bool(some) and shows("".join(some))))
    if not isinstance(value, dict | list):
        return value

    def whole(items: Any) -> Any:
        return dict(items) if isinstance(value, dict) else [item for _, item in items]

    items = fewest(
        list(value.items() if isinstance(value, dict) else enumerate(value)), lambda some: shows(whole(some))
    )
    for index, (key, item) in enumerate(items):
        before, after = items[:index], items[index + 1 :]
        items[index] = key, _least_value(item, lambda less: shows(whole([*before, (key, less), *after])))  # noqa: B023
    return whole(items)


def _described(value: Any) -> str:
    if isinstance(value, str) and len(value) == 1 and not (value.isascii() and value.isprintable()):
        return _CONTROL_NAMES.get(value) or f"U+{ord(value):04X} {unicodedata.name(value, '')}".strip()
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 80 else f"{len(text):,} characters"


def _with_subschema(entry: Entry, place: Place, schema: Any) -> Entry:
    """With UNSUPPLIED for the schema, it is taken out."""

    def put(node: Any, rest: Place) -> Any:
        copy, (key, *deeper) = node.copy(), rest
        copy[key] = put(node[key], tuple(deeper)) if deeper else schema
        if copy[key] is UNSUPPLIED:
            del copy[key]
        return copy

    return replace(entry, definition=put(entry.definition, place))


def _with_less_inside(entry: Entry) -> Iterator[Entry]:
    for place, schema in subschemas(entry.definition):
        holder = entry.definition
        for key in place[:-1]:
            holder = holder[key]
        # An empty list of subschemas is no valid schema.
        if len(place) > 1 and len(holder) > 1:
            yield _with_subschema(entry, place, UNSUPPLIED)
        for keyword in schema if isinstance(schema, dict) else ():
            yield _with_subschema(entry, place, omit(schema, keyword))


def _pieces(value: Any) -> Iterator[Any]:
    yield value
    for item in (*value.values(), *value) if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from _pieces(item)
