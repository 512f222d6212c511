"""Translation of the claim that Duffle stored for an install."""

import base64
import json
import shutil
from pathlib import Path

from cnab_conformance.adapters.duffle import DuffleAdapter

RECORDED = Path(__file__).parent / "recorded" / "duffle-claim.json"


def test_the_one_claim_is_returned_unchanged_with_its_outputs(tmp_path, fake_program):
    adapter = DuffleAdapter({"program": str(fake_program("exit 1"))})
    (tmp_path / "claims").mkdir()
    shutil.copy(RECORDED, tmp_path / "claims" / "example.json")
    home = {"home": str(tmp_path)}

    state = adapter.state({**home, "installation": "example"})

    assert (state["claims"], state["results"]) == ([json.loads(RECORDED.read_text())], [])
    assert base64.b64decode(state["outputs"]["plain"]) == b"no final newline"
    assert adapter.state({**home, "installation": "another"}) == {"claims": [], "results": [], "outputs": {}}
    assert adapter.list({**home, "bundleName": "probe"}) == {"installations": ["example"]}
    assert adapter.list({**home, "bundleName": "another"}) == {"installations": []}
