"""Under a cap of 1 GB, the worst answers end in a result or an error, and the run goes on."""

import sys

import pytest

from tests.support.needs import long_test, longest_test

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory that the kernel enforces")

CAPPED = 'ulimit -v 1000000 && exec "$@"'
ONE_STEP_EACH = "bundles.schema_version[ or parts.accepted[unset-constrained] or parts.accepted[required-later]"


def errors(outcome):
    assert "stopped" not in outcome.report["run"]
    return [case["message"] for case in outcome.report["cases"] if case["status"] == "error"]


@longest_test
def test_output_just_under_the_limits_is_judged(workspace):
    worst = "wide_text,line_breaks,markers,frame_ends,colours,logins,launch_ids,full_frame,ok"
    outcome = workspace.run(
        f"{ONE_STEP_EACH} or actions.built_in[install] or name_is_taken", "-n", "2", cues={"run": worst}, shell=CAPPED
    )
    assert len(workspace.calls("run")) >= worst.count(",")
    assert (outcome.status, errors(outcome)) == (0, [])


@long_test
def test_answers_past_the_limits_are_refused(workspace):
    cues = {"run": "ok,endless_stdout,bomb,many_values,ok"}
    outcome = workspace.run(ONE_STEP_EACH, "-n", "3", cues=cues, shell=CAPPED)
    # An error that ends a scenario is also that of its later steps.
    assert (outcome.status, len(set(errors(outcome)))) == (3, 3)
    assert all("more than" in message for message in errors(outcome))


@longest_test
def test_evidence_never_outgrows_what_can_be_read_back(workspace):
    cues = {"state": "large_state,large_state,crowded_state"}
    outcome = workspace.run(
        "claims.is_stored[failed-uninstall] or claims.bundle[many-", "-n", "1", cues=cues, shell=CAPPED
    )
    refused = [{step.get("stateError") for step in t["steps"]} - {None} for t in outcome.transcripts]
    assert refused == [{"the scenario's evidence is over the limit of 8 MiB or 250,000 values"}] * 2
    assert workspace.command("judge", outcome.folder, "--out", "again", shell=CAPPED).statuses == outcome.statuses


@longest_test
def test_many_workers_fit(workspace):
    outcome = workspace.run("parts.accepted[one- or parts.accepted[schema-", "-n", "64", shell=CAPPED)
    assert len(outcome.transcripts) > 15
    assert errors(outcome) == []
