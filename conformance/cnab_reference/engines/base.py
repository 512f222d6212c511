"""What the runtime asks of an engine."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from cnab_reference.console import Console

POLL_SECONDS = 0.05
# Between the request to stop and the kill.
GRACE_SECONDS = 3


@dataclass(frozen=True)
class WantedImage:
    # The names under which it may be found, best first.
    references: tuple[str, ...]
    digest: str | None
    size: int | None
    layout: Path | None


@dataclass(frozen=True)
class File:
    """A file that belongs to the image's user."""

    content: bytes
    mode: int = 0o644


@dataclass(frozen=True)
class Launch:
    environment: dict[str, str]
    files: dict[str, File]
    # Files to read once the run tool has ended.
    collect: tuple[str, ...]
    # Marks what `Engine.remove_leftovers` may remove.
    owner: str


@dataclass(frozen=True)
class Exit:
    # As a shell reports it: 128 + N after signal N.
    status: int
    files: Mapping[str, bytes]
    # The engine ended it, because the user interrupted.
    stopped: bool = False


class ReadyImage(ABC):
    @abstractmethod
    def run(self, launch: Launch, console: Console) -> Exit:
        """Runs the run tool once, in a fresh copy of the image that is destroyed afterwards."""


class Engine(ABC):
    """Raises `Refusal` for a fault of the image or bundle, and `MachineError` for one of its own."""

    name: ClassVar[str]

    @abstractmethod
    def prepare(self, wanted: WantedImage) -> AbstractContextManager[ReadyImage]:
        """Finds and verifies the image."""

    def can_get(self, wanted: WantedImage) -> bool:
        """Whether it has the image outside a layout, or would pull it itself."""
        return False

    def remove_leftovers(self, owner: str) -> None:  # noqa: B027
        """Removes what outlived a runtime that was killed."""
