"""Faults in demanding and delivering credentials."""

import json
from dataclasses import replace
from pathlib import Path

from cnab_reference import bundle_rules, credentials, injection
from cnab_reference.engines.confinement import Confinement
from cnab_reference.engines.rootfs import RootFolder
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import KINDS, STATEFUL, kind_of, mutant
from tests.proof.mutants.patches import GONE, after, also, instead, refuses, returns, unreadable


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
mutant("credential.apply-to", "never required", _required(lambda is_so, _, entry: is_so and "applyTo" not in entry))
_demanded = refuses(
    lambda op: any(
        c.get("applyTo") and n not in op.request.credentials for n, c in op.bundle.section("credentials").items()
    )
)
mutant("credential.apply-to", "demanded elsewhere", _demanded, on="uninstall", seen_in="cnabio/cnab-go#242")
mutant("credential.apply-to", "demanded elsewhere", _demanded, on=["install", "upgrade", "non-modifying"])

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
mutant("credential.required", "earlier one serves", _remembering(lambda _: True))
