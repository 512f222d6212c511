"""How the image's streams are shown, and where they are kept."""

import json
import marshal
from dataclasses import replace
from pathlib import Path

from cnab_reference import names
from cnab_reference.runtime import Runtime
from cnab_reference.store import Store
from tests.proof.mutants.patches import also, instead
from tests.proof.variants.declaring import variant
from tests.proof.variants.patches import lines, output

_LOG_OUTPUT = "io.cnab.outputs.invocationImageLogs"
_HEARD = bytearray()


def _listen(original, runtime, *arguments):
    console = runtime.console
    relay = console.relay
    _HEARD.clear()
    console.relay = lambda chunk: (_HEARD.extend(chunk), relay(chunk))
    try:
        return original(runtime, *arguments)
    finally:
        console.relay = relay


def _log_as_message(original, runtime, plan, outcome):
    original(runtime, plan, replace(outcome, message=_HEARD.decode(errors="replace")))


def _log_as_output(original, runtime, plan, outcome):
    original(runtime, plan, outcome)
    op, history = plan.operation, plan.operation.history
    if op.action.modifies and not op.action.stateless:
        history.keep_output(_LOG_OUTPUT, bytes(_HEARD), secret=False)
        if op.mode.mutable_claim:
            history.claims[-1]["result"].setdefault("outputs", []).append(_LOG_OUTPUT)
        else:
            entry = {"contentDigest": names.digest_of(bytes(_HEARD)), "generatedByBundle": False}
            history.results[-1].setdefault("outputs", {})[_LOG_OUTPUT] = entry
        runtime.store.save(history)


def _log_in_home(text, request):
    with Path(request["home"], "runtime.log").open("a") as log:
        log.write(text)
    return text


def _write_ahead(store, history):
    with (store.folder / "000003.log").open("ab") as journal:
        journal.write(marshal.dumps(history.claims[-1]))


def _masked(text, request):
    secrets = [Path(path).read_text(errors="replace") for path in request["credentials"].values()]
    for secret in filter(None, (*secrets, *(v for v in request["parameters"].values() if isinstance(v, str)))):
        text = text.replace(secret, "*******") if len(secret) >= 8 else text
    return text


def _as_json(line):
    return json.dumps({"level": "info", "msg": line}).replace("/", "\\/")


variant(
    "keeps the log as the message",
    instead(Runtime.launch, _listen),
    instead(Runtime.record_end, _log_as_message),
    group="log-in-message",
    ruling="result-message",
)
variant(
    "keeps the log as an output",
    instead(Runtime.launch, _listen),
    instead(Runtime.record_end, _log_as_output),
    group="log-in-outputs",
)
variant("masks secrets", output(_masked), group="masking")
variant("colours lines", lines("\x1b[1;32m{}\x1b[0m".format))
variant("prefixes lines", lines("2020-01-31T12:00:00Z installer-1 | {}".format))
variant(
    "repeats the log cut short", output(lambda text, _: f"{text[: len(text) // 2]}\n{text}{text[len(text) // 3 :]}")
)
variant("ends lines with CRLF", lines("{}\r".format))
variant("wraps lines in JSON", lines(_as_json))
variant("keeps the log in its home", output(_log_in_home), group="log-in-home", ruling="write-only")
variant("keeps claims in a binary log", also(Store.save, _write_ahead), ruling="write-only")
