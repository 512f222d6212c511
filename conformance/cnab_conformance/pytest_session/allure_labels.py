"""Gives a case in `pytest --alluredir` the labels and links that it has in a result folder."""

import json
from collections.abc import Generator
from typing import Any

import allure
import allure_commons
import pytest
from allure_commons.model2 import Label, Link

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.faults.symptoms import requirements_by_id, requirements_of
from cnab_conformance.judging.tally import requirement_result
from cnab_conformance.pytest_session.case_plugin import RESULT, TRANSCRIPT, CasePlugin
from cnab_conformance.reporting.allure import labels_of, links_of
from cnab_conformance.results.report import CaseResult
from cnab_conformance.results.transcript import Transcript


class AllureLabels:
    def __init__(self, config: pytest.Config, case_plugin: CasePlugin) -> None:
        self._case_plugin = case_plugin
        self._case: CaseResult | None = None
        allure_commons.plugin_manager.register(self)
        config.add_cleanup(lambda: allure_commons.plugin_manager.unregister(self))

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, None, None]:
        if RESULT in item.stash:
            self._case = item.stash[RESULT]
            _describe(self._case, item.stash[TRANSCRIPT])
        yield

    @allure_commons.hookimpl(tryfirst=True)
    def report_result(self, result: Any) -> None:
        """Just before it is written. `allure.dynamic` would drop a repeated link, and leave pytest's `framework`."""
        case, header, self._case = self._case, self._case_plugin.header, None
        if case and header:
            name, profiles = header["runtime"]["name"], header["profiles"]
            own = (requirement_result(requirements()[each], case["status"], profiles) for each in case["requirements"])
            tested = requirements_of(case, requirements_by_id(own))
            labels = [Label(**label) for label in labels_of(case, tested, name, profiles)]
            ours = {label.name for label in labels}
            result.labels = labels + [label for label in result.labels if label.name not in ours]
            result.links = [Link(**link) for link in links_of(tested)]


def _describe(result: CaseResult, transcript: Transcript | None) -> None:
    allure.dynamic.title(result["id"])
    # By default the whole case would be the parameter, and its history id would change with every run.
    allure.dynamic.parameter("step", result["id"])
    if transcript and result["status"] not in ("passed", "skipped"):
        allure.attach(json.dumps(transcript, indent=1), "transcript", allure.attachment_type.JSON)
