#!/usr/bin/env python3
"""An adapter that speaks the command protocol. It imports nothing of the suite, so any language can do the same.

cnab-conformance smoke --command "python3 examples/command_adapter.py"
"""

import json
import shutil
import signal
import subprocess
import sys
from pathlib import Path
from typing import Any

Message = dict[str, Any]

# Put your runtime here.
PROGRAM = shutil.which("cnab-reference") or str(Path(sys.executable).with_name("cnab-reference"))
PROFILES = ["core-1.2", "claims-1.0"]


def call(request: Message, *arguments: str) -> subprocess.CompletedProcess[str]:
    command = [PROGRAM, f"--home={request['home']}", *(f"--profile={name}" for name in PROFILES), *arguments]
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace")
    # This program exits 1 when it refuses or an action fails. Anything else is no verdict of the runtime.
    if done.returncode not in (0, 1):
        sys.exit(done.stdout)
    return done


def describe(request: Message) -> Message:
    return {
        "protocol": 1,
        "name": "my-runtime",
        "version": subprocess.check_output([PROGRAM, "--version"], text=True).split()[-1],
        "profiles": PROFILES,
        "features": ["custom-actions", "outputs", "interrupt", "thick-bundles"],
        "images": "layout",
    }


def run(request: Message) -> Message:
    action = request["action"]
    flags = [f"--image-layout={request['imageLayout']}"]
    for name, value in request["parameters"].items():
        flags.append(f"--param={name}={value if isinstance(value, str) else json.dumps(value)}")
    for name, path in request["credentials"].items():
        flags.append(f"--cred={name}={path}")
    verb = [action] if action in ("install", "upgrade", "uninstall") else ["invoke", action]
    done = call(request, *verb, *flags, "--", request["installation"], request["bundle"])
    return {"ok": done.returncode == 0, "output": done.stdout}


def state(request: Message) -> Message:
    done = call(request, "show", "--stored", "--", request["installation"])
    stored = json.loads(done.stdout) if done.returncode == 0 else {"claims": [], "results": [], "outputs": {}}
    return {"claims": stored["claims"], "results": stored["results"], "outputs": stored["outputs"]}


def list_installations(request: Message) -> Message:
    flags = [f"--bundle-name={request['bundleName']}"] if request.get("bundleName") else []
    lines = call(request, "list", *flags).stdout.splitlines()
    return {"installations": [line.split("\t")[0] for line in lines]}


if __name__ == "__main__":
    # The suite interrupts the whole process group: the runtime must get the signal, and this program must answer.
    signal.signal(signal.SIGINT, lambda *_: None)
    operations = {"describe": describe, "run": run, "state": state, "list": list_installations}
    json.dump(operations[sys.argv[-1]](json.load(sys.stdin)), sys.stdout)
