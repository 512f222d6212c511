"""The parameter sources extension: an output of one action as a parameter of the next."""

from dataclasses import replace

from cnab_conformance.cases.checks.mounted import mounted_bundle
from cnab_conformance.cases.checks.outputs import require_written
from cnab_conformance.cases.checks.values import assert_arrived, has_arrived
from cnab_conformance.cases.scenarios.actions import destination
from cnab_conformance.cases.scenarios.outputs import with_output
from cnab_conformance.cases.scenarios.packing import STRING, adding, with_outputs, with_parameters
from cnab_conformance.cases.scenarios.plainest import plainly
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, assert_same
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image

_EXTENSION = "io.cnab.parameter-sources"
_WRITTEN = {"install": ("from install", 8080), "upgrade": ("from upgrade", 8081)}
_writing = {
    action: Behaviour(write={f"{OUTPUTS}/word": word.encode(), f"{OUTPUTS}/port": str(port).encode()})
    for action, (word, port) in _WRITTEN.items()
}
_bundle = PLAIN_BUNDLE.running(Image("producing", _writing)).set("/requiredExtensions", [_EXTENSION])
for _output, _parameter, _type, _default in (
    ("word", "consumed", "string", "the default"),
    ("port", "count", "integer", 1),
):
    _bundle = (
        _bundle.set(f"/definitions/{_output}", {"type": _type})
        .set(f"/outputs/{_output}", {"definition": _output, "path": f"{OUTPUTS}/{_output}", "applyTo": list(_writing)})
        .with_parameter(_parameter, {"type": _type, "default": _default}, destination(_parameter, "both"))
        .set(f"/custom/{_EXTENSION}/{_parameter}", {"priority": ["output"], "sources": {"output": {"name": _output}}})
    )
_install = Run("install", "install", _bundle, feature="parameter-sources", tests="source.output")
_upgrade = replace(_install, name="upgrade", action="upgrade")
SOURCED = Scenario("parameter-source", _install, _upgrade, replace(_install, name="uninstall", action="uninstall"))
OVERRIDDEN = Scenario(
    "overridden-source",
    replace(_install, parameters={"consumed": "before any output"}, tests="source.override"),
    replace(_upgrade, parameters={"consumed": "over the output"}, tests="source.override"),
)


@case(
    on=[
        *at(SOURCED, "install", id="no-output-yet", values=("the default", 1), of="source.output"),
        *at(SOURCED, "upgrade", id="after-install", values=_WRITTEN["install"], of="source.output"),
        *at(SOURCED, "uninstall", id="after-upgrade", values=_WRITTEN["upgrade"], of="source.latest"),
    ]
)
def test_takes_the_output(step: Step, values: tuple[str, int]) -> None:
    """A parameter takes the latest value of its source, and its default until there is one."""
    step.assert_ran()
    for earlier in step.history:
        require_written(earlier)
    assert_arrived(step, "consumed", values[0])
    assert_arrived(step, "count", values[1])


@case("source.override", on=at(OVERRIDDEN, "install", "upgrade"))
def test_user_overrides(step: Step) -> None:
    """A supplied value is used, whether or not the source has one."""
    step.assert_ran()
    assert_arrived(step, "consumed", step.parameters["consumed"])


_naming = Image(
    "naming-the-action", {name: Behaviour(write={f"{OUTPUTS}/result": name.encode()}) for name in BUILT_IN_ACTIONS}
)
_one_source = (
    with_output({"type": "string"}, b"a report", "reporting")
    .running(_naming)
    .with_parameter("value", {"type": "string"}, destination("value"))
    .set("/custom", {_EXTENSION: {"value": {"priority": ["output"], "sources": {"output": {"name": "result"}}}}})
    .set("/requiredExtensions", [_EXTENSION])
)
_alone = Run("install", "install", _one_source, feature="parameter-sources", tests="source.output")
ONE_SOURCE = Scenario(
    "one-source",
    _alone,
    replace(_alone, name="upgrade", action="upgrade"),
    replace(_alone, name="again", action="upgrade"),
    replace(_alone, name="uninstall", action="uninstall", parameters={"value": "given"}, tests="source.override"),
)


@case(
    on=[
        *plainly("upgrade", on=ONE_SOURCE, value="install", of="source.output"),
        *plainly("again", on=ONE_SOURCE, value="upgrade", of="source.latest"),
        *plainly("uninstall", on=ONE_SOURCE, value="given", of="source.override"),
    ]
)
def test_alone(step: Step, value: str) -> None:
    """The only parameter of a bundle takes the latest value of the only output, unless it is supplied."""
    step.assert_ran()
    for earlier in step.history:
        require_written(earlier)
    assert_arrived(step, "value", value)


_required = _one_source.set("/parameters/value/required", True).set("/parameters/value/applyTo", ["upgrade"])
_SOURCED_TEXTS = {"padded": b" a\n\nb\n", "like-a-number": b"1.10", "like-json": b'{"b": 1,  "a": 2}', "empty": b""}
_texts = with_parameters(
    {f"from-{name}": {**STRING, "default": "the default"} for name in _SOURCED_TEXTS},
    bundle=with_outputs("writing-for-sources", _SOURCED_TEXTS),
)
_texts = adding(
    _texts.set("/requiredExtensions", [_EXTENSION]),
    custom={
        _EXTENSION: {f"from-{n}": {"priority": ["output"], "sources": {"output": {"name": n}}} for n in _SOURCED_TEXTS}
    },
)
REQUIRED = Scenario(
    "required-source",
    replace(_alone, bundle=_required),
    replace(_alone, name="upgrade", action="upgrade", bundle=_required, tests="source.satisfies-required"),
)
TEXTS = Scenario(
    "sourced-texts", replace(_alone, bundle=_texts), replace(_alone, name="upgrade", action="upgrade", bundle=_texts)
)


@case("source.satisfies-required", on=at(REQUIRED, "upgrade", id="required", value="install"))
def test_satisfies_required(step: Step, value: str) -> None:
    """The value of its source satisfies a required parameter."""
    test_alone(step, value)


@case("source.output", on=[v for name in _SOURCED_TEXTS for v in at(TEXTS, "upgrade", id=name, name=name)])
def test_text_of_the_output(step: Step, name: str) -> None:
    """The parameter gets the text of the output, also one that is empty or looks like something else."""
    step.assert_ran()
    require_written(step.other("install"))
    assert_arrived(step, f"from-{name}", _SOURCED_TEXTS[name].decode(), may_sanitize=True)


@case("bundle.mounted", on=at(SOURCED, "install"))
def test_required_extensions_are_mounted(step: Step) -> None:
    """/cnab/bundle.json keeps the list of required extensions."""
    if "requiredExtensions" not in step.bundle:
        step.require_parts("*")
    assert_same(mounted_bundle(step).get("requiredExtensions"), [_EXTENSION], "requiredExtensions in /cnab/bundle.json")


_FEEDS = {"state": "backup", "copy": "backup", "password": "secret", "late": "of-upgrade"}
_crossing = with_outputs(
    "writing-crossed",
    {"state": b"a namesake", "backup": b"the backup", "secret": b"a secret", "of-upgrade": None},
    {"secret": {**STRING, "writeOnly": True}},
).set("/outputs/of-upgrade/applyTo", ["uninstall"])
_crossing = adding(
    _crossing.set("/requiredExtensions", [_EXTENSION]),
    definitions={"text": STRING},
    parameters={name: {"definition": "text", "destination": destination(name)} for name in _FEEDS},
    custom={_EXTENSION: {p: {"priority": ["output"], "sources": {"output": {"name": o}}} for p, o in _FEEDS.items()}},
)
# New in its step: a runtime may keep the empty string that an unset parameter had in an earlier one.
_requiring = _crossing.with_parameter("needed", STRING, destination("needed"), required=True).set(
    f"/custom/{_EXTENSION}/needed", _crossing.document["custom"][_EXTENSION]["late"]
)
_crossed = replace(_alone, name="upgrade", action="upgrade", bundle=_crossing)
CROSSED = Scenario(
    "crossed-sources",
    replace(_alone, bundle=_crossing),
    _crossed,
    _crossed.but("never-written", bundle=_requiring),
    _crossed.but(
        "invalid",
        bundle=_crossing.set("/definitions/short", {**STRING, "maxLength": 3}).set(
            "/parameters/copy/definition", "short"
        ),
    ),
)


@case("source.output", on=at(CROSSED, "upgrade"))
def test_named_output(step: Step) -> None:
    """Each parameter gets the output that it names: also a writeOnly one, one that feeds two, and not its namesake."""
    step.assert_ran()
    require_written(step.other("install"))
    for name, value in {"state": "the backup", "copy": "the backup", "password": "a secret"}.items():
        assert_arrived(step, name, value)


@case("output.apply-to", on=at(CROSSED, "install"))
def test_source_of_a_later_action(step: Step) -> None:
    """An output that is a source, and is for another action, is not demanded of this one."""
    require_written(step)
    assert step.ok, step.account()


@case("parameter.required", on=at(CROSSED, "never-written"))
def test_empty_source(step: Step) -> None:
    """A required parameter whose source has no value yet is missing."""
    step.assert_refused()


# Only values of the user must be validated.
@case("parameter.invalid-refused", on=at(CROSSED, "invalid"))
def test_value_is_validated(step: Step) -> None:
    """The value of a source does not arrive if the parameter's own definition forbids it."""
    step.excuse_refusal()
    assert not has_arrived(step, "copy", "the backup"), "the value was let through"
    if not has_arrived(step.control, "copy", "the backup"):
        raise Blocked("a valid value does not arrive either", "source.output", step.control.name)
