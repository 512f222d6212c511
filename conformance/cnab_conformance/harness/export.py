"""Writes the inputs of a scenario as files, for trying its steps by hand."""

import json
from collections.abc import Iterator
from pathlib import Path

from cnab_conformance.harness.inputs import describe_request, write_inputs
from cnab_conformance.harness.placeholders import Placeholders
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.probe.stock import Stock


def export_steps(scenario: Scenario, stock: Stock, schema_version: str, folder: Path) -> Iterator[Path]:
    """A folder for each action, controls included, with its files and the request that an adapter would get."""
    placeholders = Placeholders(stock, schema_version)
    for run in scenario.runs:
        request = write_inputs(run, describe_request(run, placeholders), folder / run.name, stock)
        (folder / run.name / "request.json").write_text(json.dumps(request, indent=2) + "\n", encoding="utf-8")
        yield folder / run.name
