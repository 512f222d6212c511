"""Checks an adapter operation by operation. It judges the adapter, not the runtime."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from cnab_conformance import profiles
from cnab_conformance.features import FEATURES
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.outcomes import Untested, shorten
from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run, Scenario, own
from cnab_conformance.harness.step import Step
from cnab_conformance.runner.description import runs_bundles
from cnab_conformance.runner.first_launch import try_plain_bundles
from cnab_conformance.runner.playing import transcript_of
from cnab_conformance.runner.scenario_runner import play_once
from cnab_conformance.runner.session import Session
from cnab_conformance.scenarios.failures import FAILING_INSTALL
from cnab_conformance.troubleshooting.smoke_exchanges import EXCHANGES, Outcome, check_exchanges

_with_parameter = PLAIN_BUNDLE.with_parameter("word", {"type": "string"}, {"env": "PROBE_WORD"}, required=True)
_with_credential = PLAIN_BUNDLE.set("/credentials/token", {"env": "PROBE_TOKEN"})
_SCENARIO = Scenario(
    "smoke",
    Run("install", "install", PLAIN_BUNDLE, control=None),
    ReadState("state", own("install")),
    ReadState("unknown", own("unknown")),
    ListInstallations("list"),
    Run("upgrade", "upgrade", PLAIN_BUNDLE, control=None),
    Run("parameter", "install", _with_parameter, {"word": "Two Words, =1"}, control=None),
    Run("credential", "install", _with_credential, credentials={"token": "a token of the user"}, control=None),
    Run("failure", "install", PLAIN_BUNDLE.running(FAILING_INSTALL), control=None),
    Run("refusal", "install", _with_parameter, control=None),
)


@dataclass(frozen=True)
class SmokeCheck:
    operation: str
    # `broken`: the adapter is at fault. `refused`: it passed on a refusal of the runtime. `doubt`: it may be either.
    outcome: Outcome
    text: str


class _Doubt(Exception):
    pass


class _Refused(Exception):
    pass


def smoke(session: Session) -> Iterator[SmokeCheck]:
    yield _describe(session)
    session.prepare([_SCENARIO, EXCHANGES])
    if runs_bundles(session.description):
        yield from _check_actions(session)
    for operation, outcome, text in check_exchanges(session):
        yield SmokeCheck(operation, outcome, text)
    if session.description.get("cleanup"):
        cause = session.health.last_failure.get("cleanup")
        yield SmokeCheck("cleanup", "broken", cause) if cause else SmokeCheck("cleanup", "ok", "no call failed")


def _check_actions(session: Session) -> Iterator[SmokeCheck]:
    played = play_once(_SCENARIO, session)
    transcript = transcript_of(_SCENARIO, session, played)
    for name, operation, check in _CHECKS:
        try:
            yield SmokeCheck(operation, "ok", check(Step(_SCENARIO, transcript, name, {})))
        except _Doubt as doubt:
            yield SmokeCheck(operation, "doubt", str(doubt))
        except _Refused as refusal:
            if name == "install":
                yield SmokeCheck(operation, "refused", f"{refusal}\n{_after_plain_refusal(session)}")
                return
            yield SmokeCheck(operation, "refused", str(refusal))
        except (AssertionError, Untested) as fault:
            yield SmokeCheck(operation, "broken", str(fault))
            # Nothing can be learnt after an install that does not work, and nothing was played after a failed action.
            if name == "install" or (operation == "run" and isinstance(fault, Untested)):
                return


def _describe(session: Session) -> SmokeCheck:
    description = session.description
    if unknown := sorted(set(description["features"]).difference(FEATURES)):
        return SmokeCheck(
            "describe", "doubt", f"the feature {unknown[0]!r} is unknown; choose from {', '.join(FEATURES)}"
        )
    if not description["version"].strip():
        return SmokeCheck("describe", "broken", "`version` is empty; ask the runtime for it")
    return SmokeCheck(
        "describe", "ok", f"{description['name']} {description['version']}, for {', '.join(session.profiles)}"
    )


def _after_plain_refusal(session: Session) -> str:
    try_plain_bundles(session)
    if session.health.has_launched:
        return "Another form of that bundle runs, so the set-up works. `run` will name what the runtime rejects."
    return (
        "No other form of it runs either. If the message is about the set-up, such as an engine or an image that is "
        "not found, fix that, and check `images` in describe. To try it by hand: `cnab-conformance export plain`."
    )


def _require_run(step: Step, what: str, hint: str = "") -> None:
    assert step.ran or not step.ok, "`ok` is true, but `output` has no frame of the probe: include the image's streams"
    if not step.ran:
        assert step.output.strip(), f"for {what}, `ok` is false and `output` is empty: return all that the runtime says"
        said = shorten(step.output.strip(), 1000)
        raise _Refused(f"the runtime rejected {what}, and said:\n{said}" + (f"\n{hint}" if hint else ""))


def _install(step: Step) -> str:
    _require_run(step, "a plain bundle")
    assert step.ok, f"the probe exited 0, but `ok` is false: {step.account()}"
    return "a plain bundle installs, and `output` has what its image printed"


def _upgrade(step: Step) -> str:
    _require_run(step, "an upgrade", "If it does not know the installation, keep its state in `home`.")
    return "the installation can be upgraded"


def _parameter(step: Step) -> str:
    _require_run(step, "a bundle with a parameter", "If it misses the value, pass on `parameters`.")
    if not step.env.get("PROBE_WORD"):
        raise _Doubt("the parameter did not arrive: pass on `parameters`")
    if step.parameters["word"] not in step.env["PROBE_WORD"]:
        raise _Doubt(f"the parameter arrived as {shorten(step.env['PROBE_WORD'], 100)!r}: hand over values whole")
    return "a parameter arrives"


def _credential(step: Step) -> str:
    _require_run(step, "a bundle with a credential")
    if step.credentials["token"] not in step.env.get("PROBE_TOKEN", ""):
        raise _Doubt("the credential did not arrive: `credentials` holds paths, not values")
    return "a credential arrives"


def _failure(step: Step) -> str:
    if not step.ran:
        raise _Doubt("`output` has no frame of a failing image: include the image's streams on failure too")
    if step.ok:
        raise _Doubt("the probe exited 1, but `ok` is true; it must be false whenever the runtime reports an error")
    return "a failing image gives `ok: false`"


def _refusal(step: Step) -> str:
    if step.ok or step.ran:
        raise _Doubt("an install without its required parameter was not rejected")
    return "a rejection gives `ok: false`, and the adapter exits 0"


def _state(step: Step) -> str:
    state = step.state
    if step.claims_profiles and not state["claims"]:
        raise _Doubt("`claims` is empty after an install; return the stored documents")
    if step.claims_profiles and profiles.CLAIMS_WD not in step.profiles and not state["results"]:
        raise _Doubt("`results` is empty after an install; return the stored documents")
    if not all(isinstance(document, dict) for document in (*state["claims"], *state["results"])):
        raise _Doubt("a claim or result is no JSON object; return documents parsed, not as text")
    return f"claims: {len(state['claims'])}, results: {len(state['results'])}"


def _unknown(step: Step) -> str:
    assert not step.state["claims"], "a name that was never installed has claims; select them by `installation`"
    return "an unknown name gives empty lists"


def _list(step: Step) -> str:
    if step.other("install").installation not in step.record["installations"] and step.claims_profiles:
        raise _Doubt("`installations` lacks the name that was just installed")
    return f"installations: {len(step.record['installations'])}"


_CHECKS: tuple[tuple[str, str, Callable[[Step], str]], ...] = (
    ("install", "run", _install),
    ("state", "state", _state),
    ("unknown", "state", _unknown),
    ("list", "list", _list),
    ("upgrade", "run", _upgrade),
    ("parameter", "run", _parameter),
    ("credential", "run", _credential),
    ("failure", "run", _failure),
    ("refusal", "run", _refusal),
)
