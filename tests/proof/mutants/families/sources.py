"""Faults in filling a parameter from an output."""

from cnab_reference import jsontext, parameters
from cnab_reference.bundle import PARAMETER_SOURCES
from cnab_reference.errors import Refusal
from cnab_reference.parameters import UNSET
from cnab_reference.store import History
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.lookups import source_of
from tests.proof.mutants.patches import after, instead, refuses, remember_first_output, returns, stored_claim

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
    instead(History.keep_output, remember_first_output),
    instead(History.output, lambda original, history, name: original(history, f"first {name}")),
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


def _one_taker_per_output(value, op, name, _):
    entries = op.bundle.section("custom").get(PARAMETER_SOURCES, {}).items()
    takers = {entry["sources"]["output"]["name"]: key for key, entry in entries if "output" in entry["sources"]}
    return value if name in takers.values() else UNSET


# The sources are inverted into a map from each output to its parameter.
# Input: the parameters "admin_host" and "read_host" both have the output "host" as their source; only one is filled.
mutant("source.output", "an output fills only one parameter", after(parameters.sourced_value, _one_taker_per_output))


def _one_parameter_for_each_output(value, op, name, _):
    fed = {source_of(op, each): each for each in op.bundle.applying("parameters", op.action)}
    return value if fed.get(source_of(op, name)) == name else UNSET


# Sources are indexed by output: two parameters name the same output, and only the last is filled.
mutant(
    "source.output", "one parameter for each output", after(parameters.sourced_value, _one_parameter_for_each_output)
)


def _read_as_shown(value, op, name, _):
    return "******" if isinstance(value, str) and source_of(op, name) in op.history.secret_outputs else value


# Sources are read through the view that masks secrets: a parameter fed by a writeOnly output arrives as asterisks.
mutant("source.output", "secret arrives masked", after(parameters.sourced_value, _read_as_shown))


def _prefer_namesake_output(original, op, name, definition):
    is_sourced = name in op.bundle.section("custom").get(PARAMETER_SOURCES, {})
    if not is_sourced or (content := op.history.output(name)) is None:
        return original(op, name, definition)
    value = definition.from_text(content, f"the output {name!r}")
    parameters.validate(name, definition, value)
    return value


# The parameter's own name is looked up first: "state" is sourced from the output "backup", and an output "state" wins.
mutant("source.output", "namesake output preferred", instead(parameters.sourced_value, _prefer_namesake_output))


def _reserialised(value, *_):
    if not isinstance(value, str) or not value.lstrip().startswith(("{", "[")):
        return value
    try:
        return jsontext.encode(jsontext.parse(value.encode(), "the output")).decode()
    except Refusal:
        return value


# A string parameter whose source holds indented JSON, such as a Terraform state.
mutant("source.output", "sourced JSON string is reserialised", after(parameters.sourced_value, _reserialised))


def _with_earlier_sourced_values(op, claim):
    earlier = op.history.claims[-2]["parameters"] if op.history.claims[1:] else {}
    stale = {
        name: value
        for name, value in earlier.items()
        if source_of(op, name) and name in claim["parameters"] and name not in op.request.parameters
    }
    return {"parameters": claim["parameters"] | stale}


# The image gets the source's new value, and the stored claim keeps that of the upgrade before.
mutant("claim.parameters", "sourced value not renewed", stored_claim(_with_earlier_sourced_values), on="second-upgrade")
