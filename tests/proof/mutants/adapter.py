"""The adapter for mutants, and two runtimes that do nothing at all."""

from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from typing import ClassVar

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import loading
from cnab_reference.engines import open_engine
from cnab_reference.errors import Refusal
from cnab_reference.modes import mode_for
from cnab_reference.request import Operation
from tests.proof.mutants import all_mutants


@cache
def _sandbox():
    return open_engine(["sandbox"])


class MutantAdapter(ReferenceAdapter):
    known_options: ClassVar = {"mutant": "the id of a mutant; without it, the runtime is sound"}

    def __init__(self, options):
        super().__init__(options)
        self.engine = _sandbox()
        self.mutant = all_mutants()[options["mutant"]] if options else None

    def run(self, request):
        with self._broken(request):
            return super().run(request)

    def state(self, request):
        with self._broken():
            return super().state(request)

    def list(self, request):
        with self._broken():
            return super().list(request)

    @contextmanager
    def _broken(self, request=None):
        with ExitStack() as applied:
            if self.mutant and (not self.mutant.situation or (request and self._is_in_situation(request))):
                for patch in self.mutant.patches:
                    applied.enter_context(patch())
            yield

    def _is_in_situation(self, message):
        request, store = self._translate(message), self._store(message)
        with suppress(Refusal), loading.open_unchecked(request.bundle) as bundle:
            history = store.load(request.installation, request.namespace)
            action, mode = bundle.action(request.action), mode_for(message["profiles"])
            return self.mutant.situation(Operation(request, bundle, action, history, mode, print), store)
        return False


class Idle(MutantAdapter):
    def run(self, request):
        return {"ok": True, "output": "done"}


class Refusing(MutantAdapter):
    def run(self, request):
        return {"ok": False, "output": "error: unsupported extension, no digest, readOnly value ignored"}
