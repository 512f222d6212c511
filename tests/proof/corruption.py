"""Changes one fact at a time in the evidence of a sound run, to see whether the right requirement notices.

`python -m tests.proof.corruption RESULT_FOLDER` tries every fact of every launch, and prints the figures.
"""

import base64
import copy
import json
import posixpath
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.results.reading import read_report, read_transcript

WRONG = "corrupted"
OTHER_ULID = "01ARZ3NDEKTSV4RRFFQ69G5FAV"
LONG_AGO = "2001-01-01T00:00:00Z"
GONE = object()
_BUNDLE, _CLAIM, _MAPPING = "/cnab/bundle.json", "/cnab/claim.json", "/cnab/app/relocation-mapping.json"
_OF_A_PARAMETER = "parameter.variable parameter.file parameter.relative-path parameter.default parameter.empty"
_OF_A_PARAMETER += " source.output source.override"
# A wrong text in the place of an object or an array is no JSON.
_OF_A_PARAMETER += " parameter.json-text"
_OF_A_CREDENTIAL = "credential.variable credential.file credential.stateless-passed"
# For each variable, file or field: what it becomes, and the requirements of which one must then be broken.
_VARIABLES = [
    ("CNAB_ACTION", WRONG, "env.action"),
    ("CNAB_BUNDLE_NAME", WRONG, "env.bundle-name"),
    ("CNAB_INSTALLATION_NAME", WRONG, "env.installation-name"),
    ("CNAB_CLAIMS_VERSION", GONE, "env.claims-version"),
    ("CNAB_REVISION", GONE, "revision.passed revision.always-passed"),
    ("CNAB_REVISION", OTHER_ULID, "revision.stored"),
    ("CNAB_LAST_REVISION", OTHER_ULID, "last-revision.value"),
]
_FILES = [(_BUNDLE, "bundle.mounted"), (_CLAIM, "claim.mounted")]
_MOUNTED_FIELDS = [
    (_BUNDLE, "description", WRONG, "bundle.mounted"),
    (_CLAIM, "action", WRONG, "claim.mounted-current"),
    (_CLAIM, "id", OTHER_ULID, "claim.mounted-as-stored"),
]
_STORED_FIELDS = [
    ("claims", "action", WRONG, "claim.action"),
    ("claims", "installation", WRONG, "claim.installation"),
    ("claims", "bundle", {}, "claim.bundle"),
    ("claims", "revision", OTHER_ULID, "revision.stored"),
    ("claims", "id", WRONG, "claim.id"),
    ("claims", "created", LONG_AGO, "claim.created"),
    ("results", "claimId", OTHER_ULID, "result.claim-id"),
    ("results", "id", WRONG, "result.id"),
    ("results", "created", LONG_AGO, "result.created"),
]


@dataclass(frozen=True)
class Fact:
    name: str
    requirements: str
    corrupt: Callable[[dict], None]


def _setting(name, requirements, value, *path):
    def corrupt(record):
        for key in path[:-1]:
            record = record[key]
        if value is GONE:
            del record[path[-1]]
        else:
            record[path[-1]] = value

    return Fact(name, requirements, corrupt)


def facts_of(record, number, chance):
    """Those of one launch. Of the parameters, the credentials and the outputs, one of each is drawn."""
    launch, at = record["launches"][number], ("launches", number)
    for name, value, requirements in _VARIABLES:
        if launch["env"].get(name):
            yield _setting(name, requirements, value, *at, "env", name)
    for path, requirements in _FILES:
        if path in launch["files"]:
            yield _setting(path, requirements, GONE, *at, "files", path)
    for path, key, value, requirements in _MOUNTED_FIELDS:
        if path in launch["files"]:
            changed = json.dumps({**json.loads(launch["files"][path]["content"]), key: value})
            yield _setting(f"{key} in {path}", requirements, changed, *at, "files", path, "content")
    if _MAPPING in launch["files"]:
        changed = json.dumps(dict.fromkeys(json.loads(launch["files"][_MAPPING]["content"]), WRONG))
        yield _setting(_MAPPING, "relocation.mounted pull.relocation", changed, *at, "files", _MAPPING, "content")
    for section, requirements in (("parameters", _OF_A_PARAMETER), ("credentials", _OF_A_CREDENTIAL)):
        entries = record["request"]["bundle"].get(section, {}).values()
        places = [place for entry in entries for place in _places(entry.get("destination", entry), launch)]
        if places:
            yield _setting(f"one of the {section}", requirements, WRONG, *at, *chance.choice(places))
    if not _is_of_a_dependency(record, number):
        yield from _stored_facts(record, number, chance)


def _is_of_a_dependency(record, number):
    return "dependencyBundles" in record["request"] and record["launches"][number]["image"] != "plain"


def _places(destination, launch):
    if destination.get("env") in launch["env"]:
        yield "env", destination["env"]
    if (path := posixpath.normpath(posixpath.join("/", destination.get("path", "")))) in launch["files"]:
        yield "files", path, "content"


def _stored_facts(record, number, chance):
    """Those of the documents that this action has added."""
    state, mounted = record["state"], record["launches"][number]["files"].get(_CLAIM)
    if not (mounted and state["claims"] and state["claims"][-1]["id"] == json.loads(mounted["content"])["id"]):
        return
    for kind, key, value, requirements in _STORED_FIELDS:
        yield _setting(f"{key} of the stored {kind[:-1]}", requirements, value, "state", kind, -1, key)
    status = "failed" if record["ok"] else "succeeded"
    requirements = "result.succeeded result.failed result.cancelled result.missing-output result.agrees"
    yield _setting("status of the stored result", requirements, status, "state", "results", -1, "status")
    # The text does not say what a claim holds of a parameter for other actions.
    declared, action = record["request"]["bundle"].get("parameters", {}), record["request"]["action"]
    applying = {name for name, entry in declared.items() if action in (entry.get("applyTo") or [action])}
    if names := sorted(applying.intersection(state["claims"][-1].get("parameters", ()))):
        path = "state", "claims", -1, "parameters", chance.choice(names)
        yield _setting("a parameter in the stored claim", "claim.parameters claim.write-only", WRONG, *path)
    if names := sorted(state["results"][-1].get("outputs", {}).keys() & state["outputs"].keys()):
        requirements = "output.collected output.default output.after-failure output.linked"
        content = base64.b64encode(b"other").decode()
        yield _setting("a stored output", requirements, content, "state", "outputs", chance.choice(names))


def reason_to_miss(fact, record, number):
    """Why no rule can or may notice it. Empty if one should."""
    request = record["request"]
    flags = request["bundle"].get("actions", {}).get(request["action"], {"modifies": True})
    if _is_of_a_dependency(record, number):
        if fact.requirements in (
            "env.installation-name",
            "revision.stored",
            "last-revision.value",
            "claim.mounted-as-stored",
        ):
            return "the runtime names the installation of a dependency, so the suite cannot read what is stored of it"
        if not any(each["image"] == "plain" for each in record["launches"]):
            return "the rules meet a dependency only in a scenario in which the bundle that needs it runs too"
        if record["launches"][number]["image"] in [each["image"] for each in record["launches"][number + 1 :]]:
            return "of several launches of one dependency in an action, only the last is judged"
    if flags.get("stateless") and any(word in fact.name for word in ("INSTALLATION", "REVISION", "CLAIMS", "claim")):
        return "a stateless action need not get a name, a revision or a claim"
    if fact.name == "CNAB_LAST_REVISION" and request["action"] == "install":
        return "the text does not say what remains of an earlier installation of the same name"
    if "parameter" in fact.name and record["name"] in ("changed", "read-only-changed", "tightened", "outgrown"):
        return "a runtime may choose what becomes of a changed readOnly value, and of a kept one that is invalid now"
    if fact.name == "a stored output" and not (
        flags.get("modifies") and record["launches"][0]["ending"] == 0 and record["ok"]
    ):
        return "the outputs of an action that modifies nothing, or that ends in an error, need not be kept"
    return ""


def outcomes(folder, share=1.0, seed=1):
    """For each fact of a seeded share of the launches: where it is, whether it was noticed, and why it need not be."""
    report, chance = read_report(folder), random.Random(seed)
    cases = defaultdict(list)
    for case in cases_of(report["profiles"]):
        cases[case.scenario.name].append(case)
    for scenario, entry in report["evidence"].items():
        transcript = read_transcript(folder, entry, check_schema=False)
        steps = transcript["steps"]
        launches = [(index, n) for index, record in enumerate(steps) for n in range(len(record.get("launches", ())))]
        for index, number in (each for each in launches if chance.random() < share):
            record = steps[index]
            for fact in facts_of(record, number, chance):
                fact.corrupt(changed := copy.deepcopy(record))
                corrupted = {**transcript, "steps": [*steps[:index], changed, *steps[index + 1 :]]}
                right = (case for case in cases[scenario] if set(fact.requirements.split()) & set(case.requirements))
                results = judge_all(right, transcript["subject"], corrupted)
                is_noticed = any(each["status"] in ("failed", "warned") for each in results)
                yield f"{scenario}/{record['name']}: {fact.name}", is_noticed, reason_to_miss(fact, record, number)


if __name__ == "__main__":
    found = list(outcomes(Path(sys.argv[1])))
    missed = [(place, reason) for place, is_noticed, reason in found if not is_noticed]
    print(f"noticed under the right requirement: {len(found) - len(missed)} of {len(found)} corrupted facts")
    for reason, count in Counter(reason for _, reason in missed).most_common():
        print(f"{count} missed: {reason or 'for no stated reason'}")
    print(*(place for place, reason in missed if not reason), sep="\n")
