"""The profiles: the versions of the specification that a runtime can be judged by."""

from collections.abc import Collection, Iterable

from cnab_conformance.errors import ConfigurationError

CORE_1_0 = "core-1.0"
CORE_1_1 = "core-1.1"
CORE_1_2 = "core-1.2"
CLAIMS_WD = "claims-1.0-wd"
CLAIMS = "claims-1.0"
INSTALLATION_STATE = "installation-state-draft"
DEPENDENCIES = "dependencies-1.0-draft"
REGISTRIES = "registries-1.0-draft"
SECURITY = "security-1.0"

CORE = (CORE_1_0, CORE_1_1, CORE_1_2)
WITH_CLAIMS = (CLAIMS_WD, CLAIMS, INSTALLATION_STATE)
# A tool that runs no bundle can meet only the others.
OF_RUNTIMES = (*CORE, *WITH_CLAIMS)
PROFILES = (*OF_RUNTIMES, DEPENDENCIES, REGISTRIES, SECURITY)
SCHEMA_VERSIONS = {CORE_1_0: "v1.0.1", CORE_1_1: "v1.1.0", CORE_1_2: "v1.2.0"}
# Those that --cases has loaded, each with a sentence on where it came from.
OUTSIDE: dict[str, str] = {}


def known(names: Iterable[str]) -> tuple[str, ...]:
    """The named profiles, once each and in their usual order."""
    wanted = set(names)
    if unknown := sorted(wanted.difference(PROFILES, OUTSIDE)):
        raise ConfigurationError(f"unknown profile {unknown[0]!r}; choose from {', '.join((*PROFILES, *OUTSIDE))}")
    return tuple(profile for profile in (*PROFILES, *OUTSIDE) if profile in wanted)


def compatible(names: Iterable[str]) -> tuple[str, ...]:
    """Like `known`, for profiles that one run must meet together."""
    profiles = known(names)
    for later in (CLAIMS, INSTALLATION_STATE):
        if CLAIMS_WD in profiles and later in profiles:
            raise ConfigurationError(
                f"the profiles {CLAIMS_WD} and {later} contradict each other (one mutable claim, or one immutable "
                "claim for each action); test each in a run of its own, with --profile"
            )
    return profiles


def played(names: Iterable[str]) -> tuple[str, ...]:
    """Those that the adapter and the evidence are told of. Dependencies are played with Core 1.2."""
    own = {CORE_1_2 if name == DEPENDENCIES else name for name in names}
    return tuple(name for name in PROFILES if name in own)


def in_scope(chosen: Collection[str]) -> set[str]:
    """The profiles whose requirements are judged in a run of the chosen ones."""
    return {*chosen, *OUTSIDE, *([DEPENDENCIES] if CORE_1_2 in chosen else [])}


def with_a_verdict(chosen: Collection[str], features: Collection[str]) -> tuple[str, ...]:
    """A runtime that does not claim dependencies gets no verdict on them."""
    return tuple(name for name in known(in_scope(chosen)) if name != DEPENDENCIES or "dependencies" in features)
