"""Checks an adapter's `push`, `pull` and `verify`, as far as it claims them."""

from collections.abc import Iterator
from typing import Literal

from cnab_conformance import profiles
from cnab_conformance.harness.exchanges import Pull, Push, Verify
from cnab_conformance.harness.outcomes import shorten
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.results.transcript import StepRecord
from cnab_conformance.runner.scenario_runner import play_once
from cnab_conformance.runner.session import Session
from cnab_conformance.scenarios.published import BASE
from cnab_conformance.scenarios.signing import OTHER_VALUE, SOUND, changed

Outcome = Literal["ok", "refused", "doubt", "broken"]

EXCHANGES = Scenario("smoke-exchanges", Push("push", BASE), Pull("pull", BASE), SOUND, changed("changed", OTHER_VALUE))


def check_exchanges(session: Session) -> Iterator[tuple[str, Outcome, str]]:
    """Gives the operation, how it went, and what to say."""
    wanted = (
        step
        for step in EXCHANGES.exchanges
        if (profiles.SECURITY if isinstance(step, Verify) else profiles.REGISTRIES) in session.profiles
    )
    if steps := list(wanted):
        for record in play_once(Scenario(EXCHANGES.name, *steps), session).records:
            yield record["verb"], *_outcome(record)


def _outcome(record: StepRecord) -> tuple[Outcome, str]:
    if "error" in record:
        return "broken", record["error"]
    if record["name"].startswith("changed"):
        if record["ok"] or record.get("launches"):
            return "doubt", "a bundle that was changed after signing was accepted: pass on `trust`"
        return "ok", "a changed bundle gives `ok: false`"
    if not record["ok"]:
        return "refused", f"the tool rejected a plain bundle, and said:\n{shorten(record['output'].strip(), 1000)}"
    if record["verb"] == "push":
        if record["holdings"]["top"] is None:
            return "doubt", "`ok` is true, but nothing is under the tag: push to `reference`"
        return "ok", "a plain bundle reaches the registry"
    if record["verb"] == "pull":
        if "bundle" not in record:
            return (
                "ok",
                "a plain bundle is pulled; without `bundle` in the response, the cases on its content are skipped",
            )
        return "ok", "a plain bundle is pulled"
    return "ok", "a correctly signed bundle is accepted"
