"""Checks the views that an earlier release wrote. Their layout may have changed, so what they state is compared."""

import re
from collections import Counter

from cnab_conformance.faults.symptoms import requirements_by_id, symptoms_in
from cnab_conformance.results.report import Report

_STATEMENTS = {
    "report.html": (
        r"<h1>.*?</h1>",
        r'<div class="card verdict.*?</ul>',
    ),
    "summary.md": (r"^## .*?$", r"^\| `[^`]*` \| . \*\*.*?$"),
    "junit.xml": (r"<testsuites? [^>]*>", r"<testcase [^>]*>(?:\s*<(?:failure|error|skipped))?"),
    "badge.svg": (r"<title>.*?</title>", r"(?<=>)[^<>]+(?=</text>)", r'(?<=height="20" )fill="[^"]*"'),
    "-result.json": (r'"fullName": "(?:[^"\\]|\\.)*"', r'"status": "\w+"'),
}
_REQUIREMENT = (
    r'<details class="requirement (\w+)" id="([^"]*)"[^>]*>\s*<summary>\s*<span class="state \1.*?</span> (\w+)</span>'
)
_BROKEN = r"^### (Failed|Warned): (\d+) "


def states_the_same(name: str, earlier: bytes, today: bytes, report: Report) -> bool:
    """Whether two renderings of a view name the same runtime, verdicts, counts and statuses."""
    patterns = next((patterns for ending, patterns in _STATEMENTS.items() if name.endswith(ending)), ())
    texts = [content.decode(errors="replace") for content in (earlier, today)]
    found = [[sorted(re.findall(each, text, re.DOTALL | re.MULTILINE)) for each in patterns] for text in texts]
    return found[0] == found[1] and _lists_its_requirements(name, texts[0], report)


def _lists_its_requirements(name: str, text: str, report: Report) -> bool:
    """Releases 0.1.0 and 0.2.0 listed and counted requirements where today's views have faults."""
    if name == "report.html":
        stated = sorted((each["status"], each["id"], each["status"]) for each in report["requirements"])
        return sorted(re.findall(_REQUIREMENT, text, re.DOTALL)) == stated
    if name == "summary.md":
        symptoms = symptoms_in(report["cases"], requirements_by_id(report["requirements"]))
        levels = {each.name: each.requirement["level"] for each in symptoms}
        counts = Counter("Failed" if level == "MUST" else "Warned" for level in levels.values())
        return {heading: int(count) for heading, count in re.findall(_BROKEN, text, re.MULTILINE)} == counts
    return True
