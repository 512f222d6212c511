"""Decides what to play again once a scenario has been judged: what accuses by an absence, and each fault once."""

from collections.abc import Sequence

from cnab_conformance.harness.case import Case
from cnab_conformance.harness.play import Play
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.judging.case_status import judge
from cnab_conformance.results.report import CaseResult
from cnab_conformance.results.transcript import Attempt, StepRecord, Transcript, all_records, attempted_records
from cnab_conformance.runner.absences import Steadiness, absence_in
from cnab_conformance.runner.confirming import attempt_of, with_their_history
from cnab_conformance.runner.playing import play_again
from cnab_conformance.runner.scenario_runner import play_once
from cnab_conformance.runner.session import Session

# Of the whole scenario, to count how often an intermittent fault shows.
_COUNTING_PLAYS = 4
_OF_RECORDS = {"claim.retained", "result.recorded"}


def rests_on_an_absence(scenario: Scenario, result: CaseResult) -> bool:
    """Whether a flake could have caused this result. A part that reduction has found has been refused many times."""
    if result["status"] not in ("failed", "warned", "blocked"):
        return False
    if "refused" in result:
        return not all("difference" in part for part in result["refused"])
    if not _OF_RECORDS.isdisjoint(result["requirements"]):
        return True
    # A tool may take what it should deny because it has missed an earlier exchange.
    is_later_exchange = bool(getattr(scenario.by_name.get(result["step"]), "after", None))
    return (
        is_later_exchange
        or result["status"] == "blocked"
        or " reported an error" in f"{result.get('expected')}{result.get('observed')}"
    )


def confirmed(
    scenario: Scenario, session: Session, transcript: Transcript, results: Sequence[CaseResult]
) -> Transcript:
    """The same transcript, if nothing in it needs to be repeated."""
    steadiness = session.steadiness
    absences = list(filter(None, map(absence_in, all_records(transcript, with_trials=False))))
    resting = (each for each in results if rests_on_an_absence(scenario, each))
    again = {(each["name"], absence.kind) for each in attempted_records(transcript) if (absence := absence_in(each))}
    lacking = (record for each in resting for record in _doubted_records(each, transcript, steadiness))
    doubted = {
        each["name"] for each in lacking if (absence := absence_in(each)) and (each["name"], absence.kind) not in again
    }
    is_doubtful = (
        doubted
        or (steadiness.has_flaked and absences and not transcript.get("rejectionsRepeated"))
        # A message may have turned out to be that of a flake since.
        or any(each in steadiness.flaky and each not in steadiness.confirmed for each in absences)
    )
    return play_again(scenario, session, transcript, may_stand=True, doubted=doubted) if is_doubtful else transcript


def _doubted_records(result: CaseResult, transcript: Transcript, steadiness: Steadiness) -> list[StepRecord]:
    """Those whose absence may be behind the result."""
    if "refused" in result and result["status"] == "failed":
        # Reduction found nothing to blame, which is just what a flake with a steady fault's message would give.
        unreduced = (each for each in transcript["refusals"] if "smallest" not in each)
        return [Play(transcript, each["play"]).by_name[each["steps"][0]] for each in unreduced]
    if transcript.get("rejectionsRepeated"):
        return []
    play = Play(transcript, result.get("replay", 0))
    own = play.by_name.get(result["step"])
    is_about_own = result["status"] == "blocked" or (own and absence_in(own))
    records = filter(None, [own]) if is_about_own else play.records
    # An error that reduction has traced to an output has happened again in its trials.
    traced = (each["steps"][0] for each in transcript.get("failingOutputs", ()) if each["play"] == play.number)
    known = {absence_in(play.by_name[name]) for name in traced}
    lacking = ((each, absence_in(each)) for each in records)
    return [each for each, absence in lacking if absence and not (absence in known or steadiness.is_steady(absence))]


def repeated(case: Case, result: CaseResult, session: Session, transcript: Transcript, times: int) -> Transcript:
    """Plays the step of a wrong value again, to learn whether the fault is intermittent. It stands in any case."""
    scenario, attempts = case.scenario, list(transcript.get("attempts", ()))
    own = with_their_history(scenario, [result["step"]])
    for _ in range(times):
        played = play_once(scenario, session, only=own)
        attempts.append(Attempt(**attempt_of(played, transcript["steps"], is_whole=False), play=0))
        alone = transcript | {"steps": played.records, "secrets": played.secrets, "attempts": []}
        if not attempts[-1]["spoilt"] and judge(case, session.subject, alone)["status"] != result["status"]:
            # It may need the other steps of the scenario.
            for _ in range(_COUNTING_PLAYS):
                whole = attempt_of(play_once(scenario, session), transcript["steps"], is_whole=True)
                attempts.append(Attempt(**whole, play=0))
            break
    return {**transcript, "attempts": attempts}
