"""Lets `explore` search one mutant, or one combination of legal variants, with the fixed cases off."""

import itertools
import os
import time
from concurrent.futures import Executor, Future
from unittest import mock

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.exploring.explorer import Explorer
from cnab_conformance.exploring.searching import prepare_examples
from cnab_conformance.runner.session import Session, Settings
from tests.support.needs import ROOT

# In a minute.
_EXPECTED = 120


class Searches:
    """All mutants of a mode meet the same examples, which are drawn only once."""

    def __init__(self, bench, seed):
        self._bench = bench
        self._seed = seed
        self._examples = {}

    def first_finding(self, mutant, seconds):
        """The first that is as grave as the mutant's fault, or None."""
        session = self._bench.session(mutant.profiles, options={"mutant": mutant.id}, is_exploring=True)
        if mutant.profiles not in self._examples:
            self._examples[mutant.profiles] = prepare_examples(session, self._seed, _EXPECTED)
        self._examples[mutant.profiles], examples = itertools.tee(self._examples[mutant.profiles])
        wanted, found = "failed" if mutant.level == "MUST" else "warned", []

        def keep(result, _):
            if result["status"] in (wanted, "failed"):
                found.append(result)
                raise _Found

        explorer = Explorer(session, keep)
        explorer.stop_at(deadline := time.monotonic() + seconds)
        try:
            with mock.patch("cnab_conformance.exploring.explorer.ThreadPoolExecutor", lambda _: _InThisThread()):
                for example in itertools.takewhile(lambda _: time.monotonic() < deadline, examples):
                    list(explorer.explore([example], 1))
        except _Found:
            return found[0]
        return None


class _InThisThread(Executor):
    """The reference runtime sets signal handlers, and the patches of a mutant hold for the whole process."""

    def submit(self, function, *arguments):
        future = Future()
        future.set_result(function(*arguments))
        return future


class _Found(Exception):
    pass


def findings_on(combination, seed, examples):
    """Of a sound runtime. Each is a result, and only warnings may be among them."""
    path = os.pathsep.join(filter(None, (str(ROOT), os.environ.get("PYTHONPATH"))))
    options = {"engine": "sandbox", "variants": ",".join(combination.variants)}
    choice, found = AdapterChoice("tests.proof.variants.adapter:VariantAdapter", options=options), []
    with mock.patch.dict(os.environ, PYTHONPATH=path), Session(Settings(choice, combination.profiles)) as session:
        explorer = Explorer(session, lambda result, _: found.append(result))
        list(explorer.explore(itertools.islice(prepare_examples(session, seed, examples), examples), 1))
    return found
