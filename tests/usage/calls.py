"""Starts the project's commands as a user would."""

import json
import subprocess
import sys
from pathlib import Path

BIN = Path(sys.executable).parent


def call(program, *arguments, cwd=None, bin=BIN):
    command = [bin / program, *map(str, arguments)]
    return subprocess.run(command, cwd=cwd, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=900)


def report_in(folder):
    return json.loads((folder / "report.json").read_text())


def statuses_in(folder):
    return {case["id"]: case["status"] for case in report_in(folder)["cases"]}
