"""Writes the inputs of a scenario as files, for trying its steps by hand."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from cnab_conformance.adapters.messages import Description
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.probe.image_store import ImageStore
from cnab_conformance.runner.exchanges import Exchanges, needs_a_switch, verbs_of
from cnab_conformance.runner.inputs import describe_request, write_inputs
from cnab_conformance.runner.placeholders import Placeholders
from cnab_conformance.runner.publisher import Publisher


def needs_a_registry(scenario: Scenario) -> bool:
    return any(run.served for run in scenario.runs) or any(not isinstance(each, Verify) for each in scenario.exchanges)


def export_runs(
    scenario: Scenario, image_store: ImageStore, publisher: Publisher, placeholders: Placeholders, folder: Path
) -> Iterator[Path]:
    """A folder for each action, controls included, with its files and the request that an adapter would get."""
    for run in (run for run in scenario.runs if not (run.served and run.served.altered)):
        request = describe_request(run, placeholders)
        if run.served:
            publisher.serve(run, request, placeholders.ending)
        yield _with_request(folder / run.name, write_inputs(run, request, folder / run.name, image_store))


def export_exchanges(
    scenario: Scenario, publisher: Publisher, placeholders: Placeholders, tool: Description, folder: Path
) -> Iterator[Path]:
    """Likewise. The files of a metadata server are in `served`. A step that needs the suite's registry is left out."""
    with Exchanges(publisher, placeholders, tool, folder) as exchanges:
        for step in (step for step in scenario.exchanges if not needs_a_switch(step)):
            call = exchanges.prepare(step, verbs_of(step, runs_bundles=False)[0], folder / step.name)
            for path, data in call.metadata.items():
                file = folder / step.name / "served" / (f"{path}index.html" if path.endswith("/") else path).lstrip("/")
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(data)
            yield _with_request(folder / step.name, call.request)


def _with_request(folder: Path, request: Mapping[str, Any]) -> Path:
    (folder / "request.json").write_text(json.dumps(request, indent=2) + "\n", encoding="utf-8")
    return folder
