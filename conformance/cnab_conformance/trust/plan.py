"""What a metadata repository holds in one step. By default all is sound, and a step changes one thing."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Role:
    """A key is named within its role, as `a`, or in full, as `timestamp:a`."""

    keys: tuple[str, ...] = ("a",)
    threshold: int = 1
    # By default, all its keys.
    signers: tuple[str, ...] | None = None
    # Those of the signers whose signature is of something else.
    spoiled: tuple[str, ...] = ()
    # Those whose entry has no signature in it, as tools leave it for a key that has yet to sign.
    blank: tuple[str, ...] = ()
    version: int = 1
    # `expiring`: a few seconds after its scenario has begun.
    flaw: Literal["expired", "expiring", "unsigned", "edited", "missing"] | None = None
    # The role above it lists another file: that of this version, or one of the same version with other content.
    listed_version: int | None = None

    def key_names(self, role: str) -> list[str]:
        return _in_full(role, self.keys)

    def spoiled_names(self, role: str) -> list[str]:
        return _in_full(role, self.spoiled)

    def blank_names(self, role: str) -> list[str]:
        return _in_full(role, self.blank)

    def signer_names(self, role: str) -> list[str]:
        return [] if self.flaw == "unsigned" else _in_full(role, self.signers or self.keys)


@dataclass(frozen=True)
class SupplyChain:
    """Two steps, `build` and `release`, and one inspection, which compares the bundle with the last step's product."""

    flaw: (
        Literal[
            "layout by another key",
            "layout expired",
            "layout edited",
            "layout edited and keyless",
            "layout replaced",
            "layout missing",
            "layout signed by the delegate",
            "first link unlisted",
            "last link unlisted",
            "link missing",
            "link by another key",
            "link by the other step's key",
            "link forged",
            "link edited",
            "link replaced",
            "links too few",
            "second link forged",
            "builders disagree",
            "further material",
            "one owner too few",
            "inspection is killed",
            "links about another bundle",
            "links disagree",
            "bundle is only a material",
            "inspection fails",
            "inspection cannot start",
        ]
        | None
    ) = None
    # How many functionaries must attest the build.
    threshold: int = 1
    owners: int = 1
    # The layout expects another command of the build than its link states.
    other_command: bool = False
    first_step: str = "build"
    # The inspection fails if the bundle has this word.
    forbidden: str = ""


@dataclass(frozen=True)
class Metadata:
    # The root that the user pins, and those that the server has. Only the last of these names the keys below.
    pinned: Role = field(default_factory=Role)
    roots: tuple[Role, ...] | None = None
    timestamp: Role = field(default_factory=Role)
    snapshot: Role = field(default_factory=Role)
    targets: Role = field(default_factory=Role)
    # If there is this delegation, it lists the bundle.
    releases: Role | None = None
    delegation: Literal["other path", "dotted path", "none"] | None = None
    # An earlier delegation with the same paths, which lists nothing.
    sibling: Literal["passing", "terminating"] | None = None
    listing: (
        Literal["none", "other tag", "longer tag", "other case", "other repository", "other port"]
        | Literal["near digest", "sha512", "both", "two tags"]
        | None
    ) = None
    # TUF 1.0 leaves these to the repository. Notary always has the first, and never the second.
    with_digests: bool = False
    consistent: bool = False
    # Beside those digests.
    without_lengths: bool = False
    supply_chain: SupplyChain | None = None
    # That supply chain is of another release in the repository.
    attests_another: bool = False


def _in_full(role: str, names: tuple[str, ...]) -> list[str]:
    return [name if ":" in name else f"{role}:{name}" for name in names]
