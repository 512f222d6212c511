"""Faults all over the specification that show on few inputs.

They were written by a model that had not seen the cases or the generators. It worked from the specification, the
catalogue's requirements and rulings, and the reference runtime's source.
"""

import base64
import re
from dataclasses import replace

from jsonschema import ValidationError
from semver import Version

from cnab_reference import (
    admission,
    bundle,
    credentials,
    dependencies,
    documents,
    images,
    injection,
    names,
    parameters,
    recording,
)
from cnab_reference.definitions import Definition
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import GONE, after, also, at_end, claim, instead, keyword, mounted, refuses, variables

TAR_NAME_BYTES = 100
HISTORY_LIMIT = 10


def expand_like_a_pod(op, environment):
    def expand(match):
        return environment.get(match[1], match[0]) if match[1] else "$"

    chosen = {entry["destination"].get("env") for entry in op.bundle.applying("parameters", op.action).values()}
    return {name: re.sub(r"\$\$|\$\(([^)]+)\)", expand, text) for name, text in environment.items() if name in chosen}


# Values go unescaped into a Kubernetes pod's `env`, which expands them: `pa$$word`, or `$(CNAB_ACTION)`.
mutant("parameter.variable", "expanded as in a pod", variables(expand_like_a_pod))


def merge_over_earlier(value, op, name, _):
    earlier = parameters.earlier_values(op).get(name)
    return {**earlier, **value} if isinstance(earlier, dict) and isinstance(value, dict) else value


# New values are merged into the old ones: install with {"a":1,"b":2}, upgrade with {"a":3}, and "b" is still there.
mutant(
    "parameter.supplied-wins", "object merged into the earlier", after(parameters.supplied_value, merge_over_earlier)
)


def cut_to_tar_name(path, _):
    return names.rooted(path[1:].encode()[:TAR_NAME_BYTES].decode(errors="ignore"))


# Files are copied in as a tar archive with only the plain name field: a destination path of 120 bytes is cut short.
mutant("parameter.file", "path cut to a tar header", after(injection.destination_path, cut_to_tar_name))

# The prefix "./" is stripped as a set of characters: the destination `.config/app` becomes `/config/app`.
mutant(
    "parameter.relative-path",
    "leading dot stripped",
    instead(injection.destination_path, lambda rooted, path: rooted(path if path[0] == "/" else path.lstrip("./"))),
)


def validate_each_value_once(original, op, name, definition):
    supplied = op.request.parameters
    order = [each for each in op.bundle.applying("parameters", op.action) if each in supplied]
    if name in order and repr(supplied[name]) in {repr(supplied[each]) for each in order[: order.index(name)]}:
        return supplied[name]
    return original(op, name, definition)


# Verdicts are cached by value alone: two parameters are both given 80, and only the first one's definition allows it.
mutant("parameter.validated", "verdict cached by value", instead(parameters.supplied_value, validate_each_value_once))


def tell_of_dropped_values(op):
    for name, value in parameters.earlier_values(op).items():
        if name not in op.bundle.section("parameters"):
            op.tell(f"warning: the bundle no longer takes {name}={parameters.as_text(value).decode()}")


# Only the present bundle says what to mask: an upgrade that drops a writeOnly parameter prints its old value.
mutant("parameter.write-only", "dropped parameter shown", also(parameters.resolve, tell_of_dropped_values))


def excuse_sourced(original, op, name, parameter):
    if name not in op.bundle.section("custom").get(bundle.PARAMETER_SOURCES, {}):
        original(op, name, parameter)


# Having a source counts as having a value: a required parameter whose source output was never written arrives empty.
mutant("parameter.required", "excused by an empty source", instead(parameters.check_optional, excuse_sourced))


def fill_in_member_defaults(value, op, name, definition):
    if not isinstance(value, dict):
        return value
    members = definition.annotations().get("properties", {}).items()
    defaults = {key: schema["default"] for key, schema in members if isinstance(schema, dict) and "default" in schema}
    return value | {key: default for key, default in defaults.items() if key not in value}


# The validator writes defaults into what it checks: {"host":"a"} gains "port" if that property has a default.
mutant("parameter.variable", "member defaults filled in", after(parameters.supplied_value, fill_in_member_defaults))


def one_of_by_parity(_, validator, schemas, value, schema):
    if sum(not any(validator.descend(value, inner)) for inner in schemas) % 2 == 0:
        yield ValidationError("not exactly one")


# The branches are folded with exclusive or: a value that meets three schemas of `oneOf` is taken.
mutant("definition.one-of", "folded with xor", keyword("oneOf", one_of_by_parity))


def properties_without_prose(original, validator, members, value, schema):
    kept = {name: inner for name, inner in members.items() if name not in ("$comment", "description", "title")}
    return original(validator, kept, value, schema)


# Annotations are stripped by key at every depth: a property that is named "description" or "title" goes unchecked.
mutant("definition.properties", "named like an annotation", keyword("properties", properties_without_prose))


def maximum_unless_exclusive(original, validator, bound, value, schema):
    return () if "exclusiveMaximum" in schema else original(validator, bound, value, schema)


# Both upper bounds share one field, as in draft 4: 50 is taken under {"maximum":10,"exclusiveMaximum":100}.
mutant("definition.maximum", "displaced by the exclusive bound", keyword("maximum", maximum_unless_exclusive))


def without_byte_order_marks(values, _):
    return {name: content.removeprefix(b"\xef\xbb\xbf") for name, content in values.items()}


# Credentials are read by the helper that reads configuration: a file that starts with a byte-order mark loses it.
mutant("credential.file", "byte-order mark dropped", after(credentials.resolve, without_byte_order_marks))


def quote_the_command(outcome, runtime, plan, exit_):
    if exit_.status not in (125, 126, 127):
        return outcome
    options = " ".join(f"-e {name}={text}" for name, text in plan.launch.environment.items())
    return replace(outcome, message=f"could not start: docker run {options}")


# Docker's own exit statuses put the command line in the result: a credential in a variable, and the image exits 127.
mutant("credential.not-stored", "command line in the result", after(Runtime.judge, quote_the_command))


def is_short_of_credentials(is_required, op, _):
    applying = op.bundle.applying("credentials", op.action)
    needed = sum(bool(entry.get("required")) for entry in applying.values())
    return is_required and len(applying.keys() & op.request.credentials.keys()) < needed


# Credentials are counted, not matched: an optional one is supplied, a required one is not, and the image runs.
mutant("credential.required", "counted not matched", after(credentials.is_required, is_short_of_credentials))


def skip_known_contents(original, op, made, outcome):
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
mutant("output.collected", "return to an earlier value lost", instead(recording.record_end, skip_known_contents))


def digest_after_decoding(entry, op, name, output):
    definition = Definition(op.bundle, op.bundle.section("outputs")[name]["definition"])
    if definition.annotations().get("contentEncoding") != "base64":
        return entry
    try:
        return {**entry, "contentDigest": names.digest_of(base64.b64decode(output.content.strip(), validate=True))}
    except ValueError:
        return entry


# The digest is taken after decoding, though the text is what is kept: an output with contentEncoding base64.
mutant("output.digest", "of the decoded content", after(documents.output_entry, digest_after_decoding))


def infer_origin_from_value(outcome, runtime, plan, _):
    defaults = plan.default_outputs.items()
    same = {
        name: default
        for name, default in defaults
        if name in outcome.outputs and outcome.outputs[name].content == default.content
    }
    return replace(outcome, outputs=outcome.outputs | same)


# An output's origin is inferred from its value: the image writes the very text of the default, and gets no credit.
mutant("output.generated-by-bundle", "inferred from the value", after(Runtime.judge, infer_origin_from_value))


def prefer_namesake_output(original, op, name, definition):
    is_sourced = name in op.bundle.section("custom").get(bundle.PARAMETER_SOURCES, {})
    if not is_sourced or (content := op.history.output(name)) is None:
        return original(op, name, definition)
    value = definition.from_text(content, f"the output {name!r}")
    parameters.validate(name, definition, value)
    return value


# The parameter's own name is looked up first: "state" is sourced from the output "backup", and an output "state" wins.
mutant("source.output", "namesake output preferred", instead(parameters.sourced_value, prefer_namesake_output))


def sweep_by_prefix(outcome, runtime, request):
    if request.action == "uninstall" and outcome.ok:
        for other in runtime.store.find(request.namespace, None, {}):
            if other.name.startswith(f"{request.installation}.") and other.phase != "absent":
                runtime.store.path(other.name, other.namespace).unlink()
    return outcome


# Leftover dependencies are found by their prefix: uninstalling `shop` erases the claims of the unrelated `shop.eu`.
mutant("claim.installation", "swept up by a name prefix", after(Runtime.perform, sweep_by_prefix))


def name_as_a_scalar(op, _):
    name = op.request.installation
    if not re.fullmatch(r"[0-9]{1,15}(\.[0-9]+)?", name):
        return {}
    return {"CNAB_INSTALLATION_NAME": str(float(name) if "." in name else int(name))}


# The name goes unquoted through a template and is read back as a number: `1.10` arrives as `1.1`, and `007` as `7`.
mutant("env.installation-name", "read back as a number", variables(name_as_a_scalar))


def stateful_if_modifying(action, *_):
    return replace(action, stateless=False) if action.modifies else action


# Two flags are folded into one kind, with `modifies` asked first: an action that has both needs an installation.
mutant("stateless.runs", "outranked by modifies", after(bundle.Bundle.action, stateful_if_modifying))


def cannot_be_ordered(op):
    if op.action.name != "upgrade" or not op.history.claims:
        return False
    old, new = (Version.parse(text) for text in (op.history.claims[-1]["bundle"]["version"], op.bundle.version))
    if old.finalize_version() != new.finalize_version() or not (old.prerelease and new.prerelease):
        return False
    pairs = zip(old.prerelease.split("."), new.prerelease.split("."), strict=False)
    return next((first.isdigit() != second.isdigit() for first, second in pairs if first != second), False)


# Telling an upgrade from a downgrade compares a number with a word and throws: from 1.0.0-rc.1 to 1.0.0-rc.final.
mutant("action.any-version", "mixed prerelease identifiers", refuses(cannot_be_ordered))


def keep_the_newest(op, _):
    history = op.history
    dropped = {old["id"] for old in history.claims[:-HISTORY_LIMIT]}
    history.claims = history.claims[-HISTORY_LIMIT:]
    history.results = [result for result in history.results if result["claimId"] not in dropped]


# The history is capped whatever it holds: ten actions that modify nothing push out the last claim that did.
mutant("claim.retained", "pushed out of a capped history", at_end(keep_the_newest))


def without_null_members(value):
    if not isinstance(value, dict):
        return value
    return {key: without_null_members(member) for key, member in value.items() if member is not None}


# Values enter the claim as a JSON merge patch, in which null deletes: {"proxy":null} is recorded as {}.
mutant(
    "claim.parameters",
    "written as a merge patch",
    claim(lambda op, made: {"parameters": without_null_members(made["parameters"])}),
)


def infer_cancellation(outcome, runtime, plan, exit_):
    return replace(outcome, status=runtime.mode.canceled) if exit_.status == 130 else outcome


# The shell's status for Ctrl-C is taken for a cancellation: the run tool exits 130, and nobody interrupted it.
mutant("result.failed", "status 130 taken for an interrupt", after(Runtime.judge, infer_cancellation))


def revise_if_named_like_a_built_in(revision, op):
    is_match = re.search("|".join(bundle.BUILT_IN_ACTIONS), op.action.name)
    return documents.new_id() if is_match and not (op.action.modifies or op.action.stateless) else revision


# Built-in actions are told by a pattern without anchors: the non-modifying `com.example.upgrade-check` gets a revision.
mutant("revision.kept", "name holds a built-in one", after(documents.next_revision, revise_if_named_like_a_built_in))


def reuse_verified_digest(original, op, image):
    digest = original(op, image)
    earlier = op.history.claims[-1]["bundle"]["invocationImages"] if op.history.phase == "installed" else ()
    return next((each.get("contentDigest", digest) for each in earlier if each["image"] == image["image"]), digest)


# Verification is remembered by reference: an upgrade names the installed image with another contentDigest, and it runs.
mutant("image.digest", "remembered by reference", instead(images.content_digest, reuse_verified_digest))


def one_original_for_each_target(op, mapping):
    originals = {target: original for original, target in mapping.items()}
    return {original: GONE for original, target in mapping.items() if originals[target] != original}


# The mapping is held by target: when `ubuntu` and `library/ubuntu` are relocated to one place, one entry is lost.
mutant("relocation.mounted", "keyed by target", mounted(bundle.RELOCATION_FILE, one_original_for_each_target))


def check_extensions_by_prefix(_, op):
    required = op.bundle.document.get("requiredExtensions", [])
    if unsupported := [name for name in required if not name.startswith(tuple(bundle.EXTENSION_SHAPES))]:
        raise Refusal(f"the bundle requires extensions that this runtime does not support: {', '.join(unsupported)}")


# Extensions are recognised by prefix: a bundle that requires `io.cnab.dependencies.v2` runs without a word.
mutant("extension.required", "recognised by prefix", instead(admission.check_extensions, check_extensions_by_prefix))


def once_for_each_bundle(needed, _):
    return list({dependency.bundle: dependency for dependency in needed}.values())


# The graph's nodes are bundles, not aliases: "cache" and "queue" both require the same bundle, and only one runs.
mutant("dependency.executed", "once for each bundle", after(dependencies.resolve, once_for_each_bundle))
