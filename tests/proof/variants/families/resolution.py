"""Which value a parameter takes."""

import re
import unicodedata
from dataclasses import replace

from cnab_reference import jsontext, keywords, parameters
from cnab_reference.bundle import Bundle
from cnab_reference.errors import Refusal
from cnab_reference.parameters import UNSET
from cnab_reference.references import References
from tests.proof.mutants.patches import after, definition_of, instead, refuses, returns, tolerates
from tests.proof.variants.declaring import variant


def _sanitizing(change):
    def supplied(original, op, name, definition):
        if name in op.request.parameters:
            values = {name: change(op.request.parameters[name], definition)}
            op = replace(op, request=replace(op.request, parameters=values))
        return original(op, name, definition)

    return instead(parameters.supplied_value, supplied)


def _through_a_command_line(value, definition):
    return definition.from_text(value.encode() if isinstance(value, str) else jsontext.encode(value), "the value")


def _clamped(value, definition):
    return min(value, definition.annotations().get("maximum", value)) if type(value) is int else value


def _unsupplied_required(op):
    applying = op.bundle.applying("parameters", op.action)
    return any(entry.get("required") and name not in op.request.parameters for name, entry in applying.items())


def _given_outside(op):
    return op.request.parameters.keys() - op.bundle.applying("parameters", op.action)


def _applying_everywhere(applying, bundle, section, _):
    if section == "outputs":
        return applying
    return {name: {**entry, "required": False} for name, entry in bundle.section(section).items()} | applying


def _changes_read_only(op):
    earlier = parameters.earlier_values(op)
    changed = [name for name, value in op.request.parameters.items() if earlier.get(name, value) != value]
    return any(parameters.is_read_only(definition_of(op, name)) for name in changed)


def _from_the_bundle(original, references, reference, scope):
    if not reference.startswith("#") or "$id" in references._definitions[scope.definition]:
        return original(references, reference, scope)
    for found in references.among_definitions(reference):
        return found
    raise Refusal(f"the definition {scope.definition!r} refers to {reference!r}")


variant(
    "trims supplied text",
    _sanitizing(lambda value, _: value.strip() if isinstance(value, str) else value),
    ruling="sanitizing",
    warns="parameter.plain-text",
)
variant(
    "normalizes supplied text",
    _sanitizing(lambda value, _: unicodedata.normalize("NFC", value) if isinstance(value, str) else value),
    ruling="sanitizing",
    warns="parameter.plain-text",
)
variant("reads values as text", _sanitizing(_through_a_command_line), ruling="wrong-type")
variant(
    "clamps a number to its maximum",
    _sanitizing(_clamped),
    group="invalid",
    ruling="invalid-value",
    warns="parameter.invalid-refused",
)
variant(
    "runs without an invalid value",
    tolerates(parameters.supplied_value, UNSET),
    group="invalid",
    ruling="invalid-value",
    warns="parameter.invalid-refused",
)
variant(
    "demands a required parameter despite its default",
    refuses(_unsupplied_required),
    group="order-of-checks",
    ruling="required-with-default",
    warns="parameter.required-default source.satisfies-required",
)
variant("refuses a value outside applyTo", refuses(_given_outside), group="outside", ruling="outside-apply-to")
variant(
    "injects a value outside applyTo",
    after(Bundle.applying, _applying_everywhere),
    group="outside",
    ruling="outside-apply-to",
)
variant("forgets earlier values", returns(parameters.kept_value, UNSET), group="kept", ruling="left-out-on-upgrade")
variant(
    "changes a readOnly value",
    returns(parameters.is_read_only, False),
    group="read-only",
    ruling="read-only",
    warns="parameter.read-only",
)
variant(
    "keeps a readOnly value in silence",
    instead(parameters.frozen_value, lambda original, op, *rest: original(replace(op, tell=len), *rest)),
    group="read-only",
    ruling="read-only",
    warns="parameter.read-only",
)
variant("refuses a new readOnly value", refuses(_changes_read_only), group="read-only", ruling="read-only")
variant("ignores formats", returns(keywords.FormatChecker.check), ruling="format", warns="definition.format")
variant(
    "matches patterns as Python does",
    instead(keywords.matches, lambda _, pattern, text: bool(re.search(pattern, text))),
    ruling="pattern-dialect",
    warns="definition.pattern-dialect",
)
variant(
    "refuses lookahead",
    instead(keywords.is_regex, lambda original, pattern: "(?=" not in pattern and original(pattern)),
    ruling="pattern-dialect",
    warns="definition.pattern-dialect",
)
variant("resolves references in the bundle", instead(References.target, _from_the_bundle), ruling="schema-reference")
