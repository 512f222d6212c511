"""Outputs of one action that are the parameters of the next."""

from dataclasses import replace

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run, Scenario
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image
from cnab_conformance.profiles import CORE, CORE_1_2
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.outputs import with_output
from cnab_conformance.scenarios.packing import STRING, adding, with_outputs, with_parameters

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
SOURCED = Scenario(
    "parameter-source",
    _install,
    _upgrade,
    replace(_upgrade, name="second-upgrade"),
    replace(_install, name="uninstall", action="uninstall"),
    _install.also("overridden", parameters={"consumed": "from the user"}, tests="source.override"),
    profiles=CORE,
)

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
    profiles=(CORE_1_2,),
)
TEXTS = Scenario(
    "sourced-texts",
    replace(_alone, bundle=_texts),
    replace(_alone, name="upgrade", action="upgrade", bundle=_texts),
    profiles=(CORE_1_2,),
)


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
    profiles=CORE,
)
