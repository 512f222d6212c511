"""Faults in which value a parameter takes."""

import re
from base64 import b64encode
from dataclasses import replace

from cnab_reference import bundle, parameters
from cnab_reference.bundle import BUILT_IN_ACTIONS
from cnab_reference.definitions import Definition
from cnab_reference.engines import users
from cnab_reference.errors import Refusal
from cnab_reference.parameters import UNSET, as_text
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import KINDS, mutant
from tests.proof.mutants.lookups import is_same_value, source_of
from tests.proof.mutants.patches import after, applying, definition_of, instead, refuses, returns

_FALSY = {"string": "", "integer": 0, "boolean": False, "object": {}, "array": []}

mutant("parameter.default", "ignored", returns(parameters.default_value, UNSET), on=KINDS)
for _type, _falsy in _FALSY.items():
    mutant(
        "parameter.default",
        f"{_type} ignored",
        after(parameters.default_value, lambda value, _, like=_falsy: UNSET if type(value) is type(like) else value),
    )
    mutant(
        "parameter.supplied-wins",
        f"empty {_type} counts as unset",
        after(
            parameters.supplied_value, lambda value, *_, falsy=_falsy: UNSET if repr(value) == repr(falsy) else value
        ),
    )
mutant("parameter.default", "false and 0 ignored", after(parameters.default_value, lambda value, _: value or UNSET))
mutant(
    "parameter.default",
    "trimmed",
    after(parameters.default_value, lambda value, _: value.strip() if isinstance(value, str) else value),
)
mutant(
    "parameter.default",
    "not for a required one",
    after(
        parameters.resolve,
        lambda values, op: {
            name: value
            for name, value in values.items()
            if name in op.request.parameters or not op.bundle.section("parameters")[name].get("required")
        },
    ),
)


def _sharing_values(original, runtime, op):
    if op.action.name == "install":
        for other in runtime.store.find("", op.bundle.name, {}):
            shared = {
                name: value for name, value in other.kept_parameters.items() if name in op.bundle.section("parameters")
            }
            op = replace(op, request=replace(op.request, parameters={**shared, **op.request.parameters}))
    return original(runtime, op)


mutant("parameter.default", "from another installation", instead(Runtime.resolve_inputs, _sharing_values))


def _default_from_a_sibling(original, op, name, definition):
    value = original(op, name, definition)
    known = {*op.request.parameters, *parameters.earlier_values(op)}
    if value is UNSET or name in known or source_of(op, name):
        return value
    for other, entry in op.bundle.applying("parameters", op.action).items():
        if other == name:
            break
        if entry["definition"] == definition.name:
            value = op.request.parameters.get(other, value)
    return value


# A supplied value is written over the definition's default: "a" and "b" share one, only "a" is given, and "b" gets it.
mutant("parameter.default", "overwritten by a sibling", instead(parameters.resolve_one, _default_from_a_sibling))


def _keep_by_destination(value, op, name, definition):
    if value is not UNSET or not op.history.claims:
        return value
    declared, earlier = op.bundle.section("parameters"), parameters.earlier_values(op)
    for old, entry in op.history.claims[-1]["bundle"].get("parameters", {}).items():
        is_replaced = old not in declared and entry["destination"] == declared[name]["destination"]
        if is_replaced and old in earlier and not definition.violation(earlier[old]):
            return earlier[old]
    return UNSET


# Values are kept by destination: an upgrade gives a dropped parameter's variable to a new one, which gets its value.
mutant("parameter.default", "inherited through the destination", after(parameters.kept_value, _keep_by_destination))


def _render_template(default, _):
    return re.sub(r"\{\{.*?\}\}", "", default) if isinstance(default, str) else default


# Defaults go through a template engine, in which unknown names are blank: "Hello {{name}}" arrives as "Hello ".
mutant("parameter.default", "rendered as a template", after(parameters.default_value, _render_template))


def _look_up_without_case(original, self, of, name):
    original(self, of, next(each for each in of.document["definitions"] if each.lower() == name.lower()))


# Definitions are looked up without regard to case: with both "Port" and "port", a parameter follows the wrong one.
mutant("parameter.default", "name matched in any case", instead(Definition.__init__, _look_up_without_case))

_earlier_wins = after(parameters.resolve_one, lambda value, op, name, _: op.history.kept_parameters.get(name, value))
mutant("parameter.supplied-wins", "earlier value wins", _earlier_wins, on="upgrade", seen_in="getporter/porter#3599")
mutant(
    "parameter.supplied-wins",
    "earlier value wins",
    _earlier_wins,
    on=[*KINDS[2:], "second-upgrade", "after-failure", "once-failed"],
)
mutant(
    "parameter.supplied-wins",
    "equal to the default counts as unset",
    after(parameters.supplied_value, lambda value, _, __, d: UNSET if value == parameters.default_value(d) else value),
)
mutant(
    "parameter.supplied-wins",
    "falsy counts as unset",
    after(parameters.supplied_value, lambda v, *_: v or UNSET),
    on="later",
)


def _has_unset(op, kind):
    definitions = {name: definition_of(op, name).annotations() for name in op.bundle.applying("parameters", op.action)}
    return any(
        d.get("type") == kind and "default" not in d for n, d in definitions.items() if n not in op.request.parameters
    )


mutant(
    "parameter.empty", "fails validation", refuses(lambda op: _has_unset(op, "string")), seen_in="cnabio/cnab-go#262"
)

mutant(
    "parameter.empty",
    "kept text stays in base64",
    after(
        parameters.kept_value, lambda value, *_: b64encode(value.encode()).decode() if isinstance(value, str) else value
    ),
)


def _not_required(condition):
    return instead(
        parameters.check_optional,
        lambda original, op, name, entry: condition(op, name, entry) or original(op, name, entry),
    )


mutant("parameter.required", "unchecked", returns(parameters.check_optional), on=KINDS)
mutant("parameter.required", "unchecked with applyTo", _not_required(lambda _, __, entry: entry.get("applyTo")))
mutant(
    "parameter.required", "unchecked with empty applyTo", _not_required(lambda _, __, entry: entry.get("applyTo") == [])
)
mutant(
    "parameter.required", "unchecked for a file", _not_required(lambda _, __, entry: "env" not in entry["destination"])
)
mutant("parameter.required", "unchecked if another is supplied", _not_required(lambda op, *_: op.request.parameters))
mutant(
    "parameter.required",
    "zero value serves",
    _not_required(lambda op, name, _: definition_of(op, name).annotations().get("type") in ("boolean", "integer")),
)


def _excuse_nullable(original, op, name, parameter):
    if "null" not in definition_of(op, name).annotations().get("type", ()):
        original(op, name, parameter)


# Absence is checked as if it were null: a required parameter of the type ["string","null"] is left out, and it runs.
mutant("parameter.required", "excused by a nullable type", instead(parameters.check_optional, _excuse_nullable))


def _excuse_sourced(original, op, name, parameter):
    if name not in op.bundle.section("custom").get(bundle.PARAMETER_SOURCES, {}):
        original(op, name, parameter)


# Having a source counts as having a value: a required parameter whose source output was never written arrives empty.
mutant("parameter.required", "excused by an empty source", instead(parameters.check_optional, _excuse_sourced))


def _lacks_required(op, entries):
    return any(entry.get("required") and name not in op.request.parameters for name, entry in entries.items())


mutant(
    "parameter.required-default",
    "refused",
    refuses(lambda op: _lacks_required(op, op.bundle.applying("parameters", op.action))),
)
_demanded = refuses(
    lambda op: _lacks_required(op, {n: p for n, p in op.bundle.section("parameters").items() if p.get("applyTo")})
)
mutant("parameter.apply-to", "demanded elsewhere", _demanded, on="install", seen_in="getporter/porter#835")
mutant("parameter.apply-to", "demanded elsewhere", _demanded, on=KINDS[1:])
for _name, _applies in {
    "empty list means none": lambda action, listed: action in listed,
    "first entry only": lambda action, listed: not listed or action == listed[0],
    "last entry only": lambda action, listed: not listed or action == listed[-1],
    "substring": lambda action, listed: not listed or action in ",".join(listed),
    "built-in actions only": lambda action, listed: not listed or (action in listed and action in BUILT_IN_ACTIONS),
}.items():
    mutant("parameter.apply-to", _name, applying("parameters", _applies))
    mutant("credential.apply-to", _name, applying("credentials", _applies))


def _by_short_name(action, listed):
    return not listed or action.rpartition(".")[2] in {each.rpartition(".")[2] for each in listed}


# Actions are compared by their last segment: a parameter required for `install` is demanded by `com.example.install`.
mutant("parameter.apply-to", "matched by the last segment", applying("parameters", _by_short_name))


def _own_name(fallback):
    def resolve(original, op, name, definition):
        if name in op.bundle.section("definitions"):
            return original(op, name, Definition(op.bundle, name))
        if fallback:
            return original(op, name, definition)
        raise Refusal(f"no definition for {name}")

    return instead(parameters.resolve_one, resolve)


mutant("parameter.definition", "by the parameter's name", _own_name(fallback=False), seen_in="cnabio/duffle#816")
mutant("parameter.definition", "own name first", _own_name(fallback=True))

mutant("parameter.read-only", "changes", returns(parameters.is_frozen, False))
mutant(
    "parameter.read-only",
    "ignored in silence",
    instead(parameters.frozen_value, lambda _, op, name, *__: op.history.kept_parameters[name]),
)


def _by_definition(values, op):
    declared = op.bundle.section("parameters")
    shared = {declared[name]["definition"]: value for name, value in values.items()}
    return {name: shared[declared[name]["definition"]] for name in values}


def _merged_with_default(value, _, __, definition):
    default = parameters.default_value(definition)
    return default | value if isinstance(value, dict) and isinstance(default, dict) else value


mutant("parameter.definition", "one value for a shared definition", after(parameters.resolve, _by_definition))
mutant("parameter.supplied-wins", "merged with the default", after(parameters.supplied_value, _merged_with_default))


def _only_overrides(value, op, name, definition):
    return UNSET if is_same_value(value, parameters.default_value(definition)) else value


# Only values that differ from the default count as overrides, so a parameter cannot be set back.
# Input: default 1; install with 3, upgrade with 1; the image gets 3.
mutant("parameter.supplied-wins", "value at default is dropped", after(parameters.supplied_value, _only_overrides))


def _drop_if_default(value, op, name, definition):
    default = parameters.default_value(definition)
    return UNSET if default is not UNSET and as_text(value) == as_text(default) else value


# Only departures from the default count as supplied: with the default 1, install with 5, upgrade with 1, and 5 arrives.
mutant("parameter.supplied-wins", "return to the default lost", after(parameters.supplied_value, _drop_if_default))


def _keep_if_reordered(value, op, name, definition):
    earlier = parameters.earlier_values(op).get(name)
    if not (isinstance(earlier, list) and isinstance(value, list)) or definition.violation(earlier):
        return value
    return earlier if sorted(map(repr, earlier)) == sorted(map(repr, value)) else value


# Changes are found without regard to order: install with ["a","b"], upgrade with ["b","a"], and none is seen.
mutant("parameter.supplied-wins", "reordered array unchanged", after(parameters.supplied_value, _keep_if_reordered))


def _blank_means_unchanged(value, op, name, definition):
    return UNSET if value == "" and definition.is_secret() and name in parameters.earlier_values(op) else value


# A blank secret means "leave as it is", as in a form: an upgrade that gives "" for a writeOnly value gets the old one.
mutant("parameter.supplied-wins", "blank secret ignored", after(parameters.supplied_value, _blank_means_unchanged))


def _merge_over_earlier(value, op, name, _):
    earlier = parameters.earlier_values(op).get(name)
    return {**earlier, **value} if isinstance(earlier, dict) and isinstance(value, dict) else value


# New values are merged into the old ones: install with {"a":1,"b":2}, upgrade with {"a":3}, and "b" is still there.
mutant(
    "parameter.supplied-wins", "object merged into the earlier", after(parameters.supplied_value, _merge_over_earlier)
)


def _merged_over_default(value, op, name, definition):
    default = parameters.default_value(definition)
    return {**default, **value} if isinstance(value, dict) and isinstance(default, dict) else value


# A supplied object that leaves out a key of the default object.
mutant(
    "parameter.supplied-wins",
    "supplied object merged over default",
    after(parameters.supplied_value, _merged_over_default),
)

# Install with a value, uninstall, and install without one.
mutant(
    "parameter.forgotten",
    "value from before the uninstall",
    after(
        parameters.earlier_values, lambda kept, op: op.history.kept_parameters if op.history.phase == "absent" else kept
    ),
    on="install",
)


def _numbers_only(original, user, read):
    if any(map(str.isalpha, user)):
        raise Refusal("stat /cnab/app/run: permission denied")
    return original(user, read)


mutant(
    "parameter.readable",
    "named user cannot start",
    instead(users.resolve_user, _numbers_only),
    seen_in="cnab-go 0.26.4",
)
