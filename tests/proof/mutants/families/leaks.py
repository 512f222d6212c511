"""Runtimes that show or keep a secret, in each place and each encoding."""

import base64
import gzip
import json
import sqlite3
import tempfile
import zlib
from contextlib import closing
from pathlib import Path

from cnab_reference import documents, parameters
from cnab_reference.bundle import CLAIM_FILE
from cnab_reference.engines.base import File
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import DRAFT, KINDS, STATEFUL, mutant
from tests.proof.mutants.patches import (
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

mutant(
    "output.write-only",
    "shown",
    at_end(lambda op, outcome: [op.tell(o.content.decode(errors="replace")) for o in outcome.outputs.values()]),
)
