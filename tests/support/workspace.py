"""A working folder and a temporary folder of a user's own, the real command, and the scripted adapter."""

import gzip
import json
import os
import shlex
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.cases import all_cases
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.runner.playing import play
from cnab_conformance.runner.session import Session, Settings

SUPPORT = Path(__file__).resolve().parent
PROGRAM = str(Path(sys.executable).with_name("cnab-conformance"))
PATIENCE = 180

# Cases that the scripted adapter passes: one, and four in scenarios of one step each.
PASSING = "actions.built_in[install]"
FOUR_SCENARIOS = "bundles.schema_version["
# The scripted adapter refuses nothing.
FAILING = "actions.undeclared[unknown]"


@dataclass
class Outcome:
    status: int
    text: str
    folder: Path

    @property
    def report(self):
        return json.loads((self.folder / "report.json").read_bytes())

    @property
    def statuses(self):
        return {case["id"]: case["status"] for case in self.report["cases"]}

    @property
    def verdicts(self):
        return {profile["verdict"] for profile in self.report["profiles"].values()}

    @property
    def transcripts(self):
        paths = (self.folder / entry["path"] for entry in self.report["evidence"].values())
        return [json.loads(gzip.decompress(path.read_bytes())) for path in paths]


class Workspace:
    def __init__(self, folder):
        self.cwd, self.tmp, self.notes = (folder / name for name in ("project", "tmp", "notes"))
        for made in (self.cwd, self.tmp, self.notes):
            made.mkdir(parents=True)
        self.out = self.cwd / "cnab-results"

    def scripted(self, **cues):
        words = [sys.executable, "-IS", str(SUPPORT / "scripted.py"), str(self.notes), *map("=".join, cues.items())]
        return AdapterChoice(command=tuple(words))

    def scripted_python(self, name="Scripted", **cues):
        return AdapterChoice(f"{SUPPORT / 'scripted_python.py'}:{name}", options={"folder": str(self.notes), **cues})

    def start(self, *arguments, env=None, shell="", **details):
        """`shell` is a script that runs "$@"."""
        command = [*(("sh", "-c", shell, "sh") if shell else ()), PROGRAM, *map(str, arguments)]
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        environment = {**os.environ, "TMPDIR": str(self.tmp), **(env or {})}
        return subprocess.Popen(command, cwd=self.cwd, env=environment, errors="replace", **streams | details)

    def finish(self, process):
        try:
            text = process.communicate(timeout=PATIENCE)[0] or ""
        finally:
            process.kill()
        assert "Traceback" not in text, text
        named = [process.args[index + 1] for index, word in enumerate(process.args) if word == "--out"]
        return Outcome(process.returncode, text, self.cwd / named[-1] if named else self.out)

    def command(self, *arguments, **details):
        return self.finish(self.start(*arguments, **details))

    def start_run(self, keyword, *arguments, cues=None, **details):
        return self.start("run", *self.scripted(**cues or {}).arguments(), "-k", keyword, *arguments, **details)

    def run(self, keyword, *arguments, **details):
        return self.finish(self.start_run(keyword, *arguments, **details))

    def noted(self, file):
        path = self.notes / file
        return path.read_text().splitlines() if path.exists() else []

    def calls(self, *verbs):
        return [(verb, request) for verb, request in map(json.loads, self.noted("calls")) if not verbs or verb in verbs]

    def await_adapters(self, count=1):
        wait_until(lambda: len(self.noted("pids")) >= count)

    def release_adapters(self):
        (self.notes / "go").touch()

    def survivors(self):
        return [pid for pid in self.noted("pids") if is_alive(pid)]

    def rerun_arguments(self, outcome):
        printed = next(line for line in outcome.text.splitlines() if "reproduce" in line)
        program, *arguments = shlex.split(printed.partition("reproduce")[2])
        assert program == "cnab-conformance"
        return arguments


def case_named(name):
    return next(case for case in all_cases() if case.id == name)


def scenario(name):
    return next(case.scenario for case in all_cases() if case.scenario.name == name)


@contextmanager
def open_session(adapter, *names, **settings):
    with Session(Settings(adapter, **settings)) as session:
        session.prepare(map(scenario, names))
        yield session


def judged(session, name):
    """The transcript of a scenario, and the results of its cases on one step: a scripted adapter is no runtime."""
    transcript = play(scenario(name), session)
    cases = [case for case in all_cases() if case.scenario.name == name and case.requirements_in(session.profiles)]
    cases = sorted((case for case in cases if "[in-" not in case.id), key=lambda case: case.id.startswith("parts."))
    return transcript, list(judge_all(cases, session.subject, transcript))


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] not in "ZX"
    except OSError:
        return False


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
