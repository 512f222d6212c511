"""The reference runtime, or a mutant of it, on a machine that now and then loses a call, a log or a read."""

import os
import random
import signal
import tempfile
import time
from pathlib import Path
from typing import ClassVar
from unittest import mock

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.cases import all_cases
from cnab_conformance.judging.live import run_cases
from cnab_conformance.judging.selection import Selection
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.session import Settings
from cnab_reference.console import Console
from tests.proof.mutants.adapter import MutantAdapter

RESET = "error during connect: read tcp: connection reset by peer"
EACH_WAY = {"reset": 0.02, "lost": 0.02, "lag": 0.02}
_LAG_SECONDS = 0.2


class FlakyAdapter(MutantAdapter):
    known_options: ClassVar = {
        **MutantAdapter.known_options,
        "seed": "of the flakes",
        "reset": "the share of calls that answer with an error and do nothing",
        "lost": "the share of actions whose log is lost, or cut before the frame",
        "lag": "the share of actions after which the state lags",
        "once": "a list of STEP:WAY, each of which happens the first time that such a step is played",
        "sometimes": "the share of actions in which the mutants are active; by default all",
    }

    def __init__(self, options):
        super().__init__(options)
        self._chance = random.Random(options.get("seed", "0"))
        self._all_mutants = self.mutants
        self._stale = 0.0, None
        self._once, self._step = options.get("once", "").split(), ""

    def run(self, request):
        self._step = Path(request["bundle"]).parent.name
        if self._happens("reset"):
            return {"ok": False, "output": RESET}
        is_active = "sometimes" not in self.options or self._happens("sometimes")
        self.mutants = self._all_mutants if is_active else []
        before = super().state(request) if self._happens("lag") else None
        response = super().run(request)
        self._stale = time.time() + _LAG_SECONDS, before and (request["home"], request["installation"], before)
        if self._happens("lost"):
            response["output"] = self._chance.choice(["", response["output"].partition("CNABPROBE")[0]])
        return response

    def state(self, request):
        until, stale = self._stale
        is_stale = stale and time.time() < until and stale[:2] == (request["home"], request["installation"])
        return stale[2] if is_stale else super().state(request)

    def push(self, request):
        return {"ok": False, "output": RESET} if self._happens("reset") else super().push(request)

    def pull(self, request):
        return {"ok": False, "output": RESET} if self._happens("reset") else super().pull(request)

    def verify(self, request):
        return {"ok": False, "output": RESET} if self._happens("reset") else super().verify(request)

    def _happens(self, way):
        if (cue := f"{self._step}:{way}") in self._once:
            self._once.remove(cue)
            return True
        return self._chance.random() < float(self.options.get(way, 0))


class SlowToStart(MutantAdapter):
    """Its pull for the first install is still going on when the interrupt comes."""

    has_pulled = False

    def run(self, request):
        if request["action"] == "install" and not self.has_pulled:
            self.has_pulled = True
            with (console := Console(print)).interruptible(signal.SIGINT):
                while not console.interrupted:
                    time.sleep(0.05)
            return {"ok": False, "output": "pull canceled"}
        return super().run(request)


def flaky_run(*scenarios, out=None, workers=1, adapter="FlakyAdapter", **options):
    """The report of `run` on those scenarios, or on all. With one worker, a seed gives the same flakes each time."""
    choice = AdapterChoice(f"{__name__}:{adapter}", options={name: str(value) for name, value in options.items()})
    cases = [case for case in all_cases() if case.scenario.name in scenarios or not scenarios]
    search_path = os.pathsep.join(filter(None, (str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH"))))
    with (
        mock.patch.dict(os.environ, PYTHONPATH=search_path),
        tempfile.TemporaryDirectory() as folder,
        ResultWriter(out or Path(folder)) as writer,
    ):
        selected = Selection(cases, "")
        report = run_cases(
            Settings(choice), writer, workers=workers, selected=selected, shard=None, progress=lambda *_: None
        )
        writer.publish(report, {})
    return report


def broken_in(report):
    return {case["id"]: case["status"] for case in report["cases"] if case["status"] in ("failed", "warned", "error")}
