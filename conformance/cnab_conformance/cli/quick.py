"""Holds the result of `run --quick` against a file of expected failures, which a whole run has written."""

from dataclasses import replace

from cnab_conformance.expectations import Comparison, Expectations
from cnab_conformance.reduction.shrinking import parts_of
from cnab_conformance.results.report import CaseResult, Report
from cnab_conformance.scenarios import action_scenarios


def as_of_a_quick_run(comparison: Comparison, expectations: Expectations, report: Report) -> Comparison:
    """Without reduction, a known fault may fail other cases than it does with it, and leave its own unfailed."""

    def may_be_known(case: CaseResult) -> bool:
        scenario = action_scenarios().get(case["scenario"])
        if not (scenario and (run := scenario.actions.get(case["step"]))):
            return False
        if "refused" in case:
            suspects = {part.requirement for part in parts_of(run)}
            return any(entry.covers(f"parts.accepted[{scenario.name}]", suspects) for entry in expectations.entries)
        is_error = "exit.success" in case["requirements"] and "outputs" in run.bundle.document
        return is_error and any(
            each.requirements & {"output.collected", "output.apply-to"} for each in expectations.entries
        )

    unexpected = set(comparison.unexpected)
    known = {case["id"] for case in report["cases"] if case["id"] in unexpected and may_be_known(case)}
    return replace(
        comparison,
        expected=[*comparison.expected, *sorted(known)],
        unexpected=[name for name in comparison.unexpected if name not in known],
        stale=[],
        undecided=sorted((*comparison.undecided, *comparison.stale), key=lambda entry: entry.line),
    )
