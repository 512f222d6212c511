import pytest

from cnab_conformance.reporting.timeline import timeline
from tests.reporting import samples


def facts(transcript, label):
    return [dict(entry.facts).get(label) for entry in timeline(transcript["steps"])]


def test_a_kept_revision_keeps_its_number():
    transcript = samples.transcript("")
    transcript["steps"][1]["launches"] = transcript["steps"][0]["launches"]
    assert facts(transcript, "revision") == ["#1 …REV01", "#1 …REV01", "#2 …REV03"]


def test_installations_are_named_only_if_there_are_several():
    transcript = samples.transcript("")
    assert facts(transcript, "on") == [None] * 3
    transcript["steps"][2]["request"]["namespace"] = "dev"
    assert facts(transcript, "on") == ["demo", "demo", "dev/demo"]


@pytest.mark.parametrize(
    ("claims", "results", "shown"),
    [
        ([{"result": {"status": "failure"}}], [], "failure"),
        ([None], [[1]], "none"),
        ([{"id": 7}], [{"status": 7}], "7"),
        ([], [], None),
    ],
)
def test_claims_and_results_may_be_any_json(claims, results, shown):
    transcript = samples.transcript("")
    transcript["steps"][0]["state"] |= {"claims": claims, "results": results}
    assert facts(transcript, "result")[0] == shown
