"""junit.xml: a suite for each family of cases, in the strict form that Jenkins' schema allows."""

from collections import Counter, defaultdict
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from cnab_conformance.faults.symptoms import requirements_by_id, requirements_of
from cnab_conformance.reporting import grounds, wording
from cnab_conformance.results.report import CaseResult, Report, RequirementResult
from cnab_conformance.text.escaping import clipped, visible

# JUnit has no warning. A warned case passes, as it does for the verdict, and says why in its output.
_TAGS = {"failed": "failure", "error": "error", "blocked": "skipped", "skipped": "skipped"}
_LONGEST = 8000


def render_junit(report: Report) -> bytes:
    requirements = requirements_by_id(report["requirements"])
    families: dict[str, list[Element]] = defaultdict(list)
    for case in report["cases"]:
        element = _testcase(report, case["id"], families)
        if case["status"] != "passed":
            details = _text(_details(report, case, requirements_of(case, requirements)))
            message = _text(f"{case['status']}: {case['message']}")
            SubElement(element, *_outcome(case, message)).text = details
    for name in report["run"]["notRun"]:
        SubElement(_testcase(report, name, families), "skipped", message="not run")
    root = Element("testsuites", name=_text(f"cnab-conformance: {wording.runtime_title(report)}"))
    for family, cases in families.items():
        outcomes = Counter(child.tag for case in cases for child in case)
        suite = SubElement(root, "testsuite", name=_text(family), tests=str(len(cases)))
        suite.attrib |= {
            "failures": str(outcomes["failure"]),
            "errors": str(outcomes["error"]),
            "skipped": str(outcomes["skipped"]),
        }
        suite.extend(cases)
    for count in ("tests", "failures", "errors"):
        root.set(count, str(sum(int(suite.attrib[count]) for suite in root)))
    root.set("time", f"{report['run']['seconds']:.3f}")
    indent(root)
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document + b"\n"


def _testcase(report: Report, name: str, families: dict[str, list[Element]]) -> Element:
    family = name.partition(".")[0]
    # Servers tell tests apart by class and name, also across the jobs of a matrix.
    element = Element("testcase", classname=_text(f"{report['runtime']['name']}.{family}"), name=_text(name))
    families[family].append(element)
    return element


def _outcome(case: CaseResult, message: str) -> tuple[str, dict[str, str]]:
    tag = _TAGS.get(case["status"])
    return (tag, {"message": message}) if tag else ("system-out", {})


def _details(report: Report, case: CaseResult, requirements: list[RequirementResult]) -> str:
    lines = [f"{case['status']}: {case['message']}"]
    lines += [f"{label}: {text}" for label, text in wording.comparison(case)]
    for requirement in requirements:
        lines += [f"{requirement['id']} ({grounds.level(requirement)})", *grounds.as_lines(requirement, 3)]
    if evidence := report["evidence"].get(case["scenario"]):
        lines.append(f"evidence: {evidence['path']}")
    lines.append(f"run alone: {wording.rerun_command(case, report)}")
    return "\n".join(lines)


def _text(value: str) -> str:
    # Jenkins and GitLab read `[[ATTACHMENT|path]]` in a test's output as a file to publish.
    return visible(clipped(value, _LONGEST)).replace("[[ATTACHMENT|", "[\\[ATTACHMENT|")
