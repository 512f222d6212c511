"""Declares a mutant: the requirement that it breaks, its patches, and the situation in which they apply."""

from collections.abc import Callable
from dataclasses import dataclass

from cnab_conformance.catalogue.requirements import requirements
from cnab_reference.addresses import Address
from cnab_reference.bundle import BUILT_IN_ACTIONS
from cnab_reference.modes import DEFAULT_PROFILES

DRAFT = ("core-1.0", "claims-1.0-wd")
CORE_ONLY = ("core-1.2",)
_PROFILE_MARKS = {DRAFT: "draft", CORE_ONLY: "core-only"}

KINDS = ("install", "upgrade", "modifying", "non-modifying", "stateless", "uninstall")
STATEFUL = tuple(kind for kind in KINDS if kind != "stateless")
MODIFYING = tuple(kind for kind in STATEFUL if kind != "non-modifying")


def kind_of(action):
    if action.name in BUILT_IN_ACTIONS:
        return action.name
    return "stateless" if action.stateless else "modifying" if action.modifies else "non-modifying"


def _last_status(history):
    results = history.results or [claim["result"] for claim in history.claims]
    return results[-1]["status"] if results else None


# Each is asked before the action, with the operation and the store.
SITUATIONS = {
    **{kind: lambda op, _, kind=kind: kind_of(op.action) == kind for kind in KINDS},
    "custom": lambda op, _: op.action.name not in BUILT_IN_ACTIONS,
    "later": lambda op, _: op.action.name != "install",
    "second-upgrade": lambda op, _: (
        op.action.name == "upgrade" and any(claim.get("action") == "upgrade" for claim in op.history.claims)
    ),
    "after-failure": lambda op, _: _last_status(op.history) == "failed",
    "once-failed": lambda op, _: any(result["status"] == "failed" for result in op.history.results),
    "second-installation": lambda op, store: op.action.name == "install" and any(store.folder.glob("*.json")),
    "thick": lambda op, _: op.bundle.layout is not None,
    "relocated": lambda op, _: op.request.relocation_mapping is not None,
    "by-reference": lambda op, _: isinstance(op.request.bundle, Address),
    "upgrade-by-reference": lambda op, _: op.action.name == "upgrade" and isinstance(op.request.bundle, Address),
    "verified": lambda op, _: op.request.trust is not None,
    "verified-upgrade": lambda op, _: op.action.name == "upgrade" and op.request.trust is not None,
}


@dataclass(frozen=True)
class Mutant:
    id: str
    requirement: str
    patches: tuple
    profiles: tuple[str, ...]
    situation: Callable | None
    # The public report of a real runtime that had this fault.
    seen_in: str

    @property
    def level(self):
        return requirements()[self.requirement].level


DECLARED = {}


def mutant(requirement, name, *patches, on=(None,), profiles=None, seen_in=""):
    """Declares one mutant for each situation in `on`. By default it is broken in every situation."""
    profiles = profiles or (DEFAULT_PROFILES if requirements()[requirement].applies_to(DEFAULT_PROFILES) else DRAFT)
    for situation in [on] if isinstance(on, str) else on:
        marks = (situation, _PROFILE_MARKS.get(profiles))
        mutant_id = ":".join(filter(None, (requirement, name.replace(" ", "-"), *marks)))
        if mutant_id in DECLARED:
            raise ValueError(f"two mutants are named {mutant_id}")
        test = situation and SITUATIONS[situation]
        DECLARED[mutant_id] = Mutant(mutant_id, requirement, patches, profiles, test, seen_in)


@dataclass(frozen=True)
class Lack:
    # The requirements of the part.
    broken: set[str]
    # Globs over the ids of the cases that need the part, or of their requirements.
    blocks: list[str]
    # Whether the steps of an action need the part.
    on: Callable[[str], bool]


# By the id of the mutant.
LACKS = {}


def lack(broken, name, patch, *, blocks, on=lambda _: False):
    """Declares a mutant that refuses whatever has some part."""
    mutant(broken.split()[0], f"lacks {name}", patch)
    LACKS[next(reversed(DECLARED))] = Lack(set(broken.split()), blocks.split(), on)
