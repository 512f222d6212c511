"""Shows where a secret turned up."""

import json
from collections.abc import Iterable, Sequence

from cnab_conformance.harness.outcomes import Mismatch
from cnab_conformance.harness.step import Step
from cnab_conformance.model.documents import field
from cnab_conformance.privacy.encodings import spellings
from cnab_conformance.results.transcript import Leak

_CONTEXT = 120
_MOST_PLACES = 5
_VERBS = {
    "output": "was printed",
    "log": "was written to a log",
    "temporary file": "was left in a temporary file",
    "container": "was left in a container",
    "mounted claim": "is in the mounted claim",
    "claim": "was stored in a claim",
    "result": "was stored in a result",
}


def leaked(what: str, leaks: Sequence[Leak], step: Step) -> Mismatch:
    lines = [_described(leak, step) for leak in leaks[:_MOST_PLACES]]
    return Mismatch(
        f"{what} {_VERBS.get(leaks[0]['place'], 'was stored')}", "it does not appear there", lines[0], lines
    )


def line_with(texts: Iterable[str], content: str) -> str:
    """The number of the first line that has one of the texts, and its words around that. Empty if there is none."""
    for text in texts:
        before, found, after = content.partition(text)
        if found:
            number, left, right = before.count("\n") + 1, before.rpartition("\n")[2], after.partition("\n")[0]
            shown = "…" * (len(left) > _CONTEXT) + left[-_CONTEXT:] + text
            shown += right[:_CONTEXT] + "…" * (len(right) > _CONTEXT)
            return f"line {number}: {shown}" if "\n" in content.strip() else shown
    return ""


def _described(leak: Leak, step: Step) -> str:
    record, place = step.record, leak["place"]
    content = {
        "output": record["output"],
        "mounted claim": "".join(field(each["files"], leak["where"], "content") or "" for each in step.launches),
    }.get(place) or json.dumps(field(record, "state", {"claim": "claims", "result": "results"}.get(place, place)))
    ways = (way.decode() for way in spellings(step.secret(leak["secret"]).encode()))
    line = leak.get("line") or line_with(ways, content)
    where = "the output" if place == "output" else leak["where"]
    encoding = "" if leak["encoding"] == "plain" else f", as {leak['encoding']}"
    return f"{where}{encoding}: {line or 'it contains the secret named ' + leak['secret']}"
