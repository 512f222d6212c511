"""The dimensions of a step. `holds` gets the step's `Asked`. What `make` gets is said above each group."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from typing import Any

from semver import Version

from cnab_conformance.features import BY_REFERENCE
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle, image_entry
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import DEPENDENCIES, SECTIONS, entries_of, omit
from cnab_conformance.model.obstacles import Kind
from cnab_conformance.probe.plan import OUTPUTS, PLAIN, WAIT_SECONDS, Behaviour, Image
from cnab_conformance.profiles import CORE_1_2, INSTALLATION_STATE
from cnab_conformance.registry.forms import Form
from cnab_conformance.scenarios.components import COMPONENT, WITH_COMPONENT
from cnab_conformance.scenarios.packing import adding, requiring
from cnab_conformance.scenarios.pairs.entry_dimensions import CONSTRAINTS
from cnab_conformance.scenarios.pairs.values import EVERYTHING, Dimensions, Value

# The outputs that an ending leaves out or spoils. Only the second has a default.
STATUS, NOTE = f"{OUTPUTS}/status", f"{OUTPUTS}/note"
# The start of the name of a required parameter that one action alone has, so that no kept value can stand in for it.
NEEDED = "needed-by-"
_SECOND = Image("second")
_KEEPS_NO_OUTPUTS = ("entries", "outputs.")
_OF_ENTRIES = ("parameters.", "credentials.", "outputs.")


def _played_before(asked: Asked) -> list[Asked]:
    return [each for each in asked.earlier if each.is_meant_to_run]


def _previous(asked: Asked) -> Asked:
    """On the same installation, or else the step itself."""
    return next((each for each in reversed(asked.history) if each.is_meant_to_run), asked)


def kind_of(asked: Asked) -> str:
    custom = "stateless" if asked.stateless else "modifying" if asked.modifies else "non-modifying"
    return asked.action if asked.action in BUILT_IN_ACTIONS else custom


def ending_of(asked: Asked) -> str:
    endings = {
        "interrupt": asked.run.interrupt,
        "signal": asked.behaviour.die,
        "exit-code": asked.behaviour.exit,
        "missing-output": not all(entry.defaults for entry in asked.unwritten_outputs),
        "invalid-output": asked.invalid_outputs,
        "default-output": asked.unwritten_outputs,
    }
    return next((name for name, holds in endings.items() if holds), "success")


def aftermath(kind: str, ending: str) -> str:
    """The value of `before` for the step that follows."""
    if ending == "interrupt" or kind == "stateless":
        return ending if ending == "interrupt" else kind
    if ending in ("exit-code", "signal", "missing-output"):
        return "failed-install" if kind == "install" else "failure"
    return {"non-modifying": "inspection", "uninstall": "uninstall"}.get(kind, "success")


def _before(name: str, **fields: Any) -> Value:
    def holds(asked: Asked) -> bool:
        if not (earlier := _played_before(asked)) or earlier[-1].run.target != asked.run.target:
            return name == ("another-installation" if earlier else "nothing")
        return name == aftermath(kind_of(earlier[-1]), ending_of(earlier[-1]))

    return Value(holds, **fields)


def past_of(aftermaths: Collection[str]) -> str:
    return next((name for name in ("uninstall", "failed-install") if name in aftermaths), "plain")


def _past(name: str, **fields: Any) -> Value:
    def holds(asked: Asked) -> bool:
        earlier = (each for each in _played_before(asked)[:-1] if each.run.target == asked.run.target)
        return name == past_of([aftermath(kind_of(each), ending_of(each)) for each in earlier])

    return Value(holds, **fields)


def _action(kind: str, **fields: Any) -> Value:
    return Value(lambda asked: kind_of(asked) == kind, **fields)


def _ending(name: str, make: Callable[[Behaviour], Behaviour], **fields: Any) -> Value:
    return Value(lambda asked: ending_of(asked) == name, make, **{"hides": EVERYTHING, **fields})


def _writing(name: str, change: Callable[[Mapping[str, bytes]], Mapping[str, bytes]]) -> Value:
    return _ending(name, lambda plan: replace(plan, write=change(plan.write)), hides=_KEEPS_NO_OUTPUTS)


def _status(status: int) -> Value:
    return Value(
        lambda asked: asked.behaviour.exit == status,
        lambda plan: replace(plan, exit=status),
        only="ending=exit-code",
        meets=("ending=exit-code",),
    )


def _change(differs: Callable[[Asked, Asked], object], only: str = "") -> Value:
    return Value(lambda asked: differs(_previous(asked), asked), only=only, never="before=nothing")


def _changes(of: Callable[[Asked], object]) -> Mapping[str, Value]:
    return {
        "same": Value(lambda asked: of(_previous(asked)) == of(asked)),
        # The other actions may run the installed bundle.
        "changed": _change(lambda old, new: of(old) != of(new), "action=install,upgrade"),
    }


def _version(asked: Asked) -> Version:
    return Version.parse(asked.bundle["version"])


def _image(only: str = "", **settings: Any) -> Value:
    return Value(
        lambda asked: all(getattr(asked.image, name) == value for name, value in settings.items()),
        lambda image: replace(image, **settings),
        only=only,
    )


def _first_image(asked: Asked) -> Mapping[str, str]:
    return dict(asked.bundle["invocationImages"][0])


def _is_pinned(asked: Asked) -> bool:
    return _first_image(asked)["image"].startswith("${pinned:")


def _among_others(bundle: Bundle) -> Bundle:
    """With a second invocation image, a component and every field that only describes."""
    described = omit(WITH_COMPONENT.document, *PLAIN_BUNDLE.document)
    bundle = replace(bundle, document={**bundle.document, **described}).using(COMPONENT, _SECOND)
    listed = [*bundle.document["invocationImages"], image_entry(_SECOND)]
    return adding(bundle.set("/invocationImages", listed), custom={"org.example.data": {"list": [1, "two", None]}})


def _relocated(run: Run) -> Run:
    listed = (*run.bundle.document["invocationImages"], *run.bundle.document.get("images", {}).values())
    names = [entry["image"] for entry in listed]
    return replace(run, relocation={name: "${moved:" + name.partition(":")[2] for name in names}, feature="relocation")


def _dependent(run: Run) -> Run:
    names = ("storage", "queue")
    offered = {f"example.org/{n}": (PLAIN_BUNDLE.set("/name", n).running(Image(n)),) for n in names}
    extension = {"sequence": list(names), "requires": {name: {"bundle": f"example.org/{name}"} for name in names}}
    return replace(run, bundle=requiring(run.bundle, DEPENDENCIES, extension), dependencies=offered)


def _refusal(kind: Kind, section: str, make: Callable[[Run, int], Mapping[str, Any]], never: str) -> Value:
    def holds(asked: Asked) -> bool:
        last = asked.history[-1:]
        return any(
            each.kind == kind and (each.entry.section if each.entry else "") == section
            for refused in last
            if not refused.is_meant_to_run
            for each in refused.obstacles
        )

    return Value(holds, make, never=never)


def _with_an_invalid_value(run: Run, number: int) -> Mapping[str, Any]:
    entries = [e for e in entries_of(run) if e.section == "parameters" and e.applies_to(run.action)]
    entries = [e for e in entries if CONSTRAINTS[e.keywords["type"]][0].items() <= e.keywords.items()]
    entry = entries[number % len(entries)]
    value = CONSTRAINTS[entry.keywords["type"]][1]
    is_secret = entry.keywords.get("writeOnly") and isinstance(value, str)
    return {"parameters": {**run.parameters, entry.name: value + "${secret:invalid}" if is_secret else value}}


def _without_a_credential(run: Run, number: int) -> Mapping[str, Any]:
    names = [name for name in run.credentials if run.bundle.document["credentials"][name].get("required")]
    return {"credentials": omit(run.credentials, names[number % len(names)])}


def _with_a_wrong_digest(run: Run, _: int) -> Mapping[str, Any]:
    """Another action may run the installed bundle, so it is given an image that is not the installed one."""
    entry = run.bundle.document["invocationImages"][0]
    entry = entry if run.action in ("install", "upgrade") else {**entry, **image_entry(PLAIN)}
    wrong = {**entry, "contentDigest": entry["contentDigest"].replace("${digest:", "${wrong-digest:")}
    tampered = replace(run, bundle=run.bundle.set("/invocationImages/0", wrong))
    return {"bundle": tampered.bundle, "relocation": run.relocation and _relocated(tampered).relocation}


def _entry_set(name: str, **fields: Any) -> Value:
    return Value(lambda asked: asked.bundle["name"] == f"probe-{name}", **fields)


_INSTALLED = "action=install"
_NO_ENTRIES = "entries=none"
_CUT_SHORT = ("ending=exit-code", "ending=signal", "ending=interrupt")
# An interrupt takes 12 seconds on a runtime that ignores it.
_AROUND_AN_INTERRUPT = ("action", "place", "progress", *_OF_ENTRIES)
_BUT_ENDINGS = "action version image declarations user setup listing dependencies place delivery refusal"
# A sound runtime may refuse whatever follows a failed install or an uninstall, so other pairs do not count there. Each
# further ending after one would take up to three launches.
_OPTIONAL: dict[str, Any] = {"hides": EVERYTHING, "meets": (*_BUT_ENDINGS.split(), *_OF_ENTRIES)}

OF_HISTORY: Dimensions = {
    "action": {
        "install": _action("install"),
        "upgrade": _action("upgrade"),
        "modifying": _action("modifying"),
        "non-modifying": _action("non-modifying", hides=_KEEPS_NO_OUTPUTS),
        "stateless": _action("stateless", hides=EVERYTHING),
        "uninstall": _action("uninstall", hides=_KEEPS_NO_OUTPUTS),
    },
    # An install on an installation that exists is the `refusal` named `second-install`.
    "before": {
        "nothing": _before("nothing", only="action=install,stateless"),
        "success": _before("success", never=_INSTALLED),
        "inspection": _before("inspection", never=_INSTALLED),
        "stateless": _before("stateless"),
        "failed-install": _before("failed-install", **_OPTIONAL),
        "failure": _before("failure", never=_INSTALLED),
        "uninstall": _before("uninstall", only="action=install,stateless", **_OPTIONAL),
        "another-installation": _before("another-installation"),
        "interrupt": _before("interrupt", needs="interrupt", never=_INSTALLED, meets=_AROUND_AN_INTERRUPT),
    },
    # What came earlier than that, on the same installation.
    "past": {
        "plain": _past("plain"),
        **{
            name: _past(
                name,
                never="before=nothing",
                hides=EVERYTHING,
                meets=("action=upgrade", "action=uninstall", *_OF_ENTRIES),
            )
            for name in ("failed-install", "uninstall")
        },
    },
    "version": {
        "same": Value(lambda asked: _version(_previous(asked)) == _version(asked)),
        "newer": _change(lambda old, new: _version(old) < _version(new)),
        "older": _change(lambda old, new: _version(old) > _version(new)),
    },
    "image": _changes(lambda asked: asked.image.name),
    "declarations": _changes(lambda asked: [asked.bundle.get(section) for section in SECTIONS[:3]]),
}
_ENDINGS: Mapping[str, Value] = {
    "success": Value(lambda asked: ending_of(asked) == "success"),
    "exit-code": _ending("exit-code", lambda plan: replace(plan, exit=1)),
    "signal": _ending("signal", lambda plan: replace(plan, die=True)),
    "missing-output": _writing("missing-output", lambda files: omit(files, STATUS)),
    "invalid-output": _writing("invalid-output", lambda files: {**files, STATUS: b"hello"}),
    "default-output": _writing("default-output", lambda files: omit(files, NOTE)),
    "interrupt": _ending(
        "interrupt",
        lambda plan: replace(plan, wait_seconds=WAIT_SECONDS),
        needs="interrupt",
        # The duration of an earlier action tells when to interrupt a probe that cannot be seen.
        never="before=nothing",
        meets=_AROUND_AN_INTERRUPT,
    ),
}
# `make` gets the `Behaviour` of an action that succeeds.
OF_ENDING: Dimensions = {
    "ending": _ENDINGS,
    # Whether an image that does not end well has written all its outputs by then.
    "progress": {
        "done": Value(lambda asked: asked.ends_well or not asked.unwritten_outputs, meets=_CUT_SHORT),
        "halfway": Value(
            lambda asked: not asked.ends_well and asked.unwritten_outputs,
            lambda plan: replace(plan, write=omit(plan.write, STATUS)),
            only="ending=exit-code,signal,interrupt",
            never=_NO_ENTRIES,
            meets=_CUT_SHORT,
        ),
    },
    # Engines give 125 to 127 a meaning, and shells those above.
    "status": {
        "1": Value(lambda asked: asked.behaviour.exit in (0, 1), meets=("ending=exit-code",)),
        **{str(status): _status(status) for status in (2, 125, 126, 127, 130, 137, 141, 143, 255)},
    },
}
_PRESET = ("CNAB_ACTION", "CNAB_BUNDLE_NAME", "CNAB_INSTALLATION_NAME", *(f"PROBE_P{n}" for n in range(16)))
# `make` gets the `Image`.
OF_IMAGE: Dimensions = {
    "user": {
        "root": _image(user=""),
        "number": _image(user="1000"),
        "number-and-group": _image(user="65532:65532"),
        "name": replace(_image(user="app"), is_often_refused=True),
    },
    "setup": {
        "usual": Value(lambda asked: set(asked.image.settings) <= {"user"}),
        "entry-point": _image(default_command="decoy", working_folder="/cnab/app"),
        "preset-variables": _image(env=dict.fromkeys(_PRESET, "stale")),
        # Another user could not make the folder.
        "no-outputs-folder": _image(outputs_folder=False, only="user=root"),
        "docker-list": _image(packaging="docker-list"),
    },
}
# `make` gets the `Bundle`, whose last image is the one to run.
OF_BUNDLE: Dimensions = {
    "listing": {
        "by-tag": Value(lambda asked: not (_is_pinned(asked) or asked.images[1:]) and asked.images[0].type == "docker"),
        "by-digest": Value(_is_pinned, lambda b: b.set("/invocationImages/0", image_entry(b.images[-1], "pinned"))),
        "oci": Value(
            lambda asked: asked.images[0].type == "oci", lambda b: b.set("/invocationImages/0/imageType", "oci")
        ),
        "among-others": Value(lambda asked: asked.images[1:], _among_others),
    },
}
# `make` gets the `Run`.
OF_REQUEST: Dimensions = {
    "dependencies": {
        "none": Value(lambda asked: not asked.run.dependencies),
        "some": Value(lambda asked: asked.run.dependencies, _dependent, f"dependencies {CORE_1_2}"),
    },
    "place": {
        "global": Value(lambda asked: not asked.run.namespace),
        "namespace": Value(
            lambda asked: asked.run.namespace,
            lambda run: replace(run, namespace="team", labels={"env": "dev"} if run.action == "install" else None),
            INSTALLATION_STATE,
        ),
    },
    "delivery": {
        "file": Value(lambda asked: not (asked.run.relocation or asked.run.served) and asked.run.thick is None),
        "relocated": Value(lambda asked: asked.run.relocation, _relocated, "relocation"),
        "archive": Value(
            lambda asked: asked.run.thick is not None,
            lambda run: replace(run, thick={}, feature="thick-bundles"),
            "thick-bundles",
        ),
        "reference": Value(lambda asked: asked.run.served, lambda run: replace(run, served=Form()), BY_REFERENCE),
    },
}
# A step that is played just before, and that the runtime should refuse. `make` gets the `Run` that follows it and a
# number to choose an entry by, and gives the changes.
REFUSALS: Mapping[str, Value] = {
    "none": Value(lambda asked: all(each.is_meant_to_run for each in asked.history[-1:])),
    "invalid-value": _refusal("invalid value", "parameters", _with_an_invalid_value, _NO_ENTRIES),
    "no-parameter": _refusal(
        "missing value",
        "parameters",
        lambda run, _: {"parameters": omit(run.parameters, NEEDED + run.action)},
        f"{_NO_ENTRIES} before=uninstall",
    ),
    "no-credential": _refusal("missing value", "credentials", _without_a_credential, f"{_NO_ENTRIES} action=stateless"),
    "wrong-digest": _refusal("wrong digest", "", _with_a_wrong_digest, ""),
    "second-install": _refusal(
        "name in use",
        "",
        lambda run, _: {},
        f"{_INSTALLED} before=nothing,failed-install,uninstall,interrupt",
    ),
}
# plan.toml has the entries of each set. Between them they cover the pairs within an entry.
ENTRY_SETS: Mapping[str, Value] = {
    "first": _entry_set("first"),
    "second": _entry_set("second"),
    "none": Value(
        lambda asked: not (asked.parameters or asked.credentials or asked.outputs),
        never="ending=missing-output,invalid-output,default-output declarations=changed",
    ),
    "later-core": _entry_set("later-core", needs=CORE_1_2),
    "sourced": _entry_set("sourced", needs=f"parameter-sources {CORE_1_2}"),
}
STEP_DIMENSIONS: Dimensions = {
    **OF_HISTORY,
    **OF_ENDING,
    **OF_IMAGE,
    **OF_BUNDLE,
    **OF_REQUEST,
    "refusal": REFUSALS,
    "entries": ENTRY_SETS,
}
