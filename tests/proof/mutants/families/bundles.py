"""Faults in which bundles are taken, and in the copy that the image finds."""

import re
from dataclasses import replace

from cnab_reference import admission, bundle_rules, images, loading, names, shapes
from cnab_reference.bundle import BUILT_IN_ACTIONS, BUNDLE_FILE, SHAPE
from cnab_reference.engines import layout
from cnab_reference.engines.base import File
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import KINDS, mutant
from tests.proof.mutants.patches import GONE, after, also, edited, files, instead, mounted, refuses, returns, unreadable

_unmounted = files(lambda *_: {BUNDLE_FILE: GONE})
mutant("bundle.mounted", "absent", _unmounted, seen_in="cnabio/cnab-go#123")
mutant("bundle.mounted", "absent", _unmounted, on=[*KINDS, "thick"])
mutant("bundle.readable", "root only", unreadable(lambda path: path == BUNDLE_FILE))
mutant(
    "bundle.mounted",
    "installed bundle",
    mounted(BUNDLE_FILE, lambda op, _: op.history.claims[0]["bundle"]),
    on="upgrade",
)
mutant("bundle.mounted", "cut at 4096", files(lambda op, _: {BUNDLE_FILE: File(op.bundle.text[:4096])}))
for _field in ("actions", "credentials", "definitions", "images", "maintainers", "outputs", "requiredExtensions"):
    mutant("bundle.mounted", f"without {_field}", mounted(BUNDLE_FILE, lambda *_, field=_field: {field: GONE}))


def _entries_without(section, *fields):
    return mounted(
        BUNDLE_FILE,
        lambda op, _: {
            section: {
                name: edited(entry, dict.fromkeys(fields, GONE)) for name, entry in op.bundle.section(section).items()
            }
        },
    )


mutant(
    "bundle.mounted",
    "without constraints",
    _entries_without("definitions", "minimum", "maximum", "maxLength", "pattern", "enum"),
)
mutant("bundle.mounted", "without bounds on collections", _entries_without("definitions", "maxItems", "maxProperties"))
mutant("bundle.mounted", "without titles", _entries_without("actions", "title"))
mutant("bundle.mounted", "without applyTo", _entries_without("parameters", "applyTo", "required"))

mutant("bundle.optional-fields", "needs description", refuses(lambda op: "description" not in op.bundle.document))
mutant("bundle.optional-fields", "no maintainers", refuses(lambda op: op.bundle.document.get("maintainers")))
mutant("bundle.optional-fields", "no empty map", refuses(lambda op: {} in op.bundle.document.values()))
mutant("bundle.valid-identity", "ascii only", refuses(lambda op: not op.bundle.name.isascii()))
mutant("bundle.valid-identity", "no dots", refuses(lambda op: "." in op.bundle.name))
mutant("bundle.version", "no build metadata", refuses(lambda op: "+" in op.bundle.version))
mutant("bundle.version", "no major zero", refuses(lambda op: op.bundle.version.startswith("0.")))
mutant("bundle.invalid-identity", "unchecked", returns(bundle_rules.identity))
mutant(
    "bundle.invalid-identity",
    "made up",
    after(loading._read, lambda read, *_: replace(read, document={"name": "x", "version": "0.0.0", **read.document})),
)
mutant("bundle.dotted-names", "dns", refuses(lambda op: not all(map(names.is_hostname, op.bundle.section("actions")))))


def _unknown_fields(op):
    return {name: value for name, value in op.bundle.document.items() if name not in SHAPE.required | SHAPE.optional}


mutant("bundle.unknown-fields", "refused", refuses(_unknown_fields), on=["install", "upgrade"])
mutant("bundle.unknown-fields", "x- only", refuses(lambda op: any(n[:2] != "x-" for n in _unknown_fields(op))))
mutant(
    "bundle.unknown-fields-anywhere",
    "refused below the top",
    refuses(lambda op: any(b.where[1:] for b in shapes.breaches(op.bundle.document, SHAPE, closed=True))),
)
for _name, _version in {"core-1.0": "v1.0.1", "core-1.1": "v1.1.0", "core-1.2": "v1.2.0", "short": "v1"}.items():
    _refusal = refuses(lambda op, version=_version: op.bundle.document["schemaVersion"] == version)
    mutant(f"schema-version.{_name}", "refused", _refusal)

mutant("extension.optional", "refused", refuses(lambda op: any("cnab" not in n for n in op.bundle.section("custom"))))
mutant("extension.preserved", "dropped", mounted(BUNDLE_FILE, lambda *_: {"custom": GONE}))
mutant(
    "extension.preserved",
    "nulls dropped",
    files(lambda op, _: {BUNDLE_FILE: File(re.sub(rb",null", b"", op.bundle.text))}),
)
mutant("extension.required", "silent", returns(admission.check_extensions), on=[*BUILT_IN_ACTIONS, "custom"])


def _refusing_without_cause(original, op):
    try:
        original(op)
    except Refusal:
        raise Refusal("the bundle is not valid") from None


mutant("extension.required", "no cause given", instead(admission.check_extensions, _refusing_without_cause))

mutant("thick.runs", "refused", refuses(lambda op: op.bundle.layout), on=BUILT_IN_ACTIONS)
mutant("thick.runs", "one image only", refuses(lambda op: op.bundle.section("images")), on="thick")


def _flattening(_, folder):
    for nested in folder.glob("*/bundle.json"):
        nested.replace(folder / "bundle.json")


mutant("thick.runs", "any bundle.json", also(loading.unpack, _flattening))
mutant("thick.runs-or-errs", "only unpacked", returns(Runtime.run, True), on="thick")
mutant(
    "thick.self-contained",
    "image from outside",
    after(images.wanted_image, lambda wanted, op, _: replace(wanted, layout=op.request.image_layout)),
)
mutant("thick.size", "unchecked", returns(layout.check_size))
