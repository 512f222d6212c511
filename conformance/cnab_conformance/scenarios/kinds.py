"""The kinds of action and of destination."""

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS

# In an order in which one installation can take them. A step is named after its kind.
KINDS = ("install", "upgrade", "modifying", "non-modifying", "stateless", "uninstall")

ACTIONS_BUNDLE = Bundle.load("actions")


def action_of(kind: str) -> str:
    return kind if kind in BUILT_IN_ACTIONS else f"org.example.{kind}"


def destination(name: str, kind: str = "variable") -> dict[str, str]:
    """`kind` is variable, file or both."""
    places = {"variable": {"env": f"PROBE_{name.upper()}"}, "file": {"path": f"/probe/{name}"}}
    return places["variable"] | places["file"] if kind == "both" else places[kind]
