"""0.2.0/ and 0.3.0/ have what users of those releases stored. Never make them again.

Each folder is a whole run, signed, with its expected failures. Between them they hold actions, refused parts, pushes,
pulls and verifications. Only signy's have their views, but for Allure's. The reference runtime's was made by the
last commit of release 0.2.0, 557befa, and has a key of its own.
"""

from pathlib import Path

import pytest

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.outcomes import Excused
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.releases.corrections import correction_for
from cnab_conformance.results.reading import read_report
from tests.reporting.samples import call
from tests.support.needs import long_test
from tests.usage.calls import statuses_in

pytestmark = long_test

FOLDER = Path(__file__).parent
EVERY_RESULT = pytest.mark.parametrize(
    "result",
    [
        FOLDER / "0.2.0/reference",
        *(FOLDER / release / name for release in ("0.2.0", "0.3.0") for name in ("cnab-go", "cnab-to-oci", "signy")),
    ],
    ids=lambda result: f"{result.parent.name}-{result.name}",
)


@EVERY_RESULT
def test_it_verifies(result):
    own_key = result / "public.pem"
    assert call("verify", result, "--key", own_key if own_key.exists() else result.parent / "public.pem") == 0


@EVERY_RESULT
def test_judge_keeps_every_status_but_for_corrections_and_its_expected_failures_fit(result, tmp_path, capsys):
    call("judge", result, "--out", tmp_path, "--expected-failures", result / "expected-failures.txt")
    assert " failed as expected, 0 unexpectedly" in " ".join(capsys.readouterr().out.split())
    now = statuses_in(tmp_path)
    changed = [(case, was, now[case]) for case, was in statuses_in(result).items() if was != now[case]]
    assert [change for change in changed if not correction_for(result.parent.name, *change)] == []
    assert call("diff", result, tmp_path) == 0


def test_the_methods_of_a_step_in_0_2_0_that_no_rule_needs_can_still_be_called():
    scenario = Scenario("own", Run("refused", "install", PLAIN_BUNDLE, control=None))
    record = {"name": "refused", "verb": "run", "request": {"action": "install"}, "ok": False, "launches": []}
    transcript = {"subject": {"profiles": [], "features": []}, "secrets": {}, "steps": [record]}
    step = Step(scenario, transcript, "refused", {})
    step.require_parts("parameter.default")
    step.require_declared("parameters", "value")
    assert callable(step.assert_no_part_refused)
    with pytest.raises(Excused):
        step.excuse_refusal()


def test_the_refused_parts_of_0_2_0_are_read():
    parts = [part for case in read_report(FOLDER / "0.2.0/cnab-go")["cases"] for part in case.get("refused", ())]
    assert any(part.get("bundle") and part.get("difference") for part in parts)
