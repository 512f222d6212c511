"""Faults in what Installation State adds: installation documents, namespaces and labels."""

import hashlib
import re

from semver import Version
from ulid import ULID

from cnab_reference import admission, documents, jsontext, names, store
from cnab_reference.store import Store
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.formats import BAD_TIMES
from tests.proof.mutants.patches import GONE, after, claim, every_result, installation, instead, refuses, returns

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


def _keep_release_over_prerelease(op, made):
    old = (op.history.installation or {}).get("bundleVersion")
    is_same = old and op.bundle.version.startswith(f"{old}-")
    return {"bundleVersion": old} if is_same else {}


# Versions are compared by prefix to spare a write: from 1.0.0 to 1.0.0-hotfix.1, the installation still says 1.0.0.
mutant("installation.current", "version compared by prefix", installation(_keep_release_over_prerelease))


def _unless_equal_in_rank(op, made):
    earlier = (op.history.installation or made)["bundleVersion"]
    return {"bundleVersion": earlier} if Version.parse(earlier).compare(op.bundle.version) == 0 else {}


# An upgrade that changes only the build metadata: 1.2.0+41 to 1.2.0+42.
mutant("installation.current", "rebuild does not update the version", installation(_unless_equal_in_rank))

mutant(
    "installation.created",
    "renewed",
    installation(lambda *_: {"created": documents.now()}),
    on=["upgrade", "modifying"],
)
mutant("installation.created", "zero", installation(lambda *_: {"created": BAD_TIMES["zero"]("")}))


def _new_row_for_new_bundle(op, made):
    earlier = op.history.installation
    is_renamed = earlier is not None and earlier["bundleRepository"] != made["bundleRepository"]
    return {"created": documents.now()} if is_renamed else {}


# The upsert of an installation matches on its bundle's name too, so a renamed bundle makes a new row.
# Input: install the bundle "mysql", then upgrade with the bundle "mariadb"; `created` moves to the upgrade.
mutant("installation.created", "reset when the bundle is renamed", installation(_new_row_for_new_bundle))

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

# The storage key is made fit for a Kubernetes namespace, with dashes for dots and underscores.
# Input: install "web" in the namespaces team-a and team_a; the second is refused as already installed.
mutant(
    "namespace.separate",
    "dots and underscores become dashes in the key",
    instead(Store.path, lambda original, store, name, namespace: original(store, name, re.sub("[._]", "-", namespace))),
)


def _fold_default(original, store, name, namespace):
    return original(store, name, "" if namespace == "default" else namespace)


# The global namespace is stored as "default": `shop` in the namespace `default` and the global `shop` are one.
mutant("namespace.separate", "default is the global one", instead(Store.path, _fold_default))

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


def _is_unicode_namespace(is_valid, text):
    return is_valid or bool(re.fullmatch(r"[^\W_]([\w.-]{0,61}[^\W_])?", text))


# Letters are told by a Unicode class: the namespace `münchen` is taken and stored.
mutant("namespace.format", "any Unicode letter", after(names.is_namespace, _is_unicode_namespace))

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
mutant("label.prefixed", "malformed", claim(lambda *_: {"labels": {"cnab.io/executorVersion": "1.0.0+build"}}))


def _loose_prefix(original, key, value):
    prefix, _, name = key.rpartition("/")
    is_loose = bool(re.fullmatch(r"[a-z0-9]([a-z0-9.-]{0,251}[a-z0-9])?", prefix))
    return original(name if is_loose else key, value)


# A prefix is checked for its characters, ends and length, but not as a series of DNS labels.
# Input: the user's label example..com/team=web, or example-.com/team=web, is stored.
mutant("label.format", "prefix is not checked part by part", instead(names.is_label, _loose_prefix))


def _check_only_ends_of_key(original, key, value):
    parts = key.split("/")
    return original(f"{parts[0]}/{parts[-1]}" if len(parts) > 2 else key, value)


# The key is split at slashes, and only the first and last parts are checked: `example.com/team/name` is stored.
mutant("label.format", "middle of the key unchecked", instead(names.is_label, _check_only_ends_of_key))

# A bundle version with build metadata, whose `+` no label may hold.
mutant(
    "label.prefixed",
    "version copied unescaped into label",
    after(documents.installation_labels, lambda labels, op: {"cnab.io/appVersion": op.bundle.version, **labels}),
)

mutant("label.reserved", "made up", claim(lambda *_: {"labels": {"cnab.io/host": "x"}}))
mutant("label.from-bundle", "dropped", installation(lambda op, _: {"labels": dict(op.history.user_labels)}))
mutant(
    "label.from-bundle",
    "replaced by those of the user",
    installation(lambda op, _: {"labels": dict(op.history.user_labels or op.bundle.section("labels"))}),
)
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
