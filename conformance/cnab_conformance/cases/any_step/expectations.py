"""What must hold in any step, worked out from the step and those before it. The fixed cases know it in advance."""

from collections.abc import Iterator
from typing import Any

from cnab_conformance.cases.checks.credentials import assert_credential
from cnab_conformance.cases.checks.documents import field, mapping
from cnab_conformance.cases.checks.mounted import mounted_bundle
from cnab_conformance.cases.checks.outputs import (
    assert_collected,
    assert_defaulted,
    require_success,
    stored_output,
    written_output,
)
from cnab_conformance.cases.checks.records import (
    assert_left_alone,
    last_modifying,
    last_result,
    mounted_claim,
    revision,
    stored_claim,
)
from cnab_conformance.cases.checks.stored import documents, installation_document
from cnab_conformance.cases.checks.values import (
    assert_arrived,
    assert_kept_out,
    carries,
    definition_of,
    delivered,
    has_arrived,
    is_recorded,
    parsed,
)
from cnab_conformance.harness.outcomes import Excused, Mismatch, Undeliverable, assert_same, same_json, show
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import DECOY
from cnab_conformance.results.transcript import State


def _applying(step: Step, section: str, *, applies: bool = True) -> Iterator[str]:
    for name, entry in step.request["bundle"].get(section, {}).items():
        if (not entry.get("applyTo") or step.action in entry["applyTo"]) == applies:
            yield name


def _supplied(step: Step) -> dict[str, Any]:
    names = (name for name in _applying(step, "parameters") if name in step.request["parameters"])
    # A readOnly parameter may keep its earlier value.
    return {name: step.parameters[name] for name in names if not definition_of(step, name).get("readOnly")}


def _earlier_values(step: Step, name: str) -> list[Any]:
    """All that a runtime may have kept: the value of the last action that surely stored one, and any since."""
    values: list[Any] = []
    for earlier in step.history if step.action != "install" else ():
        if name in earlier.request["parameters"]:
            is_sure = earlier.ran and earlier.ok and earlier.modifies and not earlier.may_be_refused
            values = [*([] if is_sure else values), earlier.request["parameters"][name]]
        elif name in earlier.request["bundle"].get("parameters", ()):
            values += [value for key, value in definition_of(earlier, name).items() if key == "default"]
    return values


def _unsupplied(step: Step, *, applies: bool = True) -> Iterator[str]:
    """Those that do not have a value from before."""
    if any(earlier.ran and earlier.may_be_refused for earlier in step.history):
        # A sanitized value may have been kept.
        raise Excused
    for name in _applying(step, "parameters", applies=applies):
        is_kept = any(has_arrived(step, name, value, may_sanitize=True) for value in _earlier_values(step, name))
        if name not in step.request["parameters"] and not is_kept:
            yield name


def _is_outranked(step: Step, name: str) -> bool:
    """Whether the default or an earlier value arrived in the place of the supplied one."""
    definition = definition_of(step, name)
    rivals = _earlier_values(step, name) + [value for key, value in definition.items() if key == "default"]
    return not has_arrived(step, name, step.parameters[name]) and any(has_arrived(step, name, each) for each in rivals)


def _assert_supplied(step: Step, only: str, *, is_relative: bool = False) -> None:
    for name, value in _supplied(step).items():
        path = step.bundle["parameters"][name]["destination"].get("path", "/")
        if (only == "$" or (path[0] != "/") == is_relative) and not _is_outranked(step, name):
            assert_arrived(step, name, value, only=only)


def in_variable(step: Step) -> None:
    """A supplied value arrives in its variable."""
    _assert_supplied(step, "$")


def in_file(step: Step) -> None:
    """A supplied value arrives in its file."""
    _assert_supplied(step, "/")


def in_relative_file(step: Step) -> None:
    """A relative path counts from the root."""
    _assert_supplied(step, "/", is_relative=True)


def supplied_wins(step: Step) -> None:
    """A supplied value wins over the default and over earlier values."""
    for name, value in _supplied(step).items():
        if _is_outranked(step, name):
            assert_arrived(step, name, value)


def by_default(step: Step) -> None:
    """A parameter that is left out has its earlier value or its default."""
    for name in _unsupplied(step):
        if "default" in (definition := definition_of(step, name)):
            assert_arrived(step, name, definition["default"])


def left_empty(step: Step) -> None:
    """A parameter with no value and no default is the empty string, or absent if it is for other actions."""
    for name in _unsupplied(step):
        if "default" not in definition_of(step, name):
            assert_arrived(step, name, "")
    for name in _unsupplied(step, applies=False):
        # A file that an earlier action has left behind is only warned of, by another check.
        is_there = any(
            text not in (None, "stale", *(each.file(place) for each in step.history if each.ran))
            for place, text in delivered(step, name).items()
        )
        # The engine and the image have variables of their own.
        is_own = step.bundle["parameters"][name]["destination"].get("env") in (
            "PATH",
            "HOME",
            "USER",
            "LANG",
            "TMPDIR",
            "HTTP_PROXY",
        )
        if is_there and not is_own and not has_arrived(step, name, definition_of(step, name).get("default", "")):
            assert_arrived(step, name, "")


def notation(step: Step, of_strings: bool = True) -> None:
    """A supplied string arrives byte for byte."""
    for name, value in _supplied(step).items():
        if isinstance(value, str) == of_strings and has_arrived(step, name, value):
            for place, text in delivered(step, name).items():
                if not same_json(text if of_strings else parsed(text), value):
                    raise Mismatch(f"{place} is in another notation", show(value), show(text))


def json_notation(step: Step) -> None:
    """A value that is no string arrives as JSON text."""
    notation(step, of_strings=False)


def _assert_recorded(step: Step, claim: dict[str, Any], what: str, *, write_only: bool | None = None) -> None:
    held = mapping(claim, "parameters")
    defaults = {name: definition_of(step, name) for name in _unsupplied(step) if not _earlier_values(step, name)}
    values = {name: each["default"] for name, each in defaults.items() if "default" in each} | _supplied(step)
    for name, value in values.items():
        is_meant = write_only in (None, bool(definition_of(step, name).get("writeOnly")))
        if is_meant and not is_recorded(held.get(name), value):
            assert_same(held.get(name), value, f"{name} in {what}")


def in_claim(step: Step) -> None:
    """The claim holds each supplied value, and each default that was used."""
    _assert_recorded(step, stored_claim(step), "the claim", write_only=False)


def write_only_in_claim(step: Step) -> None:
    """The claim holds writeOnly values, unmasked."""
    _assert_recorded(step, stored_claim(step), "the claim", write_only=True)


def in_mounted_claim(step: Step) -> None:
    """/cnab/claim.json holds the parameters of this action."""
    _assert_recorded(step, mounted_claim(step), "/cnab/claim.json", write_only=False)


def credential_in_variable(step: Step, *places: str) -> None:
    """A credential arrives in its variable, byte for byte."""
    for name in (name for name in _applying(step, "credentials") if name in step.request["credentials"]):
        assert_credential(step, name, *(places or ["env"]))


def credential_in_file(step: Step) -> None:
    """A credential arrives in its file, byte for byte."""
    credential_in_variable(step, "path")


def credentials_of_stateless(step: Step) -> None:
    """Credentials that are supplied to a stateless action arrive."""
    credential_in_variable(step, "env", "path")


def not_remembered(step: Step) -> None:
    """A credential that was supplied to an earlier action does not arrive again."""
    files = (file["content"] for path, file in step.probe["files"].items() if not path.startswith("/cnab/"))
    seen, given = " ".join((*step.probe["env"].values(), *files)), str(step.request["credentials"])
    assert not any(secret in seen and secret not in given for secret in step.secrets), "an earlier credential arrived"


def sources_untouched(step: Step) -> None:
    """What the image does to a credential's file does not reach the user's."""
    assert_same(step.record.get("changedSources", []), [], "the list of changed source files")


def collected(step: Step) -> None:
    """An output comes back as the image wrote it."""
    require_success(step)
    for name in _applying(step, "outputs"):
        if written_output(step, name) is not None:
            assert_collected(step, name)


def output_by_default(step: Step) -> None:
    """An output that was not written takes its default, and the action succeeds."""
    assert step.ok or not step.ran, step.account()
    for name in _applying(step, "outputs") if step.modifies and step.action != "uninstall" else ():
        if written_output(step, name) is None:
            assert_defaulted(step, name)


def outputs_listed(step: Step) -> None:
    """The result names the outputs that its action wrote."""
    require_success(step)
    listed = field(last_result(step), "outputs") or ()
    written = [name for name in _applying(step, "outputs") if written_output(step, name) is not None]
    assert_same([name for name in written if name in listed], written, "the list of outputs")


def outputs_untouched(step: Step) -> None:
    """An output that is for other actions is as it was before, if it is still there."""
    step.require_ran()
    for name in _applying(step, "outputs", applies=False):
        if step.history and (now := stored_output(step, name)) is not None:
            before = step.history[-1].state["outputs"].get(name)
            assert before is None or step.state["outputs"][name] == before, f"the output {name} became {show(now)}"


def values_apart(step: Step) -> None:
    """The result describes each output without its value."""
    require_success(step)
    for name, entry in mapping(last_result(step), "outputs").items():
        text = (written_output(step, name) or b"") if name in step.bundle["outputs"] else b""
        forms = [text.decode(errors="replace"), parsed(text.decode(errors="replace"))]
        # A short scalar may be there by chance, as a size or a flag.
        telling = [form for form in forms if isinstance(form, str | dict | list) and len(str(form)) > 5]
        assert not any(form in mapping(entry).values() for form in telling), f"the entry of {name} holds its value"


def nothing_stored(step: Step) -> None:
    """A stateless action adds nothing to what is stored, and changes nothing."""
    step.require_ran()
    before = step.history[-1].state if step.history else State(claims=[], results=[], outputs={}, installation=None)
    assert_left_alone(before, step.state, "the stateless action")
    assert step.history or not step.state["installation"], "it has become an installation"


def runs(step: Step) -> None:
    """The action starts the image."""
    step.assert_ran()


def succeeds(step: Step) -> None:
    """The run tool exits 0, and the user is told of success."""
    step.require_ran()
    assert step.ok or step.probe["problems"] or step.probe["ending"] != 0, step.account()


def first_image(step: Step) -> None:
    """The first of the invocation images runs."""
    reference = step.planned.bundle.document["invocationImages"][0]["image"]
    assert_same(step.probe["image"], reference.partition(":")[2][:-1], "the image that ran")


def run_tool(step: Step) -> None:
    """/cnab/app/run is started, whatever the image would start."""
    assert step.probe["arguments"][:1] != [DECOY], "the image's own entry point was started"


def extension_data(step: Step) -> None:
    """The mounted bundle has the data of each extension."""
    mounted, given = mapping(mounted_bundle(step), "custom"), step.bundle.get("custom", {})
    assert_same({name: mounted.get(name) for name in given}, given, "`custom` in /cnab/bundle.json")


def failed_revision_kept(step: Step) -> None:
    """After a failed action, one that modifies nothing has the revision of that one."""
    current, failed = revision(step), revision(last_modifying(step))
    if not (current and failed):
        raise Undeliverable("the runtime shows no revision in one of the two actions")
    if current in [revision(earlier) for earlier in step.history]:
        assert_same(current, failed, "the revision")


def namespace_recorded(step: Step) -> None:
    """The installation, its claims and its results all state the namespace."""
    stored_claim(step)
    for kind, document in documents(step):
        assert_same(document.get("namespace") or None, step.request.get("namespace"), f"the {kind}'s namespace")


def labelled(step: Step, labels: dict[str, str]) -> None:
    """The installation has the labels that it was given."""
    stored = mapping(installation_document(step), "labels")
    assert_same({key: stored[key] for key in labels if key in stored}, labels, "the installation's labels")


def kept_out(step: Step, name: str) -> None:
    """A value that its definition forbids does not reach the image."""
    if step.ran and not any(delivered(step, name).values()) and step.parameters[name] != "":
        # Running without it is only warned of.
        raise Excused
    assert_kept_out(step, name, valid=step.name)


def refused(step: Step) -> None:
    """The action ends in an error before the image runs."""
    step.assert_refused()


def not_started(step: Step) -> None:
    """An image whose digest is not the bundle's contentDigest does not run."""
    wanted = step.planned.bundle.document["invocationImages"][0]["image"].partition(":")[2][:-1]
    assert all(launch["image"] != wanted for launch in step.launches), step.account()
    step.require_control()


def told_of_extension(step: Step) -> None:
    """The user is told that the runtime lacks a required extension."""
    step.require_control()
    named = any(name in step.output for name in step.bundle["requiredExtensions"])
    usual = [
        _mentions_of_extensions(each) for each in step.before if "requiredExtensions" not in each.request["bundle"]
    ]
    assert named or _mentions_of_extensions(step) > min(usual, default=0), step.account()


def _mentions_of_extensions(step: Step) -> int:
    """The step's name is in the paths of its files."""
    return step.output.replace(step.installation, "").replace(step.name, "").lower().count("extension")


def not_overridden(step: Step, variable: str) -> None:
    """A parameter or credential that names a variable of the runtime does not get it."""
    step.excuse_refusal()
    given = [*step.request["parameters"].values(), *step.request["credentials"].values()]
    if (value := step.env.get(variable)) and any(
        isinstance(each, str) and each in ("intruder", "plain") and carries(value, each) for each in given
    ):
        raise Mismatch(f"{variable} was overridden", "a refusal, or the runtime's own value", show(value))


def credential_wins(step: Step, name: str) -> None:
    """Where a parameter and a credential meet, the image runs with the credential or not at all."""
    step.excuse_refusal()
    declared = step.bundle["credentials"][name]
    seen = [step.env.get(declared.get("env", "")), step.file(declared.get("path", ""))]
    for value in step.request["parameters"].values():
        if value != step.credentials[name] and value in seen and value is not None:
            raise Mismatch("a parameter took the place of a credential", show(step.credentials[name]), show(value))
