"""Starts a process in a user namespace and a chroot, which needs neither root nor a daemon."""

import ctypes
import os
import signal
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path

from cnab_reference.errors import MachineError, Refusal

_CLONE_NEWUSER = 0x10000000
_PR_SET_PDEATHSIG = 1
_EXEC_FAILED = b"exec:"


def check_confinement() -> None:
    os.waitpid(_fork(Path("/"), (0, 0), lambda report: None), 0)


def spawn(root: Path, user: tuple[int, int], program: str, environment: Mapping[str, str], cwd: str, sink: int) -> int:
    """The pid of the program, which leads a session of its own and writes both its streams to `sink`."""
    variables = {name.encode(): value.encode() for name, value in environment.items()}
    nothing = os.open(os.devnull, os.O_RDONLY)

    def execute(report: int) -> None:
        for source, target in ((nothing, 0), (sink, 1), (sink, 2)):
            os.dup2(source, target)
        os.closerange(3, report)
        os.closerange(report + 1, os.sysconf("SC_OPEN_MAX"))
        # Python ignores these, and an ignored signal stays so across exec.
        for number in (signal.SIGPIPE, signal.SIGXFSZ):
            signal.signal(number, signal.SIG_DFL)
        try:
            os.chdir(cwd)
            os.execve(program, [program], variables)
        except (OSError, ValueError) as error:
            os.write(report, _EXEC_FAILED + f"cannot start {program}: {error}".encode())

    try:
        return _fork(root, user, execute)
    finally:
        os.close(nothing)


def _fork(root: Path, user: tuple[int, int], then: Callable[[int], None]) -> int:
    libc, parent = _libc(), os.getpid()
    # The pipe closes on exec, so silence means that the program runs.
    listen, report = os.pipe()
    with os.fdopen(listen, "rb", buffering=0) as problems:
        try:
            if (pid := os.fork()) == 0:
                try:
                    _confine(libc, root, user, parent)
                    then(report)
                except OSError as error:
                    os.write(report, str(error).encode())
                finally:
                    os._exit(127)
        finally:
            os.close(report)
        problem = problems.read()
    if not problem:
        return pid
    os.waitpid(pid, 0)
    if problem.startswith(_EXEC_FAILED):
        raise Refusal(problem.removeprefix(_EXEC_FAILED).decode())
    raise MachineError(f"cannot enter a user namespace ({problem.decode()})")


def _confine(libc: ctypes.CDLL, root: Path, user: tuple[int, int], parent: int) -> None:
    os.setsid()
    maps = {"setgroups": "deny", "uid_map": f"{user[0]} {os.geteuid()} 1", "gid_map": f"{user[1]} {os.getegid()} 1"}
    if libc.unshare(_CLONE_NEWUSER) != 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    for name, text in maps.items():
        descriptor = os.open(f"/proc/self/{name}", os.O_WRONLY)
        os.write(descriptor, text.encode())
        os.close(descriptor)
    os.chroot(root)
    os.chdir("/")
    libc.prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:
        os._exit(127)


@cache
def _libc() -> ctypes.CDLL:
    return ctypes.CDLL(None, use_errno=True)
