"""A small program that starts processes in a user namespace and a chroot, one at a time.

It is a process of its own, with few imports, because a fork of it costs a tenth of a fork of the runtime.
Requests come on standard input. Replies go to the socket that the argument names: `started PID` with the pipe of
the process's output and then `ended CODE`, or else `refused WHY` or `broken WHY`.
"""

import ctypes
import marshal
import os
import signal
import socket
import sys

_CLONE_NEWUSER = 0x10000000
_PR_SET_PDEATHSIG = 1


def main() -> None:
    libc = ctypes.CDLL(None, use_errno=True)
    libc.prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    replies = socket.socket(fileno=int(sys.argv[1]))
    replies.set_inheritable(False)
    # An ignored signal would stay so across exec.
    for number in (signal.SIGPIPE, signal.SIGXFSZ, signal.SIGTERM, signal.SIGCHLD):
        signal.signal(number, signal.SIG_DFL)
    with os.fdopen(0, "rb") as requests:
        while requests.peek(1):
            serve(libc, replies, *marshal.load(requests))


def serve(
    libc: ctypes.CDLL,
    replies: socket.socket,
    root: str,
    user: tuple[int, int],
    program: str,
    variables: dict[bytes, bytes],
    cwd: str,
) -> None:
    source, sink = os.pipe()
    # This pipe closes on exec, so silence means that the program runs.
    listen, report = os.pipe()
    parent = os.getpid()
    if (pid := os.fork()) == 0:
        blame = "broken cannot enter a user namespace"
        try:
            redirect(sink)
            confine(libc, root, user, parent)
            blame = f"refused cannot start {program}"
            os.chdir(cwd)
            os.execve(program, [program], variables)
        except (OSError, ValueError) as error:
            os.write(report, f"{blame} ({error})".encode())
        finally:
            os._exit(127)
    os.close(sink)
    os.close(report)
    if not (problem := os.read(listen, 4096)):
        socket.send_fds(replies, [b"started %d" % pid], [source])
        # What it left running is killed before it is reaped, while the group's id cannot have been reused.
        os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
        os.killpg(pid, signal.SIGKILL)
    os.close(source)
    os.close(listen)
    code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
    replies.send(problem or b"ended %d" % code)


def redirect(sink: int) -> None:
    for source, target in ((os.open(os.devnull, os.O_RDONLY), 0), (sink, 1), (sink, 2)):
        os.dup2(source, target)


def confine(libc: ctypes.CDLL, root: str, user: tuple[int, int], parent: int) -> None:
    os.setsid()
    maps = {"setgroups": "deny", "uid_map": f"{user[0]} {os.geteuid()} 1", "gid_map": f"{user[1]} {os.getegid()} 1"}
    if libc.unshare(_CLONE_NEWUSER) != 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    for name, text in maps.items():
        os.write(os.open(f"/proc/self/{name}", os.O_WRONLY), text.encode())
    os.chroot(root)
    os.chdir("/")
    libc.prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:
        os._exit(127)


if __name__ == "__main__":
    main()
