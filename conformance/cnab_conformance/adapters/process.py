"""An adapter's process: in a group of its own, with bounds on its time and its output."""

import os
import selectors
import signal
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress

from cnab_conformance import limits
from cnab_conformance.errors import AdapterError, ConfigurationError

# Called with the process group several times a second while a call is in progress. It may raise to end the call.
Watcher = Callable[[int], None]

_TICK = 0.05
# How long the pipes may stay open after the process has exited.
_GRACE = 2.0
_ERROR_TAIL = 1500


class AdapterProcess:
    def __init__(self, command: Sequence[str], environment: Mapping[str, str]) -> None:
        pipe = subprocess.PIPE
        try:
            self._child = subprocess.Popen(
                command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0, env=environment, start_new_session=True
            )
        except OSError as error:
            raise ConfigurationError(f"the program {command[0]!r} cannot be started: {error.strerror}") from None
        assert self._child.stdin and self._child.stdout and self._child.stderr
        self._stdin, self._stdout, self._stderr = self._child.stdin, self._child.stdout, self._child.stderr
        os.set_blocking(self._stdin.fileno(), False)
        self.group = self._child.pid
        self._errors = b""

    def run_to_end(self, request: bytes, timeout: float, watcher: Watcher) -> bytes:
        """All that the process prints before it exits with status 0."""
        return self._exchange(request, timeout, watcher, one_line=False)

    def ask(self, request: bytes, timeout: float, watcher: Watcher) -> bytes:
        """The next line that the process prints. It goes on running."""
        return self._exchange(request + b"\n", timeout, watcher, one_line=True)

    def kill(self) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.group, signal.SIGKILL)
        self._child.wait()
        self._close_pipes()

    def finish(self) -> None:
        """Lets a process that serves until its input closes tidy up, then ends its group."""
        self._stdin.close()
        with suppress(subprocess.TimeoutExpired):
            self._child.wait(_GRACE)
        self.kill()

    def _exchange(self, request: bytes, timeout: float, watcher: Watcher, *, one_line: bool) -> bytes:
        self._errors = b""
        try:
            with selectors.DefaultSelector() as selector:
                return self._converse(selector, request, timeout, watcher, one_line)
        except BaseException:
            self.kill()
            raise

    def _converse(
        self, selector: selectors.BaseSelector, unsent: bytes, timeout: float, watcher: Watcher, one_line: bool
    ) -> bytes:
        selector.register(self._stdin, selectors.EVENT_WRITE)
        selector.register(self._stdout, selectors.EVENT_READ)
        selector.register(self._stderr, selectors.EVENT_READ)
        answer = bytearray()
        deadline = time.monotonic() + timeout
        exited_at = None
        while selector.get_map() or not self._has_exited(wait=_TICK):
            for key, _ in selector.select(_TICK) if selector.get_map() else ():
                if key.fileobj is self._stdin:
                    if not (unsent := self._send(unsent)):
                        selector.unregister(self._stdin)
                        if not one_line:
                            self._stdin.close()
                elif not (data := os.read(key.fd, 1 << 16)):
                    selector.unregister(key.fileobj)
                elif key.fileobj is self._stderr:
                    self._errors = (self._errors + data)[-_ERROR_TAIL:]
                else:
                    answer += data
            if len(answer) > limits.RESPONSE_BYTES:
                raise self._failure(f"sent more than the limit of {limits.mebibytes(limits.RESPONSE_BYTES)}")
            if one_line and answer.endswith(b"\n"):
                return bytes(answer)
            now = time.monotonic()
            if exited_at is None and self._child.poll() is not None:
                exited_at = now
            if selector.get_map() and exited_at is not None and now > min(exited_at + _GRACE, deadline):
                raise self._failure(f"{self._ending()}, but left a child that holds its pipes open")
            if now > deadline:
                raise self._failure(f"timed out: no answer within {timeout:g} seconds (--timeout)")
            watcher(self.group)
        if one_line or self._child.returncode != 0:
            raise self._failure(self._ending())
        self._close_pipes()
        return bytes(answer)

    def _send(self, unsent: bytes) -> bytes:
        try:
            return unsent[os.write(self._stdin.fileno(), unsent) :]
        except BrokenPipeError:
            return b""

    def _has_exited(self, wait: float) -> bool:
        try:
            self._child.wait(wait)
        except subprocess.TimeoutExpired:
            return False
        return True

    def _ending(self) -> str:
        status = self._child.returncode
        return f"exited with status {status}" if status >= 0 else f"was killed by signal {-status}"

    def _failure(self, what: str) -> AdapterError:
        lines = self._errors.decode(errors="replace").strip().splitlines()
        # A cut first line could show part of a secret, which no later search would recognise.
        whole = lines[1:] if len(self._errors) == _ERROR_TAIL else lines
        if any(line.startswith(("Traceback (most", '  File "')) for line in whole):
            whole = whole[-1:]
        return AdapterError(what + (f"; it said: {' / '.join(whole[-5:])}" if whole else ""))

    def _close_pipes(self) -> None:
        for pipe in (self._stdin, self._stdout, self._stderr):
            pipe.close()
