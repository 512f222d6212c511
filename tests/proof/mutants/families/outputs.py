"""Faults in collecting outputs, and in how results describe them."""

import base64
import posixpath
from dataclasses import replace

from cnab_reference import bundle, documents, jsontext, names, outputs, parameters, recording
from cnab_reference.bundle import OUTPUTS_FOLDER
from cnab_reference.definitions import Definition
from cnab_reference.engines.rootfs import RootFolder
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.errors import Refusal
from cnab_reference.parameters import UNSET, as_text
from cnab_reference.runtime import Runtime
from cnab_reference.store import History
from tests.proof.mutants.declaring import DRAFT, mutant
from tests.proof.mutants.lookups import source_of
from tests.proof.mutants.patches import GONE, after, also, applying, edited, final_result, instead, returns
from tests.proof.unusual_patches import (
    FORGETS_OUTPUTS_OF_OTHER_ACTIONS,
    as_invalid,
    reads_symbolic_links,
    validates_outputs,
)


def _kept_as(change):
    def keep(original, history, name, content, **options):
        if (content := change(content, history.output(name))) is not GONE:
            original(history, name, content, **options)

    return instead(History.keep_output, keep)


def _read_from(change):
    return after(outputs.output_paths, lambda paths, _: {name: change(name, path) for name, path in paths.items()})


mutant(
    "output.collected",
    "final newline added",
    _kept_as(lambda content, _: content.removesuffix(b"\n") + b"\n"),
    seen_in="getporter/porter#3274",
)
mutant("output.collected", "lost", _kept_as(lambda *_: GONE), on=["install", "upgrade", "modifying", "uninstall"])
for _name, _change in {
    "trimmed": lambda content, _: content.strip(),
    "crlf to lf": lambda content, _: content.replace(b"\r\n", b"\n"),
    "cut at 4096": lambda content, _: content[:4096],
    "empty lost": lambda content, _: content or GONE,
    "first value stays": lambda content, earlier: earlier or content,
    "appended": lambda content, earlier: (earlier or b"") + content,
}.items():
    mutant("output.collected", _name, _kept_as(_change))
for _name, _misplaced in {
    "path from the name": _read_from(lambda name, _: f"{OUTPUTS_FOLDER}/{name}"),
    "no subfolders": _read_from(lambda _, path: f"{OUTPUTS_FOLDER}/{posixpath.basename(path)}"),
}.items():
    # An output that is not found is either reported as missing, which fails a sound action, or lost in silence.
    mutant("output.collected", f"{_name} is an error", _misplaced)
    mutant("output.collected", _name, _misplaced, returns(outputs.missing))
mutant("output.collected", "default wins", after(outputs.collect, lambda found, op, _: found | outputs.defaults(op)))
mutant(
    "output.collected",
    "needs applyTo",
    after(
        outputs.collect,
        lambda found, op, _: {n: o for n, o in found.items() if "applyTo" in op.bundle.section("outputs")[n]},
    ),
)


def _insert_or_ignore(original, op, made, outcome):
    history = op.history
    before = dict(history.outputs)
    rows = {
        (name, entry.get("contentDigest"))
        for result in history.results
        for name, entry in result.get("outputs", {}).items()
    }
    original(op, made, outcome)
    for name, output in outcome.outputs.items():
        if name in before and (name, names.digest_of(output.content)) in rows:
            history.outputs[name] = before[name]


# Values are rows unique by name and digest, written with INSERT OR IGNORE, and the newest row is read.
# Input: three actions write "blue", "green" and "blue"; the output reads "green".
mutant("output.collected", "return to an earlier value is ignored", instead(recording.record_end, _insert_or_ignore))


def _flatten_folders(original, op, files):
    by_name = {posixpath.basename(path): content for path, content in files.items()}
    return original(op, {path: by_name[posixpath.basename(path)] for path in files})


# Outputs are copied out into one flat folder: outputs/client/cert and outputs/server/cert come back the same.
mutant("output.collected", "folders flattened", instead(outputs.collect, _flatten_folders))


def _skip_known_contents(original, op, made, outcome):
    history = op.history
    entries = (item for result in history.results for item in result.get("outputs", {}).items())
    known = {(name, entry["contentDigest"]) for name, entry in entries}
    unmoved = {
        name: history.outputs[name]
        for name, output in outcome.outputs.items()
        if name in history.outputs and (name, names.digest_of(output.content)) in known
    }
    original(op, made, outcome)
    history.outputs.update(unmoved)


# Content that was stored before is not stored again: three actions write A, B and A, and the output is still B.
mutant("output.collected", "return to an earlier value lost", instead(recording.record_end, _skip_known_contents))


def _by_base_name(collected, op, _):
    base = {name: path.rpartition("/")[2] for name, path in outputs.output_paths(op).items()}
    flat = {base[name]: output for name, output in collected.items()}
    return {name: flat[base[name]] for name in collected}


# Outputs with one file name in different folders, such as client/tls.crt and server/tls.crt.
mutant("output.collected", "output folders flattened on copy", after(outputs.collect, _by_base_name))


def _unless_emptied(original, history, name, content, **options):
    if content or name not in history.outputs:
        original(history, name, content, **options)


# A later action that writes an empty file for an output that had a value.
mutant("output.collected", "emptied output keeps old value", instead(History.keep_output, _unless_emptied))

mutant("output.apply-to", "ignored", applying("outputs", lambda *_: True))
mutant("output.apply-to", "ignored", applying("outputs", lambda *_: True), on=["install", "upgrade", "non-modifying"])


def _defaults_of_all_outputs(found, op):
    others = {
        name: parameters.default_value(Definition(op.bundle, output["definition"]))
        for name, output in op.bundle.section("outputs").items()
        if op.history.output(name) is not None and not bundle.applies_to(output, op.action.name)
    }
    return found | {name: outputs.Output(as_text(value), False) for name, value in others.items() if value is not UNSET}


# Stored outputs are reset without regard to applyTo: an upgrade puts the default over what only install writes.
mutant("output.apply-to", "reset by another action", after(outputs.defaults, _defaults_of_all_outputs))


def _demand_sources(missing, op, collected):
    needed = {source_of(op, name) for name in op.bundle.applying("parameters", op.action)} - {None}
    return sorted({*missing, *(name for name in needed if name not in collected and op.history.output(name) is None)})


# A source must exist once an action ends: an output for upgrade alone feeds a parameter, and install fails without it.
mutant("output.apply-to", "demanded as a source", after(outputs.missing, _demand_sources))

mutant("output.default", "ignored", returns(outputs.defaults, {}), seen_in="cnabio/cnab-go#122")
mutant("output.missing", "ignored", returns(outputs.missing))

mutant("output.listed", "none", final_result(lambda *_: {"outputs": GONE}))
mutant("output.listed", "none", final_result(lambda *_: {"outputs": GONE}), profiles=DRAFT)
mutant(
    "output.listed",
    "earlier ones too",
    final_result(lambda op, result: {"outputs": {name: {} for name in op.history.outputs} | result.get("outputs", {})}),
)
mutant(
    "output.listed",
    "all declared",
    final_result(
        lambda op, result: {"outputs": {n: {} for n in op.bundle.section("outputs")} | result.get("outputs", {})}
    ),
)


def _entry(edit):
    return after(documents.output_entry, lambda entry, op, name, output: edited(entry, edit(op, name, output)))


mutant(
    "output.digest",
    "of trimmed content",
    _entry(lambda _, __, o: {"contentDigest": names.digest_of(o.content.strip())}),
)
mutant("output.digest", "bare hex", _entry(lambda _, __, o: {"contentDigest": names.digest_of(o.content)[7:]}))
mutant("output.digest", "of nothing", _entry(lambda op, name, o: {"contentDigest": names.digest_of(b"")}), on="upgrade")


def _digest_after_decoding(entry, op, name, output):
    definition = Definition(op.bundle, op.bundle.section("outputs")[name]["definition"])
    if definition.annotations().get("contentEncoding") != "base64":
        return entry
    try:
        return {**entry, "contentDigest": names.digest_of(base64.b64decode(output.content.strip(), validate=True))}
    except ValueError:
        return entry


# The digest is taken after decoding, though the text is what is kept: an output with contentEncoding base64.
mutant("output.digest", "of the decoded content", after(documents.output_entry, _digest_after_decoding))

mutant("output.value-apart", "in the entry", _entry(lambda _, __, o: {"value": o.content.decode(errors="replace")}))
mutant("output.value-apart", "in base64", _entry(lambda _, __, o: {"data": base64.b64encode(o.content).decode()}))
mutant(
    "output.value-apart",
    "as the entry",
    instead(documents.output_entry, lambda _, op, name, o: o.content.decode(errors="replace")),
)


def _inline_documents(entry, op, name, output):
    definition = Definition(op.bundle, op.bundle.section("outputs")[name]["definition"])
    if definition.annotations().get("type") not in ("object", "array"):
        return entry
    try:
        return {**entry, "value": jsontext.parse(output.content, name)}
    except Refusal:
        return entry


# The parsed form is cached on the record that is then saved: an output of the type object has its value in the result.
mutant("output.value-apart", "parsed value kept in the result", after(documents.output_entry, _inline_documents))

mutant("output.generated-by-bundle", "always false", _entry(lambda *_: {"generatedByBundle": False}))
mutant(
    "output.generated-by-bundle",
    "true for logs",
    final_result(
        lambda _, result: {"outputs": result.get("outputs", {}) | {"io.cnab.logs": {"generatedByBundle": True}}}
    ),
)


def _infer_origin(entry, op, name, output):
    default = outputs.defaults(op).get(name)
    if "generatedByBundle" in entry and default is not None and default.content == output.content:
        return {**entry, "generatedByBundle": False}
    return entry


# Defaults are written beforehand, and a file counts as the image's only if its content changed.
# Input: an output with the default "ready", to which the image writes "ready".
mutant("output.generated-by-bundle", "written default is not credited", after(documents.output_entry, _infer_origin))


def _infer_origin_from_value(outcome, runtime, plan, _):
    defaults = plan.default_outputs.items()
    same = {
        name: default
        for name, default in defaults
        if name in outcome.outputs and outcome.outputs[name].content == default.content
    }
    return replace(outcome, outputs=outcome.outputs | same)


# An output's origin is inferred from its value: the image writes the very text of the default, and gets no credit.
mutant("output.generated-by-bundle", "inferred from the value", after(Runtime.judge, _infer_origin_from_value))


def _differs_from_default(entry, op, name, output):
    default = outputs.defaults(op).get(name)
    is_default = default is not None and default.content == output.content
    return {**entry, "generatedByBundle": False} if is_default and "generatedByBundle" in entry else entry


# An image that writes an output with the very value of its default.
mutant(
    "output.generated-by-bundle",
    "origin guessed by comparing with default",
    after(documents.output_entry, _differs_from_default),
)

mutant("label.on-outputs", "dropped", _entry(lambda *_: {"labels": GONE}))

mutant("output.kept", "only the last action's", FORGETS_OUTPUTS_OF_OTHER_ACTIONS, seen_in="getporter/porter#836")

mutant("output.linked", "missing", reads_symbolic_links(lambda _: None))
mutant("output.linked", "left out in silence", reads_symbolic_links(lambda _: None), returns(outputs.missing))
mutant("output.linked", "symbolic link is empty", reads_symbolic_links(lambda _: b""), seen_in="cnab-go 0.26.4")
mutant("output.linked", "symbolic link gives its target", reads_symbolic_links(lambda link: bytes(link.readlink())))
# In a tar archive, only the first name of a file has its content.
mutant(
    "output.collected",
    "hard link is empty",
    after(
        RootFolder.read,
        lambda content, root, path: b"" if content and root.resolve(path).stat().st_nlink > 1 else content,
    ),
    seen_in="cnab-go 0.26.4",
)


def _record_before_validating(original, runtime, plan, outcome):
    original(
        runtime, plan, replace(outcome, status="succeeded") if outcome.message == "an output is invalid" else outcome
    )


mutant(
    "result.missing-output",
    "outputs validated after the status is set",
    validates_outputs(lambda outcome, _: as_invalid(outcome, outcome.outputs)),
    instead(Runtime.record_end, _record_before_validating),
    seen_in="cnab-go 0.26.4",
)


def _copy_the_folder(end, _, plan, image):
    names = (member.header.name.strip("./") for layer in image.layers for member in layer)
    if plan.operation.bundle.section("outputs") and not plan.launch.collect and OUTPUTS_FOLDER[1:] not in names:
        raise Refusal(f"cannot copy {OUTPUTS_FOLDER} from the container")
    return end


# The bundle's outputs are all for other actions, and the image has no folder for them.
mutant(
    "output.apply-to",
    "folder copied for any action",
    after(Runtime.launch, _copy_the_folder),
    seen_in="cnabio/cnab-go#133",
)


def _close_the_outputs_folder(image, root, _):
    if image.settings.get("User"):
        root.make_folder(OUTPUTS_FOLDER).chmod(0o555)


mutant("output.writable", "folder for root alone", also(SandboxImage.fill, _close_the_outputs_folder))
