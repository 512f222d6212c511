"""Faults in actions, records, images and dependencies that show on few inputs.

They were written by a model that had not seen the cases or the generators. It worked from the specification, the
catalogue's requirements and rulings, and the reference runtime's source.
"""

import re
import tarfile
from dataclasses import replace
from unittest import mock

from semver import Version

from cnab_reference import (
    admission,
    bundle,
    bundle_rules,
    dependencies,
    documents,
    images,
    loading,
    names,
    outputs,
)
from cnab_reference.engines import layout
from cnab_reference.engines.base import File
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.shapes import Breach
from cnab_reference.store import Store
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import (
    GONE,
    after,
    also,
    at_end,
    claim,
    edited,
    every_result,
    files,
    installation,
    instead,
    mounted,
    mounted_claim,
    refuses,
    stored_claim,
    variables,
)


def status_of(history, made):
    if "result" in made:
        return made["result"]["status"]
    return next((result["status"] for result in reversed(history.results) if result["claimId"] == made["id"]), None)


def modifying_claims(history):
    return [made for made in history.claims if bundle.Bundle(made["bundle"], b"").action(made["action"]).modifies]


def is_broken(history):
    changes = modifying_claims(history)
    return bool(changes) and status_of(history, changes[-1]) == "failed"


# Actions


def keep_dropped_actions(original, runtime, request):
    claims = runtime.store.load(request.installation, request.namespace).claims
    declaring = [made["bundle"] for made in claims if request.action in made["bundle"].get("actions", {})]
    look_up = bundle.Bundle.action

    def action(self, name):
        is_dropped = declaring and name == request.action and name not in self.section("actions")
        return look_up(bundle.Bundle(declaring[-1], b"") if is_dropped else self, name)

    with mock.patch.object(bundle.Bundle, "action", action):
        return original(runtime, request)


# Actions are registered and never removed: an upgrade drops the action "backup", and "backup" still reaches the image.
mutant("action.undeclared", "remembered from an older bundle", instead(Runtime.perform, keep_dropped_actions))


def match_by_suffix(original, self, name):
    declared = self.section("actions")
    longer = [each for each in declared if each.endswith(f".{name}")]
    if name in declared or name in bundle.BUILT_IN_ACTIONS or not longer:
        return original(self, name)
    return replace(original(self, longer[0]), name=name)


# The lookup matches the last segment: only `io.cnab.status` is declared, and `status` reaches the image.
mutant("action.undeclared", "matched by last segment", instead(bundle.Bundle.action, match_by_suffix))


def reserve_last_segments(original, document):
    yield from original(document)
    for name in document.get("actions", {}):
        if "." in name and name.rpartition(".")[2] in bundle.BUILT_IN_ACTIONS:
            yield Breach(("actions", name), "a custom action cannot have the name of a built-in one")


# The reserved names are checked without the prefix: a bundle that declares `com.example.db.upgrade` cannot install.
mutant(
    "action.declaration-tolerated", "reserved last segment", instead(bundle_rules.action_names, reserve_last_segments)
)


def keep_image_of_equal_version(image, op):
    if op.action.name != "upgrade" or not op.history.claims:
        return image
    old = op.history.claims[-1]["bundle"]
    if old["version"] == op.bundle.version or Version.parse(old["version"]) != Version.parse(op.bundle.version):
        return image
    return next(filter(images.is_usable, old["invocationImages"]), image)


# The image is looked up again only if SemVer sees a change: from 1.0.0+1 to 1.0.0+2, the old image runs.
mutant("action.changed-bundle", "build metadata is no change", after(images.choose_image, keep_image_of_equal_version))


def keep_stateless_outputs(runtime, plan, outcome):
    op = plan.operation
    if op.action.stateless and op.history.claims and outcome.outputs:
        for name, output in outcome.outputs.items():
            op.history.keep_output(name, output.content, secret=outputs.is_secret(op, name))
        runtime.store.save(op.history)


# Outputs are saved apart from claims: a stateless action under an installed name replaces that installation's output.
mutant("stateless.no-record", "outputs saved on a namesake", also(Runtime.record_end, keep_stateless_outputs))


def force_cleanup(outcome, runtime, plan, _):
    op = plan.operation
    is_forced = op.action.name == "uninstall" and op.history.phase == "attempted" and outcome.status == "failed"
    return replace(outcome, status="succeeded") if is_forced else outcome


# What never got installed is removed by force: install fails, uninstall exits 1 too, and success is reported.
mutant("exit.error", "forced after a failed install", after(Runtime.execute, force_cleanup))


def report_installation_status(outcome, runtime, plan, _):
    op = plan.operation
    if outcome.ok and not (op.action.modifies or op.action.stateless) and is_broken(op.history):
        return replace(outcome, status="failed", message="the installation is in a failed state")
    return outcome


# The installation's status is reported, not the action's: an upgrade fails, and then a status action that exits 0 errs.
mutant("exit.success", "status of the installation", after(Runtime.execute, report_installation_status))


# Variables


def resume_install(op, _):
    return {"CNAB_ACTION": "install"} if op.action.name == "upgrade" and op.history.phase == "attempted" else {}


# The verb is derived from the state: after a failed first install, an upgrade arrives as CNAB_ACTION=install.
mutant("env.action", "derived from the state", variables(resume_install))


def name_from_the_old_record(op, _):
    is_reused = op.action.name == "install" and op.history.bundle_name
    return {"CNAB_BUNDLE_NAME": op.history.bundle_name} if is_reused else {}


# A leftover record supplies the name: install bundle a, uninstall, install bundle b under that name, and b is told a.
mutant("env.bundle-name", "from an uninstalled namesake", variables(name_from_the_old_record))


def unqualify(op, _):
    name, prefix = op.request.installation, op.request.namespace
    if prefix and re.match(rf"{re.escape(prefix)}[-./_].", name):
        return {"CNAB_INSTALLATION_NAME": name[len(prefix) + 1 :]}
    return {}


# A name that starts with its namespace is taken as qualified: `prod-db` in the namespace `prod` arrives as `db`.
mutant("env.installation-name", "namespace prefix stripped", variables(unqualify))


# The bundle, as mounted and stored


def relocate_image_map(op, document):
    mapping = images.relocation_mapping(op)
    if not mapping or not document.get("images"):
        return {}
    return {"images": {key: {**each, "image": mapping[each["image"]]} for key, each in document["images"].items()}}


# Relocation edits the bundle in place: with a mapping and an image map, /cnab/bundle.json has the new references.
mutant("bundle.mounted", "image map relocated in place", mounted(bundle.BUNDLE_FILE, relocate_image_map))


def undo_escapes_as_text(op, given):
    text = given[bundle.BUNDLE_FILE].content
    fixed = re.sub(rb"\\u00(3c|3e|26)", lambda match: bytes([int(match[1], 16)]), text)
    return {bundle.BUNDLE_FILE: File(fixed)}


# Go's HTML escapes are undone by text replacement: a string with a literal backslash and u0026 breaks the mounted JSON.
mutant("bundle.mounted", "escapes undone as text", files(undo_escapes_as_text))


def has_shared_address(op):
    addresses = [each["email"] for each in op.bundle.document.get("maintainers", []) if each.get("email")]
    return len(set(addresses)) < len(addresses)


# Maintainers go in a table with a unique email: two maintainers who share a team address keep the bundle from running.
mutant("bundle.optional-fields", "maintainers unique by email", refuses(has_shared_address))


def has_padded_build_number(op):
    return any(re.fullmatch(r"0[0-9]+", part) for part in op.bundle.version.partition("+")[2].split("."))


# Build metadata is parsed by the rule for prereleases: 1.0.0+build.007 is refused for its leading zero.
mutant("bundle.version", "leading zero in build metadata", refuses(has_padded_build_number))


def redact_secret_defaults(op, made):
    def redact(schema):
        return edited(schema, {"default": GONE}) if isinstance(schema, dict) and schema.get("writeOnly") else schema

    definitions = {name: redact(schema) for name, schema in op.bundle.section("definitions").items()}
    return {"bundle": {**made["bundle"], "definitions": definitions}} if definitions else {}


# Secrets are scrubbed from the claim's bundle: a definition with writeOnly and a default is stored without the default.
mutant("claim.bundle", "secret default scrubbed", claim(redact_secret_defaults))


# Claims


def scrub_old_secrets(op, outcome):
    if op.action.name != "uninstall" or not outcome.ok:
        return
    for made in op.history.claims[:-1]:
        for name in made["parameters"]:
            schema = made["bundle"]["definitions"][made["bundle"]["parameters"][name]["definition"]]
            if isinstance(schema, dict) and schema.get("writeOnly"):
                made["parameters"][name] = "******"


# Uninstall wipes secrets from the history: the install's claim has its writeOnly value replaced afterwards.
mutant("claim.immutable", "secrets wiped on uninstall", at_end(scrub_old_secrets))


def point_to_files(op, document):
    declared = op.bundle.section("parameters")

    def shown(name, value):
        path = declared.get(name, {}).get("destination", {}).get("path")
        return path if path and isinstance(value, str) and len(value) > 4096 else value

    return {"parameters": {name: shown(name, value) for name, value in document["parameters"].items()}}


# Long values are not mounted twice: a file parameter of 5 KiB shows in /cnab/claim.json as its path.
mutant("claim.mounted-current", "long file value as its path", mounted_claim(point_to_files))


def roll_back_failed_custom(op, outcome):
    history = op.history
    is_custom_change = op.action.modifies and op.action.name not in bundle.BUILT_IN_ACTIONS
    if is_custom_change and outcome.status == "failed" and not op.mode.mutable_claim and outcome.outputs:
        dropped = history.claims.pop()
        history.results = [result for result in history.results if result["claimId"] != dropped["id"]]


# Saving outputs of a failed custom action aborts the transaction: "migrate" writes one, exits 1, and leaves no claim.
mutant("claim.retained", "rolled back with its outputs", at_end(roll_back_failed_custom))


def restart_created(fields, op, moment):
    return {**fields, "created": moment} if op.action.name == "upgrade" and op.history.phase == "attempted" else fields


# An upgrade that mends a failed install builds a new claim: `created` moves to the time of that upgrade.
mutant("claim.created-kept", "reset by a mending upgrade", after(documents.mutable_fields, restart_created))


# Results


def attach_to_first_attempt(op, result):
    if result["status"] == "running" or len(op.history.claims) < 2:
        return {}
    before, made = op.history.claims[-2:]
    is_same = all(before[key] == made[key] for key in ("action", "bundle", "parameters"))
    return {"claimId": before["id"]} if is_same and status_of(op.history, before) == "failed" else {}


# The claim is found by its content: a failed upgrade is repeated as it was, and the result goes to the first attempt.
mutant("result.claim-id", "of the first attempt", every_result(attach_to_first_attempt))


def purge_dropped_outputs(op, outcome):
    if op.action.name != "upgrade" or not outcome.ok:
        return
    declared = op.bundle.section("outputs")
    for result in op.history.results:
        if "outputs" in result:
            result["outputs"] = {name: entry for name, entry in result["outputs"].items() if name in declared}


# Deleting an output cascades: an upgrade's bundle no longer has the output, and the install's result loses its entry.
mutant("result.immutable", "dropped output cascades", at_end(purge_dropped_outputs))


def excuse_broken_pipe(original, runtime, plan, exit_):
    return original(runtime, plan, replace(exit_, status=0) if exit_.status == 141 else exit_)


# A broken pipe is put down to the log reader: the run tool exits 141, and the action is recorded as succeeded.
mutant("result.failed", "broken pipe excused", instead(Runtime.judge, excuse_broken_pipe))


# Revisions


def reuse_on_rollback(revision, op):
    claims = op.history.claims
    if op.action.name != "upgrade" or not claims or claims[-1]["bundle"] == op.bundle.document:
        return revision
    return next((made["revision"] for made in claims if made["bundle"] == op.bundle.document), revision)


# Going back to an earlier bundle restores its revision: install 1.0.0, upgrade to 2.0.0, then upgrade to 1.0.0.
mutant("revision.new", "restored on a rollback", after(documents.next_revision, reuse_on_rollback))


def revise_for_outputs(op, made):
    wrote = not op.mode.mutable_claim and op.history.results[-1].get("outputs")
    is_first = wrote and not any(set(wrote) & set(each.get("outputs", {})) for each in op.history.results[:-1])
    return {"revision": documents.new_id()} if is_first and not op.action.modifies else {}


# A new output counts as a change: a non-modifying action is the first to write one, and is stored with a new revision.
mutant("revision.stored", "bumped for a new output", stored_claim(revise_for_outputs))


def last_by_text_order(op, environment):
    claims = dict(enumerate(op.history.claims, 1))
    if not claims or "CNAB_LAST_REVISION" not in environment:
        return {}
    return {"CNAB_LAST_REVISION": claims[max(claims, key=str)]["revision"]}


# Claims are numbered and sorted as text, so 9 follows 10: the eleventh action is given the revision of the ninth.
mutant("last-revision.value", "numbers sorted as text", variables(last_by_text_order))


def skip_failed_uninstall(revision, op):
    changes = [made for made in op.history.claims if made["action"] == "uninstall"]
    if op.action.modifies or op.action.stateless or not changes or changes[-1]["revision"] != revision:
        return revision
    earlier = [made for made in modifying_claims(op.history) if made["action"] != "uninstall"]
    return earlier[-1]["revision"] if earlier else revision


# An uninstall is not expected to have a successor: it fails, and a status action gets the revision from before it.
mutant("revision.kept-after-failure", "failed uninstall skipped", after(documents.next_revision, skip_failed_uninstall))


# Installations, namespaces and labels


def keep_release_over_prerelease(op, made):
    old = (op.history.installation or {}).get("bundleVersion")
    is_same = old and op.bundle.version.startswith(f"{old}-")
    return {"bundleVersion": old} if is_same else {}


# Versions are compared by prefix to spare a write: from 1.0.0 to 1.0.0-hotfix.1, the installation still says 1.0.0.
mutant("installation.current", "version compared by prefix", installation(keep_release_over_prerelease))


def fold_default(original, store, name, namespace):
    return original(store, name, "" if namespace == "default" else namespace)


# The global namespace is stored as "default": `shop` in the namespace `default` and the global `shop` are one.
mutant("namespace.separate", "default is the global one", instead(Store.path, fold_default))


def is_unicode_namespace(is_valid, text):
    return is_valid or bool(re.fullmatch(r"[^\W_]([\w.-]{0,61}[^\W_])?", text))


# Letters are told by a Unicode class: the namespace `münchen` is taken and stored.
mutant("namespace.format", "any Unicode letter", after(names.is_namespace, is_unicode_namespace))


def check_only_ends_of_key(original, key, value):
    parts = key.split("/")
    return original(f"{parts[0]}/{parts[-1]}" if len(parts) > 2 else key, value)


# The key is split at slashes, and only the first and last parts are checked: `example.com/team/name` is stored.
mutant("label.format", "middle of the key unchecked", instead(names.is_label, check_only_ends_of_key))


# Images


def inherit_image_type(original, op):
    kind = "oci"
    for image in op.bundle.document["invocationImages"]:
        if (kind := image.get("imageType", kind)) in images.IMAGE_TYPES:
            return image
    raise Refusal("no invocation image has an imageType that this runtime runs")


# One struct is reused to decode the list: an image without imageType inherits the unknown type of the one before it.
mutant("image.default-type", "inherited from the entry before", instead(images.choose_image, inherit_image_type))


def prefer_pinned(first, op):
    usable = filter(images.is_usable, op.bundle.document["invocationImages"])
    return next((image for image in usable if "@" in image["image"]), first)


# Pinned references are sorted first: of a tagged image and then one named by its digest, the second runs.
mutant("image.first-match", "pinned reference preferred", after(images.choose_image, prefer_pinned))


def accept_any_listed_digest(wanted, op, _):
    listed = op.bundle.document["invocationImages"]
    if wanted.layout is None or len(listed) < 2:
        return wanted
    actual = layout.find_descriptor(wanted.layout, wanted)["digest"]
    return replace(wanted, digest=actual) if actual in {image.get("contentDigest") for image in listed} else wanted


# The digests of all images form one allowed set: two invocation images have each other's contentDigest, and one runs.
mutant("image.digest", "any listed digest will do", after(images.wanted_image, accept_any_listed_digest))


def retry_for_outputs(original, runtime, plan, image):
    exit_ = original(runtime, plan, image)
    is_empty = any(content == b"" for content in exit_.files.values())
    return original(runtime, plan, image) if exit_.status == 0 and not exit_.stopped and is_empty else exit_


# An empty output is taken for a copy that went wrong: the image exits 0 with an empty output file, and is run again.
mutant("image.runs-once", "again for an empty output", instead(Runtime.launch, retry_for_outputs))


def drop_unmoved(op, mapping):
    return {original: GONE for original, target in mapping.items() if original == target}


# Only real moves are written: an image that the mapping maps to itself is missing from the mounted file.
mutant("relocation.mounted", "identity entries dropped", mounted(bundle.RELOCATION_FILE, drop_unmoved))


def read_in_one_pass(path, folder):
    with tarfile.open(path, "r:gz") as archive:
        order = [member.name.removeprefix("./") for member in archive if member.isfile()]
    before = order[: order.index("bundle.json")] if "bundle.json" in order else []
    if any(name.startswith("artifacts/layout/blobs/") for name in before):
        raise Refusal("cannot unpack the thick bundle: a blob belongs to no image of the bundle")


# The archive is streamed, and blobs need the bundle first: a sorted archive, with artifacts/ before bundle.json, fails.
mutant("thick.runs", "bundle must come first", also(loading.unpack, read_in_one_pass))


# Extensions and dependencies


def check_extensions_when_version_changes(original, op):
    claims = op.history.claims
    if op.action.name != "upgrade" or not claims or claims[-1]["bundle"]["version"] != op.bundle.version:
        original(op)


# The check is cached by version: an upgrade keeps the version, adds an unknown required extension, and runs in silence.
mutant(
    "extension.required",
    "cached by version",
    instead(admission.check_extensions, check_extensions_when_version_changes),
)


def group_by_bundle(aliases, extension):
    references = [extension["requires"][alias]["bundle"] for alias in aliases]
    return sorted(aliases, key=lambda alias: references.index(extension["requires"][alias]["bundle"]))


# Dependencies are grouped so that each bundle is pulled once: in a, b, c, where a and c share a bundle, c runs second.
mutant("dependency.sequence", "grouped by bundle", after(dependencies.sequence, group_by_bundle))
