"""Each rule is stated once, with a condition, and meets every step that it applies to."""

import ast
import inspect
import re
import textwrap

import pytest

from cnab_conformance.cases import all_cases, all_rules, former_cases, names_read
from cnab_conformance.cases.pairing import cases_in
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.retired import retired_names
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.judging.keywords import matcher
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked, asked_in
from cnab_conformance.model.endings import success_demanded_by
from cnab_conformance.model.rule import RuleCase, rule
from cnab_conformance.releases.manifest import released, released_versions
from cnab_conformance.results.reading import read_report, read_transcript
from cnab_conformance.results.transcript import WITHHELD
from cnab_conformance.runner.launches import destinations
from cnab_conformance.scenarios import action_scenarios
from tests.support.needs import ROOT, long_test

RULE_CASES = [case for case in all_cases() if isinstance(case, RuleCase)]
STORED = ROOT / "tests/releases/0.2.0/reference"


def stored(scenario):
    return read_transcript(STORED, read_report(STORED)["evidence"][scenario], check_schema=False)


def test_every_rule_has_a_case():
    assert {each.function for each in all_rules().values()} == {case.function for case in RULE_CASES}


@long_test
def test_each_rule_meets_each_step_that_a_sound_runtime_must_run():
    checked = {(case.scenario, check.rule, check.step) for case in RULE_CASES for check in case.checks()}
    missing = [
        f"{each.name} on {scenario.name}/{name}"
        for scenario in action_scenarios().values()
        for name, asked in asked_in(scenario).items()
        if name not in scenario.on_demand and not (isinstance(asked, Asked) and asked.obstacles)
        for each in all_rules().values()
        if each.applies_to(asked) and (scenario, each, name) not in checked
    ]
    assert missing == []


def test_a_rule_names_no_step():
    for each in all_rules().values():
        calls = ast.walk(ast.parse(textwrap.dedent(inspect.getsource(each.function))))
        others = [node for node in calls if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "other"]
        assert not any(isinstance(call.args[0], ast.Constant) for call in others), each.name
        assert "cnab_conformance.scenarios" not in inspect.getsource(inspect.getmodule(each.function)), each.name


def test_a_released_id_has_rules_that_apply_to_its_step_and_its_entries():
    wrong = []
    on_one_step = [case for case in RULE_CASES if not case.is_on_every_step]
    former = (case for name in retired_names() for case in former_cases(name) if isinstance(case, RuleCase))
    for case in (*on_one_step, *(case for case in former if not case.is_on_every_step)):
        for each, step, entries in case.checks():
            asked = asked_in(case.scenario)[step]
            about = {entry.name for entry in each.each(asked)} if each.each else set(entries)
            if not (each.applies_to(asked) and about.issuperset(entries)):
                wrong.append(f"{case.id}: {each.name}")
    assert wrong == []


@pytest.mark.parametrize("version", released_versions())
def test_a_released_id_still_selects_its_case(version):
    by_id = {case.id: case for case in all_cases()}
    assert [name for name in released(version).cases if not matcher(name)(by_id[name])] == []


def test_the_evidence_keeps_each_variable_and_file_that_a_rule_names():
    modules = {inspect.getmodule(each.function) for each in all_rules().values()}
    named = {name for module in modules for name in re.findall(r'"\$?(CNAB_[A-Z_]+)"', inspect.getsource(module))}
    assert named <= names_read() == destinations([])


def test_a_new_rule_needs_only_its_function_and_is_blocked_by_a_withheld_value():
    @rule("env.action", when=lambda asked: asked.modifies)
    def test_anything(step: Action) -> None:
        """It reads a variable."""
        assert step.env.get("UNASKED") == "expected", "it is wrong"

    scenario, transcript = action_scenarios()["plain"], stored("plain")
    (case,) = cases_in(scenario, {test_anything.rule.name: test_anything.rule})

    def status_with(*values):
        for record, value in zip(transcript["steps"], values, strict=True):
            record["launches"][0]["env"]["UNASKED"] = value
        (result,) = judge_all([case], transcript["subject"], transcript)
        return result["status"], result["step"]

    assert status_with("expected", "expected", "expected") == ("passed", "install")
    assert status_with("expected", "other", "expected") == ("failed", "upgrade")
    assert status_with("expected", "expected", WITHHELD) == ("blocked", "uninstall")


def test_a_released_case_demands_success_no_more_than_its_step_does():
    for case in RULE_CASES:
        if case.function is all_rules()["actions.succeeds"].function and not case.is_on_every_step:
            demanded = success_demanded_by(asked_in(case.scenario)[case.step])
            assert requirements()[demanded].level == requirements()[case.requirements[0]].level, case.id
