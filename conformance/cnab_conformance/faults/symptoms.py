"""A symptom: the cases that break one requirement in one way. A fault has one or more."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from cnab_conformance.results.report import CaseResult, RefusedPart, RequirementResult
from cnab_conformance.text.escaping import RANDOM_NAME

_ERROR = re.compile(r"(?:(?:no|the) image ran, and the runtime|`\w+`) reported an error:?(.*)", re.DOTALL)
_WORD = re.compile(r"[^\W\d_]{2,}")
# Only the end of a message counts: what comes before is mostly the log of an action's start.
_LAST_WORDS = 25
# Two messages under one requirement are the same if they share this much of their words.
_SHARED_WORDS = 0.6
# How `expected` begins if the runtime should have reported an error. Earlier releases wrote "a refusal".
_WANTING_AN_ERROR = ("an error", "a rejection", "a refusal", "a notice")


@dataclass(frozen=True)
class Sighting:
    """A case that found a breach. One that found several refused parts gives a sighting for each."""

    case: CaseResult
    part: RefusedPart | None = None

    @cached_property
    def error(self) -> list[str] | None:
        """The words with which the runtime refused something valid. None for any other breach."""
        if self.part:
            return _words(self.part["observed"].partition("\n")[2])
        match = _ERROR.match(self.case.get("observed", ""))
        return _words(match[1]) if match and not self.case.get("expected", "").startswith(_WANTING_AN_ERROR) else None

    @cached_property
    def names(self) -> set[str]:
        """The words of its input, which a message may repeat."""
        given = self.part or self.case.get("clues", {}).get("input")
        return set(_WORD.findall(f"{given['bundle']} {given['supplied']}")) if given else set()

    @cached_property
    def complaint(self) -> frozenset[str]:
        """The error with the names removed."""
        return frozenset(self.error or ()) - self.names

    @property
    def is_reduced(self) -> bool:
        """Whether a trial has shown that this part alone is to blame."""
        return bool(self.part and "difference" in self.part)

    @property
    def keywords(self) -> list[str]:
        return self.case.get("clues", {}).get("keywords", {}).get(self.part["part"] if self.part else "", [])


@dataclass(eq=False)
class Symptom:
    requirement: RequirementResult
    # The scenario of each case of that requirement that passed.
    passes: list[str]
    sightings: list[Sighting] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.requirement["id"]

    @property
    def is_rejection(self) -> bool:
        return self.sightings[0].error is not None

    @cached_property
    def scenarios(self) -> set[str]:
        return {each.case["scenario"] for each in self.sightings}

    @cached_property
    def steps(self) -> set[str]:
        return {each.case.get("step", "") for each in self.sightings}

    @cached_property
    def shapes(self) -> set[str]:
        return {each.case.get("clues", {}).get("shape", "") for each in self.sightings} - {"", "is wrong"}


def symptoms_in(cases: Sequence[CaseResult], requirements: Mapping[str, RequirementResult]) -> list[Symptom]:
    """In the order of their requirements' ids."""
    found: dict[str, list[Symptom]] = {}
    for name, sighting in (pair for case in cases for pair in _sightings(case, requirements)):
        known = found.setdefault(name, [])
        symptom = next((each for each in known if is_alike(each.sightings[0], sighting)), None)
        if symptom is None:
            passes = [each["scenario"] for each in cases if each["status"] == "passed" and name in each["requirements"]]
            known.append(symptom := Symptom(requirements[name], passes))
        symptom.sightings.append(sighting)
    return [symptom for name in sorted(found) for symptom in found[name]]


def requirements_by_id(requirements: Iterable[RequirementResult]) -> dict[str, RequirementResult]:
    return {requirement["id"]: requirement for requirement in requirements}


def requirements_of(case: CaseResult, requirements: Mapping[str, RequirementResult]) -> list[RequirementResult]:
    """The case's requirements. The first is the one that explains its status: a MUST, unless it warned."""
    own = [requirements[name] for name in case["requirements"] if name in requirements]
    return sorted(own, key=lambda requirement: (requirement["level"] == "MUST") == (case["status"] == "warned"))


def _sightings(case: CaseResult, requirements: Mapping[str, RequirementResult]) -> Iterator[tuple[str, Sighting]]:
    if case["status"] not in ("failed", "warned"):
        return
    parts = [part for part in case.get("refused", ()) if part["requirement"] in requirements]
    yield from ((part["requirement"], Sighting(case, part)) for part in parts)
    if not parts:
        yield from ((each["id"], Sighting(case)) for each in requirements_of(case, requirements)[:1])


def is_alike(one: Sighting, other: Sighting) -> bool:
    if one.error is None or other.error is None:
        return one.error is other.error
    if one.part and other.part and one.part["part"] == other.part["part"]:
        return True
    ours, theirs = one.complaint - other.names, other.complaint - one.names
    return len(ours & theirs) >= _SHARED_WORDS * len(ours | theirs)


def _words(message: str) -> list[str]:
    return _WORD.findall(RANDOM_NAME.sub("", message))[-_LAST_WORDS:]
