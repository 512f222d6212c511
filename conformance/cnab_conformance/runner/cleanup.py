"""Removes what a run leaves on the machine, even when the run was killed.

Usage: cleanup WORK RUN_ID
"""

import json
import os
import shutil
import stat
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from cnab_conformance.adapters.messages import RUN_MARK
from cnab_conformance.errors import SuiteError, UnavailableError
from cnab_conformance.runner import processes

# In the work folder of a run that has images in a Docker engine.
ENGINE_MARK = "uses-engine"
# In the work folder of a run whose adapter has been asked for `setup`: the adapter, and the request for `teardown`.
TEARDOWN_FILE = "teardown.json"

_TIME_TO_CANCEL = 15
_TIME_TO_TEAR_DOWN = 60


@contextmanager
def standing_by(work: Path, run_id: str) -> Iterator[None]:
    """A shell waits for a line. Its input closes without one only if this process dies."""
    command = ["/bin/sh", "-c", 'read -r line || exec "$@"', "sh", sys.executable, "-P", "-m", __name__]
    nowhere = subprocess.DEVNULL
    shell = subprocess.Popen(
        [*command, work, run_id], stdin=subprocess.PIPE, stdout=nowhere, stderr=nowhere, start_new_session=True
    )
    try:
        yield
    finally:
        shell.communicate(b"\n")


def remove_folder(folder: Path) -> None:
    """Also where a runtime has left folders without write permission."""
    shutil.rmtree(folder, ignore_errors=True)
    if folder.exists():
        for parent, children, _ in os.walk(folder):
            for path in (Path(parent), *(Path(parent, child) for child in children)):
                with suppress(OSError):
                    if not path.is_symlink():
                        path.chmod(stat.S_IRWXU)
        shutil.rmtree(folder, ignore_errors=True)


def _sweep(work: Path, run_id: str) -> None:
    # Only the runtime knows a container that it started by the image's id, which other runs share.
    processes.interrupt_marked(RUN_MARK, run_id, _TIME_TO_CANCEL)
    processes.kill_marked(RUN_MARK, run_id)
    if (work / TEARDOWN_FILE).exists():
        from cnab_conformance.adapters.choice import AdapterChoice
        from cnab_conformance.adapters.connection import connect

        choice, request = json.loads((work / TEARDOWN_FILE).read_text())
        connection = connect(AdapterChoice(**choice), {**os.environ, RUN_MARK: run_id}, _TIME_TO_TEAR_DOWN)
        with suppress(SuiteError), closing(connection):
            connection.call("teardown", request, lambda _: None)
    if (work / ENGINE_MARK).exists():
        from cnab_conformance.probe.engine import Engine

        with suppress(UnavailableError):
            Engine(run_id).close()
    remove_folder(work)


if __name__ == "__main__":
    _sweep(Path(sys.argv[1]), sys.argv[2])
