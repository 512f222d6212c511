"""Checks an adapter operation by operation. It judges the adapter, not the runtime."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from cnab_conformance import profiles
from cnab_conformance.cases.scenarios.failures import FAILING_INSTALL
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.outcomes import Untested
from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run, Scenario, own
from cnab_conformance.harness.step import Step
from cnab_conformance.runner.scenario_runner import play
from cnab_conformance.runner.session import FEATURES, Session

_bundle = PLAIN_BUNDLE.with_parameter("word", {"type": "string"}, {"env": "PROBE_WORD"}, required=True).set(
    "/credentials/token", {"env": "PROBE_TOKEN"}
)
_INPUTS = ({"word": "a word"}, {"token": "a token of the user"})
_SCENARIO = Scenario(
    "smoke",
    Run("install", "install", PLAIN_BUNDLE, control=None),
    ReadState("state", own("install")),
    ReadState("unknown", own("unknown")),
    ListInstallations("list"),
    Run("upgrade", "upgrade", PLAIN_BUNDLE, control=None),
    Run("inputs", "install", _bundle, *_INPUTS, control=None),
    Run("failure", "install", PLAIN_BUNDLE.running(FAILING_INSTALL), control=None),
    Run("refusal", "install", _bundle, control=None),
)


@dataclass(frozen=True)
class Check:
    operation: str
    # `doubt`: the adapter or the runtime is at fault, and only the full run can tell which.
    outcome: Literal["ok", "doubt", "broken"]
    text: str


class _Doubt(Exception):
    pass


def smoke(session: Session) -> Iterator[Check]:
    yield _describe(session)
    session.prepare([_SCENARIO])
    transcript = play(_SCENARIO, session)
    for name, operation, check in _CHECKS:
        try:
            yield Check(operation, "ok", check(Step(_SCENARIO, transcript, name, {})))
        except _Doubt as doubt:
            yield Check(operation, "doubt", str(doubt))
        except (AssertionError, Untested) as fault:
            yield Check(operation, "broken", str(fault))
            # Nothing can be learnt after an install that does not work, and nothing was played after a failed action.
            if name == "install" or (operation == "run" and isinstance(fault, Untested)):
                return


def _describe(session: Session) -> Check:
    description = session.description
    if unknown := sorted(set(description["features"]).difference(FEATURES)):
        return Check("describe", "doubt", f"the feature {unknown[0]!r} is unknown; choose from {', '.join(FEATURES)}")
    if not description["version"].strip():
        return Check("describe", "broken", "`version` is empty; ask the runtime for it")
    return Check("describe", "ok", f"{description['name']} {description['version']}, for {', '.join(session.profiles)}")


def _install(step: Step) -> str:
    assert step.ran or not step.ok, "`ok` is true, but `output` has no frame of the probe: include the image's streams"
    assert step.ran, (
        f"a plain bundle did not install ({step.account()}); check `images` in describe, and the bundle path"
    )
    assert step.ok, f"the probe exited 0, but `ok` is false ({step.account()})"
    return "a plain bundle installs, and the probe's frame is in `output`"


def _upgrade(step: Step) -> str:
    assert step.ran, (
        f"the upgrade did not run ({step.account()}); keep the runtime's state in `home`, and pass `action`"
    )
    return "the installation can be upgraded"


def _inputs(step: Step) -> str:
    assert step.ran, f"a bundle with inputs did not install ({step.account()}); pass on `parameters` and `credentials`"
    assert step.env.get("PROBE_WORD"), "the parameter did not arrive: pass on `parameters`"
    token = step.env.get("PROBE_TOKEN", "")
    assert step.credentials["token"] in token, "the credential did not arrive: `credentials` holds paths, not values"
    return "a parameter and a credential arrive"


def _failure(step: Step) -> str:
    assert step.ran, "`output` has no frame of a failing image: include the image's streams on failure too"
    if step.ok:
        raise _Doubt("the probe exited 1, but `ok` is true; it must be false whenever the runtime reports an error")
    return "a failing image gives `ok: false`"


def _refusal(step: Step) -> str:
    if step.ok or step.ran:
        raise _Doubt("an install without its required parameter was not refused")
    return "a refusal gives `ok: false`, and the adapter exits 0"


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
    ("inputs", "run", _inputs),
    ("failure", "run", _failure),
    ("refusal", "run", _refusal),
)
