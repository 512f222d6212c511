"""The profiles: the versions of the specification that a runtime can be judged by."""

from collections.abc import Iterable

from cnab_conformance.errors import ConfigurationError

CORE_1_0 = "core-1.0"
CORE_1_1 = "core-1.1"
CORE_1_2 = "core-1.2"
CLAIMS_WD = "claims-1.0-wd"
CLAIMS = "claims-1.0"
INSTALLATION_STATE = "installation-state-draft"
REGISTRIES = "registries-1.0-draft"
SECURITY = "security-1.0"

CORE = (CORE_1_0, CORE_1_1, CORE_1_2)
WITH_CLAIMS = (CLAIMS_WD, CLAIMS, INSTALLATION_STATE)
# A tool that runs no bundle can meet only the others.
OF_RUNTIMES = (*CORE, *WITH_CLAIMS)
PROFILES = (*OF_RUNTIMES, REGISTRIES, SECURITY)
SCHEMA_VERSIONS = {CORE_1_0: "v1.0.1", CORE_1_1: "v1.1.0", CORE_1_2: "v1.2.0"}


def known(names: Iterable[str]) -> tuple[str, ...]:
    """The named profiles, once each and in their usual order."""
    wanted = set(names)
    if unknown := sorted(wanted.difference(PROFILES)):
        raise ConfigurationError(f"unknown profile {unknown[0]!r}; choose from {', '.join(PROFILES)}")
    return tuple(profile for profile in PROFILES if profile in wanted)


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
