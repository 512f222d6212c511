"""What a metadata repository holds in one step. By default all is sound, and a step changes one thing."""

from dataclasses import dataclass, field
from typing import Any, Literal

# A place in a document, such as `/roles/targets/threshold`, and its new value.
Edit = tuple[str, Any]


@dataclass(frozen=True)
class Role:
    """A key is named within its role, as `a`, or in full, as `timestamp:a`.

    In TUF 1.0, one whose name is `rsa` or `ecdsa` is of that type, and `a'` is the key `a` under another id.
    """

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
    # `unlisted`: the snapshot lacks it. `padded`: it is longer than it is listed, by white space.
    flaw: Literal["expired", "expiring", "unsigned", "edited", "missing", "unlisted", "padded"] | None = None
    # The role above it lists another file: that of this version, or one of the same version with other content.
    # For a root, it is the version in the name of its file.
    listed_version: int | None = None
    # Changes to what is signed, and changes that are made after that.
    edits: tuple[Edit, ...] = ()
    later_edits: tuple[Edit, ...] = ()
    # The role above it has each of its keys twice.
    is_named_twice: bool = False

    def key_names(self, role: str) -> list[str]:
        return _in_full(role, self.keys)

    def spoiled_names(self, role: str) -> list[str]:
        return _in_full(role, self.spoiled)

    def blank_names(self, role: str) -> list[str]:
        return _in_full(role, self.blank)

    def signer_names(self, role: str) -> list[str]:
        return [] if self.flaw == "unsigned" else _in_full(role, self.signers or self.keys)


@dataclass(frozen=True)
class Delegated:
    """One delegation. If a role has several, its file is as the first says."""

    name: str
    by: str = "targets"
    role: Role = field(default_factory=Role)
    # What the role has under the bundle's name.
    lists: Literal["the bundle", "another bundle"] | None = None
    # In a pattern, {name} stands for the bundle's name, and {repository} and {host} for its parts.
    paths: tuple[str, ...] = ("{repository}:*",)
    # In the place of paths.
    hash_prefix: Literal["fitting", "other"] | None = None
    is_terminating: bool = False
    # Its file is there and in the snapshot, but the role above it no longer names it.
    is_withdrawn: bool = False


@dataclass(frozen=True)
class FurtherStep:
    """A step between `build` and `release`. Rules are in words, and an artifact is a path and its content."""

    material_rules: tuple[str, ...] = ()
    product_rules: tuple[str, ...] = ()
    materials: tuple[tuple[str, str], ...] = ()
    products: tuple[tuple[str, str], ...] = ()
    # Those of the build, for rules that match against it.
    build_materials: tuple[tuple[str, str], ...] = ()
    build_products: tuple[tuple[str, str], ...] = ()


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
            "key replaced",
            "key missing",
            "key signed by the delegate",
            "link named but not listed",
            "spare link forged",
            "first builder absent",
            "one builder twice",
            "builders disagree on materials",
            "sublayout by another key",
            "sublayout expired",
            "sublayout edited",
            "sublink missing",
            "sublink forged",
            "sublinks disagree",
            "subchain makes another bundle",
            "subchain takes another source",
            "subinspection fails",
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
    # One more functionary may attest the build than must.
    has_spare_builder: bool = False
    further_step: FurtherStep | None = None
    # A second inspection: its shell command, and the rules for its products.
    further_inspection: tuple[str, ...] = ()
    has_no_inspection: bool = False
    # The builder has handed the build on, with a layout of its own.
    has_sublayout: bool = False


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
        | Literal["wrong sha256", "wrong sha512", "unknown hash", "no hash", "too short", "another bundle"]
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
    # Further delegations, in their order. With these, `listing` is about the role `targets`.
    graph: tuple[Delegated, ...] = ()
    # Of the digests in the timestamp and the snapshot, if not SHA-256.
    algorithm: Literal["sha512", "unknown"] | None = None
    # With `with_digests`, they have the lengths alone.
    lengths_only: bool = False
    # The files are not in canonical form.
    is_indented: bool = False


def _in_full(role: str, names: tuple[str, ...]) -> list[str]:
    return [name if ":" in name else f"{role}:{name}" for name in names]
