"""What the suite asks of a registry that holds bundles."""

from abc import ABC, abstractmethod
from typing import TypedDict

from cnab_conformance.probe.oci import AssembledImage, Blob


class Log(TypedDict, total=False):
    """As a step's record has it. It is empty if the registry keeps none."""

    served: list[str]
    mistakes: dict[str, str]


class BundleRegistry(ABC):
    """A repository is named in full, and begins with `prefix`, which is the run's own."""

    prefix: str

    @abstractmethod
    def put(self, repository: str, content: AssembledImage, tag: str) -> None: ...

    @abstractmethod
    def manifest(self, repository: str, reference: str) -> Blob | None: ...

    @abstractmethod
    def blob(self, repository: str, digest: str) -> bytes | None: ...

    @abstractmethod
    def close(self) -> None: ...

    def take_log(self, repository: str) -> Log:
        """Since the last call."""
        return {}

    def forget(self, repository: str) -> None:  # noqa: B027
        """Frees the memory that it takes."""

    def check(self) -> None:  # noqa: B027
        """Raises if it no longer serves what it was given."""
