"""Declares a variant: its patches, the profiles that allow it, and the variants that it cannot be combined with."""

from collections.abc import Callable
from dataclasses import dataclass

from cnab_conformance import profiles


def always(_):
    return True


def core_only(chosen):
    return not claims(chosen)


def claims(chosen):
    return not set(chosen).isdisjoint(profiles.WITH_CLAIMS)


def registries(chosen):
    return profiles.REGISTRIES in chosen


def security(chosen):
    return profiles.SECURITY in chosen


def draft(chosen):
    return profiles.CLAIMS_WD in chosen


def immutable_claims(chosen):
    return claims(chosen) and not draft(chosen)


def installation_state(chosen):
    return profiles.INSTALLATION_STATE in chosen


@dataclass(frozen=True)
class LegalVariant:
    id: str
    patches: tuple
    is_legal_under: Callable
    # Two variants that share a group are never combined.
    groups: frozenset[str]
    # The interpretations that it takes a side of.
    rulings: frozenset[str]
    # The advice that it does not follow.
    warns: frozenset[str]
    # It keeps the suite from seeing what other variants do.
    hides: bool


DECLARED = {}


def variant(name, *patches, under=always, group="", ruling="", warns="", hides=False):
    """`group`, `ruling` and `warns` each take names with spaces between them."""
    variant_id = name.replace(" ", "-")
    if variant_id in DECLARED:
        raise ValueError(f"two variants are named {variant_id}")
    groups, rulings, advice = (frozenset(names.split()) for names in (group, ruling, warns))
    DECLARED[variant_id] = LegalVariant(variant_id, patches, under, groups, rulings, advice, hides)
