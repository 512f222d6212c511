"""Faults in collecting outputs, and in how results describe them."""

import base64
import posixpath

from cnab_reference import documents, names, outputs
from cnab_reference.bundle import OUTPUTS_FOLDER
from cnab_reference.store import History
from tests.proof.mutants.declaring import DRAFT, mutant
from tests.proof.mutants.patches import GONE, after, applying, edited, final_result, instead, returns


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
    mutant("exit.success", f"output {_name}", _misplaced)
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
mutant("output.apply-to", "ignored", applying("outputs", lambda *_: True))
mutant("output.apply-to", "ignored", applying("outputs", lambda *_: True), on=["install", "upgrade", "non-modifying"])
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
mutant("output.value-apart", "in the entry", _entry(lambda _, __, o: {"value": o.content.decode(errors="replace")}))
mutant("output.value-apart", "in base64", _entry(lambda _, __, o: {"data": base64.b64encode(o.content).decode()}))
mutant(
    "output.value-apart",
    "as the entry",
    instead(documents.output_entry, lambda _, op, name, o: o.content.decode(errors="replace")),
)
mutant("output.generated-by-bundle", "always false", _entry(lambda *_: {"generatedByBundle": False}))
mutant(
    "output.generated-by-bundle",
    "true for logs",
    final_result(
        lambda _, result: {"outputs": result.get("outputs", {}) | {"io.cnab.logs": {"generatedByBundle": True}}}
    ),
)
mutant("label.on-outputs", "dropped", _entry(lambda *_: {"labels": GONE}))
