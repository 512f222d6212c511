"""An image that runs elsewhere is judged on evidence alone: it neither accuses nor passes by being out of sight."""

import pytest

from tests.proof.variants.combinations import Combination, accused_cases
from tests.support.needs import long_test, longest_test, need
from tests.support.workspace import case_named

STOPS = "interrupts.stops_the_image[interrupted]"


@pytest.mark.parametrize(
    ("variants", "case", "status"),
    [
        ("runs-the-image-elsewhere", STOPS, "passed"),
        ("runs-the-image-elsewhere kills-an-interrupted-image-at-once", STOPS, "skipped"),
        pytest.param("runs-the-image-elsewhere lets-the-image-run-on", STOPS, "warned", marks=longest_test),
        ("shows-logs-late", STOPS, "passed"),
        ("pulls-by-digest", "images.wrong_digest[another-image]", "passed"),
    ],
)
@long_test
def test_a_remote_runtime_gets_what_its_evidence_shows(variants, case, status):
    need("sandbox")
    report = Combination(("core-1.2", "claims-1.0"), tuple(variants.split())).report([case_named(case).scenario.name])
    assert accused_cases(report) == []
    assert next(each["status"] for each in report["cases"] if each["id"] == case) == status
    assert not report["run"].get("flakes")
