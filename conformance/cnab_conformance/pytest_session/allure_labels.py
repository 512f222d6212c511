"""Tells allure-pytest what each case is about, for `pytest --alluredir`."""

import json
from collections.abc import Generator

import allure
import pytest

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.judging.case_status import Judgement
from cnab_conformance.pytest_session.case_plugin import JUDGEMENT


class AllureLabels:
    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Item) -> Generator[None, None, None]:
        try:
            yield
        finally:
            if JUDGEMENT in item.stash:
                _describe(item.stash[JUDGEMENT])


def _describe(judgement: Judgement) -> None:
    result = judgement.result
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
    if judgement.transcript and result["status"] not in ("passed", "skipped"):
        allure.attach(json.dumps(judgement.transcript, indent=1), "transcript", allure.attachment_type.JSON)
