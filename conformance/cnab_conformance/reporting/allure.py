"""allure-results/: a result for each case, with the steps of its scenario and the evidence attached."""

import hashlib
import json
import uuid
from collections.abc import Collection, Iterator
from html import escape
from pathlib import Path
from typing import Any

from cnab_conformance.faults.symptoms import requirements_by_id, requirements_of
from cnab_conformance.reporting import grounds, wording
from cnab_conformance.reporting.evidence import by_scenario
from cnab_conformance.results.report import CaseResult, Report, RequirementResult
from cnab_conformance.results.transcript import StepRecord
from cnab_conformance.text.escaping import clipped, one_line, visible

# Allure has no warning. A warned case passes, as it does for the verdict, and keeps its message and a tag.
_STATUSES = {
    "passed": "passed",
    "warned": "passed",
    "failed": "failed",
    "error": "broken",
    "blocked": "skipped",
    "skipped": "skipped",
}
_SEVERITIES = {"MUST": "critical", "SHOULD": "normal", "MAY": "minor"}
_CATEGORIES = {
    "failed": "A MUST is broken",
    "warned": "A SHOULD is not met",
    "error": "The adapter or the engine failed",
    "blocked": "Blocked by another fault",
}
_LONGEST = 8000


def allure_files(report: Report, folder: Path) -> Iterator[tuple[str, bytes]]:
    """Names and contents. The same result always gives the same files."""
    yield "categories.json", _categories()
    yield "environment.properties", _environment(report)
    requirements = requirements_by_id(report["requirements"])
    for transcript, cases in by_scenario(report, folder, report["cases"]):
        steps = transcript["steps"] if transcript else []
        shared: dict[str, Any] = {}
        if transcript:
            name = f"cnab-{_digest(transcript['scenario'])}-attachment.json"
            shared["attachments"] = [
                {"name": "Evidence: all that came back", "source": name, "type": "application/json"}
            ]
            yield name, json.dumps(transcript).encode()
        shared["parameters"] = [_named("runtime", report["runtime"]["name"])]
        if steps:
            shared |= _filled(start=_milliseconds(steps[0]["started"]), stop=_milliseconds(steps[-1]["ended"]))
        # Most of each file, and the same in all the cases of a scenario but for one step.
        passed = [_step(step, "passed") for step in steps]
        for case in cases:
            tested, status = requirements_of(case, requirements), _STATUSES[case["status"]]
            own = [
                _step(step, status) if status != "passed" and step["name"] == case.get("step") else text
                for step, text in zip(steps, passed, strict=True)
            ]
            head, tail = _outcome(report, case, tested), shared | _identity(report, case, tested)
            middle = f'"steps": [{", ".join(own)}], ' if own else ""
            yield (
                f"cnab-{tail['uuid']}-result.json",
                f"{json.dumps(head)[:-1]}, {middle}{json.dumps(tail)[1:]}".encode(),
            )


def labels_of(
    case: CaseResult, requirements: list[RequirementResult], runtime: str, profiles: Collection[str]
) -> list[dict[str, str]]:
    family = case["id"].partition(".")[0]
    labels = [("framework", "cnab-conformance"), ("parentSuite", runtime), ("suite", family), ("tag", case["status"])]
    for requirement in requirements[:1]:
        labels += [("severity", _SEVERITIES[requirement["level"]]), ("feature", requirement["id"])]
    tested = {name for requirement in requirements for name in requirement["profiles"] if name in profiles}
    labels += [("epic", name) for name in wording.in_profile_order(tested)]
    return [_named(name, value) for name, value in labels]


def links_of(requirements: list[RequirementResult]) -> list[dict[str, str]]:
    linked = (each for each in requirements if wording.is_web_link(each["link"]))
    return [{"type": "link", "url": each["link"], "name": _text(f"Specification: {each['id']}")} for each in linked]


def _outcome(report: Report, case: CaseResult, requirements: list[RequirementResult]) -> dict[str, Any]:
    rules = (f"{each['id']} ({each['level']}). {' '.join(grounds.as_lines(each, 1))}" for each in requirements)
    paragraphs = [case["summary"], *rules]
    details = None
    if case["status"] != "passed":
        trace = [f"{label}: {text}" for label, text in wording.comparison(case)]
        trace.append(f"run alone: {wording.rerun_command(case, report)}")
        details = {"message": _text(f"{case['status']}: {case['message']}"), "trace": _text("\n".join(trace))}
    return _filled(
        name=_text(case["id"]),
        status=_STATUSES[case["status"]],
        statusDetails=details,
        stage="finished",
        descriptionHtml="".join(f"<p>{escape(_text(paragraph))}</p>" for paragraph in paragraphs),
    )


def _identity(report: Report, case: CaseResult, requirements: list[RequirementResult]) -> dict[str, Any]:
    runtime = report["runtime"]["name"]
    return _filled(
        uuid=str(uuid.UUID(_digest(wording.runtime_title(report), report["run"]["started"], case["id"]))),
        # Without the version, so that the history of a case runs on from release to release.
        historyId=_digest(runtime, case["id"]),
        testCaseId=_digest(case["id"]),
        fullName=_text(case["id"]),
        labels=labels_of(case, requirements, runtime, report["profiles"]),
        links=links_of(requirements),
        titlePath=[_text(runtime), _text(case["id"].partition(".")[0])],
    )


def _step(step: StepRecord, status: str) -> str:
    facts = {"action": step["request"].get("action"), "reported success": step.get("ok"), "error": step.get("error")}
    fields = _filled(
        name=_text(step["name"]),
        status="broken" if "error" in step else status,
        stage="finished",
        parameters=[_named(name, str(value)) for name, value in facts.items() if value is not None],
        start=_milliseconds(step["started"]),
        stop=_milliseconds(step["ended"]),
    )
    return json.dumps(fields)


def _categories() -> bytes:
    categories = [
        {"name": name, "matchedStatuses": [_STATUSES[status]], "messageRegex": f"{status}: [\\s\\S]*"}
        for status, name in _CATEGORIES.items()
    ]
    return json.dumps(categories).encode()


def _environment(report: Report) -> bytes:
    facts = {"runtime": wording.runtime_title(report), "suite": report["suite"]["version"]}
    facts |= {name: profile["verdict"] for name, profile in wording.verdicts(report)}
    # A properties file escapes as JSON does.
    lines = (json.dumps(_text(one_line(f"{name}={value}")))[1:-1] for name, value in facts.items())
    return "".join(f"{line}\n" for line in lines).encode()


def _filled(**fields: Any) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value}


def _named(name: str, value: str) -> dict[str, str]:
    return {"name": name, "value": _text(value)} if value else {"name": name}


def _milliseconds(seconds: float) -> int:
    return int(seconds) * 1000 + int(seconds % 1 * 1000)


def _digest(*parts: str) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32]


def _text(value: str) -> str:
    return visible(clipped(value, _LONGEST))
