"""Writes the inputs of a scenario as files, for trying its steps by hand."""

import json
from collections.abc import Iterator
from pathlib import Path

from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.probe.image_store import ImageStore
from cnab_conformance.runner.inputs import describe_request, write_inputs
from cnab_conformance.runner.placeholders import Placeholders


def export_steps(scenario: Scenario, image_store: ImageStore, schema_version: str, folder: Path) -> Iterator[Path]:
    """A folder for each action, controls included, with its files and the request that an adapter would get."""
    placeholders = Placeholders(image_store, schema_version)
    for run in scenario.runs:
        request = write_inputs(run, describe_request(run, placeholders), folder / run.name, image_store)
        (folder / run.name / "request.json").write_text(json.dumps(request, indent=2) + "\n", encoding="utf-8")
        yield folder / run.name
