"""Stops a run in which no image runs at all. From outside, a broken runtime and a broken set-up look the same."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.reduction.plain_forms import other_forms, rewritten
from cnab_conformance.results.transcript import StepRecord
from cnab_conformance.runner.scenario_runner import play_once
from cnab_conformance.runner.session import Session

_STATELESS = PLAIN_BUNDLE.set("/actions", {"org.example.stateless": {"modifies": False, "stateless": True}})


def require_a_launch(session: Session) -> None:
    """For when a step that should run did not. Raises `Stopped` unless some plain bundle runs."""
    health = session.health
    with health.first_launch_lock:
        if not health.has_launched and not health.stop_reason:
            records = try_plain_bundles(session)
            # A failure of the adapter has its own count.
            if not health.has_launched and "error" not in records[0]:
                health.stop(_reason(records[0]))
    health.check()


def try_plain_bundles(session: Session) -> list[StepRecord]:
    """In one form after another, until an image has run."""
    forms = enumerate([[], *other_forms(session.schema_version)])
    installs = [rewritten(Run(f"plain-{n}", "install", PLAIN_BUNDLE, control=None), form) for n, form in forms]
    scenario = Scenario("first-launch", *installs, Run("stateless", "org.example.stateless", _STATELESS, control=None))
    return play_once(scenario, session, is_trial=True, until=lambda _: session.health.has_launched).records


def _reason(plain: StepRecord) -> str:
    said = plain["output"].strip() or "(no output)"
    if plain["ok"]:
        advice = "It reports success, so the adapter may be leaving the image's streams out of `output`."
    else:
        advice = "That may be the set-up, such as the engine or the adapter's `images`, or a fault of the runtime."
    return (
        f"{said}\nThe runtime said this of the plainest bundle, and ran no image at all. "
        f"{advice} Try `cnab-conformance smoke`."
    )
