"""What the evidence of a scenario keeps: no more than can be read back, and nothing of the host."""

import base64
import json
import re
from collections.abc import Iterable
from functools import cache, partial
from typing import Any, TypeVar

from cnab_conformance import limits
from cnab_conformance.errors import AdapterError
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.privacy.redaction import Redactor
from cnab_conformance.probe.oci import sha256
from cnab_conformance.results.transcript import StepRecord
from cnab_conformance.text.json_parsing import most_values

_Part = TypeVar("_Part")

# Of a long text, this many characters from each end are kept.
_KEPT_OUTPUT = 64_000
_KEPT_ERROR = 1_000
# The suite's own, or cleaned as they arrived.
_CLEAN = ("name", "verb", "request", "output", "error", "stateError", "lagged", "behind")
_FROM_REGISTRY = ("published", "served", "sources", "holdings")
_ADDRESSES = re.compile(r"sha256:[0-9a-f]{64}|application/vnd\.[\w.+-]+")
_OVER_THE_LIMIT = "the scenario's evidence is over the limit"


def is_over_the_limit(error: str) -> bool:
    """Evidence keeps only the text of an error, and not its kind."""
    return _OVER_THE_LIMIT in error


class _Room:
    _bytes = 0
    _values = 0

    def admit(self, part: _Part) -> _Part:
        text = json.dumps(part, separators=(",", ":"))
        # JSON spends six characters on a NUL, and half of a file in UTF-16 is NULs.
        size, values = self._bytes + len(text) - 4 * text.count("\\u0000"), self._values + most_values(text)
        if size > limits.EVIDENCE_BYTES or values > limits.JSON_VALUES:
            raise AdapterError(
                f"{_OVER_THE_LIMIT} of {limits.mebibytes(limits.EVIDENCE_BYTES)} or {limits.JSON_VALUES:,} values"
            )
        self._bytes, self._values = size, values
        return part


class EvidenceKeeper:
    def __init__(self, scenario: Scenario, redactor: Redactor) -> None:
        self._scenario = scenario
        self._own_text = scenario.text
        self._redactor = redactor
        self.admit = _Room().admit
        # Apart until the end, because a launch that finds no room ends the scenario and a state does not.
        self.admit_state = _Room().admit

    def output(self, text: str, request: Any, *, briefly: bool = False) -> str:
        return self._redactor.excerpt(
            text, _KEPT_ERROR if briefly else _KEPT_OUTPUT, self._own_text + json.dumps(request)
        )

    def cause(self, error: Exception) -> str:
        return self._redactor.excerpt(str(error), _KEPT_ERROR)

    def publishable(self, records: list[StepRecord], destinations: Iterable[str]) -> list[StepRecord]:
        """Cleans the rest in one go, so that a value is the same in each step that shows it."""
        self._fit_states(records)
        own_text = self._own_text + json.dumps([*destinations, *(record["request"] for record in records)])
        declared = {name for run in self._scenario.runs for name in run.bundle.document.get("outputs", ())}
        # The contents of outputs are cleaned decoded: a replacement inside base64 would leave no base64.
        contents: list[str] = []
        clean_output = cache(partial(self._redactor.clean_output, own_text=own_text))
        answers: list[dict[str, Any]] = [{k: v for k, v in record.items() if k not in _CLEAN} for record in records]
        for outputs in (answer["state"]["outputs"] for answer in answers if "state" in answer):
            for name, text in outputs.items():
                outputs[name] = len(contents)
                contents.append(clean_output(text, declared=name in declared))
        # Cases compare these with the digests that the runtime stored.
        own_text += " ".join(sha256(base64.b64decode(text)) for text in set(contents))
        # And these with each other, and with the types that a registry holds.
        own_text += " ".join(
            _ADDRESSES.findall(json.dumps([[each.get(k) for k in _FROM_REGISTRY] for each in answers]))
        )
        for record, answer in zip(records, self._redactor.clean(answers, own_text), strict=True):
            if state := answer.get("state"):
                state["outputs"] = {name: contents[index] for name, index in state["outputs"].items()}
            record.update(answer)
        return records

    def _fit_states(self, records: list[StepRecord]) -> None:
        """They get the room that is left. Later ones are read against earlier ones, so the first gap is the end."""
        with_state = [record for record in records if "state" in record]
        for index, record in enumerate(with_state):
            try:
                self.admit(record["state"])
            except AdapterError as error:
                for later in with_state[index:]:
                    del later["state"]
                    later["stateError"] = str(error)
                return
