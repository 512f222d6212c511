"""Faults in running bundles that show on few inputs.

They were written by a model that had not seen the cases.
"""

import json
from dataclasses import replace

from jsonschema import ValidationError
from semver import Version

from cnab_reference import (
    admission,
    bundle,
    bundle_rules,
    credentials,
    dependencies,
    documents,
    images,
    jsontext,
    loading,
    outputs,
    parameters,
)
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.shapes import Breach
from cnab_reference.store import History
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import (
    after,
    also,
    at_end,
    delivery,
    installation,
    instead,
    keyword,
    mounted,
    on_refusal,
    refuses,
    stored_claim,
)


def relocated_images(op, document):
    mapping = images.relocation_mapping(op)
    if not mapping or not document.get("images"):
        return {}
    entries = document["images"].items()
    return {"images": {name: {**each, "image": mapping.get(each["image"], each["image"])} for name, each in entries}}


# A relocation mapping for a bundle that has an image map.
mutant("bundle.mounted", "image map rewritten by relocation", mounted(bundle.BUNDLE_FILE, relocated_images))


def split_at_hyphens(original, document):
    yield from original(document)
    if document["version"].partition("+")[0].count("-") > 1:
        yield Breach(("version",), "must be a SemVer 2 version")


# A prerelease with a hyphen of its own, as `git describe` gives: 1.4.0-3-g1a2b3c4.
mutant("bundle.version", "prerelease split at every hyphen", instead(bundle_rules.identity, split_at_hyphens))


def well_known_action(original, self, name):
    stateless = {"io.cnab.dry-run": True, "io.cnab.help": True, "io.cnab.log": False, "io.cnab.status": False}
    if name in stateless and name not in self.section("actions"):
        return bundle.Action(name, modifies=False, stateless=stateless[name])
    return original(self, name)


# io.cnab.status, or another well-known action, on a bundle that does not declare it.
mutant("action.undeclared", "well known actions need no declaration", instead(bundle.Bundle.action, well_known_action))


def trusts_official_prefix(original, op):
    required = [name for name in op.bundle.document.get("requiredExtensions", []) if not name.startswith("io.cnab.")]
    original(replace(op, bundle=replace(op.bundle, document={**op.bundle.document, "requiredExtensions": required})))


# An unsupported required extension under the specification's prefix, such as io.cnab.docker.
mutant(
    "extension.required",
    "official prefix taken for supported",
    instead(admission.check_extensions, trusts_official_prefix),
)


def digest_unless_seen(digest, op, image):
    seen = {each["image"] for claim in op.history.claims for each in claim["bundle"]["invocationImages"]}
    return None if op.bundle.layout is None and image["image"] in seen else digest


# A later action with the same image reference, where the tag has moved or the contentDigest has changed.
mutant("image.digest", "verification remembered by image reference", after(images.content_digest, digest_unless_seen))


def typed_image_first(chosen, op):
    typed = (image for image in op.bundle.document["invocationImages"] if image.get("imageType") == "oci")
    return chosen if "imageType" in chosen else next(typed, chosen)


# Two oci images, of which only the second states its imageType.
mutant("image.first-match", "stated type outranks default type", after(images.choose_image, typed_image_first))


def only_known_folders(_, folder):
    if others := sorted(path.name for path in folder.iterdir() if path.is_dir() and path.name != "artifacts"):
        raise Refusal(f"the thick bundle has the unexpected folder {others[0]!r}")


# An archive with a further folder at its root, such as docs/ or signatures/.
mutant("thick.runs", "further root folders are refused", also(loading.unpack, only_known_folders))


def repository_of(reference):
    folder, slash, name = reference.partition("@")[0].rpartition("/")
    return folder + slash + name.partition(":")[0]


def one_per_repository(op, mapping):
    if len(originals := [image["image"] for image in op.bundle.section("images").values()]) < 2:
        return {}
    last = {repository_of(reference): reference for reference in originals}
    return {each: mapping[last[repository_of(each)]] for each in originals if last[repository_of(each)] in mapping}


# An image map with two tags or digests of one repository, such as postgres:15 and postgres:16.
mutant("relocation.mounted", "tags of one repository collapse", mounted(bundle.RELOCATION_FILE, one_per_repository))


def each_bundle_once(aliases, extension):
    first = {}
    for alias in aliases:
        first.setdefault(json.dumps(extension["requires"][alias], sort_keys=True), alias)
    return list(first.values())


# Two dependencies on the same bundle under different keys, such as a cache and a queue that are both redis.
mutant("dependency.executed", "same bundle under two aliases runs once", after(dependencies.sequence, each_bundle_once))

# A string with `$$`, as passwords have: Kubernetes and Compose take it for an escaped dollar.
mutant("parameter.variable", "doubled dollar is unescaped", delivery("env", lambda text, _: text.replace(b"$$", b"$")))


def merged_over_default(value, op, name, definition):
    default = parameters.default_value(definition)
    return {**default, **value} if isinstance(value, dict) and isinstance(default, dict) else value


# A supplied object that leaves out a key of the default object.
mutant(
    "parameter.supplied-wins",
    "supplied object merged over default",
    after(parameters.supplied_value, merged_over_default),
)

# An upgrade that tightens a definition, while the user leaves out the value that was given before.
mutant(
    "parameter.validated",
    "carried value escapes tightened definition",
    instead(parameters.kept_value, lambda _, op, name, __: parameters.earlier_values(op).get(name, parameters.UNSET)),
)


def image_fills_blanks(environment, image, _):
    own = dict(variable.partition("=")[::2] for variable in image.settings.get("Env", []))
    return {name: value or own.get(name, "") for name, value in environment.items()}


# An optional parameter without a value, whose variable the image also sets with ENV.
mutant("parameter.empty", "image variable shows through blank", after(SandboxImage.environment, image_fills_blanks))


def tell_changes(op):
    for name, earlier in parameters.earlier_values(op).items():
        if op.action.name == "upgrade" and op.request.parameters.get(name, earlier) != earlier:
            op.tell(f"the parameter {name!r} changes from {earlier} to {op.request.parameters[name]}")


# An upgrade that rotates a writeOnly value.
mutant("parameter.write-only", "summary of changes shows rotated secret", also(parameters.resolve, tell_changes))


def unique_as_text(_, validator, wanted, value, schema):
    if wanted and isinstance(value, list) and len({json.dumps(item) for item in value}) < len(value):
        yield ValidationError("has a repeat")


# An array with two equal objects whose keys are in different orders.
mutant("definition.unique-items", "items compared by their serialisation", keyword("uniqueItems", unique_as_text))


def null_is_absent(original, validator, names, value, schema):
    if isinstance(value, dict):
        value = {name: member for name, member in value.items() if member is not None}
    return original(validator, names, value, schema)


# An object in which a required property that may be null is null.
mutant("definition.required", "null property counts as missing", keyword("required", null_is_absent))


def read_as_text(values, _):
    return {name: value.replace(b"\r\n", b"\n") if value.isascii() else value for name, value in values.items()}


# A kubeconfig or a PEM key that was saved on Windows.
mutant("credential.file", "source read with universal newlines", after(credentials.resolve, read_as_text))


def one_per_source(values, op):
    by_source = {op.request.credentials[name]: name for name in values}
    return {name: values[name] for name in by_source.values()}


# Two credentials that the user fills from the same file.
mutant("credential.variable", "shared source feeds one credential", after(credentials.resolve, one_per_source))


def by_base_name(collected, op, _):
    base = {name: path.rpartition("/")[2] for name, path in outputs.output_paths(op).items()}
    flat = {base[name]: output for name, output in collected.items()}
    return {name: flat[base[name]] for name in collected}


# Outputs with one file name in different folders, such as client/tls.crt and server/tls.crt.
mutant("output.collected", "output folders flattened on copy", after(outputs.collect, by_base_name))


def unless_emptied(original, history, name, content, **options):
    if content or name not in history.outputs:
        original(history, name, content, **options)


# A later action that writes an empty file for an output that had a value.
mutant("output.collected", "emptied output keeps old value", instead(History.keep_output, unless_emptied))


def reserialised(value, *_):
    if not isinstance(value, str) or not value.lstrip().startswith(("{", "[")):
        return value
    try:
        return jsontext.encode(jsontext.parse(value.encode(), "the output")).decode()
    except Refusal:
        return value


# A string parameter whose source holds indented JSON, such as a Terraform state.
mutant("source.output", "sourced JSON string is reserialised", after(parameters.sourced_value, reserialised))


def first_of_that_version(op, _):
    stored = (claim["bundle"] for claim in op.history.claims)
    identity = op.bundle.name, op.bundle.version
    return {"bundle": next(each for each in stored if (each["name"], each["version"]) == identity)}


# An upgrade to a bundle that was edited without a new version.
mutant("claim.bundle", "bundles stored once per version", stored_claim(first_of_that_version))


def keep_ten(op, _):
    history = op.history
    history.claims = history.claims[-10:]
    kept = {claim.get("id") for claim in history.claims}
    history.results = [result for result in history.results if result["claimId"] in kept]


# Status is polled until the history, which is as long as Helm's, holds no modifying action.
mutant("claim.retained", "polling pushes out last modifying claim", at_end(keep_ten))


def forgiving_cleanup(outcome, _, plan, ending):
    op = plan.operation
    is_cleanup = op.action.name == "uninstall" and op.history.phase == "attempted"
    return replace(outcome, status="succeeded") if is_cleanup and ending.status and not ending.stopped else outcome


# An uninstall that fails, after an install that failed.
mutant("result.failed", "cleanup of failed install always succeeds", after(Runtime.judge, forgiving_cleanup))


def of_last_built_in(revision, op):
    built_in = [claim["revision"] for claim in op.history.claims if claim["action"] in bundle.BUILT_IN_ACTIONS]
    return built_in[-1] if built_in and not op.action.modifies else revision


# A non-modifying action after a modifying custom one.
mutant("revision.kept", "current revision ignores custom actions", after(documents.next_revision, of_last_built_in))


def resumed(revision, op):
    claims, results = op.history.claims, op.history.results
    if not results or results[-1]["status"] != "failed":
        return revision
    is_retry = (claims[-1]["action"], claims[-1]["bundle"]) == (op.action.name, op.bundle.document)
    return op.history.revision if is_retry else revision


# A failed modifying action that is run again with the same bundle.
mutant("revision.new", "retry resumes the failed revision", after(documents.next_revision, resumed))


def unless_equal_in_rank(op, made):
    earlier = (op.history.installation or made)["bundleVersion"]
    return {"bundleVersion": earlier} if Version.parse(earlier).compare(op.bundle.version) == 0 else {}


# An upgrade that changes only the build metadata: 1.2.0+41 to 1.2.0+42.
mutant("installation.current", "rebuild does not update the version", installation(unless_equal_in_rank))


def differs_from_default(entry, op, name, output):
    default = outputs.defaults(op).get(name)
    is_default = default is not None and default.content == output.content
    return {**entry, "generatedByBundle": False} if is_default and "generatedByBundle" in entry else entry


# An image that writes an output with the very value of its default.
mutant(
    "output.generated-by-bundle",
    "origin guessed by comparing with default",
    after(documents.output_entry, differs_from_default),
)

# A bundle version with build metadata, whose `+` no label may hold.
mutant(
    "label.format",
    "version copied unescaped into label",
    after(documents.installation_labels, lambda labels, op: {"cnab.io/appVersion": op.bundle.version, **labels}),
)

_REFUSED = set()
# It counts a refused action as a failure, and takes no upgrade after one.
mutant(
    "recovery.upgrade",
    "refused after a refusal",
    on_refusal(lambda _, op: _REFUSED.update([op.request.installation] * op.action.modifies)),
    refuses(lambda op: op.request.installation in _REFUSED and op.action.name == "upgrade"),
)
