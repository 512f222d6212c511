"""Tells allure-pytest what each case is about, for `pytest --alluredir`."""

import json
from collections.abc import Generator

import allure
import pytest

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.judging.examiner import TRIAL
from cnab_conformance.judging.verdict import Trial


class AllureLabels:
    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, None, None]:
        try:
            yield
        finally:
            if TRIAL in item.stash:
                _describe(item.stash[TRIAL])


def _describe(trial: Trial) -> None:
    result = trial.result
    tested = [requirements()[name] for name in result["requirements"]]
    is_must = any(requirement.level == "MUST" for requirement in tested)
    allure.dynamic.title(result["id"])
    allure.dynamic.feature(result["id"].partition(".")[0])
    allure.dynamic.severity(allure.severity_level.CRITICAL if is_must else allure.severity_level.MINOR)
    # By default the whole case would be the parameter, and its history id would change with every run.
    allure.dynamic.parameter("step", result["id"])
    for requirement in tested:
        allure.dynamic.story(requirement.id)
        allure.dynamic.link(requirement.link(), name=requirement.id)
    if trial.transcript and result["status"] not in ("passed", "skipped"):
        allure.attach(json.dumps(trial.transcript, indent=1), "transcript", allure.attachment_type.JSON)
