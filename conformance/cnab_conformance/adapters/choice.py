"""Which adapter the user asked for."""

import importlib.util
import shlex
import shutil
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from typing import Any, Self

from cnab_conformance.errors import ConfigurationError

GROUP = "cnab_conformance.adapters"
DEFAULT_RUNTIME = "reference"


@dataclass(frozen=True)
class AdapterChoice:
    """Either `runtime`, a Python adapter, or `command`, a program that speaks the command protocol."""

    runtime: str = ""
    command: tuple[str, ...] = ()
    options: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def parse(cls, runtime: str | None, command: str | None, options: Iterable[str] = ()) -> Self:
        if runtime is not None and command is not None:
            raise ConfigurationError("give either --runtime or --command, not both")
        parsed = dict(map(_parse_option, options))
        if command is not None:
            return cls(command=_parse_command(command), options=parsed)
        choice = cls(runtime=DEFAULT_RUNTIME if runtime is None else runtime, options=parsed)
        choice.target()
        return choice

    def target(self) -> str:
        """The adapter's class, as `module:Class` or `file.py:Class`."""
        if ":" in self.runtime:
            return self.runtime
        installed = entry_points(group=GROUP)
        if self.runtime not in installed.names:
            raise ConfigurationError(
                f"unknown runtime {self.runtime!r}; choose from {', '.join(sorted(installed.names))}, "
                "or name a class as FILE.py:CLASS, or use --command"
            )
        return installed[self.runtime].value

    def arguments(self) -> list[str]:
        """The arguments of `run` that make this choice."""
        chosen = ["--command", shlex.join(self.command)] if self.command else ["--runtime", self.runtime]
        return [*chosen, *(word for name, value in self.options.items() for word in ("--option", f"{name}={value}"))]


def load_class(target: str) -> Any:
    source, _, name = target.rpartition(":")
    try:
        if not source.endswith(".py"):
            return EntryPoint(name, target, GROUP).load()
        # Last, so that the adapter finds the modules beside it and they shadow none.
        sys.path.append(str(Path(source).resolve().parent))
        spec = importlib.util.spec_from_file_location(f"cnab_adapter_{Path(source).stem}", source)
        assert spec and spec.loader
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        return getattr(module, name)
    except (ImportError, AttributeError, OSError, SyntaxError, ValueError) as error:
        raise ConfigurationError(f"the adapter {target} cannot be loaded: {error}") from None


def _parse_option(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not name or not equals:
        raise ConfigurationError(f"an adapter option is written NAME=VALUE, not {text!r}")
    return name, value


def _parse_command(text: str) -> tuple[str, ...]:
    try:
        words = shlex.split(text)
    except ValueError as error:
        raise ConfigurationError(f"--command cannot be split into words: {error}") from None
    if not words:
        raise ConfigurationError('--command is empty; write it as "PROGRAM ARG..."')
    if shutil.which(words[0]) is None:
        cause = "is not executable" if Path(words[0]).exists() else "was not found"
        raise ConfigurationError(f"the program {words[0]!r} of --command {cause}")
    return tuple(words)
