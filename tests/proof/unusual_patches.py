"""Ways to ignore the advice on unusual inputs. Each is both a mutant of a SHOULD and a legal variant."""

from dataclasses import replace
from pathlib import PurePosixPath

from cnab_reference import credentials, dependencies, parameters, recording
from cnab_reference.bundle import PARAMETER_SOURCES
from cnab_reference.definitions import Definition
from cnab_reference.documents import Outcome
from cnab_reference.engines.rootfs import RootFolder
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import after, also, instead, refuses


def _refusing(function, as_bytes, is_refused):
    def check(values, _):
        if any(is_refused(name, as_bytes(value)) for name, value in values.items()):
            raise Refusal("a name or a value is not supported")
        return values

    return after(function, check)


def refuses_parameters(is_refused):
    return _refusing(parameters.resolve, parameters.as_text, is_refused)


def refuses_credentials(is_refused):
    return _refusing(credentials.resolve, bytes, is_refused)


def refuses_outputs(is_refused):
    def judge(outcome, *_):
        if outcome.ok and any(is_refused(name, output.content) for name, output in outcome.outputs.items()):
            return Outcome("failed", "an output cannot be stored")
        return outcome

    return after(Runtime.judge, judge)


def _dependencies_first(resolve_inputs, runtime, op):
    try:
        return resolve_inputs(runtime, op)
    except Refusal:
        runtime.run_dependencies(op, dependencies.resolve(op) if op.action.name != "uninstall" else [])
        raise


DEPENDENCIES_FIRST = instead(Runtime.resolve_inputs, _dependencies_first)
DROPS_OUTPUTS_ON_FAILURE = after(Runtime.judge, lambda o, _, __, end: replace(o, outputs={}) if end.status else o)
REFUSES_MANY_PARAMETERS = refuses(lambda op: len(op.bundle.section("parameters")) > 255)
REFUSES_MARKED_VERSIONS = refuses(lambda op: op.bundle.document["schemaVersion"].endswith(("-WD", "-CR")))


def earlier_digest(op):
    """What the tag of the first image named at the install, if that was another digest."""
    now = op.bundle.document["invocationImages"][0]
    before = [claim["bundle"]["invocationImages"][0] for claim in op.history.claims[:1]]
    moved = [each for each in before if each["image"] == now["image"] and each != now]
    return next((each.get("contentDigest") for each in moved if "floating" in each["image"]), None)


REFUSES_MOVED_TAGS = refuses(earlier_digest)


def reads_symbolic_links(content):
    """`content(link)` gives what an output holds that is a symbolic link, or None for a missing output."""

    def read(original, root, path):
        place = PurePosixPath(path)
        link = root.resolve(str(place.parent)) / place.name
        return content(link) if link.is_symlink() else original(root, path)

    return instead(RootFolder.read, read)


def _forget_other_outputs(op, *_):
    # Parameter sources oblige a runtime to keep outputs.
    if op.action.modifies and PARAMETER_SOURCES not in op.bundle.section("custom"):
        for name in op.bundle.section("outputs").keys() - op.bundle.applying("outputs", op.action).keys():
            op.history.outputs.pop(name, None)


FORGETS_OUTPUTS_OF_OTHER_ACTIONS = also(recording.record_end, _forget_other_outputs)


def validates_outputs(change):
    """`change(outcome, valid)` gives the outcome of an action with an invalid output. `valid` has the other outputs."""

    def is_valid(op, name, output):
        definition = Definition(op.bundle, op.bundle.section("outputs")[name]["definition"])
        try:
            is_text = definition.annotations().get("type", "string") == "string"
            value = output.content.decode(errors="replace") if is_text else definition.from_text(output.content, name)
        except Refusal:
            return False
        return not definition.violation(value)

    def judge(outcome, _, plan, __):
        valid = {name: each for name, each in outcome.outputs.items() if is_valid(plan.operation, name, each)}
        return change(outcome, valid) if outcome.ok and valid != outcome.outputs else outcome

    return after(Runtime.judge, judge)


def as_invalid(outcome, outputs):
    return replace(outcome, status="failed", message="an output is invalid", outputs=outputs)
