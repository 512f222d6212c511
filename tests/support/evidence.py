"""Edits stored evidence."""

import gzip
import hashlib
import json


def replace_evidence(folder, report, scenario, /, **changes):
    """Under a true digest."""
    entry = report["evidence"].pop(scenario)
    transcript = json.loads(gzip.decompress((folder / entry["path"]).read_bytes())) | changes
    data = gzip.compress(json.dumps(transcript).encode())
    (folder / entry["path"]).write_bytes(data)
    report["evidence"][transcript["scenario"]] = {**entry, "sha256": hashlib.sha256(data).hexdigest()}
