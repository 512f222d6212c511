"""Faults all over the specification that show on few inputs: the set behind the figure of first sight.

They were written by a model that had not seen the cases or the generators.
"""

import posixpath
import re
from dataclasses import replace

from cnab_reference import (
    credentials,
    dependencies,
    documents,
    images,
    jsontext,
    names,
    outputs,
    parameters,
    recording,
)
from cnab_reference.bundle import BUILT_IN_ACTIONS, PARAMETER_SOURCES, RELOCATION_FILE, Bundle
from cnab_reference.definitions import Definition
from cnab_reference.parameters import UNSET
from cnab_reference.runtime import Runtime
from cnab_reference.store import Store
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import (
    GONE,
    after,
    also,
    at_end,
    claim,
    files,
    final_result,
    installation,
    instead,
    keyword,
    mounted,
    refuses,
)


def _same(first, second):
    return first is not UNSET and second is not UNSET and jsontext.encode(first) == jsontext.encode(second)


def _schemas(edit):
    """`edit(schemas)` works on a definition's own linked copies, outermost first."""
    return also(Definition.__init__, lambda definition, *_: edit(list(definition._copies.values())))


# Parameters


def _drop_covered_paths(op, _):
    destinations = [entry["destination"] for entry in op.bundle.applying("parameters", op.action).values()]
    paths = {names.rooted(destination["path"]) for destination in destinations if destination.get("path")}
    return {path: GONE for path in paths if any(path.startswith(other) for other in paths - {path})}


# A mount "inside" another is skipped, by a prefix test that forgets the slash.
# Input: parameters at /etc/app/tls and /etc/app/tls.key; the second file is missing.
mutant("parameter.file", "path that extends another is not mounted", files(_drop_covered_paths))


def _only_overrides(value, op, name, definition):
    return UNSET if _same(value, parameters.default_value(definition)) else value


# Only values that differ from the default count as overrides, so a parameter cannot be set back.
# Input: default 1; install with 3, upgrade with 1; the image gets 3.
mutant("parameter.supplied-wins", "value at default is dropped", after(parameters.supplied_value, _only_overrides))


def _validate_changes(original, op, name, definition):
    value = op.request.parameters.get(name, UNSET)
    return value if _same(value, parameters.earlier_values(op).get(name, UNSET)) else original(op, name, definition)


# Only values that changed since the last action are validated.
# Input: install with 8 under maximum 10; upgrade to a bundle with maximum 5, supplying 8 again.
mutant("parameter.validated", "resupplied value is unchecked", instead(parameters.supplied_value, _validate_changes))


def _only_choice(value, op, name, definition):
    choices = definition.annotations().get("enum", ())
    is_optional = not op.bundle.section("parameters")[name].get("required")
    return choices[0] if value is UNSET and is_optional and len(choices) == 1 else value


# A choice of one is preselected, as in a form.
# Input: an optional parameter with {"type": "string", "enum": ["yes"]}, no default and no value; "yes" arrives.
mutant("parameter.empty", "sole enum member is preselected", after(parameters.resolve_one, _only_choice))


def _quote_discarded(value, op, name, _):
    earlier = parameters.earlier_values(op).get(name, UNSET)
    if value is UNSET and earlier is not UNSET:
        op.tell(f"warning: discarding {name}={parameters.as_text(earlier).decode()}")
    return value


# The warning about a kept value that no longer fits quotes it, and bypasses the masking.
# Input: install with a writeOnly password of 10 characters; upgrade without it to a bundle with minLength 16.
mutant("parameter.write-only", "discarded earlier value is quoted", after(parameters.kept_value, _quote_discarded))


# Definitions


def _strip_annotations(schemas):
    for schema in schemas:
        if "properties" in schema:
            members = schema["properties"].items()
            schema["properties"] = {key: inner for key, inner in members if key not in ("description", "examples")}


# Documentation is stripped from schemas by key at every depth, which also hits properties of those names.
# Input: {"properties": {"description": {"type": "string"}}} lets {"description": 5} through.
mutant("definition.properties", "property named like documentation is lost", _schemas(_strip_annotations))


def _follow_once(schemas):
    visited = set()
    for schema in schemas:
        if isinstance(target := schema.get("$ref"), dict):
            if id(target) in visited:
                schema["$ref"] = True
            visited.add(id(target))


# The guard against cycles never forgets a target, so a second reference to it allows anything.
# Input: the properties "http" and "https" both refer to #/definitions/port; {"http": 80, "https": "x"} gets through.
mutant("definition.ref", "second reference to a target is skipped", _schemas(_follow_once))


def _unique_as_sets(original, validator, unique, value, schema):
    if isinstance(value, list):
        value = [sorted(item, key=repr) if isinstance(item, list) else item for item in value]
    return original(validator, unique, value, schema)


# Items are compared by a hash that ignores order, which is right for objects and wrong for arrays.
# Input: [[80, 8080], [8080, 80]] under uniqueItems is refused.
mutant("definition.unique-items", "inner arrays compared without order", keyword("uniqueItems", _unique_as_sets))


def _null_is_absent(original, validator, rules, value, schema):
    if isinstance(value, dict):
        rules = {key: rule for key, rule in rules.items() if value.get(key) is not None}
    return original(validator, rules, value, schema)


# Presence is tested as `object[key] != nil`.
# Input: {"dependencies": {"proxy": ["port"]}} lets {"proxy": null} through.
mutant("definition.dependencies", "null property triggers nothing", keyword("dependencies", _null_is_absent))


# Credentials


def _key_by_base_name(op, given):
    declared = op.bundle.applying("credentials", op.action).values()
    paths = [names.rooted(entry["path"]) for entry in declared if entry.get("path")]
    secret = {posixpath.basename(path): given[path] for path in paths if path in given}
    return {path: secret[posixpath.basename(path)] for path in paths if path in given}


# All credential files go into one Kubernetes Secret, keyed by their base names.
# Input: credentials at /home/app/.kube/config and /home/app/.aws/config; both files hold the same one.
mutant("credential.file", "files with one base name share content", files(_key_by_base_name))


def _met_by_namesake(required, op, credential):
    declared = op.bundle.section("credentials")
    return required and not any(declared.get(name) is credential for name in op.request.parameters)


# The check for missing inputs looks in one set of all supplied names.
# Input: a parameter and a required credential, both named "database"; only the parameter is supplied; the image runs.
mutant("credential.required", "parameter of the same name satisfies", after(credentials.is_required, _met_by_namesake))


def _add_command_line(outcome, _, plan, exit_):
    if exit_.stopped or exit_.status not in (125, 126, 127):
        return outcome
    options = " ".join(f"-e {name}={text}" for name, text in plan.launch.environment.items())
    return replace(outcome, message=f"{outcome.message}: docker run {options}")


# Statuses 125 to 127 are taken for Docker's own, and the result's message gets the command line for diagnosis.
# Input: a credential in a variable, and a run tool that exits 127.
mutant("credential.not-stored", "command line recorded on exit 125 to 127", after(Runtime.judge, _add_command_line))


# Outputs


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


def _infer_origin(entry, op, name, output):
    default = outputs.defaults(op).get(name)
    if "generatedByBundle" in entry and default is not None and default.content == output.content:
        return {**entry, "generatedByBundle": False}
    return entry


# Defaults are written beforehand, and a file counts as the image's only if its content changed.
# Input: an output with the default "ready", to which the image writes "ready".
mutant("output.generated-by-bundle", "written default is not credited", after(documents.output_entry, _infer_origin))


# Images


def _prefer_pinned(first, op):
    kind = first.get("imageType", "oci")
    alike = [image for image in op.bundle.document["invocationImages"] if image.get("imageType", "oci") == kind]
    return next((image for image in alike if "@" in image["image"]), first)


# A reference that is pinned by digest is preferred to a tag.
# Input: the invocation images example/a:1.0 and example/b@sha256:..., of one type; the second runs.
mutant("image.first-match", "pinned reference is preferred", after(images.choose_image, _prefer_pinned))

# The mapping is rebuilt from the images that moved.
# Input: a mapping in which one image, already in the target registry, maps to itself; its entry is missing.
mutant(
    "relocation.mounted",
    "entry that maps to itself is dropped",
    mounted(RELOCATION_FILE, lambda _, mapping: {old: GONE for old, new in mapping.items() if old == new}),
)


# Actions


def _by_title(original, bundle, name):
    declared = bundle.section("actions")
    if name not in BUILT_IN_ACTIONS and name not in declared:
        for key, entry in declared.items():
            if entry.get("title") == name:
                return replace(original(bundle, key), name=name)
    return original(bundle, name)


# An action is also looked up by its title, and the image is given what the user typed.
# Input: {"com.example.backup": {"title": "Backup"}}; the undeclared action "Backup" runs.
mutant("action.undeclared", "title is taken for a name", instead(Bundle.action, _by_title))


def _leaves_stable(op):
    def is_prerelease(version):
        return "-" in version.partition("+")[0]

    if op.action.name != "upgrade" or not op.history.claims:
        return False
    return is_prerelease(op.bundle.version) and not is_prerelease(op.history.claims[-1]["bundle"]["version"])


# A SemVer library's rule that prereleases are opt-in is applied to upgrades.
# Input: install 1.0.0, then upgrade to 1.1.0-rc.1; it is refused.
mutant("action.any-version", "no upgrade from stable to prerelease", refuses(_leaves_stable))


# Claims


def _escape_operators(value):
    if isinstance(value, dict):
        return {re.sub(r"^\$", "\uff04", key): _escape_operators(member) for key, member in value.items()}
    return [_escape_operators(item) for item in value] if isinstance(value, list) else value


def _escape_values(_, made):
    return {"parameters": {name: _escape_operators(value) for name, value in made["parameters"].items()}}


# Keys that begin with $ are escaped for MongoDB with a full-width dollar sign, and never unescaped.
# Input: the object value {"$schema": "v2", "size": 1}.
mutant("claim.parameters", "dollar keys in values stay escaped", claim(_escape_values))


def _one_row_per_address(_, made):
    listed = made["bundle"].get("maintainers", [])
    rows = {}
    for index, maintainer in enumerate(listed):
        rows.setdefault(maintainer.get("email") or index, maintainer)
    return {"bundle": {**made["bundle"], "maintainers": list(rows.values())}} if len(rows) < len(listed) else {}


# Maintainers are kept in a table that is unique by e-mail address.
# Input: two maintainers with different names and the address team@example.com; the claim's bundle has one.
mutant("claim.bundle", "maintainers with one address are merged", claim(_one_row_per_address))


# Results

# Claims are stored as 0.json, 1.json and so on, and the result goes to the one whose name sorts last.
# Input: an install and ten upgrades; the eleventh action's final result points to the tenth claim.
mutant(
    "result.claim-id",
    "latest claim found by sorting numbers as text",
    final_result(lambda op, _: {"claimId": op.history.claims[max(range(len(op.history.claims)), key=str)].get("id")}),
)


def _cascade(op, outcome):
    if op.action.name == "upgrade" and outcome.ok:
        declared = op.bundle.section("outputs")
        for result in op.history.results:
            if "outputs" in result:
                result["outputs"] = {name: entry for name, entry in result["outputs"].items() if name in declared}


# An upgrade removes the outputs that its bundle no longer declares, and ON DELETE CASCADE reaches earlier results.
# Input: an install that writes the output "url"; then an upgrade to a bundle without that output.
mutant("result.immutable", "retired output is deleted from earlier results", at_end(_cascade))


# Revisions


def _by_short_name(revision, op):
    is_namesake = op.action.name.rpartition(".")[2] in BUILT_IN_ACTIONS
    return documents.new_id() if is_namesake and not op.action.modifies and not op.action.stateless else revision


# Whether an action is built in, and so modifies, is decided by the last part of its dotted name.
# Input: the action com.example.preview.upgrade with "modifies": false gets a new revision.
mutant("revision.kept", "dotted name that ends like a built-in", after(documents.next_revision, _by_short_name))


def _repeat_is_idempotent(revision, op):
    history = op.history
    if op.action.name in BUILT_IN_ACTIONS or not history.results or history.results[-1]["status"] != "succeeded":
        return revision
    last = history.claims[-1]
    is_repeat = last["action"] == op.action.name and last["bundle"] == op.bundle.document
    return history.revision if is_repeat and op.request.parameters.items() <= last["parameters"].items() else revision


# As in an operator, a custom action is a resource whose revision moves only when its specification changes.
# Input: install, then the modifying action com.example.rotate-keys twice in a row with the same inputs.
mutant("revision.new", "repeated custom action keeps revision", after(documents.next_revision, _repeat_is_idempotent))


# Installations, namespaces and labels

# The storage key is made fit for a Kubernetes namespace, with dashes for dots and underscores.
# Input: install "web" in the namespaces team-a and team_a; the second is refused as already installed.
mutant(
    "namespace.separate",
    "dots and underscores become dashes in the key",
    instead(Store.path, lambda original, store, name, namespace: original(store, name, re.sub("[._]", "-", namespace))),
)


def _new_row_for_new_bundle(op, made):
    earlier = op.history.installation
    is_renamed = earlier is not None and earlier["bundleRepository"] != made["bundleRepository"]
    return {"created": documents.now()} if is_renamed else {}


# The upsert of an installation matches on its bundle's name too, so a renamed bundle makes a new row.
# Input: install the bundle "mysql", then upgrade with the bundle "mariadb"; `created` moves to the upgrade.
mutant("installation.created", "reset when the bundle is renamed", installation(_new_row_for_new_bundle))


def _loose_prefix(original, key, value):
    prefix, _, name = key.rpartition("/")
    is_loose = bool(re.fullmatch(r"[a-z0-9]([a-z0-9.-]{0,251}[a-z0-9])?", prefix))
    return original(name if is_loose else key, value)


# A prefix is checked for its characters, ends and length, but not as a series of DNS labels.
# Input: the user's label example..com/team=web, or example-.com/team=web, is stored.
mutant("label.format", "prefix is not checked part by part", instead(names.is_label, _loose_prefix))


# Parameter sources


def _one_taker_per_output(value, op, name, _):
    entries = op.bundle.section("custom").get(PARAMETER_SOURCES, {}).items()
    takers = {entry["sources"]["output"]["name"]: key for key, entry in entries if "output" in entry["sources"]}
    return value if name in takers.values() else UNSET


# The sources are inverted into a map from each output to its parameter.
# Input: the parameters "admin_host" and "read_host" both have the output "host" as their source; only one is filled.
mutant("source.output", "an output fills only one parameter", after(parameters.sourced_value, _one_taker_per_output))


# Dependencies


def _once_per_bundle(aliases, extension):
    first = {}
    for alias in aliases:
        first.setdefault(jsontext.encode(extension["requires"][alias]), alias)
    return list(first.values())


# Equal requirements are merged, as a package manager would merge them.
# Input: the sequence ["primary", "replica"], both of which require example/mysql; only the first runs.
mutant("dependency.executed", "equal requirements run once", after(dependencies.sequence, _once_per_bundle))


def _integer_keys_first(aliases, _):
    return sorted(aliases, key=lambda alias: (0, int(alias)) if re.fullmatch("0|[1-9][0-9]{0,8}", alias) else (1, 0))


# The plan is a JavaScript object, which lists keys that look like integers first and in ascending order.
# Input: the sequence ["storage", "389"]; "389" runs first.
mutant("dependency.sequence", "numeric aliases run first", after(dependencies.sequence, _integer_keys_first))
