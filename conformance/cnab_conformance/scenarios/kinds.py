"""The kinds of action, and steps that go through all of them."""

from collections.abc import Callable
from typing import Any

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run

# In an order in which one installation can take them. A step is named after its kind.
KINDS = ("install", "upgrade", "modifying", "non-modifying", "stateless", "uninstall")
LATER = KINDS[1:]
STATEFUL = tuple(kind for kind in KINDS if kind != "stateless")

ACTIONS_BUNDLE = Bundle.load("actions")


def action_of(kind: str) -> str:
    return kind if kind in BUILT_IN_ACTIONS else f"org.example.{kind}"


def every_action(bundle: Bundle, inputs: Callable[[str], dict[str, Any]], tests: str) -> dict[str, Run]:
    """A step for each kind, with the fields that `inputs` gives for it."""
    return {kind: Run(kind, action_of(kind), bundle, **inputs(kind), tests=tests) for kind in KINDS}


def destination(name: str, kind: str = "variable") -> dict[str, str]:
    """`kind` is variable, file or both."""
    places = {"variable": {"env": f"PROBE_{name.upper()}"}, "file": {"path": f"/probe/{name}"}}
    return places["variable"] | places["file"] if kind == "both" else places[kind]
