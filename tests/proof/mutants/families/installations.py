"""Faults in what Installation State adds: installation documents, namespaces and labels."""

import hashlib
import re

from ulid import ULID

from cnab_reference import admission, documents, jsontext, names, store
from cnab_reference.store import Store
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.formats import BAD_TIMES
from tests.proof.mutants.patches import (
    GONE,
    after,
    claim,
    every_result,
    installation,
    instead,
    refuses,
    returns,
)

_DOCUMENTS = {"installation": installation, "claim": claim, "result": every_result}

mutant("installation.document", "absent", returns(documents.make_installation, None))
for _field in ("name", "bundleRepository", "bundleVersion"):
    mutant("installation.document", f"no {_field}", installation(lambda *_, field=_field: {field: GONE}))
mutant(
    "installation.current",
    "installed version",
    installation(lambda op, made: {"bundleVersion": (op.history.installation or made)["bundleVersion"]}),
)
mutant("installation.current", "name without zeros", installation(lambda _, made: {"name": made["name"].lstrip("0")}))
mutant("installation.current", "bundle's name", installation(lambda op, _: {"name": op.bundle.name}))
mutant(
    "installation.created",
    "renewed",
    installation(lambda *_: {"created": documents.now()}),
    on=["upgrade", "modifying"],
)
mutant("installation.created", "zero", installation(lambda *_: {"created": BAD_TIMES["zero"]("")}))
for _kind, _edit in _DOCUMENTS.items():
    mutant("state.schema-version", f"not on the {_kind}", _edit(lambda *_: {"schemaVersion": GONE}))
    mutant("namespace.recorded", f"not on the {_kind}", _edit(lambda *_: {"namespace": GONE}))
    mutant(
        "label.prefixed", f"on the {_kind}", _edit(lambda _, made: {"labels": {**made.get("labels", {}), "tool": "x"}})
    )
mutant("state.schema-version", "not semver", claim(lambda *_: {"schemaVersion": "1"}))

mutant("namespace.accepted", "refused", refuses(lambda op: op.request.namespace))
mutant("namespace.accepted", "62 at most", refuses(lambda op: len(op.request.namespace) > 62))
mutant("namespace.accepted", "dns only", refuses(lambda op: re.search("[A-Z._]", op.request.namespace)))


def _stored_under(key):
    return instead(Store.path, lambda original, self, name, namespace: original(self, *key(name, namespace)))


def _falling_back(history, store_, name, _):
    return history if history.claims else store_._read(store_.path(name, "")) or history


def _touching_namesakes(_, store_, saved):
    for other in filter(None, map(store_._read, store_.folder.glob("*.json"))):
        if other.name == saved.name and other.namespace != saved.namespace and saved.claims[1:]:
            other.claims.append(saved.claims[-1])
            store_.path(other.name, other.namespace).write_bytes(jsontext.encode(vars(other)))


mutant("namespace.separate", "ignored", _stored_under(lambda name, _: (name, "")))
mutant("namespace.separate", "cut at a dash", _stored_under(lambda name, space: (name, space.partition("-")[0])))
mutant("namespace.separate", "falls back to global", after(Store.load, _falling_back))
mutant("namespace.separate", "namesakes updated", after(Store.save, _touching_namesakes))
mutant(
    "namespace.recorded", "default for global", claim(lambda op, _: {"namespace": op.request.namespace or "default"})
)
mutant("namespace.recorded", "lost", claim(lambda *_: {"namespace": GONE}), on=["upgrade", "uninstall"])


def _counted_id(op, documents_):
    return str(ULID(b"\1" + hashlib.sha256(f"{op.history.name}{len(documents_)}".encode()).digest()[:15]))


mutant("namespace.unique-ids", "claims by name", claim(lambda op, _: {"id": _counted_id(op, op.history.claims)}))
mutant(
    "namespace.unique-ids", "results by name", every_result(lambda op, _: {"id": _counted_id(op, op.history.results)})
)
for _name, _allowed in {
    "64 long": r"\w{64}",
    "any start": r"[-.][a-z]+",
    "any end": r"[a-z]+[-.]",
    "spaces": r"[a-z ]+",
    "any letters": r"\w{1,63}",
}.items():
    mutant(
        "namespace.format",
        _name,
        after(names.is_namespace, lambda is_so, text, allowed=_allowed: is_so or re.fullmatch(allowed, text)),
    )

for _name, _allowed in {
    "64 long key": r"\w{64}=.*",
    "any start": r"-.*",
    "many slashes": r".*/.*/.*",
    "any prefix": r"\w+/.*",
    "empty value": r".*=",
    "64 long value": r".*=\w{64}",
    "spaces": r".*=.* .*",
    "any end": r".*\.",
    "long prefix": r".{254,}/.*",
}.items():
    mutant(
        "label.format",
        _name,
        after(
            names.is_label, lambda is_so, key, value, allowed=_allowed: is_so or re.fullmatch(allowed, f"{key}={value}")
        ),
    )
mutant(
    "label.format",
    "unchecked in the bundle",
    instead(admission.check_labels, lambda original, op: op.bundle.section("labels") or original(op)),
)
mutant("label.format", "own label", claim(lambda *_: {"labels": {"cnab.io/executorVersion": "1.0.0+build"}}))
mutant("label.reserved", "made up", claim(lambda *_: {"labels": {"cnab.io/host": "x"}}))
mutant("label.from-bundle", "dropped", installation(lambda op, _: {"labels": dict(op.history.user_labels)}))
mutant("label.from-user", "dropped", installation(lambda op, _: {"labels": op.bundle.section("labels")}))


def _matching(rule):
    return instead(store.matches, lambda original, history, *query: rule(original, history, *query))


mutant("query.namespace", "by prefix", _matching(lambda _, history, space, *__: history.namespace.startswith(space)))
mutant(
    "query.namespace",
    "ignored",
    _matching(lambda original, history, _, *rest: original(history, history.namespace, *rest)),
)
mutant(
    "query.label",
    "any label",
    _matching(lambda _, history, __, ___, labels: bool(labels.items() & history.labels.items())),
)
mutant(
    "query.label", "keys only", _matching(lambda _, history, __, ___, labels: labels.keys() <= history.labels.keys())
)
