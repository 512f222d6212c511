"""An adapter in Python, for a runtime with a command line. Put your runtime in the place of `cnab-reference`.

cnab-conformance smoke --runtime examples/python_adapter.py:MyAdapter
"""

import json
import subprocess
import sys
from pathlib import Path

from cnab_conformance.adapters import Adapter
from cnab_conformance.adapters.messages import (
    DescribeRequest,
    Description,
    HomeRequest,
    ListRequest,
    ListResponse,
    RunRequest,
    RunResponse,
    StateRequest,
    StateResponse,
)
from cnab_conformance.errors import UnavailableError

PROGRAM = str(Path(sys.executable).with_name("cnab-reference"))
PROFILES = ["core-1.2", "claims-1.0"]


def call(request: HomeRequest, *arguments: str) -> subprocess.CompletedProcess[str]:
    # The program stays in the adapter's process group, so the suite's interrupt and time-out reach it.
    command = [PROGRAM, f"--home={request['home']}", *(f"--profile={name}" for name in PROFILES), *arguments]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
    # This program exits 1 when it refuses or an action fails. Anything else is no verdict of the runtime.
    if done.returncode not in (0, 1):
        raise UnavailableError(done.stdout)
    return done


class MyAdapter(Adapter):
    def describe(self, request: DescribeRequest) -> Description:
        version = subprocess.check_output([PROGRAM, "--version"], text=True).split()[-1]
        return {
            "protocol": 1,
            "name": "my-runtime",
            "version": version,
            "profiles": PROFILES,
            "features": ["custom-actions", "outputs", "interrupt", "thick-bundles"],
            "images": "layout",
        }

    def run(self, request: RunRequest) -> RunResponse:
        action = request["action"]
        flags = [f"--image-layout={request['imageLayout']}"]
        for name, value in request["parameters"].items():
            flags.append(f"--param={name}={value if isinstance(value, str) else json.dumps(value)}")
        for name, path in request["credentials"].items():
            flags.append(f"--cred={name}={path}")
        verb = [action] if action in ("install", "upgrade", "uninstall") else ["invoke", action]
        done = call(request, *verb, *flags, "--", request["installation"], request["bundle"])
        return {"ok": done.returncode == 0, "output": done.stdout}

    def state(self, request: StateRequest) -> StateResponse:
        done = call(request, "show", "--stored", "--", request["installation"])
        stored = json.loads(done.stdout) if done.returncode == 0 else {"claims": [], "results": [], "outputs": {}}
        return {"claims": stored["claims"], "results": stored["results"], "outputs": stored["outputs"]}

    def list(self, request: ListRequest) -> ListResponse:
        flags = [f"--bundle-name={request['bundleName']}"] if "bundleName" in request else []
        lines = call(request, "list", *flags).stdout.splitlines()
        return {"installations": [line.split("\t")[0] for line in lines]}
