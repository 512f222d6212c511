"""Runs the shell steps of the CI files as a runner would."""

import os
import re
import subprocess
from dataclasses import dataclass

import yaml

from tests.support.needs import ROOT

ACTION, NIGHTLY = ROOT / "action.yml", ROOT / ".github/workflows/nightly.yml"
GITHUB, GITLAB = ROOT / "examples/ci/github.yml", ROOT / "examples/ci/gitlab-ci.yml"


@dataclass
class Runner:
    folder: object
    # The value of each `${{ expression }}`.
    context: dict

    def run(self, steps, name, **variables):
        step = next(step for step in steps if step.get("id") == name)
        assert "${{" not in step["run"], "an expression in a script would be read as code"
        own = {key: re.sub(r"\$\{\{ (.*?) }}", self._value, value) for key, value in step.get("env", {}).items()}
        files = {key: self.folder / key for key in ("GITHUB_OUTPUT", "GITHUB_STEP_SUMMARY", "GITHUB_PATH")}
        files["GITHUB_OUTPUT"].write_text("")
        given = own | files | {"RUNNER_TEMP": self.folder, "GITHUB_ACTION_PATH": ROOT} | variables
        status = shell(step["run"], self.folder, given)
        for line in files["GITHUB_OUTPUT"].read_text().splitlines():
            key, _, value = line.partition("=")
            self.context[f"steps.{name}.outputs.{key}"] = value
        return status

    def _value(self, match):
        return self.context.get(match[1], "") if match[1].startswith("steps.") else self.context[match[1]]


def load(path):
    return yaml.safe_load(path.read_bytes())


def shell(script, folder, variables):
    environment = os.environ | {key: str(value) for key, value in variables.items()}
    command = ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", script]
    return subprocess.run(command, cwd=folder, env=environment, timeout=120).returncode


def program(path, script):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return str(path)
