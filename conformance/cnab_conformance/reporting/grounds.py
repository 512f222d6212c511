"""What a requirement rests on, in the words that all views share."""

import re

from cnab_conformance.reporting.wording import is_web_link
from cnab_conformance.results.report import RequirementResult

BASES = {
    "keyword": "the specification asks for this with a MUST or a SHOULD",
    "reference": "the specification refers to another standard, which asks for this",
    "format": "the specification defines a document or one of its fields in this way",
    "feature": "this is what a feature means, and the runtime claims that feature",
    "inferred": "this is only our reading of the specification, so it can only warn",
}
_LINES = re.compile(r"/(\d{3})-[^/?]*\?plain=1#L(\d+)(?:-L(\d+))?$")


def paraphrase(requirement: RequirementResult) -> str:
    return f"In our words: {requirement['statement']}"


def basis(requirement: RequirementResult) -> str:
    """Empty in a report of an earlier release."""
    name = requirement.get("basis", "")
    return f"Basis ({name}): {BASES[name]}." if name in BASES else ""


def level(requirement: RequirementResult) -> str:
    others = (f"{other} under {profile}" for profile, other in requirement.get("levels", {}).items())
    return "; ".join((requirement["level"], *others))


def links(requirement: RequirementResult, most: int | None = None) -> list[tuple[str, str]]:
    """Labels and addresses: of its sentences, or else of its section, and of a standard that they take in."""
    found = [(label_of(link), link) for link in requirement.get("sentences") or [requirement["link"]]][:most]
    found += [("the other standard", requirement["standard"])] if "standard" in requirement else []
    return [(label, link) for label, link in found if is_web_link(link)]


def label_of(link: str) -> str:
    if not (match := _LINES.search(link)):
        return "Specification"
    return f"{match[1]}, lines {match[2]} to {match[3]}" if match[3] else f"{match[1]}, line {match[2]}"


def as_lines(requirement: RequirementResult, most: int) -> list[str]:
    return [paraphrase(requirement), *filter(None, [basis(requirement)]), *(to for _, to in links(requirement, most))]
