"""Runs a program through `launcher.py`, relays its output, and stops it on an interrupt."""

import marshal
import os
import select
import signal
import socket
import subprocess
import sys
import time
import weakref
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from cnab_reference.console import Console
from cnab_reference.engines.base import GRACE_SECONDS, POLL_SECONDS
from cnab_reference.errors import MachineError, Refusal

_LAUNCHER = Path(__file__).with_name("launcher.py")


@dataclass(frozen=True)
class Command:
    root: Path
    user: tuple[int, int]
    program: str
    environment: Mapping[str, str]
    cwd: str


class Confinement:
    """Runs one command at a time. The launcher, and what it runs, die with the thread that made this object."""

    def __init__(self) -> None:
        self._replies, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        with theirs:
            self._launcher = subprocess.Popen(
                [sys.executable, "-I", "-S", _LAUNCHER, str(theirs.fileno())],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                start_new_session=True,
            )
        weakref.finalize(self, _close, self._launcher, self._replies)

    def check(self) -> None:
        # A folder cannot be executed, and only a process that was confined gets as far as that refusal.
        with suppress(Refusal):
            self._start(Command(Path("/"), (0, 0), "/", {}, "/"))

    def run(self, command: Command, console: Console) -> tuple[int, bool]:
        """The exit status as a shell gives it, and whether the program had to be stopped."""
        pid, source = self._start(command)
        try:
            try:
                stopped = self._supervise(pid, source, console)
            except BaseException:
                _signal_group(pid, signal.SIGKILL)
                raise
            finally:
                code = self._reply()[0]
            while select.select([source], [], [], 0)[0] and _relay(source, console):
                pass
        finally:
            os.close(source)
        return code if code >= 0 else 128 - code, stopped

    def _start(self, command: Command) -> tuple[int, int]:
        variables = {name.encode(): value.encode() for name, value in command.environment.items()}
        assert self._launcher.stdin
        marshal.dump((str(command.root), command.user, command.program, variables, command.cwd), self._launcher.stdin)
        self._launcher.stdin.flush()
        pid, (source,) = self._reply()
        os.set_inheritable(source, False)
        return pid, source

    def _reply(self) -> tuple[int, list[int]]:
        message, descriptors, _, _ = socket.recv_fds(self._replies, 4096, 1)
        kind, _, rest = message.decode(errors="replace").partition(" ")
        if kind == "refused":
            raise Refusal(rest)
        if kind not in ("started", "ended"):
            raise MachineError(rest or "the sandbox's launcher has died")
        return int(rest), descriptors

    def _supervise(self, pid: int, source: int, console: Console) -> bool:
        watched = [self._replies.fileno(), source]
        deadline = None
        while watched[0] not in (ready := select.select(watched, [], [], POLL_SECONDS)[0]):
            if ready and not _relay(source, console):
                watched.remove(source)
            if deadline is None and console.interrupted:
                deadline = time.monotonic() + GRACE_SECONDS
                _signal_group(pid, signal.SIGTERM)
            elif deadline is not None and time.monotonic() > deadline:
                _signal_group(pid, signal.SIGKILL)
        return deadline is not None


def _relay(source: int, console: Console) -> bool:
    console.relay(chunk := os.read(source, 1 << 16))
    return bool(chunk)


def _signal_group(pid: int, number: int) -> None:
    with suppress(ProcessLookupError):
        os.killpg(pid, number)


def _close(launcher: "subprocess.Popen[bytes]", replies: socket.socket) -> None:
    replies.close()
    launcher.kill()
    launcher.communicate()
