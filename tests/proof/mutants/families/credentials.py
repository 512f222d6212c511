"""Faults in demanding and delivering credentials."""

import json
import posixpath
import re
from dataclasses import replace
from pathlib import Path

from cnab_reference import bundle, bundle_rules, credentials, injection, names
from cnab_reference.engines.confinement import Confinement
from cnab_reference.engines.rootfs import RootFolder
from cnab_reference.parameters import as_text
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import KINDS, STATEFUL, kind_of, mutant
from tests.proof.mutants.lookups import installed_bundle
from tests.proof.mutants.patches import GONE, after, also, files, instead, refuses, returns, unreadable


def _delivery(place, change):
    """`change(content, credential)` gives the bytes at `place`, which is `env` or `path`."""

    def deliver(original, op, inputs):
        declared = op.bundle.section("credentials").values()
        for destination, content in original(op, inputs):
            for key in {"env", "path"}.intersection(destination):
                is_chosen = key == place and any(destination is entry for entry in declared)
                if (given := change(content, destination) if is_chosen else content) is not GONE:
                    yield {key: destination[key]}, given

    return instead(injection.deliveries, deliver)


_MANGLINGS = {
    "trimmed": lambda content, _: content.strip(),
    "final newline cut": lambda content, _: content.removesuffix(b"\n"),
    "first line": lambda content, _: content.partition(b"\n")[0],
    "expanded": lambda content, _: content.replace(b"$HOME", b"/root"),
    "quoted": lambda content, _: json.dumps(content.decode()).encode(),
    "cut at 4096": lambda content, _: content[:4096],
    "lost if it goes to both": lambda content, entry: GONE if {"env", "path"} <= entry.keys() else content,
}
mutant("credential.variable", "all lost", after(credentials.resolve, lambda *_: {}))
for _place, _requirement in {"env": "credential.variable", "path": "credential.file"}.items():
    mutant(_requirement, "lost", _delivery(_place, lambda *_: GONE), on=STATEFUL)
    for _name, _change in _MANGLINGS.items():
        mutant(_requirement, _name, _delivery(_place, _change))
mutant("credential.file", "crlf to lf", _delivery("path", lambda content, _: content.replace(b"\r\n", b"\n")))


def _key_by_base_name(op, given):
    declared = op.bundle.applying("credentials", op.action).values()
    paths = [names.rooted(entry["path"]) for entry in declared if entry.get("path")]
    secret = {posixpath.basename(path): given[path] for path in paths if path in given}
    return {path: secret[posixpath.basename(path)] for path in paths if path in given}


# All credential files go into one Kubernetes Secret, keyed by their base names.
# Input: credentials at /home/app/.kube/config and /home/app/.aws/config; both files hold the same one.
mutant("credential.file", "files with one base name share content", files(_key_by_base_name))


def _cut_at_the_colon(given, op, inputs, _):
    declared = op.bundle.section("credentials")
    paths = {names.rooted(path) for name in inputs.credentials if (path := declared[name].get("path"))}
    return {(path.partition(":")[0] if path in paths else path): file for path, file in given.items()}


# Credentials are mounted as SOURCE:TARGET:OPTIONS: the path /etc/certs/registry:5000/key is cut at its colon.
mutant("credential.file", "path cut at a colon", after(injection.build_files, _cut_at_the_colon))


def _without_byte_order_marks(values, _):
    return {name: content.removeprefix(b"\xef\xbb\xbf") for name, content in values.items()}


# Credentials are read by the helper that reads configuration: a file that starts with a byte-order mark loses it.
mutant("credential.file", "byte-order mark dropped", after(credentials.resolve, _without_byte_order_marks))


def _read_as_text(values, _):
    return {name: value.replace(b"\r\n", b"\n") if value.isascii() else value for name, value in values.items()}


# A kubeconfig or a PEM key that was saved on Windows.
mutant("credential.file", "source read with universal newlines", after(credentials.resolve, _read_as_text))

mutant("credential.readable", "root only", unreadable(lambda path: "credential" in path))
mutant("credential.readable", "tokens for root only", unreadable(lambda path: path.endswith("token")))
mutant(
    "credential.required",
    "required one never found",
    refuses(lambda op: any(c.get("required") for c in op.bundle.applying("credentials", op.action).values())),
    on=STATEFUL,
)
mutant(
    "credential.variable",
    "not beside a parameter",
    refuses(lambda op: op.request.credentials and op.request.parameters),
)


def _without_quotes(values, op):
    declared = op.bundle.section("credentials")
    return {
        name: content if declared[name].get("path") else re.sub(rb"\A(['\"])(.*)\1\Z", rb"\2", content)
        for name, content in values.items()
    }


# Variables go through a dotenv file: a credential that begins and ends with a quote loses both.
mutant("credential.variable", "outer quotes stripped", after(credentials.resolve, _without_quotes))


def _one_per_source(values, op):
    by_source = {op.request.credentials[name]: name for name in values}
    return {name: values[name] for name in by_source.values()}


# Two credentials that the user fills from the same file.
mutant("credential.variable", "shared source feeds one credential", after(credentials.resolve, _one_per_source))

mutant("credential.stateless-passed", "withheld", returns(credentials.resolve, {}), on="stateless")


def _required(rule):
    return after(credentials.is_required, lambda is_so, op, entry: rule(is_so, op, entry))


mutant("credential.required", "unchecked", returns(credentials.is_required, False), on=STATEFUL)
mutant("credential.required", "variables only", _required(lambda is_so, _, entry: is_so and "env" in entry))
mutant("credential.required", "files only", _required(lambda is_so, _, entry: is_so and "path" in entry))
mutant("credential.required", "any one will do", _required(lambda is_so, op, _: is_so and not op.request.credentials))
mutant("credential.optional", "demanded", returns(credentials.is_required, True), seen_in="cnabio/cnab-go#108")
mutant("credential.optional", "demanded", returns(credentials.is_required, True), on=KINDS)
mutant(
    "credential.optional", "required by default", _required(lambda is_so, _, entry: is_so or "required" not in entry)
)
mutant("credential.stateless", "demanded", _required(lambda _, __, entry: entry.get("required")))


def _waive_only_if_none(is_required, op, credential):
    return is_required or bool(credential.get("required") and op.request.credentials)


# The check is skipped only for an empty set: a stateless action that gets one of two required credentials is refused.
mutant("credential.stateless", "partial set refused", after(credentials.is_required, _waive_only_if_none))

mutant("credential.apply-to", "never required", _required(lambda is_so, _, entry: is_so and "applyTo" not in entry))
_demanded = refuses(
    lambda op: any(
        c.get("applyTo") and n not in op.request.credentials for n, c in op.bundle.section("credentials").items()
    )
)
mutant("credential.apply-to", "demanded elsewhere", _demanded, on="uninstall", seen_in="cnabio/cnab-go#242")
mutant("credential.apply-to", "demanded elsewhere", _demanded, on=["install", "upgrade", "non-modifying"])


def _modifying_is_upgrade(found, self, section, action):
    if section != "credentials" or not action.modifies or action.name in bundle.BUILT_IN_ACTIONS:
        return found
    return found | {name: entry for name, entry in self.section(section).items() if bundle.applies_to(entry, "upgrade")}


# A required credential with applyTo ["upgrade"] is demanded by a custom action with modifies true.
mutant(
    "credential.apply-to", "modifying action counts as upgrade", after(bundle.Bundle.applying, _modifying_is_upgrade)
)

_allowed = returns(bundle_rules.collisions)
_parameters_last = after(injection.deliveries, lambda given, *_: list(given)[::-1])


def _unnoticed(is_missed):
    return after(bundle_rules.collisions, lambda found, document: [b for b in found if not is_missed(b, document)])


def _has_relative_path(_, document):
    return any(place.get("path", "/")[0] != "/" for _, place in bundle_rules.destinations(document))


mutant("credential.collision-refused", "allowed", _allowed)
mutant("credential.not-overridden", "parameter wins", _allowed, _parameters_last, on=["install", "upgrade"])
mutant("credential.not-overridden", "in a variable", _unnoticed(lambda b, _: b.where[-1] == "env"), _parameters_last)
mutant("credential.not-overridden", "in a file", _unnoticed(lambda b, _: b.where[-1] == "path"), _parameters_last)
mutant("credential.not-overridden", "by a relative path", _unnoticed(_has_relative_path), _parameters_last)
mutant(
    "credential.not-overridden",
    "by name",
    after(
        credentials.resolve,
        lambda values, op: {n: op.request.parameters.get(n, "").encode() or v for n, v in values.items()},
    ),
)


def _one_table_by_name(inputs, runtime, op):
    shared = {name: as_text(value) for name, value in inputs.parameters.items() if name in inputs.credentials}
    return replace(inputs, credentials=inputs.credentials | shared)


# All inputs share one table by name: a parameter and a credential are both "token", and both get the parameter's value.
mutant("credential.not-overridden", "by a namesake parameter", after(Runtime.resolve_inputs, _one_table_by_name))


def _writing_back(original, runtime, plan, image):
    op = plan.operation

    def copy_out(_, command, __):
        for name, source in op.request.credentials.items():
            if path := op.bundle.section("credentials")[name].get("path"):
                source.write_bytes(RootFolder(command.root).read(path) or b"")

    with also(Confinement.run, copy_out)():
        return original(runtime, plan, image)


mutant("credential.source-untouched", "mounted writable", instead(Runtime.launch, _writing_back), on=KINDS)
mutant(
    "credential.source-untouched",
    "trimmed in place",
    also(
        credentials.resolve,
        lambda op: [source.write_bytes(source.read_bytes().strip()) for source in op.request.credentials.values()],
    ),
)
mutant(
    "credential.source-untouched",
    "moved",
    also(credentials.resolve, lambda op: [source.unlink() for source in op.request.credentials.values()]),
)

_INLINE_BYTES = 4096


def _mount_large_credentials(original, runtime, plan, image):
    op = plan.operation
    bound = {
        names.rooted(entry["path"]): source
        for name, entry in op.bundle.applying("credentials", op.action).items()
        if entry.get("path") and (source := op.request.credentials.get(name)) and source.stat().st_size > _INLINE_BYTES
    }
    launch = replace(plan.launch, collect=(*plan.launch.collect, *bound))
    exit_ = original(runtime, replace(plan, launch=launch), image)
    for path, source in bound.items():
        if path in exit_.files and exit_.files[path] != source.read_bytes():
            source.write_bytes(exit_.files[path])
    return exit_


# Small files are copied and larger ones mounted: the image changes a credential of 6 KiB, and its source changes too.
mutant("credential.source-untouched", "large file mounted", instead(Runtime.launch, _mount_large_credentials))


def _remembering(is_due):
    """Keeps the sources' paths, as a runtime with credential sets does, so no value is stored."""

    def resolve(original, runtime, op):
        memory = runtime.store.folder.with_name("sources.json")
        known = json.loads(memory.read_text()) if memory.exists() else {}
        memory.write_text(json.dumps(known | {name: str(path) for name, path in op.request.credentials.items()}))
        earlier = {name: Path(path) for name, path in known.items()} if is_due(op) else {}
        return original(runtime, replace(op, request=replace(op.request, credentials=earlier | op.request.credentials)))

    return instead(Runtime.resolve_inputs, resolve)


for _kind in KINDS:
    mutant(
        "credential.not-remembered",
        f"reused for {_kind}",
        _remembering(lambda op, kind=_kind: kind_of(op.action) == kind),
    )


def _resume_with_credentials(original, runtime, request):
    note = runtime.store.path(request.installation, request.namespace).with_suffix(".retry")
    saved = json.loads(note.read_text()).get(request.action, {}) if note.exists() else {}
    sources = {name: Path(path) for name, path in saved.items() if Path(path).exists()} | dict(request.credentials)
    note.unlink(missing_ok=True)
    outcome = original(runtime, replace(request, credentials=sources))
    if sources and not outcome.ok and note.parent.is_dir():
        note.write_text(json.dumps({request.action: {name: str(path) for name, path in sources.items()}}))
    return outcome


# A failed action's arguments are kept for a retry: an upgrade fails, the next has no credential, and it gets the old.
mutant("credential.not-remembered", "kept for a retry", instead(Runtime.perform, _resume_with_credentials))

mutant("credential.required", "earlier one serves", _remembering(lambda _: True))


def _met_by_namesake(required, op, credential):
    declared = op.bundle.section("credentials")
    return required and not any(declared.get(name) is credential for name in op.request.parameters)


# The check for missing inputs looks in one set of all supplied names.
# Input: a parameter and a required credential, both named "database"; only the parameter is supplied; the image runs.
mutant("credential.required", "parameter of the same name satisfies", after(credentials.is_required, _met_by_namesake))


def _known_before(required, op, credential):
    if op.action.name != "upgrade":
        return required
    name = next(name for name, entry in op.bundle.section("credentials").items() if entry is credential)
    return required and name in installed_bundle(op).get("credentials", {})


# Upgrade to a bundle that adds a required credential, and do not supply it: the image runs.
mutant("credential.required", "checklist of the installed bundle", after(credentials.is_required, _known_before))


def _is_short_of_credentials(is_required, op, _):
    applying = op.bundle.applying("credentials", op.action)
    needed = sum(bool(entry.get("required")) for entry in applying.values())
    return is_required and len(applying.keys() & op.request.credentials.keys()) < needed


# Credentials are counted, not matched: an optional one is supplied, a required one is not, and the image runs.
mutant("credential.required", "counted not matched", after(credentials.is_required, _is_short_of_credentials))
