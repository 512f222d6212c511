"""Makes the transcript of a scenario: plays it, and plays it again without each part that the runtime refuses."""

from collections.abc import Callable
from dataclasses import dataclass

from cnab_conformance.harness.definitions import definition_of
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.reduction.reducer import Reducer
from cnab_conformance.reduction.shrinking import Steps
from cnab_conformance.results.transcript import SCHEMA_VERSION, Replay, Transcript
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
        # Each of their steps has one thing under test, so there is nothing to reduce.
        return Reduction(transcript_of(scenario, session, play_once(scenario, session)), [scenario], [])
    with session.health.turn():
        first = latest = play_once(scenario, session, on_refusal=lambda: require_a_launch(session))
    trials = Trials(session, before_step)
    reducer = Reducer(scenario, trials.play, session.schema_version, session.description["features"])
    replays: list[Replay] = []
    plays, retries = [scenario], first.retries
    while reduced := reducer.explain(latest.records, may_replay=len(replays) < _MOST_REPLAYS):
        latest = play_once(reduced, session, before_step=before_step)
        replays.append({"losses": reducer.losses, "secrets": latest.secrets, "steps": latest.records})
        plays.append(reduced)
        retries += latest.retries
    transcript = transcript_of(scenario, session, first)
    transcript.update({"retries": retries, "refusals": reducer.refusals, "trials": trials.played, "replays": replays})
    if reducer.failing_outputs:
        transcript["failingOutputs"] = reducer.failing_outputs
    transcript["definition"] = definition_of(scenario)
    return Reduction(transcript, plays, reducer.smallest)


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
