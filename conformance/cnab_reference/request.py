"""What the user asks for, and what is known about it once the bundle and the history are read."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cnab_reference.addresses import Address
from cnab_reference.bundle import Action, Bundle
from cnab_reference.modes import Mode
from cnab_reference.store import History


@dataclass(frozen=True)
class Trust:
    """What to verify a bundle against."""

    url: str
    # The root that the user pins.
    root: Path
    # Of the in-toto files.
    targets_url: str | None = None
    # The name under which the bundle must be signed. By default, its reference.
    target: str | None = None
    inspection_seconds: int = 60


@dataclass(frozen=True)
class Request:
    installation: str
    action: str
    bundle: Path | Address
    parameters: Mapping[str, Any] = field(default_factory=dict)
    # Each names the file that holds the value.
    credentials: Mapping[str, Path] = field(default_factory=dict)
    namespace: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)
    # An OCI image layout with the images of thin bundles.
    image_layout: Path | None = None
    relocation_mapping: Path | None = None
    # For each reference that a bundle depends on, the bundles of all versions on offer.
    dependency_bundles: Mapping[str, Sequence[Path]] = field(default_factory=dict)
    allow_missing_digest: bool = False
    # The installations that this one is a dependency of, outermost first.
    dependents: tuple[str, ...] = ()
    allow_unsupported_extensions: bool = False
    # Further parameters, which get their types from the bundle's definitions.
    parameter_texts: Mapping[str, bytes] = field(default_factory=dict)
    trust: Trust | None = None


@dataclass(frozen=True)
class Operation:
    request: Request
    bundle: Bundle
    action: Action
    history: History
    mode: Mode
    tell: Callable[[str], None]
