"""Misreadings of single JSON Schema keywords that show on few values or schemas."""

import json
import re
import unicodedata

from jsonschema import ValidationError

from cnab_reference import keywords, parameters
from cnab_reference.definitions import Definition
from cnab_reference.parameters import as_text
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import also, definition_of, instead, keyword


def _schemas(edit):
    """`edit(schemas)` works on a definition's own linked copies, outermost first."""
    return also(Definition.__init__, lambda definition, *_: edit(list(definition._copies.values())))


def _strip_annotations(schemas):
    for schema in schemas:
        if "properties" in schema:
            members = schema["properties"].items()
            schema["properties"] = {key: inner for key, inner in members if key not in ("description", "examples")}


# Documentation is stripped from schemas by key at every depth, which also hits properties of those names.
# Input: {"properties": {"description": {"type": "string"}}} lets {"description": 5} through.
mutant("definition.properties", "property named like documentation is lost", _schemas(_strip_annotations))


def _properties_without_prose(original, validator, members, value, schema):
    kept = {name: inner for name, inner in members.items() if name not in ("$comment", "description", "title")}
    return original(validator, kept, value, schema)


# Annotations are stripped by key at every depth: a property that is named "description" or "title" goes unchecked.
mutant("definition.properties", "named like an annotation", keyword("properties", _properties_without_prose))


def _follow_once(schemas):
    visited = set()
    for schema in schemas:
        if isinstance(target := schema.get("$ref"), dict):
            if id(target) in visited:
                schema["$ref"] = True
            visited.add(id(target))


# The guard against cycles never forgets a target, so a second reference to it allows anything.
# Input: the properties "http" and "https" both refer to #/definitions/port; {"http": 80, "https": "x"} gets through.
mutant("definition.ref", "second reference to a target is skipped", _schemas(_follow_once))


def _guard_against_cycles():
    entered = []

    def follow(original, validator, target, value, schema):
        if id(schema) in entered:
            return []
        entered.append(id(schema))
        try:
            return list(original(validator, target, value, schema))
        finally:
            entered.pop()

    return follow


# The guard against cycles ignores the value: in a recursive schema for a tree, a wrong grandchild goes unchecked.
mutant("definition.ref", "recursion followed once", keyword("$ref", _guard_against_cycles()))


def _unique_as_sets(original, validator, unique, value, schema):
    if isinstance(value, list):
        value = [sorted(item, key=repr) if isinstance(item, list) else item for item in value]
    return original(validator, unique, value, schema)


# Items are compared by a hash that ignores order, which is right for objects and wrong for arrays.
# Input: [[80, 8080], [8080, 80]] under uniqueItems is refused.
mutant("definition.unique-items", "inner arrays compared without order", keyword("uniqueItems", _unique_as_sets))


def _unique_as_text(original, validator, is_on, value, schema):
    yield from original(validator, is_on, value, schema)
    if is_on and isinstance(value, list) and len(set(map(as_text, value))) < len(value):
        yield ValidationError("a repeat")


# Items are put in a set by their text: [1,"1"] is refused under `uniqueItems`.
mutant("definition.unique-items", "compared as text", keyword("uniqueItems", _unique_as_text))


def _unique_as_serialised(_, validator, wanted, value, schema):
    if wanted and isinstance(value, list) and len({json.dumps(item) for item in value}) < len(value):
        yield ValidationError("has a repeat")


# An array with two equal objects whose keys are in different orders.
mutant(
    "definition.unique-items", "items compared by their serialisation", keyword("uniqueItems", _unique_as_serialised)
)


def _null_triggers_nothing(original, validator, rules, value, schema):
    if isinstance(value, dict):
        rules = {key: rule for key, rule in rules.items() if value.get(key) is not None}
    return original(validator, rules, value, schema)


# Presence is tested as `object[key] != nil`.
# Input: {"dependencies": {"proxy": ["port"]}} lets {"proxy": null} through.
mutant("definition.dependencies", "null property triggers nothing", keyword("dependencies", _null_triggers_nothing))


def _dependencies_of_set_members(original, validator, table, value, schema):
    if isinstance(value, dict):
        table = {name: inner for name, inner in table.items() if value.get(name) is not False}
    return original(validator, table, value, schema)


# A member that is false counts as absent: {"tls":false} is taken under {"dependencies":{"tls":["cert"]}}.
mutant("definition.dependencies", "not set off by false", keyword("dependencies", _dependencies_of_set_members))


def _forgets(memory):
    """Each validation starts with an empty `memory`."""
    return instead(Definition.violation, lambda original, *args: (memory.clear(), original(*args))[1])


_LAST_INDEX = {}


def _global_regex_test(original, validator, pattern, value, schema):
    if isinstance(value, str):
        start = _LAST_INDEX.pop(pattern, 0)
        spans = (match.range() for match in keywords.ecma_regex(pattern).find_iter(value) or ())
        if span := next((span for span in spans if span.start >= start), None):
            _LAST_INDEX[pattern] = span.stop
        else:
            yield ValidationError("no match")


# A RegExp with the g flag keeps lastIndex: {"items":{"pattern":"^[a-z]+$"}} refuses ["ab","cd"].
mutant("definition.items", "regex keeps its lastIndex", keyword("pattern", _global_regex_test), _forgets(_LAST_INDEX))


def _required_by_the_definition(original, op, name, parameter):
    original(op, name, {"required": parameter.get("required") or definition_of(op, name).annotations().get("required")})


# Parameter and definition are merged into one record: an optional object with "required":["host"] is itself demanded.
mutant(
    "definition.required", "required members demand it", instead(parameters.check_optional, _required_by_the_definition)
)


def _has_path(value, name):
    for step in name.split("."):
        if not isinstance(value, dict) or step not in value:
            return False
        value = value[step]
    return True


def _required_as_paths(_, validator, wanted, value, schema):
    if isinstance(value, dict) and not all(_has_path(value, name) for name in wanted):
        yield ValidationError("a property is missing")


# Members are fetched by a dotted path: {"tls.crt":"x"} is refused under {"required":["tls.crt"]}.
mutant("definition.required", "name read as a path", keyword("required", _required_as_paths))


def _null_is_absent(original, validator, demand, value, schema):
    if isinstance(value, dict):
        value = {name: member for name, member in value.items() if member is not None}
    return original(validator, demand, value, schema)


# An object in which a required property that may be null is null.
mutant("definition.required", "null property counts as missing", keyword("required", _null_is_absent))


def _const_as_a_subset(original, validator, wanted, value, schema):
    if isinstance(wanted, dict) and isinstance(value, dict):
        value = {key: member for key, member in value.items() if key in wanted}
    return original(validator, wanted, value, schema)


# Objects are compared by walking the keys of one side: {"a":1,"b":2} is taken under {"const":{"a":1}}.
mutant("definition.const", "extra members overlooked", keyword("const", _const_as_a_subset))


def _contains_past_the_tuple(original, validator, inner, value, schema):
    if isinstance(value, list) and isinstance(schema.get("items"), list):
        value = value[len(schema["items"]) :]
    return original(validator, inner, value, schema)


# One cursor serves `items` and `contains`: [1,"a"] is refused under {"items":[{}],"contains":{"const":1}}.
mutant("definition.contains", "tuple items not searched", keyword("contains", _contains_past_the_tuple))


def _names_from_all_of(original, validator, inner, value, schema):
    parts = [part for part in (*schema.get("allOf", ()), schema) if isinstance(part, dict)]
    named = {name: True for part in parts for name in part.get("properties", {})}
    return original(validator, inner, value, {**schema, "properties": named})


# Names under `allOf` count as declared: {"a":1} passes "additionalProperties":false beside an `allOf` that names "a".
mutant("definition.additional-properties", "sees into allOf", keyword("additionalProperties", _names_from_all_of))


def _length_once_composed(original, validator, bound, value, schema):
    return original(validator, bound, unicodedata.normalize("NFC", value) if isinstance(value, str) else value, schema)


# Text is composed before it is measured: "e" with a combining accent is taken under {"maxLength":1}.
mutant("definition.max-length", "measured once composed", keyword("maxLength", _length_once_composed))


def _pattern_without_slashes(original, validator, pattern, value, schema):
    match = re.fullmatch(r"/(.+)/", pattern)
    return original(validator, match[1] if match and keywords.is_regex(match[1]) else pattern, value, schema)


# Slashes around a pattern are taken for delimiters: "rapid" is taken under {"pattern":"/api/"}.
mutant("definition.pattern", "slashes taken for delimiters", keyword("pattern", _pattern_without_slashes))


def _step_from_the_minimum(original, validator, step, value, schema):
    if type(value) is int and type(schema.get("minimum")) is int:
        value -= schema["minimum"]
    return original(validator, step, value, schema)


# Steps are counted from the minimum, as in an HTML input: {"minimum":1,"multipleOf":5} takes 6 and refuses 5.
mutant("definition.multiple-of", "counted from the minimum", keyword("multipleOf", _step_from_the_minimum))


# Null members are not counted: {"a":1,"b":null} is taken under {"maxProperties":1}.
mutant("definition.max-properties", "null members not counted", keyword("maxProperties", _null_is_absent))


def _one_of_by_parity(_, validator, schemas, value, schema):
    if sum(not any(validator.descend(value, inner)) for inner in schemas) % 2 == 0:
        yield ValidationError("not exactly one")


# The branches are folded with exclusive or: a value that meets three schemas of `oneOf` is taken.
mutant("definition.one-of", "folded with xor", keyword("oneOf", _one_of_by_parity))


def _maximum_unless_exclusive(original, validator, bound, value, schema):
    return () if "exclusiveMaximum" in schema else original(validator, bound, value, schema)


# Both upper bounds share one field, as in draft 4: 50 is taken under {"maximum":10,"exclusiveMaximum":100}.
mutant("definition.maximum", "displaced by the exclusive bound", keyword("maximum", _maximum_unless_exclusive))
