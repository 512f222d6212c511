"""The status that the pages show for a requirement."""

from collections import Counter

from cnab_conformance.results.report import Report

# Its status in the report is `blocked`, but most of its cases passed and none failed.
MET_WHERE_TESTED = "tested"
SHOWN_STATUSES = ("failed", "error", "warned", "blocked", MET_WHERE_TESTED, "passed", "skipped")


def shown_statuses(report: Report) -> dict[str, str]:
    counts = Counter((name, case["status"]) for case in report["cases"] for name in case["requirements"])

    def shown(name: str, status: str) -> str:
        is_mostly_met = counts[name, "passed"] >= max(counts[name, "blocked"], 1)
        return MET_WHERE_TESTED if status == "blocked" and is_mostly_met else status

    return {each["id"]: shown(each["id"], each["status"]) for each in report["requirements"]}
