"""Plays the steps of a scenario in a fresh home, and again if a frame was torn or cut off by an interrupt."""

import tempfile
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from cnab_conformance.errors import SuiteError
from cnab_conformance.harness.exchanges import Exchange
from cnab_conformance.harness.scenario import AnyStep, Run, Scenario
from cnab_conformance.results.transcript import StepRecord
from cnab_conformance.runner.action_player import ActionPlayer
from cnab_conformance.runner.cleanup import remove_folder
from cnab_conformance.runner.evidence import EvidenceKeeper
from cnab_conformance.runner.exchange_player import ExchangePlayer
from cnab_conformance.runner.exchanges import Exchanges
from cnab_conformance.runner.launches import destinations
from cnab_conformance.runner.placeholders import Placeholders
from cnab_conformance.runner.recorder import MOST_PLAYS, Abandoned, Recorder
from cnab_conformance.runner.session import Session


@dataclass(frozen=True)
class Played:
    records: list[StepRecord]
    secrets: dict[str, str]
    retries: int
    # `until` has left steps out.
    is_cut_short: bool = False


def play_once(
    scenario: Scenario,
    session: Session,
    *,
    is_trial: bool = False,
    on_refusal: Callable[[], None] = lambda: None,
    before_step: Callable[[], None] = lambda: None,
    until: Callable[[list[StepRecord]], bool] = lambda _: False,
    only: Collection[str] | None = None,
) -> Played:
    """Raises `Stopped` if the run ends first. A failure of the adapter or the engine is part of the records.

    A trial notes only whether each image ran. `on_refusal` is called as soon as a step that should run does not.
    It and `before_step` may raise, to give the play up. Once `until` holds for the records, the remaining steps
    are left out. `only` names the steps to play, controls too.
    """
    wanted = destinations(bundle.document for bundle in scenario.bundles)
    for retries in range(MOST_PLAYS):
        session.health.check()
        keeper = EvidenceKeeper(scenario, session.redactor)
        placeholders = Placeholders(session.image_store, session.schema_version)
        folder = Path(tempfile.mkdtemp(dir=session.work, prefix="s"))
        recorder = Recorder(session, keeper, folder / "home", wanted, is_trial, is_last_play=retries == MOST_PLAYS - 1)
        actions = ActionPlayer(recorder, placeholders, on_refusal, with_controls=only is None)
        exchanges = Exchanges(session.publisher, placeholders, session.description, folder)
        is_cut_short = False
        try:
            recorder.home.mkdir()
            with exchanges, suppress(Abandoned):
                for step in scenario.steps if only is None else _in_their_order(scenario, only):
                    before_step()
                    if is_cut_short := until(list(recorder.records.values())):
                        break
                    if isinstance(step, Exchange):
                        ExchangePlayer(recorder, exchanges, scenario).play(step)
                    elif isinstance(step, Run):
                        actions.act(step)
                    else:
                        actions.query(step)
        finally:
            _clean_up(recorder, exchanges.homes or [recorder.home])
            remove_folder(folder)
        if not recorder.torn:
            break
    return Played(
        keeper.publishable(list(recorder.records.values()), wanted), placeholders.secrets, retries, is_cut_short
    )


def _in_their_order(scenario: Scenario, names: Collection[str]) -> list[AnyStep]:
    """A control that is no step of its own comes last."""
    own = {step.name for step in scenario.steps}
    ordered = [*scenario.steps, *(step for name, step in scenario.by_name.items() if name not in own)]
    return [step for step in ordered if step.name in names]


def _clean_up(recorder: Recorder, homes: list[Path]) -> None:
    if recorder.session.description.get("cleanup"):
        for home in homes:
            with suppress(SuiteError):
                recorder.call("cleanup", {"home": str(home)})
