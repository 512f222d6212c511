"""A scenario of actions as JSON. Its evidence holds that, and so can be judged, played and exported without it."""

import base64
import dataclasses
import re
from collections.abc import Mapping
from functools import cache
from typing import Any

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, AnyStep, ListInstallations, ReadState, Run, Scenario
from cnab_conformance.probe.plan import PLAIN, Behaviour, Image, Link
from cnab_conformance.profiles import OF_RUNTIMES
from cnab_conformance.registry.forms import Form
from cnab_conformance.results.transcript import Transcript

# Steps become folders, and images become tags.
_NAME = re.compile(r"\w[\w.-]{0,99}", re.ASCII)
_QUERIES: dict[str, type[ReadState | ListInstallations]] = {"state": ReadState, "list": ListInstallations}
_PLAIN_FIELDS = [
    f.name for f in dataclasses.fields(Run) if f.name not in ("bundle", "control", "dependencies", "served")
]


def definition_of(scenario: Scenario) -> dict[str, Any]:
    images = {image.name: image for image in scenario.images}
    listed = {step.name for step in scenario.steps}
    return {
        "steps": list(map(_stored, scenario.steps)),
        "controls": [_stored(run) for run in scenario.runs if run.name not in listed],
        "images": [
            {**vars(image), "actions": {name: _behaviour(each) for name, each in image.actions.items()}}
            for image in images.values()
        ],
        "profiles": scenario.profiles,
    }


def scenario_in(transcript: Transcript) -> Scenario:
    """Raises `ConfigurationError` if the definition is damaged."""
    try:
        return scenario_from(transcript["scenario"], transcript["definition"])
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        raise ConfigurationError(
            f"the steps in the evidence of {transcript['scenario']} are damaged: {error!r}"
        ) from None


def _stored(step: AnyStep) -> dict[str, Any]:
    if not isinstance(step, Run):
        return {"verb": "state" if isinstance(step, ReadState) else "list", **vars(step)}
    offered = {name: list(map(_bundle, bundles)) for name, bundles in (step.dependencies or {}).items()}
    return {
        **_bundle(step.bundle),
        **{name: getattr(step, name) for name in _PLAIN_FIELDS},
        "control": step.control and step.control.name,
        "dependencies": offered or None,
        "served": step.served and vars(step.served),
    }


def _bundle(bundle: Bundle) -> dict[str, Any]:
    return {"bundle": bundle.document, "images": [image.name for image in bundle.images]}


def _behaviour(behaviour: Behaviour) -> dict[str, Any]:
    return {**vars(behaviour), "write": behaviour.document()["write"]}


def scenario_from(name: str, definition: dict[str, Any]) -> Scenario:
    """What `explore` stored in release 0.2.0 lacks the controls, and the images of each bundle."""
    images = {image.name: image for image in (PLAIN, *map(_image, definition["images"]))}
    stored = {step["name"]: step for step in (*definition["steps"], *definition.get("controls", ()))}

    def bundle(fields: Mapping[str, Any]) -> Bundle:
        return Bundle(fields["bundle"], tuple(images[each] for each in fields.get("images", images)))

    @cache
    def step(step_name: str) -> Any:
        fields = dict(stored[step_name])
        if "verb" in fields:
            return _QUERIES[fields.pop("verb")](**fields)
        if any(".." in path or path.startswith("/") for path in fields["thick"] or ()):
            raise ValueError("an archive has a file outside it")
        offered = {key: tuple(map(bundle, each)) for key, each in (fields.get("dependencies") or {}).items()}
        return Run(
            bundle=bundle(fields),
            control=(fields["control"] and step(fields["control"])) if "control" in fields else PLAIN_CONTROL,
            dependencies=offered or None,
            served=Form(**fields["served"]) if fields.get("served") else None,
            **{key: fields[key] for key in _PLAIN_FIELDS if key in fields and key != "verification"},
        )

    if not definition["steps"] or not all(map(_NAME.fullmatch, (*stored, *images))):
        raise ValueError("it has no step, or a name that the suite does not give")
    steps = (step(each["name"]) for each in definition["steps"])
    return Scenario(name, *steps, profiles=tuple(definition.get("profiles", OF_RUNTIMES)))


def _image(stored: dict[str, Any]) -> Image:
    def behaviour(fields: dict[str, Any]) -> Behaviour:
        write = {path: base64.b64decode(text) for path, text in fields["write"].items()}
        links = tuple(Link(*each) for each in fields.get("links", ()))
        return Behaviour(**{**fields, "write": write, "overwrite": tuple(fields["overwrite"]), "links": links})

    actions = {action: behaviour(each) for action, each in stored["actions"].items()}
    return Image(**{**stored, "actions": actions, "watch": tuple(stored["watch"])})
