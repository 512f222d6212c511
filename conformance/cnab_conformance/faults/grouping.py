"""Makes the list of faults from the results of cases."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Sequence

from cnab_conformance.faults.links import linked
from cnab_conformance.faults.symptoms import Sighting, Symptom, requirements_by_id, symptoms_in
from cnab_conformance.faults.titles import headline, statement_of, title_of
from cnab_conformance.results.report import CaseResult, Example, Fault, Input, Report, RequirementResult
from cnab_conformance.text.escaping import around_the_difference

_LONGEST_VALUE = 300

Group = list[Symptom]


def faults_of(report: Report) -> list[Fault]:
    """A report of an earlier release has no list, and gets one from its cases."""
    return report["faults"] if "faults" in report else group_into_faults(report["cases"], report["requirements"])


def group_into_faults(cases: Sequence[CaseResult], requirements: Iterable[RequirementResult]) -> list[Fault]:
    """The most important first: failures before warnings, and then by the number of cases."""
    groups = linked(symptoms_in(cases, requirements_by_id(requirements)))
    owned = _share_out(groups)
    faults = {group[0]: _fault(group, names) for group, names in owned}
    for case in cases:
        if case["status"] == "blocked" and (group := _blocker(case, [group for group, _ in owned])):
            faults[group[0]]["cases"].append(case["id"])
    ordered = sorted(faults.values(), key=lambda fault: (fault["level"] != "MUST", -len(fault["cases"]), fault["id"]))
    seen: Counter[str] = Counter()
    for fault in ordered:
        seen[name := fault["id"]] += 1
        fault["id"] += f"-{seen[name]}" if seen[name] > 1 else ""
    return ordered


def _share_out(groups: list[Group]) -> list[tuple[Group, list[str]]]:
    """A case that found the parts of several faults goes to the one that needs it most.

    A fault must have a case. One that is left with none is joined to the fault that got its case.
    """
    claimed = {
        id(group): list(dict.fromkeys(s.case["id"] for each in group for s in each.sightings)) for group in groups
    }
    claims = Counter(name for names in claimed.values() for name in names)
    owners: dict[str, Group] = {}
    needy = [group for group in groups if all(claims[name] > 1 for name in claimed[id(group)])]
    for group in sorted(needy, key=lambda group: len(claimed[id(group)])):
        owners.setdefault(next((n for n in claimed[id(group)] if n not in owners), claimed[id(group)][0]), group)
    # A failed case belongs to a failure rather than to a warning.
    for group in sorted(groups, key=lambda group: _level(group) != "MUST"):
        owners |= {name: group for name in claimed[id(group)] if name not in owners}
    owned = [(group, [name for name in claimed[id(group)] if owners[name] is group]) for group in groups]
    for group in (group for group, names in owned if not names):
        owners[claimed[id(group)][0]].extend(group)
    return [(group, names) for group, names in owned if names]


def _level(group: Group) -> str:
    return "MUST" if any(each.requirement["level"] == "MUST" for each in group) else "SHOULD"


def _fault(group: Group, cases: list[str]) -> Fault:
    first, *others = (each for each in group if _level([each]) == _level(group))
    # A refused part has been reduced, and so gives the most exact title.
    main = next((each for each in (first, *others) if each.name == first.name and each.sightings[0].part), first)
    # The parts of one rejection may stand under several requirements.
    alike = [each for each in group if each is main or (main.sightings[0].part and each.sightings[0].part)]
    sightings = [sighting for each in alike for sighting in each.sightings]
    lead = _plainest(main.sightings, set(cases))
    example = _example(lead, lead.case["id"] if lead.case["id"] in cases else cases[0])
    name = min(each.name for each in alike if _level([each]) == _level(group))
    if main.is_rejection:
        # One requirement may be broken by the rejection of several things.
        things = (each.part["part"] if each.part else each.case.get("step", "") for each in sightings)
        name += f"-rejected-{hashlib.sha256(min(things).encode(errors='replace')).hexdigest()[:6]}"
    fault = Fault(
        id=name,
        title=title_of(lead, sightings, passes=len(main.passes)),
        level="MUST" if _level(group) == "MUST" else "SHOULD",
        requirements=list(dict.fromkeys(each.name for each in (main, *group))),
        cases=sorted(cases, key=lambda case: case != example["case"]),
        example=example,
    )
    counts = [each.case["intermittent"] for each in (lead, *main.sightings) if "intermittent" in each.case]
    if counts:
        fault["intermittent"] = counts[0]
    return fault


def _plainest(sightings: Sequence[Sighting], own: set[str]) -> Sighting:
    """Of those that say what most of them say, the one with the smallest input."""
    said = Counter(statement_of(each) for each in sightings if not each.part)

    def rank(sighting: Sighting) -> tuple[object, ...]:
        given, name = _input(sighting), sighting.case["id"]
        size = (len(given["actions"]), len(given["bundle"]) + len(given["supplied"])) if given else (99, 0)
        is_of_an_output = bool(sighting.part and sighting.part["part"].startswith("an output"))
        return (
            name not in own,
            is_of_an_output,
            2 * said[statement_of(sighting)] < max(said.values(), default=0),
            size,
            name.startswith("parts."),
        )

    return min(sightings, key=rank)


def _input(sighting: Sighting) -> Input | None:
    if not (part := sighting.part):
        return sighting.case.get("clues", {}).get("input")
    said = part.get("said", part["observed"].partition("\n")[2])
    gist = part.get("gist", part["bundle"])
    return Input(actions=part["actions"], bundle=part["bundle"], supplied=part["supplied"], gist=gist, said=said)


def _example(lead: Sighting, case: str) -> Example:
    example = Example(case=case, difference=list(lead.part.get("difference", ())) if lead.part else _difference(lead))
    if given := _input(lead):
        example["input"] = given
    return example


def _difference(lead: Sighting) -> list[str]:
    case = lead.case
    if "difference" in case:
        return case["difference"]
    if case.get("expected", case["summary"]) == case["summary"]:
        return [case["message"]]
    # What the runtime said is shown by itself.
    observed = case.get("observed", "").partition(":\n")[0] if "clues" in case else case.get("observed", "")
    expected, observed = around_the_difference(case["expected"], observed, _LONGEST_VALUE)
    # The title has said it, unless the message names a place.
    place = headline(case).removesuffix(" is wrong") if headline(case) != statement_of(lead) else ""
    return [f"{place}: expected {expected}; observed {observed}".removeprefix(": ")]


def _blocker(case: CaseResult, groups: Sequence[Group]) -> Group | None:
    """Of the faults that break the requirement in `blockedBy`, the one that is closest to the case."""

    def closeness(symptom: Symptom) -> tuple[bool, bool]:
        is_named = any(each.part and each.part["part"] in case["message"] for each in symptom.sightings)
        return is_named, case["scenario"] in symptom.scenarios

    fitting = [(each, group) for group in groups for each in group if _stands_for(each, case.get("blockedBy"))]
    return max(fitting, key=lambda pair: closeness(pair[0]))[1] if fitting else None


def _stands_for(symptom: Symptom, requirement: str | None) -> bool:
    first = symptom.sightings[0]
    return requirement == symptom.name or (not first.part and requirement in first.case["requirements"])
