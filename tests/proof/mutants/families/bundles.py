"""Faults in which bundles are taken, and in the copy that the image finds."""

import gzip
import json
import re
import tarfile
import zlib
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from cnab_reference import admission, bundle, bundle_rules, images, loading, names, shapes
from cnab_reference.bundle import BUILT_IN_ACTIONS, BUNDLE_FILE, SHAPE
from cnab_reference.engines import layout
from cnab_reference.engines.base import File
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.shapes import Breach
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


def _relocate_image_map(op, document):
    mapping = images.relocation_mapping(op)
    if not mapping or not document.get("images"):
        return {}
    return {"images": {key: {**each, "image": mapping[each["image"]]} for key, each in document["images"].items()}}


# Relocation edits the bundle in place: with a mapping and an image map, /cnab/bundle.json has the new references.
mutant("bundle.mounted", "image map relocated in place", mounted(bundle.BUNDLE_FILE, _relocate_image_map))


def _undo_escapes_as_text(op, given):
    text = given[bundle.BUNDLE_FILE].content
    fixed = re.sub(rb"\\u00(3c|3e|26)", lambda match: bytes([int(match[1], 16)]), text)
    return {bundle.BUNDLE_FILE: File(fixed)}


# Go's HTML escapes are undone by text replacement: a string with a literal backslash and u0026 breaks the mounted JSON.
mutant("bundle.mounted", "escapes undone as text", files(_undo_escapes_as_text))


def _relocated_images(op, document):
    mapping = images.relocation_mapping(op)
    if not mapping or not document.get("images"):
        return {}
    entries = document["images"].items()
    return {"images": {name: {**each, "image": mapping.get(each["image"], each["image"])} for name, each in entries}}


# A relocation mapping for a bundle that has an image map.
mutant("bundle.mounted", "image map rewritten by relocation", mounted(bundle.BUNDLE_FILE, _relocated_images))

mutant("bundle.optional-fields", "needs description", refuses(lambda op: "description" not in op.bundle.document))
mutant("bundle.optional-fields", "no maintainers", refuses(lambda op: op.bundle.document.get("maintainers")))
mutant("bundle.optional-fields", "no empty map", refuses(lambda op: {} in op.bundle.document.values()))


def _has_shared_address(op):
    addresses = [each["email"] for each in op.bundle.document.get("maintainers", []) if each.get("email")]
    return len(set(addresses)) < len(addresses)


# Maintainers go in a table with a unique email: two maintainers who share a team address keep the bundle from running.
mutant("bundle.optional-fields", "maintainers unique by email", refuses(_has_shared_address))

mutant("bundle.valid-identity", "ascii only", refuses(lambda op: not op.bundle.name.isascii()))
mutant("bundle.valid-identity", "no dots", refuses(lambda op: "." in op.bundle.name))
mutant("bundle.version", "no build metadata", refuses(lambda op: "+" in op.bundle.version))
mutant("bundle.version", "no major zero", refuses(lambda op: op.bundle.version.startswith("0.")))


def _has_padded_build_number(op):
    return any(re.fullmatch(r"0[0-9]+", part) for part in op.bundle.version.partition("+")[2].split("."))


# Build metadata is parsed by the rule for prereleases: 1.0.0+build.007 is refused for its leading zero.
mutant("bundle.version", "leading zero in build metadata", refuses(_has_padded_build_number))


def _split_at_hyphens(original, document):
    yield from original(document)
    if document["version"].partition("+")[0].count("-") > 1:
        yield Breach(("version",), "must be a SemVer 2 version")


# A prerelease with a hyphen of its own, as `git describe` gives: 1.4.0-3-g1a2b3c4.
mutant("bundle.version", "prerelease split at every hyphen", instead(bundle_rules.identity, _split_at_hyphens))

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
    mounted(
        BUNDLE_FILE, lambda _, bundle: {"custom": json.loads(json.dumps(bundle.get("custom")).replace(", null", ""))}
    ),
)
mutant("extension.required", "silent", returns(admission.check_extensions), on=[*BUILT_IN_ACTIONS, "custom"])


def _refusing_without_cause(original, op):
    try:
        original(op)
    except Refusal:
        raise Refusal("the bundle is not valid") from None


mutant("extension.required", "no cause given", instead(admission.check_extensions, _refusing_without_cause))


def _check_extensions_by_prefix(_, op):
    required = op.bundle.document.get("requiredExtensions", [])
    if unsupported := [name for name in required if not name.startswith(tuple(bundle.EXTENSION_SHAPES))]:
        raise Refusal(f"the bundle requires extensions that this runtime does not support: {', '.join(unsupported)}")


# Extensions are recognised by prefix: a bundle that requires `io.cnab.dependencies.v2` runs without a word.
mutant("extension.required", "recognised by prefix", instead(admission.check_extensions, _check_extensions_by_prefix))


def _check_extensions_when_version_changes(original, op):
    claims = op.history.claims
    if op.action.name != "upgrade" or not claims or claims[-1]["bundle"]["version"] != op.bundle.version:
        original(op)


# The check is cached by version: an upgrade keeps the version, adds an unknown required extension, and runs in silence.
mutant(
    "extension.required",
    "cached by version",
    instead(admission.check_extensions, _check_extensions_when_version_changes),
)


def _trusts_official_prefix(original, op):
    required = [name for name in op.bundle.document.get("requiredExtensions", []) if not name.startswith("io.cnab.")]
    original(replace(op, bundle=replace(op.bundle, document={**op.bundle.document, "requiredExtensions": required})))


# An unsupported required extension under the specification's prefix, such as io.cnab.docker.
mutant(
    "extension.required",
    "official prefix taken for supported",
    instead(admission.check_extensions, _trusts_official_prefix),
)

mutant("thick.runs", "refused", refuses(lambda op: op.bundle.layout), on=BUILT_IN_ACTIONS)
mutant("thick.runs", "one image only", refuses(lambda op: op.bundle.section("images")), on="thick")


def _flattening(_, folder):
    for nested in folder.glob("*/bundle.json"):
        nested.replace(folder / "bundle.json")


mutant("thick.runs", "any bundle.json", also(loading.unpack, _flattening))


def _first_gzip_member(original, path, folder):
    stream = zlib.decompressobj(wbits=31)
    try:
        first = stream.decompress(path.read_bytes())
    except (zlib.error, OSError):
        return original(path, folder)
    if not stream.unused_data:
        return original(path, folder)
    with TemporaryDirectory() as scratch:
        cut = Path(scratch, "cut.tgz")
        cut.write_bytes(gzip.compress(first, 1))
        return original(cut, folder)


# The decoder stops after one gzip member, as flate2's GzDecoder does: an archive compressed by bgzip is refused.
mutant("thick.runs", "reads one gzip member", instead(loading.unpack, _first_gzip_member))


def _read_in_one_pass(path, folder):
    with tarfile.open(path, "r:gz") as archive:
        order = [member.name.removeprefix("./") for member in archive if member.isfile()]
    before = order[: order.index("bundle.json")] if "bundle.json" in order else []
    if any(name.startswith("artifacts/layout/blobs/") for name in before):
        raise Refusal("cannot unpack the thick bundle: a blob belongs to no image of the bundle")


# The archive is streamed, and blobs need the bundle first: a sorted archive, with artifacts/ before bundle.json, fails.
mutant("thick.runs", "bundle must come first", also(loading.unpack, _read_in_one_pass))


def _only_known_folders(_, folder):
    if others := sorted(path.name for path in folder.iterdir() if path.is_dir() and path.name != "artifacts"):
        raise Refusal(f"the thick bundle has the unexpected folder {others[0]!r}")


# An archive with a further folder at its root, such as docs/ or signatures/.
mutant("thick.runs", "further root folders are refused", also(loading.unpack, _only_known_folders))

mutant("thick.runs-or-errs", "only unpacked", returns(Runtime.run, True), on="thick")
mutant(
    "thick.self-contained",
    "image from outside",
    after(images.wanted_image, lambda wanted, op, _: replace(wanted, layout=op.request.image_layout)),
)
mutant("thick.size", "unchecked", returns(layout.check_size))
