"""The class that a Python adapter derives from."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar, Literal

from cnab_conformance.adapters.messages import (
    DescribeRequest,
    Description,
    HomeRequest,
    ListRequest,
    ListResponse,
    PullRequest,
    PullResponse,
    PushRequest,
    RunningResponse,
    RunRequest,
    RunResponse,
    SetupRequest,
    StateRequest,
    StateResponse,
    VerifyRequest,
)
from cnab_conformance.errors import ConfigurationError

BUNDLES_OPTION = "file or registry: how the bundles to run are handed over"


def way_of_bundles(options: Mapping[str, str], usual: str) -> Literal["file", "registry"]:
    match options.get("bundles", usual):
        case "file":
            return "file"
        case "registry":
            return "registry"
        case other:
            raise ConfigurationError(f"the option bundles takes file or registry, not {other!r}")


class Adapter(ABC):
    """Translates the suite's requests for one runtime, and repairs nothing.

    Each worker has an instance in a process group of its own and calls it from the main thread, one call at a time.
    SIGINT reaches the whole group: programs that the adapter started receive it, while the adapter itself carries on
    and reports what they did. Raise `ConfigurationError` for a wrong option or a missing program, and
    `UnavailableError` when an engine or server is down.
    """

    # The names that `--option NAME=VALUE` takes, each with a line of help.
    known_options: ClassVar[Mapping[str, str]] = {}

    def __init__(self, options: Mapping[str, str]) -> None:
        if unknown := sorted(set(options).difference(self.known_options)):
            choices = "; ".join(f"{name} ({text})" for name, text in self.known_options.items()) or "no options"
            raise ConfigurationError(f"unknown adapter option {unknown[0]!r}; this adapter takes {choices}")
        self.options = options

    def prepare(self) -> None:  # noqa: B027
        """Slow set-up whose result is kept on disk, such as a build. Runs before `describe`, outside `--timeout`."""

    @abstractmethod
    def describe(self, request: DescribeRequest) -> Description: ...

    def run(self, request: RunRequest) -> RunResponse:
        """This, `state` and `list` are called if it declares a Core or a Claims profile."""
        raise self._lacking("run")

    def state(self, request: StateRequest) -> StateResponse:
        raise self._lacking("state")

    def list(self, request: ListRequest) -> ListResponse:
        raise self._lacking("list")

    def push(self, request: PushRequest) -> RunResponse:
        raise self._lacking("push")

    def pull(self, request: PullRequest) -> PullResponse:
        raise self._lacking("pull")

    def verify(self, request: VerifyRequest) -> RunResponse:
        raise self._lacking("verify")

    def running(self, request: StateRequest) -> RunningResponse:
        """Whether the image of the installation's latest action runs. Another instance may be in `run` meanwhile."""
        raise self._lacking("running")

    def setup(self, request: SetupRequest) -> None:
        """Make what the whole run needs, and check that it works. One instance is asked, for all."""
        raise self._lacking("setup")

    def teardown(self, request: HomeRequest) -> None:
        """Remove what `setup` has made, even if that failed halfway."""
        raise self._lacking("teardown")

    def cleanup(self, request: HomeRequest) -> None:  # noqa: B027
        """Remove what a scenario left outside `home`. Called if the description sets `cleanup`."""

    def _lacking(self, verb: str) -> ConfigurationError:
        return ConfigurationError(f"{type(self).__name__} has no method `{verb}`, which its description calls for")
