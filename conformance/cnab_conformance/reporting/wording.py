"""The words and signs that all views share."""

import shlex
from collections.abc import Iterable, Mapping

from cnab_conformance.faults.titles import headline
from cnab_conformance.profiles import OF_RUNTIMES, PROFILES
from cnab_conformance.results.report import CaseResult, ProfileResult, RefusedPart, Report
from cnab_conformance.text.escaping import clipped

# Each has a shape of its own, so that colour is never the only signal.
SIGNS = {
    "passed": "✓",
    "tested": "✓",
    "failed": "✗",
    "warned": "▲",
    "blocked": "⊘",
    "error": "!",
    "skipped": "–",
    "notRun": "○",
    "conformant": "✓",
    "nonconformant": "✗",
    "incomplete": "◐",
}
MEANINGS = {
    "passed": "the evidence shows that it is met",
    "tested": "most of its cases passed and none failed; the others were blocked or did not run",
    "failed": "a MUST is broken",
    "warned": "a SHOULD is not met",
    "blocked": "another fault, or a case that did not run, kept it from being judged",
    "error": "a call failed or timed out, which says nothing about conformance",
    "skipped": "an optional feature that the runtime does not claim",
}
_LABELS = {"tested": "met where tested"}
_LONGEST_MESSAGE = 160
_FLAKES_SHOWN = 5


def label(status: str) -> str:
    return _LABELS.get(status, status)


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def tallies(counts: Mapping[str, int]) -> list[tuple[str, int, str]]:
    """Status, count and the words for them, for each status that occurs."""
    words = {"error": "in error", "notRun": "not run"}
    return [
        (status, count, f"{count:,} {words.get(status, status)}")
        for status in (*MEANINGS, "notRun")
        if (count := counts.get(status, 0))
    ]


def tally(counts: Mapping[str, int]) -> str:
    return ", ".join(words for _, _, words in tallies(counts)) or "no cases"


def runtime_title(report: Report) -> str:
    return f"{report['runtime']['name']} {report['runtime']['version']}"


def in_profile_order(names: Iterable[str]) -> list[str]:
    return sorted(names, key=lambda name: (PROFILES.index(name) if name in PROFILES else len(PROFILES), name))


def verdicts(report: Report) -> list[tuple[str, ProfileResult]]:
    return [(name, report["profiles"][name]) for name in in_profile_order(report["profiles"])]


def notes(report: Report) -> list[str]:
    # The protocol lets an optional field be null.
    stated = report["runtime"].get("notes") or []
    if checkout := report["runtime"].get("checkout"):
        changes = "with changes that were not committed" if checkout["dirty"] else "with no other changes"
        stated = [f"Built from the commit {checkout['commit']}, {changes}.", *stated]
    if set(report["profiles"]).isdisjoint(OF_RUNTIMES):
        return stated
    way = "by reference, from a registry" if report["runtime"].get("bundles") == "registry" else "as files"
    return [*stated, f"The runtime got its bundles {way}."]


def claimed_features(report: Report) -> str:
    return f"Claimed features: {', '.join(report['runtime']['features']) or 'none'}."


def scopes(report: Report) -> list[str]:
    return [f"{name}: {' '.join(profile['notes'])}" for name, profile in verdicts(report) if profile.get("notes")]


def caveats(report: Report, *, with_stop: bool = True) -> list[str]:
    """Why this result is not that of a whole and steady run."""
    run = report["run"]
    sentences = []
    if with_stop and "stopped" in run:
        sentences.append(f"The run ended early: {run['stopped']}")
    if "shard" in run:
        sentences.append(f"This is shard {run['shard']}; merge all shards for a verdict.")
    if "quick" in run:
        sentences.append(
            "This is a quick run. A run without --quick has every scenario, "
            "and finds the part to blame in a rejected bundle."
        )
    if run["notRun"]:
        sentences.append(f"Over all profiles, {plural(len(run['notRun']), 'case')} did not run.")
    if flakes := run.get("flakes"):
        listed = "; ".join(f"{each['count']:,} × {clipped(each['message'], 200)}" for each in flakes[:_FLAKES_SHOWN])
        rest = f"; and {plural(len(flakes) - _FLAKES_SHOWN, 'other message')}" if flakes[_FLAKES_SHOWN:] else ""
        count = plural(sum(each["count"] for each in flakes), "flake")
        sentences.append(f"{count} did not happen again, and counted for nothing: {listed}{rest}.")
    if release := report["suite"].get("playedBy"):
        sentences.append(f"The evidence is from release {release} of the suite, which lacks the scenarios added since.")
    if carried := sum("carriedOver" in case for case in report["cases"]):
        sentences.append(f"{plural(carried, 'case')} carried over with the stored status: the scenario has changed.")
    return sentences + coverage(report)


def coverage(report: Report) -> list[str]:
    """What a search covered."""
    if not (exploration := report.get("exploration")):
        return []
    counts = exploration["counts"]
    sentences = ["This is a search, and certifies nothing: `run` gives the verdict."]
    if counts:
        played = [plural(counts.get(f"{noun}s", 0), noun) for noun in ("example", "action", "value")]
        seed = f" from the seed {exploration['seed']}" if "seed" in exploration else ""
        checks = (
            f"{plural(sum(exploration['met'].values()), 'check')} of {plural(len(exploration['met']), 'requirement')}"
        )
        sentences.append(
            f"Covered{seed}: {', '.join(played)} and {counts.get('launches', 0):,} launches; {checks} passed."
        )
    if corpus := exploration.get("corpus"):
        total = corpus["played"] + sum(corpus["leftOut"].values())
        sentences.append(f"Played {corpus['played']:,} of the corpus's {plural(total, 'value')}.")
        sentences += [f"Left out {count:,}: {reason}." for reason, count in corpus["leftOut"].items()]
    return sentences


def rerun_command(case: CaseResult, report: Report, arguments: list[str] | None = None) -> str:
    arguments = report["run"]["arguments"] if arguments is None else arguments
    verb = (
        ["explore", *arguments, "--replay", report["exploration"]["folder"]]
        if "exploration" in report
        else ["run", *arguments, *(["--quick"] if "quick" in report["run"] else [])]
    )
    return shlex.join(["cnab-conformance", *verb, "-k", case["id"], "--out", "cnab-one-case"])


def brief(case: CaseResult) -> str:
    return clipped(headline(case), _LONGEST_MESSAGE)


def sides(case: CaseResult) -> list[tuple[str, str]]:
    """What the case expected and observed, unless that is only its rule and its message."""
    expected, observed = case.get("expected"), case.get("observed")
    # Earlier releases may have cut away the place in which they differ.
    if expected is None or observed is None or expected in (observed, case["summary"]):
        return []
    return [("expected", expected), ("observed", observed)]


def comparison(case: CaseResult) -> list[tuple[str, str]]:
    """What the case expected and observed, as labelled texts."""
    return [
        *sides(case),
        *(("difference", line) for line in case.get("difference", ())),
        *(line for part in case.get("refused", ()) for line in smallest(part)),
    ]


def smallest(part: RefusedPart) -> list[tuple[str, str]]:
    """The smallest steps that did not run, and how they differ from some that did."""
    return [
        ("smallest", part["bundle"]),
        *([("supplied", part["supplied"])] if part["supplied"] != "{}" else []),
        *([("actions", ", then ".join(part["actions"]))] if part["actions"] != ["install"] else []),
        *([("difference", "\n".join(part["difference"]))] if part.get("difference") else []),
    ]


def is_web_link(link: str) -> bool:
    """A submitted report may hold any text as a link, such as `javascript:`."""
    return link.startswith("https://") and link.isprintable() and " " not in link
