"""allure-results/: a result for each case, with the steps of its scenario and the evidence attached."""

import hashlib
import json
import uuid
from collections.abc import Collection, Iterator
from html import escape
from pathlib import Path
from typing import Any

from allure_commons import model2 as model

from cnab_conformance.reporting import wording
from cnab_conformance.reporting.evidence import by_scenario
from cnab_conformance.reporting.findings import requirements_by_id, requirements_of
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
    requirements = requirements_by_id(report)
    for transcript, cases in by_scenario(report, folder, report["cases"]):
        attachments = []
        if transcript:
            name = model.ATTACHMENT_PATTERN.format(prefix=f"cnab-{_digest(transcript['scenario'])}", ext="json")
            attachments.append(model.Attachment("Evidence: all that came back", name, "application/json"))
            yield name, json.dumps(transcript).encode()
        for case in cases:
            result = _result(report, case, requirements_of(case, requirements))
            result.attachments = attachments
            if transcript and (steps := transcript["steps"]):
                result.steps = [_step(step, case) for step in steps]
                result.start, result.stop = result.steps[0].start, result.steps[-1].stop
            yield result.file_pattern.format(prefix=f"cnab-{result.uuid}"), json.dumps(result, default=_fields).encode()


def labels_of(
    case: CaseResult, requirements: list[RequirementResult], runtime: str, profiles: Collection[str]
) -> list[Any]:
    family = case["id"].partition(".")[0]
    labels = [("framework", "cnab-conformance"), ("parentSuite", runtime), ("suite", family), ("tag", case["status"])]
    for requirement in requirements[:1]:
        labels += [("severity", _SEVERITIES[requirement["level"]]), ("feature", requirement["id"])]
    tested = {name for requirement in requirements for name in requirement["profiles"] if name in profiles}
    labels += [("epic", name) for name in wording.in_profile_order(tested)]
    return [model.Label(name, _text(value)) for name, value in labels]


def links_of(requirements: list[RequirementResult]) -> list[Any]:
    linked = (each for each in requirements if wording.is_web_link(each["link"]))
    return [model.Link("link", each["link"], _text(f"Specification: {each['id']}")) for each in linked]


def _result(report: Report, case: CaseResult, requirements: list[RequirementResult]) -> Any:
    runtime = report["runtime"]["name"]
    family = case["id"].partition(".")[0]
    paragraphs = [case["summary"], *(f"{each['id']} ({each['level']}): {each['statement']}" for each in requirements)]
    trace = [f"{label}: {text}" for label, text in wording.comparison(case)]
    trace.append(f"run alone: {wording.rerun_command(case, report)}")
    details = model.StatusDetails(message=_text(f"{case['status']}: {case['message']}"), trace=_text("\n".join(trace)))
    return model.TestResult(
        uuid=str(uuid.UUID(_digest(wording.runtime_title(report), report["run"]["started"], case["id"]))),
        # Without the version, so that the history of a case runs on from release to release.
        historyId=_digest(runtime, case["id"]),
        testCaseId=_digest(case["id"]),
        name=_text(case["id"]),
        fullName=_text(case["id"]),
        titlePath=[_text(runtime), _text(family)],
        descriptionHtml="".join(f"<p>{escape(_text(paragraph))}</p>" for paragraph in paragraphs),
        status=_STATUSES[case["status"]],
        statusDetails=None if case["status"] == "passed" else details,
        stage="finished",
        parameters=[model.Parameter("runtime", _text(runtime))],
        labels=labels_of(case, requirements, runtime, report["profiles"]),
        links=links_of(requirements),
    )


def _step(step: StepRecord, case: CaseResult) -> Any:
    facts = {"action": step["request"].get("action"), "reported success": step.get("ok"), "error": step.get("error")}
    status = _STATUSES[case["status"]] if step["name"] == case.get("step") else "passed"
    return model.TestStepResult(
        name=_text(step["name"]),
        status="broken" if "error" in step else status,
        stage="finished",
        parameters=[model.Parameter(name, _text(str(value))) for name, value in facts.items() if value is not None],
        start=int(step["started"]) * 1000 + int(step["started"] % 1 * 1000),
        stop=int(step["ended"]) * 1000 + int(step["ended"] % 1 * 1000),
    )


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


def _fields(item: Any) -> dict[str, Any]:
    # Several times faster than attrs.asdict.
    return {name: value for name, value in vars(item).items() if value}


def _digest(*parts: str) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:32]


def _text(value: str) -> str:
    return visible(clipped(value, _LONGEST))
