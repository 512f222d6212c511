"""A generated scenario as JSON in its evidence, so that it can be judged, played and exported without its seed."""

import base64
import dataclasses
import re
from pathlib import Path
from typing import Any

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.probe.plan import Behaviour, Image
from cnab_conformance.results.reading import read_transcript
from cnab_conformance.results.report import CaseResult, Report
from cnab_conformance.results.transcript import Transcript

# Steps become folders, and images become tags.
_NAME = re.compile(r"\w[\w.-]{0,99}", re.ASCII)
_FIELDS = (
    *("name", "action", "parameters", "credentials", "installation", "namespace", "labels", "relocation", "thick"),
    *("feature", "tests", "may_be_refused"),
)


def definition_of(scenario: Scenario) -> dict[str, Any]:
    runs = [step for step in scenario.steps if isinstance(step, Run)]
    named = (image for run in runs for image in run.bundle.images if f":{image.name}}}" in run.documents)
    return {
        "steps": [{"bundle": run.bundle.document, **{name: getattr(run, name) for name in _FIELDS}} for run in runs],
        "images": [
            {**dataclasses.asdict(image), "actions": {name: _behaviour(each) for name, each in image.actions.items()}}
            for image in {image.name: image for image in named}.values()
        ],
    }


def stored_scenario(folder: Path, report: Report, case: CaseResult) -> tuple[Scenario, Transcript]:
    if case["scenario"] not in report["evidence"]:
        raise ConfigurationError(f"{case['id']} is no finding, so {folder} has no steps for it")
    transcript = read_transcript(folder, report["evidence"][case["scenario"]])
    try:
        return _scenario(transcript["scenario"], transcript["definition"]), transcript
    except (KeyError, TypeError, ValueError, AttributeError) as error:
        raise ConfigurationError(f"the steps in the evidence of {case['id']} are damaged: {error!r}") from None


def _behaviour(behaviour: Behaviour) -> dict[str, Any]:
    return {**dataclasses.asdict(behaviour), "write": behaviour.document()["write"]}


def _scenario(name: str, definition: dict[str, Any]) -> Scenario:
    images = Bundle({}).images + tuple(map(_image, definition["images"]))
    runs = [Run(bundle=Bundle(step["bundle"], images), **{f: step[f] for f in _FIELDS}) for step in definition["steps"]]
    names = [run.name for run in runs] + [image.name for image in images]
    if not runs or not all(map(_NAME.fullmatch, names)) or any(run.thick for run in runs):
        raise ValueError("it has no step, or one that the suite does not generate")
    return Scenario(name, *runs, reads_state=True)


def _image(stored: dict[str, Any]) -> Image:
    actions = {
        action: Behaviour(
            **{
                **each,
                "write": {path: base64.b64decode(text) for path, text in each["write"].items()},
                "overwrite": tuple(each["overwrite"]),
            }
        )
        for action, each in stored["actions"].items()
    }
    return Image(**{**stored, "actions": actions, "watch": tuple(stored["watch"])})
