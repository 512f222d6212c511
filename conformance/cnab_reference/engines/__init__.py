"""The engines that run an invocation image."""

from collections.abc import Sequence

from cnab_reference.engines.base import Engine
from cnab_reference.errors import MachineError, SetupError

ENGINES = ("sandbox", "docker")


def open_engine(choices: Sequence[str] = ENGINES, *, offline: bool = False) -> Engine:
    """The first that works. `offline`: Docker pulls nothing, and gives containers no network."""
    problems = []
    for name in choices:
        try:
            return _open(name, offline)
        except MachineError as error:
            problems.append(f"\n- {name}: {error}")
    raise MachineError("no engine can run an invocation image here:" + "".join(problems))


def _open(name: str, offline: bool) -> Engine:
    # Imported here, because the Docker client is slow to import.
    if name == "sandbox":
        from cnab_reference.engines.sandbox import SandboxEngine

        return SandboxEngine()
    if name == "docker":
        from cnab_reference.engines.docker import DockerEngine

        return DockerEngine(offline=offline)
    raise SetupError(f"unknown engine {name!r}; choose from {', '.join(ENGINES)}")
