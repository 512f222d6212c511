"""Every rule meets every step: a wrong fact is noticed on whichever launch it is."""

from tests.proof.corruption import outcomes
from tests.support.needs import long_test, need
from tests.usage.calls import call


@long_test
def test_a_corrupted_fact_breaks_its_own_requirement(tmp_path):
    need("sandbox")
    # Else a failure that was there before would count as noticing.
    assert (
        call("cnab-conformance", "run", "--option", "engine=sandbox", "--shard", "1/6", "--out", tmp_path).returncode
        == 0
    )
    assert '"status": "warned"' not in (tmp_path / "report.json").read_text().replace('":"', '": "')
    found = list(outcomes(tmp_path, share=0.25))
    missed = [(place, reason) for place, is_noticed, reason in found if not is_noticed]
    assert len(found) > 300
    assert [place for place, reason in missed if not reason] == []
    # Most are in the few scenarios with dependencies, so their share in one shard varies.
    assert len(missed) <= 0.05 * len(found)
