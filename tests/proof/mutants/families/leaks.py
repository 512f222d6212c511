"""Runtimes that show or keep a secret, in each place and each encoding."""

import base64
import gzip
import json
import sqlite3
import tempfile
import zlib
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from cnab_reference import documents, jsontext, parameters
from cnab_reference.bundle import CLAIM_FILE
from cnab_reference.engines.base import File
from cnab_reference.parameters import UNSET, as_text
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import DRAFT, KINDS, STATEFUL, mutant
from tests.proof.mutants.patches import (
    after,
    also,
    at_end,
    claim,
    definition_of,
    files,
    final_result,
    installation,
    instead,
    mounted_claim,
    on_refusal,
    stored_claim,
)

_ENCODINGS = {
    "plain": lambda data: data,
    "base64": base64.b64encode,
    "shifted base64": lambda data: base64.b64encode(b"x" + data),
    "wrapped base64": lambda data: base64.encodebytes(bytes(40) + data[:40]),
    "hex": lambda data: data.hex().encode(),
    "byte array": lambda data: json.dumps(list(data)).encode(),
    "gzip in base64": lambda data: base64.b64encode(gzip.compress(data * 9)),
}
_FILE_ENCODINGS = {
    **_ENCODINGS,
    "utf-16": lambda data: data.decode(errors="replace").encode("utf-16"),
    "gzip": lambda data: gzip.compress(data * 9),
    "zlib": lambda data: zlib.compress(data * 9),
}


def _credentials(op, place=None):
    declared = op.bundle.section("credentials")
    sources = [path for name, path in op.request.credentials.items() if not place or place in declared[name]]
    return b" ".join(path.read_bytes() for path in sources)


def _in_custom(encode=bytes, place=None):
    return lambda op, _: {"custom": {"inputs": encode(_credentials(op, place)).decode(errors="replace")}}


def _on_start(effect):
    """`effect(runtime, op)` comes before anything can refuse the inputs."""
    return instead(
        Runtime.resolve_inputs, lambda original, runtime, op: (effect(runtime, op), original(runtime, op))[1]
    )


def _on_failure(effect):
    return also(Runtime.record_end, lambda runtime, plan, outcome: outcome.ok or effect(runtime, plan.operation))


def _writing(name, secrets, encode=bytes):
    def write(runtime, op):
        path = runtime.store.folder.parent / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(encode(secrets(op)))

    return write


def _showing(secrets, encode=bytes):
    return lambda _, op: op.tell(f"debug: {encode(secrets(op)).decode(errors='replace')}")


def _into_database(runtime, op):
    with closing(sqlite3.connect(runtime.store.folder.with_name("state.db"))) as database, database:
        database.execute("create table if not exists runs (inputs)")
        database.execute("insert into runs values (?)", [_credentials(op)])


def _staging(_, op):
    if content := _credentials(op):
        Path(tempfile.mkdtemp(), "credential").write_bytes(content)


for _name, _encode in _ENCODINGS.items():
    mutant("credential.not-in-claim", _name, claim(_in_custom(_encode)))
mutant("credential.not-in-claim", "stored", stored_claim(_in_custom()), on=STATEFUL)
mutant("credential.not-in-claim", "stored", stored_claim(_in_custom()), profiles=DRAFT)
mutant("credential.not-in-claim", "mounted", mounted_claim(_in_custom()))
mutant("credential.not-in-claim", "files only", claim(_in_custom(place="path")))
mutant(
    "credential.not-in-claim",
    "mounted for stateless",
    files(lambda op, _: {CLAIM_FILE: File(json.dumps(_in_custom()(op, None)).encode())}),
    on="stateless",
)


def _recording_refusal(runtime, op):
    op.history.claims.append(documents.make_claim(op, documents.new_id(), {}) | _in_custom()(op, None))
    runtime.store.save(op.history)


mutant("credential.not-in-claim", "after a refusal", on_refusal(_recording_refusal))


def _note_unused_credentials(op, _):
    used = op.bundle.applying("credentials", op.action)
    unused = {
        name: jsontext.read_file(path, name).decode(errors="replace")
        for name, path in op.request.credentials.items()
        if name not in used
    }
    return {"custom": {"unusedInputs": unused}} if unused else {}


# Inputs that nothing took are noted in the claim: a credential is supplied to an action outside its applyTo.
mutant("credential.not-in-claim", "noted as unused", claim(_note_unused_credentials))

for _name, _encode in _FILE_ENCODINGS.items():
    mutant("credential.not-stored", f"file in {_name}", _on_start(_writing("cache/last", _credentials, _encode)))
mutant("credential.not-stored", "hidden file", _on_start(_writing(".last", _credentials)), on=KINDS)
mutant("credential.not-stored", "log", _on_start(_writing("debug.log", _credentials)))
mutant("credential.not-stored", "database", _on_start(_into_database))
mutant("credential.no-temporary-copy", "left behind", _on_start(_staging))
mutant(
    "credential.not-stored",
    "left after a failure",
    _on_failure(_writing("staging", _credentials)),
    on=["install", "upgrade"],
)
mutant("credential.not-stored", "left after a refusal", on_refusal(_writing("staging", _credentials)))
mutant(
    "credential.not-stored",
    "result",
    final_result(lambda op, _: {"message": _credentials(op).decode(errors="replace")}),
)
mutant("credential.not-stored", "installation", installation(_in_custom()))
mutant(
    "credential.not-stored",
    "output",
    at_end(lambda op, _: op.history.keep_output("io.cnab.inputs", _credentials(op), secret=True)),
)


def _add_command_line(outcome, _, plan, exit_):
    if exit_.stopped or exit_.status not in (125, 126, 127):
        return outcome
    options = " ".join(f"-e {name}={text}" for name, text in plan.launch.environment.items())
    return replace(outcome, message=f"{outcome.message}: docker run {options}")


# Statuses 125 to 127 are taken for Docker's own, and the result's message gets the command line for diagnosis.
# Input: a credential in a variable, and a run tool that exits 127.
mutant("credential.not-stored", "command line recorded on exit 125 to 127", after(Runtime.judge, _add_command_line))


def _quote_the_command(outcome, runtime, plan, exit_):
    if exit_.status not in (125, 126, 127):
        return outcome
    options = " ".join(f"-e {name}={text}" for name, text in plan.launch.environment.items())
    return replace(outcome, message=f"could not start: docker run {options}")


# Docker's own exit statuses put the command line in the result: a credential in a variable, and the image exits 127.
mutant("credential.not-stored", "command line in the result", after(Runtime.judge, _quote_the_command))

mutant("credential.not-shown", "always", _on_start(_showing(_credentials)))
mutant("credential.not-shown", "after a failure", _on_failure(_showing(_credentials)))
mutant("credential.not-shown", "after a refusal", on_refusal(_showing(_credentials)))


def _write_only(condition=lambda op, name, value: True):
    def secrets(op):
        values = {n: parameters.default_value(definition_of(op, n)) for n in op.bundle.section("parameters")}
        values = (values | dict(op.request.parameters)).items()
        return b" ".join(
            parameters.as_text(v) for n, v in values if definition_of(op, n).is_secret() and condition(op, n, v)
        )

    return secrets


_shown = _showing(_write_only())
mutant("parameter.write-only", "shown", _on_start(_shown), seen_in="getporter/porter#2361")
mutant("parameter.write-only", "shown", _on_start(_shown), on=["install", "upgrade", "uninstall", "custom"])
mutant("parameter.write-only", "shown in base64", _on_start(_showing(_write_only(), base64.b64encode)))
mutant("parameter.write-only", "shown after a failure", _on_failure(_shown))
mutant("parameter.write-only", "shown after a refusal", on_refusal(_shown))
mutant("parameter.write-only", "logged", _on_start(_writing("logs/last.txt", _write_only())))
for _name, _condition in {
    "objects": lambda op, name, value: isinstance(value, dict),
    "files": lambda op, name, value: "path" in op.bundle.section("parameters")[name]["destination"],
    "defaults": lambda op, name, value: name not in op.request.parameters,
    "invalid values": lambda op, name, value: definition_of(op, name).violation(value),
    "values of a named definition": lambda op, name, value: definition_of(op, name).name != name,
}.items():
    mutant("parameter.write-only", f"{_name} shown", _on_start(_showing(_write_only(_condition))))


def _quote_discarded(value, op, name, _):
    earlier = parameters.earlier_values(op).get(name, UNSET)
    if value is UNSET and earlier is not UNSET:
        op.tell(f"warning: discarding {name}={parameters.as_text(earlier).decode()}")
    return value


# The warning about a kept value that no longer fits quotes it, and bypasses the masking.
# Input: install with a writeOnly password of 10 characters; upgrade without it to a bundle with minLength 16.
mutant("parameter.write-only", "discarded earlier value is quoted", after(parameters.kept_value, _quote_discarded))


def _frozen_and_told(original, op, name, definition, supplied):
    if supplied is not UNSET and as_text(supplied) != as_text(parameters.earlier_values(op)[name]):
        op.tell(f"warning: {name} stays {as_text(parameters.earlier_values(op)[name]).decode()}")
    return original(op, name, definition, supplied)


# The readOnly notice skips the masking: an upgrade tries to change a value that is also writeOnly, and it is printed.
mutant("parameter.write-only", "shown in the readOnly notice", instead(parameters.frozen_value, _frozen_and_told))


def _log_missing_outputs(runtime, plan, outcome):
    if outcome.message.startswith("the image did not write"):
        lines = (b"%s=%s\n" % (name.encode(), as_text(value)) for name, value in plan.claim["parameters"].items())
        runtime.store.folder.parent.mkdir(parents=True, exist_ok=True)
        (runtime.store.folder.parent / "errors.log").write_bytes(b"".join(lines))


# An unforeseen error is logged with its inputs: a writeOnly value is given, and the image exits 0 without an output.
mutant("parameter.write-only", "logged when an output is missing", also(Runtime.record_end, _log_missing_outputs))


def _tell_of_dropped_values(op):
    for name, value in parameters.earlier_values(op).items():
        if name not in op.bundle.section("parameters"):
            op.tell(f"warning: the bundle no longer takes {name}={parameters.as_text(value).decode()}")


# Only the present bundle says what to mask: an upgrade that drops a writeOnly parameter prints its old value.
mutant("parameter.write-only", "dropped parameter shown", also(parameters.resolve, _tell_of_dropped_values))


def _tell_changes(op):
    for name, earlier in parameters.earlier_values(op).items():
        if op.action.name == "upgrade" and op.request.parameters.get(name, earlier) != earlier:
            op.tell(f"the parameter {name!r} changes from {earlier} to {op.request.parameters[name]}")


# An upgrade that rotates a writeOnly value.
mutant("parameter.write-only", "summary of changes shows rotated secret", also(parameters.resolve, _tell_changes))

mutant(
    "output.write-only",
    "shown",
    at_end(lambda op, outcome: [op.tell(o.content.decode(errors="replace")) for o in outcome.outputs.values()]),
)
