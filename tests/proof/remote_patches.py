"""Patches that make the reference runtime look as if its images ran on another machine."""

import time

from cnab_reference.bundle import RUN_TOOL
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import also, instead

_LOG_SECONDS = 2


def _rename_the_process(_, root, __):
    """A waiting probe takes its name from this variable, and the suite looks for that name."""
    probe = root.resolve(RUN_TOOL)
    changed = probe.read_bytes().replace(b"CNAB_INSTALLATION_NAME", b"CNAB_INSTALLATION_NONE")
    probe.unlink()
    probe.touch(0o755)
    probe.write_bytes(changed)


def _poll_for_logs(original, runtime, *arguments):
    """An interrupt ends the polling, and what has not been fetched by then is lost."""
    console, chunks = runtime.console, []
    relay, console.relay = console.relay, lambda chunk: chunks.append((time.monotonic(), chunk))
    try:
        return original(runtime, *arguments)
    finally:
        console.relay = relay
        for written, chunk in chunks:
            if not console.interrupted or written + _LOG_SECONDS < time.monotonic():
                relay(chunk)


OUT_OF_SIGHT = also(SandboxImage.fill, _rename_the_process)
LOGS_LATE = instead(Runtime.launch, _poll_for_logs)
