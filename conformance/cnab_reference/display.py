"""An installation as its user sees it: without writeOnly values, unless they ask for what is stored."""

from typing import Any

from cnab_reference.bundle import Bundle
from cnab_reference.definitions import Definition
from cnab_reference.jsontext import Document
from cnab_reference.store import History

HIDDEN = "(writeOnly)"


def overview(history: History) -> Document:
    return {
        "name": history.name,
        "phase": history.phase,
        **({"installation": history.installation} if history.installation else {}),
        "claims": [_shown_claim(claim) for claim in history.claims],
        "results": history.results,
        "outputs": {name: _shown_output(history, name) for name in history.outputs},
    }


def stored(history: History) -> Document:
    return {
        "installation": history.installation,
        "claims": history.claims,
        "results": history.results,
        "outputs": history.outputs,
    }


def _shown_claim(claim: Document) -> Document:
    bundle = Bundle(claim["bundle"], b"")

    def shown(name: str, value: Any) -> Any:
        return HIDDEN if Definition(bundle, bundle.section("parameters")[name]["definition"]).is_secret() else value

    # Not the whole bundle, whose definitions may hold writeOnly defaults.
    return {
        **claim,
        "bundle": {"name": bundle.name, "version": bundle.version},
        "parameters": {name: shown(name, value) for name, value in claim["parameters"].items()},
    }


def _shown_output(history: History, name: str) -> str:
    content = history.output(name) or b""
    return HIDDEN if name in history.secret_outputs else content.decode(errors="backslashreplace")
