"""The cases that `run --only-failed` takes from an earlier result."""

from cnab_conformance.results.report import Report


def unfinished_cases(report: Report) -> set[str]:
    """Those that did not pass. A skipped case had nothing to pass, and so had one that was left out on purpose."""
    never_reached = report["run"]["notRun"] if "stopped" in report["run"] else []
    return {*(case["id"] for case in report["cases"] if case["status"] not in ("passed", "skipped")), *never_reached}
