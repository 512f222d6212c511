"""The parts of a parameter, a credential, an output and a custom action."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.outcomes import same_json, shorten
from cnab_conformance.harness.scenario import Run
from cnab_conformance.harness.unrestricted import is_unrestricted_name, is_unrestricted_place, is_unrestricted_value
from cnab_conformance.model.entries import UNSUPPLIED, Entry, entries_of, omit, sources_of
from cnab_conformance.model.validity import is_valid
from cnab_conformance.probe.plan import OUTPUTS
from cnab_conformance.reduction.editing import unused, with_entry
from cnab_conformance.reduction.part import Part
from cnab_conformance.schemas import validator_of

# The kinds of part without which there is no entry.
BASIC = ("env", "path", "declaration")
PLAIN_VALUES: dict[str, Any] = {
    "string": "plain",
    "integer": 1,
    "number": 1.5,
    "boolean": True,
    "object": {"a": 1},
    "array": [1],
    "null": None,
}
_PLAIN_NAMES = {"parameters": "value", "credentials": "token", "outputs": "result", "actions": "org.example.action"}
_PLACE_WORDS = {"env": "variable", "path": "file"}
_DESCRIBING = ("$comment", "$id", "title", "description", "examples")
# A case may expect something of these, although they refuse no value.
_TELLING = ("readOnly", "writeOnly", "contentEncoding", "contentMediaType")
# Without the first, the others would mean something else or nothing.
_TOGETHER = {
    "if": ("then", "else"),
    "items": ("additionalItems",),
    "properties": ("additionalProperties",),
    "patternProperties": ("additionalProperties",),
}
_REFERENCE = re.compile(r'"\$ref"(?:: "(?:[^"\\]|\\.)*")?')
_DNS_NAME = re.compile(r"(?:(?!-)[a-z0-9-]{1,63}(?<!-)(?:\.|$))+", re.IGNORECASE)


def plain_places(section: str, suffix: str = "") -> dict[str, str]:
    stem = _PLAIN_NAMES[section] + suffix
    return {"env": f"PROBE_{stem.upper()}", "path": f"{OUTPUTS if section == 'outputs' else '/probe'}/{stem}"}


def free_place(run: Run, section: str, kind: str) -> str:
    return unused(plain_places(section)[kind], {place for entry in entries_of(run) for place in entry.places.values()})


def plain_value(entry: Entry) -> Any:
    stated = entry.keywords.get("type", "string")
    return PLAIN_VALUES[stated if isinstance(stated, str) else stated[0]]


def has_fractions(value: Any) -> bool:
    if isinstance(value, dict | list):
        return any(map(has_fractions, value.values() if isinstance(value, dict) else value))
    return isinstance(value, float)


def keyword_requirement(definition: Mapping[str, Any], keyword: str) -> str:
    if keyword not in _DESCRIBING and (definition.get("type") == "number" or has_fractions(definition.get(keyword))):
        return "definition.number"
    topic = {"$ref": "ref", **dict.fromkeys(("if", "then", "else"), "if-then-else")}.get(keyword)
    name = f"definition.{topic or re.sub('[A-Z]', lambda letter: f'-{letter[0].lower()}', keyword)}"
    return name if name in requirements() else "definition.annotations"


def parts_of_entry(run: Run, entry: Entry) -> Iterator[Part]:
    """The most particular first."""
    maker = _Maker(run, entry)
    if entry.section == "actions":
        yield from maker.of_action()
        return
    yield from maker.of_definition()
    yield from maker.of_names()
    yield from maker.of_demands()
    yield from maker.of_type()
    yield from maker.of_descriptions()
    yield from maker.of_destination()


class _Maker:
    def __init__(self, run: Run, entry: Entry) -> None:
        self._run = run
        self._entry = entry
        self._noun = entry.section.removesuffix("s")
        self._is_output = entry.section == "outputs"
        self._applies = entry.applies_to(run.action)
        self._is_supplied = entry.value is not UNSUPPLIED

    def of_action(self) -> Iterator[Part]:
        entry, tolerated = self._entry, "action.declaration-tolerated"
        yield from self.of_descriptions()
        if entry.name == self._run.action:
            return
        if not self._has_plain_name:
            requirement = tolerated if _DNS_NAME.fullmatch(entry.name) else "bundle.dotted-names"
            yield self._part("name", requirement, f"an action named {_quoted(entry.name)}", self._renamed, entry.name)
        for flag in ("stateless", "modifies"):
            if flag in entry.declaration:
                words = f"an action with `{flag}: {json.dumps(entry.declaration[flag])}`"
                yield self._part(flag, tolerated, words, entry.declared_without(flag), words, is_common=True)
        yield self._part("declaration", tolerated, "the declaration of a custom action", None, is_common=True)

    def of_definition(self) -> Iterator[Part]:
        entry = self._entry
        constraints = omit(entry.keywords, "type", "default")
        if '"$ref"' in json.dumps(constraints):
            # What a reference points to must stay for as long as it does.
            yield self._keyword("$ref", "definition.ref", tuple(constraints))
        else:
            for keyword in omit(constraints, *(_TOGETHER["if"] if "if" in constraints else ())):
                yield self._keyword(
                    keyword, keyword_requirement(entry.keywords, keyword), (keyword, *_TOGETHER.get(keyword, ()))
                )
        plain = plain_value(entry)
        default = entry.keywords.get("default", plain)
        values = [entry.value, default] if self._is_supplied else [default]
        if unusual := [value for value in values if not same_json(value, plain)]:
            words = f"{self._a_noun} with the value {_quoted(unusual[0])}"
            simpler = self._with_value(plain)
            if constraints and '"$ref"' not in json.dumps(constraints) and is_valid(constraints, plain):
                simpler = replace(simpler, definition={**entry.keywords, **simpler.keywords})
            yield self._part("value", self._requirement_of_value(), words, simpler, json.dumps(values))

    def of_names(self) -> Iterator[Part]:
        entry = self._entry
        for kind, place in entry.places.items():
            if not re.fullmatch(re.escape(plain_places(entry.section)[kind]) + r"\d*", place):
                is_relative = kind == "path" and entry.section == "parameters" and not place.startswith("/")
                requirement = "parameter.relative-path" if is_relative else self._delivery(kind)
                requirement = self._unrestricted if is_unrestricted_place(kind, place) else requirement
                words = f"{self._a_noun} in the {_PLACE_WORDS[kind]} {_quoted(place)}"
                words = f"a parameter with the relative path {_quoted(place)}" if is_relative else words
                # Ordinary relative paths have one trait, so that one search does for all of them.
                detail = "relative" if is_relative and re.fullmatch(r"probe/\w+", place) else place
                yield Part(f"{kind} name", requirement, words, partial(self._moved, kind), "drop", False, entry, detail)
        sources = sources_of(self._run)
        if not self._has_plain_name and entry.name not in (*sources, *sources.values()):
            words = f"{self._a_noun} named {_quoted(entry.name)}"
            requirement = self._unrestricted if is_unrestricted_name(entry.name) else self._delivery()
            yield self._part("name", requirement, words, self._renamed, entry.name)
        if entry.declaration.get("definition", entry.name) != entry.name:
            own = replace(entry, declaration={**entry.declaration, "definition": entry.name})
            if entry.name not in self._run.bundle.document["definitions"]:
                words = f"{self._a_noun} whose definition has another name"
                yield self._part("definition", self._unless_output("parameter.definition"), words, own, same=True)

    def of_demands(self) -> Iterator[Part]:
        entry, noun = self._entry, self._noun
        has_default = "default" in entry.keywords
        is_missing = self._applies and not self._is_supplied and not self._is_output
        if is_missing and entry.name not in sources_of(self._run):
            words = f"{self._a_noun} that is not supplied" + (" and has a default" if has_default else "")
            yield self._part(
                "unsupplied", self._if_unsupplied(), self._without_value, self._supplied, words, is_common=True
            )
        if self._is_supplied and entry.section == "parameters" and entry.name in sources_of(self._run):
            words = "a value for a parameter that has a source"
            yield self._part("overridden", "source.override", words, replace(entry, value=UNSUPPLIED))
        if has_default:
            bare = (self._supplied if is_missing else entry).defined_without("default")
            requirement, same = self._unless_output("parameter.default"), not is_missing and not self._is_output
            yield self._part("default", requirement, f"{self._a_noun} with a default", bare, same=same, is_common=True)
        if "required" in entry.declaration:
            requirement = f"{noun}.required" if self._applies else f"{noun}.apply-to"
            words = f"{self._a_noun} with `required: {json.dumps(entry.declaration['required'])}`"
            words += "" if self._applies else " for other actions"
            same = not (is_missing and entry.declaration["required"] and not has_default) or self._is_spared
            optional = entry.declared_without("required")
            yield self._part("required", requirement, words, optional, words, same=same, is_common=True)
        if "applyTo" in entry.declaration:
            everywhere = (entry if self._applies or self._is_output else self._supplied).declared_without("applyTo")
            scope = "is empty" if not entry.declaration["applyTo"] else "leaves out the action"
            words = f"{self._a_noun} whose applyTo {'lists the action' if self._is_listed else scope}"
            same = self._applies
            yield self._part("applyTo", f"{noun}.apply-to", words, everywhere, words, same=same, is_common=True)

    def of_type(self) -> Iterator[Part]:
        entry = self._entry
        if entry.definition is not None and (stated := entry.keywords.get("type")) != "string":
            words = f"{self._a_noun} of the type {json.dumps(stated)}" if stated else f"{self._a_noun} without a type"
            as_string = _Maker(self._run, replace(entry, definition={**entry.keywords, "type": "string"}))
            requirement = self._unless_output(self._type_requirement)
            yield self._part("type", requirement, words, as_string._with_value("plain"), words, is_common=True)

    def of_descriptions(self) -> Iterator[Part]:
        for name in ("description", "title", "labels"):
            if name in self._entry.declaration:
                requirement = "label.on-outputs" if name == "labels" else "bundle.optional-fields"
                bare = self._entry.declared_without(name)
                yield self._part(name, requirement, f"{self._a_noun} with `{name}`", bare, same=True, is_common=True)

    def of_destination(self) -> Iterator[Part]:
        entry = self._entry
        if self._is_output:
            yield self._part("declaration", self._delivery(), "an output", None, is_common=True)
            return
        if len(entry.places) == 2:
            requirement = "parameter.both" if entry.section == "parameters" else "credential.file"
            words, one = f"{self._a_noun} with both a variable and a file", entry.going_to(omit(entry.places, "path"))
            yield self._part("both", requirement, words, one, same=True, is_common=True)
        for kind in reversed(entry.places):
            rest = omit(entry.places, kind)
            words = f"{self._a_noun} that goes to a {_PLACE_WORDS[kind]}"
            simpler = entry.going_to(rest) if rest else None
            yield self._part(kind, self._delivery(kind), words, simpler, same=bool(rest), is_common=True)

    def _part(
        self,
        kind: str,
        requirement: str,
        words: str,
        simpler: Entry | None,
        detail: str = "",
        *,
        same: bool = False,
        is_common: bool = False,
    ) -> Part:
        """`same`: the simpler entry gets the same value, and makes the step valid or invalid just as this one does."""
        run, entry = self._run, self._entry
        way_out: Any = "simpler" if same else "drop"
        return Part(
            kind, requirement, words, lambda: with_entry(run, entry, simpler), way_out, is_common, entry, detail
        )

    def _moved(self, kind: str) -> Run:
        """It looks at every other entry, so it is worked out only for a trial."""
        run, entry = self._run, self._entry
        return with_entry(run, entry, entry.going_to({**entry.places, kind: free_place(run, entry.section, kind)}))

    def _keyword(self, keyword: str, requirement: str, removed: tuple[str, ...]) -> Part:
        entry = self._entry
        same = not self._is_output and set(removed).isdisjoint(_TELLING) and keyword != "$ref"
        if same and self._is_supplied:
            same = validator_of(entry.definition).is_valid(entry.value)
        stated = {name: entry.keywords[name] for name in removed if name in entry.keywords}
        detail = json.dumps(stated, ensure_ascii=False)
        shown = "{" + _REFERENCE.findall(detail)[0] + "}" if keyword == "$ref" else shorten(detail, 200)
        words = f"{self._a_noun} defined with {shown}"
        is_rare_encoding = stated.get("contentEncoding", "base64") != "base64"
        requirement = "definition.encodings" if is_rare_encoding else self._unless_output(requirement)
        return self._part(f"keyword {keyword}", requirement, words, entry.defined_without(*removed), detail, same=same)

    def _requirement_of_value(self) -> str:
        entry = self._entry
        values = (entry.keywords.get("default"), entry.value if self._is_supplied else None)
        if any(map(is_unrestricted_value, values)) or (entry.section == "credentials" and not entry.value):
            return self._unrestricted
        if entry.section != "parameters":
            return self._delivery()
        if not self._is_supplied:
            return "parameter.default"
        if not entry.value:
            return "parameter.supplied-wins"
        return self._delivery() if isinstance(entry.value, str) else self._type_requirement

    def _if_unsupplied(self) -> str:
        is_required = self._entry.declaration.get("required")
        if self._entry.section == "credentials":
            return "credential.stateless" if is_required else "credential.optional"
        if "default" not in self._entry.keywords:
            return "parameter.empty"
        return "parameter.required-default" if is_required else "parameter.default"

    def _delivery(self, kind: str = "") -> str:
        kind = kind or next(iter(self._entry.places), "env")
        return self._unless_output(f"{self._noun}.{_PLACE_WORDS[kind]}")

    def _unless_output(self, requirement: str) -> str:
        return "output.collected" if self._is_output else requirement

    def _with_value(self, value: Any) -> Entry:
        """Keywords that might refuse the value go."""
        entry = self._entry
        definition = {k: v for k, v in entry.keywords.items() if k in ("type", *_DESCRIBING, "readOnly", "writeOnly")}
        definition |= {"default": value} if "default" in entry.keywords else {}
        return replace(
            entry, definition=definition or (entry.definition and {}), value=value if self._is_supplied else UNSUPPLIED
        )

    @property
    def _supplied(self) -> Entry:
        entry = self._entry
        if self._is_supplied:
            return entry
        if "default" in entry.keywords:
            return replace(entry, value=entry.keywords["default"])
        return replace(self._with_value(plain_value(entry)), value=plain_value(entry))

    @property
    def _renamed(self) -> Entry:
        entry = self._entry
        name = unused(_PLAIN_NAMES[entry.section], self._run.bundle.document[entry.section])
        follows = {"definition": name} if entry.declaration.get("definition") == entry.name else {}
        return replace(entry, name=name, declaration={**entry.declaration, **follows})

    @property
    def _without_value(self) -> str:
        entry = self._entry
        kind = "a required" if entry.declaration.get("required") else "an optional"
        action = "a stateless action" if self._is_spared else "an action"
        return f"{action} that leaves out {kind} {self._noun}" + (" with a default" if entry.defaults else "")

    @property
    def _has_plain_name(self) -> bool:
        return bool(re.fullmatch(re.escape(_PLAIN_NAMES[self._entry.section]) + r"\d*", self._entry.name))

    @property
    def _type_requirement(self) -> str:
        return "definition.number" if self._entry.keywords.get("type") == "number" else "definition.type"

    @property
    def _is_spared(self) -> bool:
        """A stateless action needs no credential."""
        return self._entry.section == "credentials" and self._run.stateless

    @property
    def _unrestricted(self) -> str:
        return f"{self._noun}.unrestricted"

    @property
    def _is_listed(self) -> bool:
        return self._run.action in self._entry.declaration["applyTo"]

    @property
    def _a_noun(self) -> str:
        return f"{'an' if self._noun[0] in 'ao' else 'a'} {self._noun}"


def _quoted(value: Any) -> str:
    return shorten(json.dumps(value, ensure_ascii=False), 80)
