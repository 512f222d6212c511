"""The adapter for mutants, and runtimes that do or show too little."""

from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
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
    known_options: ClassVar = {"mutant": "ids of mutants, with spaces between; without it, the runtime is sound"}

    def __init__(self, options):
        super().__init__(options)
        self.engine = _sandbox()
        self.mutants = [all_mutants()[name] for name in options.get("mutant", "").split()]

    def run(self, request):
        with self._broken(request):
            return super().run(request)

    def state(self, request):
        with self._broken():
            return super().state(request)

    def list(self, request):
        with self._broken():
            return super().list(request)

    def push(self, request):
        with self._broken():
            return super().push(request)

    def pull(self, request):
        with self._broken():
            return super().pull(request)

    def verify(self, request):
        with self._broken():
            return super().verify(request)

    @contextmanager
    def _broken(self, request=None):
        with ExitStack() as applied:
            active = [m for m in self.mutants if not m.situation or (request and self._is_in_situation(m, request))]
            for patch in (patch for mutant in active for patch in mutant.patches):
                applied.enter_context(patch())
            yield

    def _is_in_situation(self, mutant, message):
        request, store = self._translate(message), self._store(message)
        with suppress(Refusal), loading.open_unchecked(Path(message["bundle"])) as bundle:
            history = store.load(request.installation, request.namespace)
            action, mode = bundle.action(request.action), mode_for(message["profiles"])
            return mutant.situation(Operation(request, bundle, action, history, mode, print), store)
        return False


class Idle(MutantAdapter):
    def run(self, request):
        return {"ok": True, "output": "done"}

    push = pull = verify = run


class Refusing(MutantAdapter):
    def run(self, request):
        return {"ok": False, "output": "error: unsupported extension, no digest, readOnly value ignored"}

    push = pull = verify = run


class SilentOnFailure(MutantAdapter):
    """Sound, but shows nothing that a failing image printed."""

    def run(self, request):
        response = super().run(request)
        return response if response["ok"] else {"ok": False, "output": "error: the action failed"}
