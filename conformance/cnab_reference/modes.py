"""Where the versions of the specification differ, the profiles choose the behaviour."""

from collections.abc import Iterable
from dataclasses import dataclass

from cnab_reference.errors import SetupError

PROFILES = (
    *("core-1.0", "core-1.1", "core-1.2", "claims-1.0-wd", "claims-1.0", "installation-state-draft"),
    *("registries-1.0-draft", "security-1.0"),
)
DEFAULT_PROFILES = tuple(profile for profile in PROFILES if profile != "claims-1.0-wd")


@dataclass(frozen=True)
class Mode:
    mutable_claim: bool
    installation_state: bool
    last_revision: bool

    @property
    def claims_version(self) -> str:
        return "CNAB-Claims-1.0-WD" if self.mutable_claim else "CNAB-Claims-1.0.0"

    @property
    def canceled(self) -> str:
        return "cancelled" if self.mutable_claim or self.installation_state else "canceled"


def mode_for(profiles: Iterable[str]) -> Mode:
    wanted = set(profiles) or set(DEFAULT_PROFILES)
    if unknown := sorted(wanted.difference(PROFILES)):
        raise SetupError(f"unknown profile {unknown[0]!r}; choose from {', '.join(PROFILES)}")
    if "claims-1.0-wd" in wanted and (later := sorted(wanted & {"claims-1.0", "installation-state-draft"})):
        raise SetupError(
            f"the profiles claims-1.0-wd and {later[0]} contradict each other: the first has one mutable claim, "
            "the second an immutable claim for each action; choose one"
        )
    return Mode(
        mutable_claim="claims-1.0-wd" in wanted,
        installation_state="installation-state-draft" in wanted,
        last_revision=bool(wanted & {"core-1.0", "core-1.1"}),
    )
