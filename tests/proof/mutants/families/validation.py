"""Faults in checking a value against its definition."""

import itertools
import json
import re
from unittest import mock

from jsonschema import validators

from cnab_reference import keywords, parameters
from cnab_reference.definitions import Definition
from cnab_reference.parameters import UNSET
from tests.proof.mutants.declaring import KINDS, mutant
from tests.proof.mutants.lookups import is_same_value, source_of
from tests.proof.mutants.patches import GONE, after, edited, instead, returns


def _keyword(name, misread):
    """`misread(argument, value)` gives the pair that is checked, or else whether the value passes."""

    def patch():
        original = keywords.LinkedValidator.VALIDATORS[name]

        def check(validator, argument, value, schema):
            taken = misread(argument, value)
            if not isinstance(taken, bool):
                yield from original(validator, *taken, schema) or ()
            elif not taken:
                yield keywords.ValidationError("refused")

        return mock.patch.object(
            keywords, "LinkedValidator", validators.extend(keywords.LinkedValidator, {name: check})
        )

    return patch


def _ignored(name):
    return _keyword(name, lambda *_: True)


def _refusing(name):
    return _keyword(name, lambda *_: False)


def _requirement(name):
    topic = {"$ref": "ref", "if": "if-then-else"}.get(name, re.sub("([A-Z])", r"-\1", name).lower())
    return f"definition.{topic}"


def _misread(name, how, misread, **fields):
    mutant(_requirement(name), how, _keyword(name, misread), **fields)


_SEEN_IGNORED = {"pattern": "cnabio/cnab-go#304", "anyOf": "cnabio/cnab-go#366"}
_BOUNDS = (
    *("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "minLength", "maxLength"),
    *("minItems", "maxItems", "minProperties", "maxProperties"),
)
for _name in keywords.LinkedValidator.VALIDATORS:
    mutant(_requirement(_name), "ignored", _ignored(_name), seen_in=_SEEN_IGNORED.get(_name, ""))
    # To refuse every value that has a type is to refuse parameters.
    if _name not in (*_BOUNDS, "type"):
        mutant(_requirement(_name), "refuses all", _refusing(_name))
for _name in _BOUNDS:
    _misread(_name, "one higher", lambda bound, value: (bound + 1, value))
    _misread(_name, "one lower", lambda bound, value: (bound - 1, value))
for _name in ("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "maxLength", "maxItems", "const"):
    _misread(_name, "zero counts as unset", lambda bound, value: not bound or (bound, value))
for _name in ("minimum", "enum", "minLength", "minItems", "contains", "required", "pattern"):
    _misread(_name, "empty value unchecked", lambda argument, value: not value or (argument, value))

for _type in ("integer", "boolean", "object", "array", "null"):
    _misread("type", f"{_type} unchecked", lambda kind, value, lax=_type: kind == lax or (kind, value))
_misread("type", "fraction as integer", lambda kind, value: ("number" if kind == "integer" else kind, value))
_misread("type", "boolean as integer", lambda kind, value: (kind == "integer" and value is True) or (kind, value))
_misread("type", "32 bits", lambda kind, value: not (type(value) is int and abs(value) >= 2**31) and (kind, value))
_misread("type", "first of a list", lambda kind, value: (kind[0] if isinstance(kind, list) else kind, value))
_misread("type", "list unchecked", lambda kind, value: isinstance(kind, list) or (kind, value))
for _type in ("boolean", "array", "null"):
    _misread("type", f"{_type} refused", lambda kind, value, unknown=_type: kind != unknown and (kind, value))
_misread("enum", "any case", lambda options, value: str(value).lower() in map(str, options))
_misread("enum", "substring", lambda options, value: str(value) in json.dumps(options))
_misread("enum", "strings only", lambda options, value: not isinstance(value, str) or (options, value))
_misread("enum", "first only", lambda options, value: (options[:1], value))
_misread("const", "prefix", lambda fixed, value: str(value).startswith(str(fixed)))
_misread("multipleOf", "positive only", lambda step, value: value > 0 and (step, value))
_misread("minLength", "bytes", lambda least, text: len(text.encode()) >= least)
_misread("maxLength", "bytes", lambda most, text: len(str(text).encode()) <= most)
_misread("minLength", "utf-16", lambda least, text: len(text.encode("utf-16-le")) >= 2 * least)
_misread("maxLength", "utf-16", lambda most, text: len(str(text).encode("utf-16-le")) <= 2 * most)
_misread("pattern", "anchored", lambda pattern, text: (f"^(?:{pattern})$", text))
_misread("pattern", "any line", lambda pattern, text: bool(re.search(pattern, text, re.MULTILINE)))
_misread("pattern", "any case", lambda pattern, text: (pattern, text.lower()))
mutant(
    "definition.pattern-dialect", "Python's", _keyword("pattern", lambda pattern, text: bool(re.search(pattern, text)))
)
mutant(
    "definition.pattern-dialect",
    "no lookahead",
    _keyword("pattern", lambda pattern, text: "(?=" not in pattern and (pattern, text)),
)
mutant(
    "definition.pattern-dialect",
    "lookahead skipped",
    _keyword("pattern", lambda pattern, text: "(?=" in pattern or (pattern, text)),
)
mutant(
    "definition.pattern-dialect",
    "no escapes",
    _keyword("pattern", lambda pattern, text: "\\" not in pattern and (pattern, text)),
)
_misread("items", "first only", lambda schema, items: (schema, items[:1]))
_misread("items", "last skipped", lambda schema, items: (schema, items[:-1]))
_misread("items", "positions unchecked", lambda schema, items: isinstance(schema, list) or (schema, items))
for _name in ("additionalItems", "additionalProperties"):
    _misread(_name, "false only", lambda schema, value: schema is not False or (schema, value))
    _misread(_name, "false counts as unset", lambda schema, value: schema is False or (schema, value))
_misread("uniqueItems", "neighbours only", lambda _, items: all(a != b for a, b in itertools.pairwise(items)))
_misread("uniqueItems", "as text", lambda _, items: len(set(map(str, items))) == len(items))
_misread(
    "uniqueItems", "scalars only", lambda flag, items: (flag, [i for i in items if not isinstance(i, dict | list)])
)
_misread("contains", "first only", lambda schema, items: (schema, items[:1]))
_misread("properties", "first only", lambda schemas, value: (dict(list(schemas.items())[:1]), value))
_misread("properties", "all required", lambda schemas, value: schemas.keys() <= value.keys() and (schemas, value))
_misread("properties", "no others", lambda schemas, value: value.keys() <= schemas.keys() and (schemas, value))
_misread(
    "properties",
    "scalars only",
    lambda schemas, value: (schemas, {k: v for k, v in value.items() if not isinstance(v, dict | list)}),
)
_misread("patternProperties", "for every name", lambda patterns, value: ({"": next(iter(patterns.values()))}, value))
_misread("required", "first only", lambda wanted, value: (wanted[:1], value))
_misread("required", "last only", lambda wanted, value: (wanted[-1:], value))
_misread("required", "null is missing", lambda wanted, value: all(value.get(name) is not None for name in wanted))
_misread(
    "dependencies", "lists only", lambda rules, value: ({k: v for k, v in rules.items() if isinstance(v, list)}, value)
)
_misread(
    "dependencies",
    "schemas only",
    lambda rules, value: ({k: v for k, v in rules.items() if isinstance(v, dict)}, value),
)
for _name in ("allOf", "anyOf", "oneOf"):
    _misread(_name, "first only", lambda schemas, value: (schemas[:1], value))
    _misread(_name, "last only", lambda schemas, value: (schemas[-1:], value))


def _respelled(change):
    """`change(schema)` gives each schema as the runtime reads it."""
    return after(Definition._copy, lambda copy, *_: change(copy) if isinstance(copy, dict) else copy)


def _renamed(old, new):
    return _respelled(lambda schema: {new if key == old else key: value for key, value in schema.items()})


mutant("definition.one-of", "as anyOf", _renamed("oneOf", "anyOf"))
mutant("definition.any-of", "as oneOf", _renamed("anyOf", "oneOf"))
mutant("definition.all-of", "as anyOf", _renamed("allOf", "anyOf"))
mutant("definition.if-then-else", "no then", _renamed("then", "unread"))
mutant("definition.if-then-else", "no else", _renamed("else", "unread"))
mutant(
    "definition.ref",
    "not at the top",
    instead(
        Definition.violation, lambda original, self, value: None if "$ref" in self._schema else original(self, value)
    ),
)
for _name in ("$comment", "examples", "readOnly", "writeOnly", "contentEncoding"):
    mutant(
        "definition.annotations",
        f"{_name} refused",
        _respelled(lambda s, name=_name: {**s, "not": {}} if name in s else s),
    )
for _name in ("description", "readOnly", "writeOnly"):
    mutant(
        "definition.annotations",
        f"{_name} unchecked",
        _respelled(lambda s, name=_name: {name: s[name]} if name in s else s),
    )

mutant(
    "definition.number",
    "refused",
    _keyword("type", lambda kind, value: ("integer" if kind == "number" else kind, value)),
    seen_in="getporter/porter#1554",
)
for _name in ("minimum", "exclusiveMinimum", "multipleOf"):
    mutant(
        "definition.number",
        f"fractional {_name} refused",
        _keyword(_name, lambda bound, value: type(bound) is not float and (bound, value)),
    )
mutant(
    "definition.number",
    "needs a fraction",
    _keyword("type", lambda kind, value: type(value) is float if kind == "number" else (kind, value)),
)
for _name, _digits in (("maximum", 6), ("enum", 1)):
    mutant(
        "definition.number",
        f"rounded for {_name}",
        _keyword(_name, lambda rule, value, n=_digits: (rule, round(value, n) if type(value) is float else value)),
    )
mutant("definition.number", "unchecked", _keyword("type", lambda kind, value: kind == "number" or (kind, value)))
for _name in (*_BOUNDS[:4], "multipleOf"):
    mutant(
        "definition.number",
        f"fractional {_name} ignored",
        _keyword(_name, lambda bound, value: type(bound) is float or (bound, value)),
    )


def _unchecked(condition):
    def supplied(original, op, name, definition):
        is_skipped = condition(op, name, definition)
        return op.request.parameters.get(name, UNSET) if is_skipped else original(op, name, definition)

    return instead(parameters.supplied_value, supplied)


def _entry(op, name):
    return op.bundle.section("parameters")[name]


mutant("parameter.validated", "unchecked", returns(parameters.validate), on=KINDS)
mutant(
    "definition.enum", "needs a type", _respelled(lambda schema: {"not": {}} if schema.keys() == {"enum"} else schema)
)
mutant("definition.enum", "outranks bounds", _respelled(lambda s: edited(s, {"maximum": GONE}) if "enum" in s else s))
mutant("definition.enum", "unchecked without a type", _unchecked(lambda _, __, d: "type" not in d.annotations()))
mutant("definition.maximum", "bound excluded", _keyword("maximum", lambda bound, value: (bound - 1, value)), on=KINDS)
mutant(
    "parameter.validated",
    "files unchecked",
    _unchecked(lambda op, name, _: "env" not in _entry(op, name)["destination"]),
)
mutant(
    "parameter.validated", "optional unchecked", _unchecked(lambda op, name, _: not _entry(op, name).get("required"))
)
mutant("parameter.validated", "unchecked with applyTo", _unchecked(lambda op, name, _: _entry(op, name).get("applyTo")))
mutant("parameter.validated", "unchecked with a default", _unchecked(lambda _, __, d: "default" in d.annotations()))
mutant(
    "parameter.validated", "first only", _unchecked(lambda op, name, _: name != min(op.bundle.section("parameters")))
)
mutant(
    "parameter.validated",
    "earlier value unchecked",
    instead(parameters.kept_value, lambda _, op, name, __: parameters.earlier_values(op).get(name, UNSET)),
)


def _validate_changes(original, op, name, definition):
    value = op.request.parameters.get(name, UNSET)
    return (
        value
        if is_same_value(value, parameters.earlier_values(op).get(name, UNSET))
        else original(op, name, definition)
    )


# Only values that changed since the last action are validated.
# Input: install with 8 under maximum 10; upgrade to a bundle with maximum 5, supplying 8 again.
mutant("parameter.validated", "resupplied value is unchecked", instead(parameters.supplied_value, _validate_changes))


def _trust_within_a_version(original, op, name, definition):
    if op.history.claims and op.history.claims[-1]["bundle"]["version"] == op.bundle.version:
        return parameters.earlier_values(op).get(name, UNSET)
    return original(op, name, definition)


# Kept values are checked only if the version changes: an upgrade keeps 1.0.0, lowers `maximum`, and the old value runs.
mutant(
    "parameter.validated", "kept value trusted in a version", instead(parameters.kept_value, _trust_within_a_version)
)


def _validate_each_value_once(original, op, name, definition):
    supplied = op.request.parameters
    order = [each for each in op.bundle.applying("parameters", op.action) if each in supplied]
    if name in order and repr(supplied[name]) in {repr(supplied[each]) for each in order[: order.index(name)]}:
        return supplied[name]
    return original(op, name, definition)


# Verdicts are cached by value alone: two parameters are both given 80, and only the first one's definition allows it.
mutant("parameter.validated", "verdict cached by value", instead(parameters.supplied_value, _validate_each_value_once))

# An upgrade that tightens a definition, while the user leaves out the value that was given before.
mutant(
    "parameter.validated",
    "carried value escapes tightened definition",
    instead(parameters.kept_value, lambda _, op, name, __: parameters.earlier_values(op).get(name, parameters.UNSET)),
)

mutant("parameter.definition", "checked by own name only", _unchecked(lambda op, name, d: name != d.name))


def _dropped(original, op, name, definition):
    is_invalid = name in op.request.parameters and definition.violation(op.request.parameters[name])
    return UNSET if is_invalid and not _entry(op, name).get("required") else original(op, name, definition)


mutant("parameter.invalid-refused", "dropped", instead(parameters.supplied_value, _dropped))


def _mended(original, op, name, definition):
    value, schema = op.request.parameters.get(name, UNSET), definition.annotations()
    if isinstance(value, str) and "maxLength" in schema:
        return value[: schema["maxLength"]]
    if isinstance(value, str) and schema.get("type") == "boolean":
        return False
    return int(value) if type(value) is float and schema.get("type") == "integer" else original(op, name, definition)


mutant("parameter.invalid-refused", "mended", instead(parameters.supplied_value, _mended))


def _check_as_the_output(original, op, name, definition):
    output = op.bundle.section("outputs").get(source_of(op, name))
    return original(op, name, Definition(op.bundle, output["definition"]) if output else definition)


# A sourced value is held to the output's definition: any string may be written, and the parameter's `enum` is skipped.
mutant(
    "parameter.invalid-refused",
    "held to the source's definition",
    instead(parameters.sourced_value, _check_as_the_output),
)
