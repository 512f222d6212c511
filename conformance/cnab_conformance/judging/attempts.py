"""Judges the other attempts at a scenario, so that no wrong value is lost by playing it again."""

from collections.abc import Callable, Iterator
from functools import cached_property

from cnab_conformance.judging.applying import Application
from cnab_conformance.results.report import CaseResult
from cnab_conformance.results.transcript import Attempt, StepRecord, Transcript

_BROKEN = ("failed", "warned")


class OtherAttempts:
    def __init__(self, transcript: Transcript) -> None:
        self._plays = [_Play(transcript, each) for each in transcript.get("attempts", ()) if _is_of(each, transcript)]

    def weigh(self, result: CaseResult, judge: Callable[[Application], CaseResult]) -> CaseResult:
        """`result` is that of the play that stands. A case that breaks in some attempts only is intermittent."""
        if "refused" in result:
            return result
        is_decided = result["status"] in (*_BROKEN, "passed")
        broken = [result] if result["status"] in _BROKEN else []
        passes = int(result["status"] == "passed")
        for play in (each for each in self._plays if is_decided or each.is_whole):
            found = judge(play.attempted)
            if found["status"] in _BROKEN and "refused" not in found:
                # A rule may misjudge a play of which steps are missing.
                if result["status"] != "passed" or judge(play.standing)["status"] not in _BROKEN:
                    broken.append(found)
            elif found["status"] == "passed" and play.is_whole:
                passes += 1
        if not broken:
            return result
        return (
            {**broken[0], "intermittent": {"seen": len(broken), "plays": len(broken) + passes}} if passes else broken[0]
        )


class _Play:
    def __init__(self, transcript: Transcript, attempt: Attempt) -> None:
        self._transcript = transcript
        self._attempt = attempt
        self._records = list(_unspoilt(attempt))
        self.is_whole = not attempt.get("partial")

    @cached_property
    def attempted(self) -> Application:
        return self._with(self._records, self._attempt["secrets"])

    @cached_property
    def standing(self) -> Application:
        """The same steps of the play that stands."""
        number, names = self._attempt["play"], {record["name"] for record in self._records}
        play = self._transcript["replays"][number - 1] if number else self._transcript
        return self._with([record for record in play["steps"] if record["name"] in names], play["secrets"])

    def _with(self, steps: list[StepRecord], secrets: dict[str, str]) -> Application:
        transcript, number = self._transcript.copy(), self._attempt["play"]
        if number:
            replays = transcript["replays"] = transcript["replays"].copy()
            replays[number - 1] = {**replays[number - 1], "steps": steps, "secrets": secrets}
        else:
            transcript["steps"], transcript["secrets"] = steps, secrets
        return Application(transcript)


def _is_of(attempt: Attempt, transcript: Transcript) -> bool:
    return "play" in attempt and attempt["play"] <= len(transcript.get("replays", ()))


def _unspoilt(attempt: Attempt) -> Iterator[StepRecord]:
    """After a flake, nothing is known of that installation, of a list of installations, or of further exchanges."""
    spoilt: set[str | None] = set()
    is_of_actions = all(record["verb"] in ("run", "state", "list") for record in attempt["steps"])
    for record in attempt["steps"]:
        installation = record["request"].get("installation")
        if record["name"] in attempt["spoilt"]:
            spoilt |= {installation, None}
        if installation not in spoilt and (is_of_actions or not spoilt):
            yield record
