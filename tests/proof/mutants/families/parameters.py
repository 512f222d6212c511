"""Faults in which value a parameter takes."""

from base64 import b64encode
from dataclasses import replace

from cnab_reference import parameters
from cnab_reference.bundle import BUILT_IN_ACTIONS, PARAMETER_SOURCES
from cnab_reference.definitions import Definition
from cnab_reference.errors import Refusal
from cnab_reference.parameters import UNSET
from cnab_reference.runtime import Runtime
from cnab_reference.store import History
from tests.proof.mutants.declaring import KINDS, mutant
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

mutant("source.output", "ignored", returns(parameters.sourced_value, UNSET), on=["upgrade", "later"])
mutant(
    "source.output",
    "needs a value",
    refuses(lambda op: PARAMETER_SOURCES in op.bundle.section("custom") and not op.history.outputs),
)
mutant(
    "source.output",
    "stays in base64",
    instead(History.output, lambda _, self, name: self.outputs.get(name, "").encode() or None),
)
mutant(
    "source.latest",
    "first value",
    instead(
        History.keep_output,
        lambda original, self, name, *args, **kw: name in self.outputs or original(self, name, *args, **kw),
    ),
)
mutant(
    "source.override",
    "source wins",
    after(parameters.supplied_value, lambda value, *args: value if parameters.sourced_value(*args) is UNSET else UNSET),
)
mutant(
    "source.override",
    "never supplied",
    refuses(lambda op: op.request.parameters.keys() & op.bundle.section("custom").get(PARAMETER_SOURCES, {})),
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
