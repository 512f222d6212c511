"""Small result folders, built without running the suite."""

import gzip
import hashlib
import json
import sys
from collections import Counter
from unittest import mock

import pytest

from cnab_conformance import __version__
from cnab_conformance.cli.main import main
from cnab_conformance.reporting.matrix import build_matrix
from cnab_conformance.reporting.views import render_views
from cnab_conformance.results.report import STATUSES

CORE, CLAIMS = "core-1.2", "claims-1.0"
HOSTILE = (
    "</script><script>window.owned=1</script><img src=x onerror=window.owned=1>]]> | a|b \\| `tick` \"'&amp;"
    "\x00\x1b[31m\x1b]0;title\x07\r\u202e\udcff\uffff\n::error::boom\n  ::stop-commands::x\n##[error]boom\n\n# head"
    " [link](https://example.invalid) @someone"
)

REQUIREMENTS = {
    "parameter.empty": ("MUST", [CORE], "A parameter without a value arrives as the empty string."),
    "parameter.default": ("MUST", [CORE], "Without a supplied value, the default arrives."),
    "revision.order": ("SHOULD", [CORE, CLAIMS], "Later revisions sort after earlier ones."),
    "claim.mounted": ("MUST", [CLAIMS], "The claim is mounted at `/cnab/claim.json`."),
}
CASES = {
    "parameters.unset[string-env]": ["parameter.empty"],
    "parameters.unset[boolean-file]": ["parameter.empty"],
    "parameters.default[install]": ["parameter.default"],
    "revisions.order": ["revision.order"],
    "claims.mounted[upgrade]": ["claim.mounted"],
}
STRING, BOOLEAN, DEFAULT, ORDER, MOUNTED = CASES
FAULTY = {STRING: "failed", BOOLEAN: "failed", ORDER: "warned"}


def report(statuses=None, *, name="acme", version="1.0.0", profiles=(CORE, CLAIMS), text="null"):
    """Each case passes, unless `statuses` gives it another status or `notRun`. `text` is what the runtime said."""
    wanted = {name for name, (_, own, _) in REQUIREMENTS.items() if set(own) & set(profiles)}
    statuses = {case: (statuses or {}).get(case, "passed") for case, own in CASES.items() if wanted & set(own)}
    return {
        "schemaVersion": 1,
        "suite": {"version": __version__, "probeDigests": {"amd64": "sha256:" + "a" * 64}},
        "runtime": {
            "protocol": 1,
            "name": name,
            "version": version,
            "profiles": [CORE, CLAIMS],
            "features": ["outputs"],
            "images": "layout",
            "notes": None,
        },
        "run": {
            "started": "2026-01-02T03:04:05Z",
            "seconds": 1.5,
            "arguments": ["--command", "./my adapter"],
            "launches": 2,
            "retries": 0,
            "notRun": [case for case, status in statuses.items() if status == "notRun"],
        },
        "profiles": {profile: _profile(profile, statuses) for profile in profiles},
        "requirements": [_requirement(name, statuses) for name in REQUIREMENTS if name in wanted],
        "cases": [_case(case, status, text) for case, status in statuses.items() if status != "notRun"],
        "interpretations": {"unset": {"title": "A parameter without a value", "ruling": "The word null fails."}},
        "evidence": {},
    }


def matrix(reports):
    return build_matrix((each, f"report-{number}.html") for number, each in enumerate(reports))


def hostile_report():
    document = report(FAULTY | {DEFAULT: "error", MOUNTED: "blocked"}, name=HOSTILE, version=HOSTILE, text=HOSTILE)
    document["runtime"] |= {"notes": [HOSTILE], "features": [HOSTILE]}
    document["run"] |= {"arguments": [HOSTILE], "stopped": HOSTILE}
    document["requirements"][0]["link"] = "javascript:window.owned=1"
    document["cases"][0]["readings"] = {"unset": HOSTILE}
    document["cases"][-1]["blockedBy"] = HOSTILE
    return document


def write(folder, document, *, text="null", derived=True):
    data = gzip.compress(json.dumps(transcript(text)).encode(), mtime=0)
    digest = hashlib.sha256(data).hexdigest()
    document["evidence"] = {"lifecycle": {"path": f"evidence/lifecycle.{digest[:12]}.json.gz", "sha256": digest}}
    files = {"report.json": json.dumps(document).encode(), document["evidence"]["lifecycle"]["path"]: data}
    _write_files(folder, files.items())
    if derived:
        _write_files(folder, render_views(document, folder))
    return folder


def transcript(text):
    subject = {"name": "acme", "version": "1.0.0", "features": ["outputs"], "profiles": [CORE, CLAIMS]}
    steps = [_step(number, action, text) for number, action in enumerate(("install", "upgrade", "uninstall"), start=1)]
    header = {"schemaVersion": 1, "scenario": "lifecycle", "fingerprint": "f", "retries": 0, "secrets": {}}
    return header | {"subject": subject, "steps": steps}


def call(*arguments):
    """The exit status of the command line."""
    with mock.patch.object(sys, "argv", ["cnab-conformance", *map(str, arguments)]), pytest.raises(SystemExit) as end:
        main()
    return end.value.code


def _write_files(folder, files):
    for name, content in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def _case(name, status, text):
    case = {"id": name, "requirements": CASES[name], "status": status, "summary": "A value is left out."}
    case |= {"scenario": "lifecycle", "step": "upgrade", "message": "" if status == "passed" else f"COLOUR is {text}"}
    if status in ("failed", "warned"):
        case |= {"expected": '""', "observed": text, "difference": [f"colour: became {text}"]}
    return case


def _requirement(name, statuses):
    level, profiles, statement = REQUIREMENTS[name]
    own = {status.replace("notRun", "blocked") for case, status in statuses.items() if name in CASES[case]}
    return {
        "id": name,
        "level": level,
        "profiles": profiles,
        "status": min(own, key=STATUSES.index),
        "statement": statement,
        "link": f"https://example.invalid/spec#{name}",
        "interpretations": ["unset"] if name == "parameter.empty" else [],
    }


def _profile(name, statuses):
    counts = Counter(status for case, status in statuses.items() if name in REQUIREMENTS[CASES[case][0]][1])
    verdict = "incomplete" if {"blocked", "error", "notRun"} & set(counts) else "conformant"
    return {"verdict": "nonconformant" if "failed" in counts else verdict, "counts": dict(counts)}


def _step(number, action, text):
    file = {"content": text, "mode": 0o644, "uid": 0, "gid": 0, "readable": True}
    launch = {"id": str(number), "image": "probe", "arguments": [], "uid": 0, "gid": 0, "ending": 0, "waited": False}
    launch |= {"env": {"CNAB_REVISION": f"01HZZZZZZZREV0{number}", "COLOUR": text}, "files": {f"/{text}": file}}
    claims = [{"id": f"01HZZZZZZZCLAI{earlier + 1}"} for earlier in range(number)]
    return {
        "name": action,
        "verb": "run",
        "request": {"action": action, "installation": "demo"},
        "started": 1767323045.0 + number,
        "ended": 1767323045.5 + number,
        "ok": True,
        "output": text,
        "launches": [launch | {"problems": []}],
        "state": {"claims": claims, "results": [{"status": "succeeded"}], "outputs": {}, "installation": text},
    }
