"""Seeded combinations of variants, and what the suite makes of one."""

import os
import random
from dataclasses import dataclass
from unittest import mock

from cnab_conformance import profiles
from cnab_conformance.catalogue.requirements import requirements
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.trial import try_runtime
from tests.proof.variants import all_variants
from tests.support.needs import ROOT

_DRAFT = (profiles.CORE_1_0, profiles.CLAIMS_WD)
_PUBLISHED = (profiles.CORE_1_2, profiles.CLAIMS)
_EXCHANGES = (profiles.REGISTRIES, profiles.SECURITY)
_LATEST = tuple(profile for profile in DEFAULT_PROFILES if profile not in _EXCHANGES)
RUNNING_MODES = (DEFAULT_PROFILES, _DRAFT, _PUBLISHED, profiles.CORE, *((profile,) for profile in profiles.OF_RUNTIMES))
MODES = (*RUNNING_MODES, _EXCHANGES)

# The profiles of each covering combination, and whether it may take variants that hide others.
_COVER = (
    (_LATEST, False),
    ((profiles.CLAIMS,), False),
    (_DRAFT, False),
    ((profiles.CORE_1_1,), False),
    ((profiles.CORE_1_2,), True),
    ((profiles.INSTALLATION_STATE,), True),
    (_EXCHANGES, False),
    ((profiles.REGISTRIES,), False),
    ((profiles.REGISTRIES,), False),
    ((profiles.REGISTRIES,), True),
    ((profiles.SECURITY,), False),
    ((profiles.SECURITY,), False),
    ((profiles.INSTALLATION_STATE,), False),
)
_SPARSE_MODES = (_PUBLISHED, (profiles.INSTALLATION_STATE,), _DRAFT, _EXCHANGES, profiles.CORE)
_FEW = 12
# Keeps most combinations from skipping or refusing half of the suite.
_CHANCE_OF_HIDING = 0.25


@dataclass(frozen=True)
class Combination:
    profiles: tuple[str, ...]
    variants: tuple[str, ...]

    def report(self, scenarios=None):
        # The adapter's process imports the variants from the checkout.
        path = os.pathsep.join(filter(None, (str(ROOT), os.environ.get("PYTHONPATH"))))
        options = {"engine": "sandbox", "variants": ",".join(self.variants)}
        with mock.patch.dict(os.environ, PYTHONPATH=path):
            return try_runtime(
                "tests.proof.variants.adapter:VariantAdapter", options, self.profiles, scenarios=scenarios
            )


def seeded(seed, modes=MODES):
    """The modes take turns. The seed decides how many variants there are, and which."""
    chance = random.Random(seed)
    density = chance.uniform(0.1, 1)
    offered = [v for v in _shuffled(chance) if chance.random() < density * (_CHANCE_OF_HIDING if v.hides else 1)]
    return _combine(modes[seed % len(modes)], offered)


def covering():
    """A few combinations that each take the variants which the earlier ones lack, and then any others."""
    found, covered = [], set()
    for seed, (mode, may_hide) in enumerate(_COVER):
        visible = [variant for variant in _shuffled(random.Random(seed)) if _can_show(variant, mode)]
        offered = [variant for variant in visible if not variant.hides or (may_hide and variant.id not in covered)]
        offered.sort(key=lambda variant: (variant.id in covered, _modes_left(variant, seed)))
        found.append(_combine(mode, offered))
        covered.update(found[-1].variants)
    return found


def sparse():
    """Small combinations that hold every variant once. In a large one, a variant often hides what another does."""
    left, found = _shuffled(random.Random(0)), []
    for mode in _SPARSE_MODES:
        while offered := [variant for variant in left if _can_show(variant, mode)]:
            offered.sort(key=lambda variant: variant.hides)
            found.append(_combine(mode, [v for v in offered if v.hides == offered[0].hides][:_FEW]))
            left = [variant for variant in left if variant.id not in found[-1].variants]
    return found


def accused_cases(report):
    return [
        f"{case['id']} {case['status']}: {case['message']}"
        for case in report["cases"]
        if case["status"] in ("failed", "blocked", "error")
    ]


def accusations(report):
    """All that keeps the runtime from being conformant."""
    verdicts = {name: profile["verdict"] for name, profile in report["profiles"].items()}
    return [*accused_cases(report), *(f"{name} is {each}" for name, each in verdicts.items() if each != "conformant")]


def unnoticed_advice(combination, report):
    """What its variants ignore without a warning. The warnings show that they took effect."""
    statuses = {requirement["id"]: requirement["status"] for requirement in report["requirements"]}
    variants = [all_variants()[name] for name in combination.variants]
    ignored = () if any(variant.hides for variant in variants) else (name for each in variants for name in each.warns)
    return sorted({name for name in ignored if statuses[name] != "warned"})


def unearned_warnings(combination, report):
    """The cases that warn about advice which all of its variants follow."""
    ignored = {name for each in combination.variants for name in all_variants()[each].warns}
    warned = (case for case in report["cases"] if case["status"] == "warned")
    return [f"{case['id']} warned: {case['message']}" for case in warned if ignored.isdisjoint(case["requirements"])]


def _shuffled(chance):
    return chance.sample(list(all_variants().values()), len(all_variants()))


def _can_show(variant, mode):
    return variant.is_legal_under(mode) and all(requirements()[name].applies_to(mode) for name in variant.warns)


def _modes_left(variant, position):
    return sum(_can_show(variant, mode) and (may_hide or not variant.hides) for mode, may_hide in _COVER[position:])


def _combine(mode, offered):
    chosen, groups = [], set()
    for variant in offered:
        if variant.is_legal_under(mode) and groups.isdisjoint(variant.groups):
            chosen.append(variant.id)
            groups |= variant.groups
    return Combination(mode, tuple(sorted(chosen)))
