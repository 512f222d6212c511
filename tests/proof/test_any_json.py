"""Whatever JSON a runtime stores or mounts, each case comes to a finding and none to an error."""

import json

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.runner.playing import play
from cnab_conformance.runner.session import Session, Settings
from cnab_conformance.scenarios.quick import QUICK
from tests.support.needs import long_test, longest_test, need

MODES = {
    "installation-state": ("core-1.1", "claims-1.0", "installation-state-draft"),
    "draft": ("claims-1.0-wd",),
}
# Values that are nearly right get past the first check of a case.
NEAR_MISSES = (
    *("", "succeeded", "running", "canceled", "install", "01ARZ3NDEKTSV4RRFFQ69G5FAV", "sha256:", "sha512:0", ":"),
    *("0000-00-00", "0001-01-01T00:00:00+23:59", "9999-12-31T23:59:59.9999999999-23:59", "2020-01-01T24:00Z"),
    *("v", "1.0.0\n", "\udc80", "\ud800", "\0", 10**400, 1e308),
)
KEYS = st.sampled_from(("id", "claimId", "result", "status", "outputs", "labels", "parameters", "created", "size"))
SCALARS = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False, allow_infinity=False) | st.text()
ANY_JSON = st.recursive(
    SCALARS | st.sampled_from(NEAR_MISSES),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS | st.text(max_size=3), inner, max_size=3),
    max_leaves=6,
)
ABSENT = object()


class Evidence:
    """A transcript of the reference runtime, and the places in its documents."""

    def __init__(self, transcript, cases):
        self.transcript, self.cases = transcript, cases
        found = {place for record in transcript["steps"] for place in _places(_documents(record))}
        self.places = sorted((place for place in found if place[1:] or place == ("installation",)), key=repr)

    def results(self, place, value, steps=None):
        """With the value at that place, in the named steps or in all."""
        records = [
            _with_documents(record, _replaced(_documents(record), place, value))
            if steps is None or record["name"] in steps
            else record
            for record in self.transcript["steps"]
        ]
        transcript = {**self.transcript, "steps": records}
        return list(judge_all(self.cases, transcript["subject"], transcript))


def _documents(record):
    state = record.get("state", {})
    files = {path: file["content"] for launch in record.get("launches", ()) for path, file in launch["files"].items()}
    mounted = {path: json.loads(text) for path, text in files.items() if path.startswith("/cnab/") and text[:1] == "{"}
    return {kind: state[kind] for kind in state if kind != "outputs"} | {"mounted": mounted}


def _with_documents(record, documents):
    stored = {"state": {**record["state"], "installation": None, **documents}} if "state" in record else {}
    launches = [
        {
            **launch,
            "files": {
                path: {**file, "content": json.dumps(documents["mounted"][path])}
                if path in documents["mounted"]
                else file
                for path, file in launch["files"].items()
            },
        }
        for launch in record.get("launches", ())
    ]
    return {**record, **stored, "launches": launches}


def _places(value, place=()):
    """Of a list, the first and the last item. Bundles are compared whole, so their depths are left out."""
    yield place
    if value and isinstance(value, dict | list) and {"bundle", "/cnab/bundle.json"}.isdisjoint(place[:-1]):
        for key in list(value)[:16] if isinstance(value, dict) else (0, -1):
            yield from _places(value[key], (*place, key))


def _replaced(whole, place, value):
    if not place:
        return value
    key, *rest = place
    try:
        part = _replaced(whole[key], rest, value)
    except (LookupError, TypeError):
        return whole
    copy = whole.copy()
    copy[key] = part
    if part is ABSENT:
        del copy[key]
    return copy


@pytest.fixture(scope="module", params=MODES)
def recorded(request):
    need("sandbox")
    profiles = MODES[request.param]
    cases = {}
    for case in cases_of(profiles):
        if case.scenario.name in QUICK and not case.scenario.name.startswith(("keyword", "texts-", "pairs-0")):
            cases.setdefault(case.scenario, []).append(case)
    with Session(Settings(AdapterChoice("reference", options={"engine": "sandbox"}), profiles)) as session:
        session.prepare(cases)
        return {scenario.name: Evidence(play(scenario, session), cases[scenario]) for scenario in cases}


def errors(results):
    return [f"{result['id']}: {result['message']}" for result in results if result["status"] == "error"]


@long_test
def test_a_replaced_document_is_a_finding(recorded):
    lifecycle = recorded["lifecycle"]
    assert {result["status"] for result in lifecycle.results(("nowhere",), 0)} == {"passed"}
    for place in (("claims", -1), ("claims", -1, "revision"), ("mounted", "/cnab/claim.json")):
        assert "failed" in {result["status"] for result in lifecycle.results(place, [])}


@long_test
def test_a_lone_surrogate_is_a_wrong_value(recorded):
    results = recorded["lifecycle"].results(("claims", -1, "parameters", "greeting"), "\ud800")
    statuses = {result["id"]: result["status"] for result in results}
    assert statuses["stored_values.parameters[changed]"] in ("failed", "warned")
    assert errors(results) == []


@long_test
@settings(max_examples=150, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))
@given(data=st.data())
@longest_test
def test_no_document_ends_in_an_error(recorded, data):
    evidence = recorded[data.draw(st.sampled_from([name for name in recorded if recorded[name].places]))]
    names = [record["name"] for record in evidence.transcript["steps"]]
    place = data.draw(st.sampled_from(evidence.places))
    value = data.draw(ANY_JSON | st.just(ABSENT))
    steps = data.draw(st.none() | st.sets(st.sampled_from(names), min_size=1))
    results = evidence.results(place, value, steps)
    assert errors(results) == []
    # A report is written as UTF-8.
    json.dumps(results, ensure_ascii=False, allow_nan=False).encode()
