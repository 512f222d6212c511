"""Makes the transcript of a scenario: plays it, and plays it again without each part that the runtime refuses."""

from collections.abc import Callable, Collection
from dataclasses import dataclass

from cnab_conformance.harness.definitions import definition_of
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.reduction.reducer import Reducer
from cnab_conformance.reduction.shrinking import Steps
from cnab_conformance.results.transcript import SCHEMA_VERSION, Attempt, Replay, Transcript
from cnab_conformance.runner.confirming import Confirmation
from cnab_conformance.runner.first_launch import require_a_launch
from cnab_conformance.runner.scenario_runner import Played, play_once
from cnab_conformance.runner.session import Session
from cnab_conformance.runner.trials import Trials

_MOST_REPLAYS = 6


@dataclass(frozen=True)
class Reduction:
    transcript: Transcript
    # The scenario, and then each replay of it.
    plays: list[Scenario]
    # For each refusal in the transcript.
    smallest: list[Steps]


def play(scenario: Scenario, session: Session) -> Transcript:
    """Raises `Stopped` if the run ends first. A failure of the adapter or the engine is part of the transcript."""
    return play_and_reduce(scenario, session).transcript


def play_and_reduce(scenario: Scenario, session: Session, before_step: Callable[[], None] = lambda: None) -> Reduction:
    """`before_step` is called before each step of the reduction, and may raise to give it up."""
    if scenario.exchanges:
        first = play_once(scenario, session)
    else:
        with session.health.turn():
            first = play_once(scenario, session, on_refusal=lambda: require_a_launch(session))
    confirmation = Confirmation(scenario, session, before_step=before_step)
    return _reduced(scenario, session, confirmation.settle(first), confirmation, before_step)


def play_again(
    scenario: Scenario, session: Session, earlier: Transcript, *, may_stand: bool, doubted: Collection[str] = ()
) -> Transcript:
    """With `may_stand`, the earlier play is kept if what the `doubted` steps lack repeats. Else it is an attempt."""
    confirmation = Confirmation(scenario, session, doubted=doubted)
    first = Played(earlier["steps"], earlier["secrets"], 0)
    settled = confirmation.settle(first, may_stand=may_stand)
    # Nothing has been repeated of its replays.
    if settled is first and not (earlier.get("replays") and session.steadiness.has_flaked):
        transcript = earlier.copy()
        _add(transcript, confirmation, 0)
        return transcript
    transcript = _reduced(scenario, session, settled, confirmation, lambda: None).transcript
    # The earlier reduction may have gone another way, so what it played is kept but not judged.
    unjudged = [*earlier.get("replays", ()), *(each for each in earlier.get("trials", ()) if not each.get("recalled"))]
    attempts = [each for each in earlier.get("attempts", ()) if each.get("play") == 0]
    unjudged += [each for each in earlier.get("attempts", ()) if each.get("play") != 0]
    attempts += [Attempt(secrets={}, steps=each["steps"], spoilt=[]) for each in unjudged]
    transcript["attempts"] = [*attempts, *transcript.get("attempts", ())]
    transcript["flakes"] = [*earlier.get("flakes", ()), *transcript.get("flakes", ())]
    transcript["retries"] += earlier["retries"]
    return transcript


def _reduced(
    scenario: Scenario, session: Session, first: Played, confirmation: Confirmation, before_step: Callable[[], None]
) -> Reduction:
    transcript = transcript_of(scenario, session, first) | {"retries": 0}
    _add(transcript, confirmation, 0)
    if scenario.exchanges:
        # Each of their steps has one thing under test, so there is nothing to reduce.
        return Reduction(transcript, [scenario], [])
    if scenario.is_outside:
        # Reduction would blame one of our requirements.
        return Reduction(transcript | {"definition": definition_of(scenario)}, [scenario], [])
    trials = Trials(session, before_step)
    reducer = Reducer(
        scenario,
        trials.play,
        session.schema_version,
        session.description["features"],
        session.profiles,
        session.culprits,
        is_quick=session.is_quick,
    )
    replays: list[Replay] = []
    plays, latest = [scenario], first
    while reduced := reducer.explain(latest.records, may_replay=len(replays) < _MOST_REPLAYS):
        confirmation = Confirmation(reduced, session, before_step=before_step)
        latest = confirmation.settle(play_once(reduced, session, before_step=before_step))
        replays.append({"losses": reducer.losses, "secrets": latest.secrets, "steps": latest.records})
        plays.append(reduced)
        _add(transcript, confirmation, len(replays))
    transcript.update({"refusals": reducer.refusals, "trials": trials.played, "replays": replays})
    if reducer.failing_outputs:
        transcript["failingOutputs"] = reducer.failing_outputs
    if trials.attempts:
        transcript["attempts"] = [*transcript.get("attempts", ()), *trials.attempts]
        transcript["flakes"] = [*transcript.get("flakes", ()), *trials.flakes]
    transcript["definition"] = definition_of(scenario)
    return Reduction(transcript, plays, reducer.smallest)


def _add(transcript: Transcript, confirmation: Confirmation, play: int) -> None:
    transcript["retries"] += confirmation.retries
    if confirmation.is_strict and not play:
        transcript["rejectionsRepeated"] = True
    if confirmation.attempts:
        further = (Attempt(**each, play=play) for each in confirmation.attempts)
        transcript["attempts"] = [*transcript.get("attempts", ()), *further]
        transcript["flakes"] = [*transcript.get("flakes", ()), *confirmation.flakes]


def transcript_of(scenario: Scenario, session: Session, played: Played) -> Transcript:
    return {
        "schemaVersion": SCHEMA_VERSION,
        "scenario": scenario.name,
        "fingerprint": scenario.fingerprint,
        "subject": session.subject,
        "retries": played.retries,
        "secrets": played.secrets,
        "steps": played.records,
    }
