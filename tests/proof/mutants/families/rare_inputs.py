"""Faults in parameters, definitions, credentials, outputs and sources that show on few inputs.

They were written by a model that had not seen the cases or the generators.
"""

import json
import posixpath
import re
import unicodedata
from dataclasses import replace
from pathlib import Path

from jsonschema import ValidationError

from cnab_reference import bundle, credentials, documents, injection, jsontext, keywords, names, outputs, parameters
from cnab_reference.definitions import Definition
from cnab_reference.errors import Refusal
from cnab_reference.parameters import UNSET, as_text
from cnab_reference.runtime import Runtime
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import (
    GONE,
    after,
    also,
    applying,
    claim,
    definition_of,
    delivery,
    instead,
    keyword,
    refuses,
    variables,
)

PROXY_VARIABLES = ("HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY")
INLINE_BYTES = 4096


def source_of(op, name):
    entry = op.bundle.section("custom").get(bundle.PARAMETER_SOURCES, {}).get(name, {})
    return entry.get("sources", {}).get("output", {}).get("name")


def drop_if_default(value, op, name, definition):
    default = parameters.default_value(definition)
    return UNSET if default is not UNSET and as_text(value) == as_text(default) else value


# Only departures from the default count as supplied: with the default 1, install with 5, upgrade with 1, and 5 arrives.
mutant("parameter.supplied-wins", "return to the default lost", after(parameters.supplied_value, drop_if_default))


def keep_if_reordered(value, op, name, definition):
    earlier = parameters.earlier_values(op).get(name)
    if not (isinstance(earlier, list) and isinstance(value, list)) or definition.violation(earlier):
        return value
    return earlier if sorted(map(repr, earlier)) == sorted(map(repr, value)) else value


# Changes are found without regard to order: install with ["a","b"], upgrade with ["b","a"], and none is seen.
mutant("parameter.supplied-wins", "reordered array unchanged", after(parameters.supplied_value, keep_if_reordered))


def blank_means_unchanged(value, op, name, definition):
    return UNSET if value == "" and definition.is_secret() and name in parameters.earlier_values(op) else value


# A blank secret means "leave as it is", as in a form: an upgrade that gives "" for a writeOnly value gets the old one.
mutant("parameter.supplied-wins", "blank secret ignored", after(parameters.supplied_value, blank_means_unchanged))


def trust_within_a_version(original, op, name, definition):
    if op.history.claims and op.history.claims[-1]["bundle"]["version"] == op.bundle.version:
        return parameters.earlier_values(op).get(name, UNSET)
    return original(op, name, definition)


# Kept values are checked only if the version changes: an upgrade keeps 1.0.0, lowers `maximum`, and the old value runs.
mutant("parameter.validated", "kept value trusted in a version", instead(parameters.kept_value, trust_within_a_version))


def check_as_the_output(original, op, name, definition):
    output = op.bundle.section("outputs").get(source_of(op, name))
    return original(op, name, Definition(op.bundle, output["definition"]) if output else definition)


# A sourced value is held to the output's definition: any string may be written, and the parameter's `enum` is skipped.
mutant(
    "parameter.invalid-refused",
    "held to the source's definition",
    instead(parameters.sourced_value, check_as_the_output),
)


def default_from_a_sibling(original, op, name, definition):
    value = original(op, name, definition)
    known = {*op.request.parameters, *parameters.earlier_values(op)}
    if value is UNSET or name in known or source_of(op, name):
        return value
    for other, entry in op.bundle.applying("parameters", op.action).items():
        if other == name:
            break
        if entry["definition"] == definition.name:
            value = op.request.parameters.get(other, value)
    return value


# A supplied value is written over the definition's default: "a" and "b" share one, only "a" is given, and "b" gets it.
mutant("parameter.default", "overwritten by a sibling", instead(parameters.resolve_one, default_from_a_sibling))


def keep_by_destination(value, op, name, definition):
    if value is not UNSET or not op.history.claims:
        return value
    declared, earlier = op.bundle.section("parameters"), parameters.earlier_values(op)
    for old, entry in op.history.claims[-1]["bundle"].get("parameters", {}).items():
        is_replaced = old not in declared and entry["destination"] == declared[name]["destination"]
        if is_replaced and old in earlier and not definition.violation(earlier[old]):
            return earlier[old]
    return UNSET


# Values are kept by destination: an upgrade gives a dropped parameter's variable to a new one, which gets its value.
mutant("parameter.default", "inherited through the destination", after(parameters.kept_value, keep_by_destination))


def render_template(default, _):
    return re.sub(r"\{\{.*?\}\}", "", default) if isinstance(default, str) else default


# Defaults go through a template engine, in which unknown names are blank: "Hello {{name}}" arrives as "Hello ".
mutant("parameter.default", "rendered as a template", after(parameters.default_value, render_template))


def only_possible_value(value, op, name, definition):
    schema = definition.annotations()
    choices = [schema["const"]] if "const" in schema else schema.get("enum", [])
    is_optional = not op.bundle.section("parameters")[name].get("required")
    return choices[0] if value is UNSET and is_optional and len(choices) == 1 else value


# A lone choice is preselected: an optional parameter with {"const":"v1"} and no default arrives as "v1", not empty.
mutant("parameter.empty", "lone choice preselected", after(parameters.resolve_one, only_possible_value))


def required_by_the_definition(original, op, name, parameter):
    original(op, name, {"required": parameter.get("required") or definition_of(op, name).annotations().get("required")})


# Parameter and definition are merged into one record: an optional object with "required":["host"] is itself demanded.
mutant(
    "definition.required", "required members demand it", instead(parameters.check_optional, required_by_the_definition)
)


def excuse_nullable(original, op, name, parameter):
    if "null" not in definition_of(op, name).annotations().get("type", ()):
        original(op, name, parameter)


# Absence is checked as if it were null: a required parameter of the type ["string","null"] is left out, and it runs.
mutant("parameter.required", "excused by a nullable type", instead(parameters.check_optional, excuse_nullable))


def by_short_name(action, listed):
    return not listed or action.rpartition(".")[2] in {each.rpartition(".")[2] for each in listed}


# Actions are compared by their last segment: a parameter required for `install` is demanded by `com.example.install`.
mutant("parameter.apply-to", "matched by the last segment", applying("parameters", by_short_name))


def without_proxies(op, _):
    chosen = (entry["destination"].get("env", "") for entry in op.bundle.applying("parameters", op.action).values())
    return {name: GONE for name in chosen if name.upper() in PROXY_VARIABLES}


# The host's proxy settings are applied last, even when it has none: a parameter for HTTP_PROXY never arrives.
mutant("parameter.variable", "proxy variables unset", variables(without_proxies))


def names_a_file(op):
    return any(isinstance(value, str) and re.match(r"@\S", value) for value in op.request.parameters.values())


# A leading @ names a file to read, as in curl, and cannot be escaped: the value "@acme/web" is refused.
mutant("parameter.variable", "leading at sign names a file", refuses(names_a_file))


def has_prefixed_paths(op):
    entries = op.bundle.applying("parameters", op.action).values()
    paths = {names.rooted(path) for entry in entries if (path := entry["destination"].get("path"))}
    return any(first != second and first.startswith(second) for first in paths for second in paths)


# Nesting is told by a text prefix: parameters for /etc/app/key and /etc/app/key.pub are refused as colliding.
mutant("parameter.file", "prefix taken for a folder", refuses(has_prefixed_paths))


def is_multiline_with_a_file(op, name, value):
    return isinstance(value, str) and "\n" in value and "path" in op.bundle.section("parameters")[name]["destination"]


# Text of several lines goes to the file alone if there is one: "a\nb" for both a variable and a path sets no variable.
mutant(
    "parameter.variable", "several lines only in the file", delivery("env", lambda *_: GONE, is_multiline_with_a_file)
)


def look_up_without_case(original, self, of, name):
    original(self, of, next(each for each in of.document["definitions"] if each.lower() == name.lower()))


# Definitions are looked up without regard to case: with both "Port" and "port", a parameter follows the wrong one.
mutant("parameter.default", "name matched in any case", instead(Definition.__init__, look_up_without_case))


def frozen_and_told(original, op, name, definition, supplied):
    if supplied is not UNSET and as_text(supplied) != as_text(parameters.earlier_values(op)[name]):
        op.tell(f"warning: {name} stays {as_text(parameters.earlier_values(op)[name]).decode()}")
    return original(op, name, definition, supplied)


# The readOnly notice skips the masking: an upgrade tries to change a value that is also writeOnly, and it is printed.
mutant("parameter.write-only", "shown in the readOnly notice", instead(parameters.frozen_value, frozen_and_told))


def log_missing_outputs(runtime, plan, outcome):
    if outcome.message.startswith("the image did not write"):
        lines = (b"%s=%s\n" % (name.encode(), as_text(value)) for name, value in plan.claim["parameters"].items())
        runtime.store.folder.parent.mkdir(parents=True, exist_ok=True)
        (runtime.store.folder.parent / "errors.log").write_bytes(b"".join(lines))


# An unforeseen error is logged with its inputs: a writeOnly value is given, and the image exits 0 without an output.
mutant("parameter.write-only", "logged when an output is missing", also(Runtime.record_end, log_missing_outputs))


def six_decimals(text, value):
    return jsontext.encode(round(value, 6)) if isinstance(value, float) else text


# Fractions are printed with %f: 0.0000001 arrives as zero, and 52.5200066 as 52.520007.
mutant("definition.number", "six decimals", delivery("both", six_decimals))


def const_as_a_subset(original, validator, wanted, value, schema):
    if isinstance(wanted, dict) and isinstance(value, dict):
        value = {key: member for key, member in value.items() if key in wanted}
    return original(validator, wanted, value, schema)


# Objects are compared by walking the keys of one side: {"a":1,"b":2} is taken under {"const":{"a":1}}.
mutant("definition.const", "extra members overlooked", keyword("const", const_as_a_subset))


def unique_as_text(original, validator, is_on, value, schema):
    yield from original(validator, is_on, value, schema)
    if is_on and isinstance(value, list) and len(set(map(as_text, value))) < len(value):
        yield ValidationError("a repeat")


# Items are put in a set by their text: [1,"1"] is refused under `uniqueItems`.
mutant("definition.unique-items", "compared as text", keyword("uniqueItems", unique_as_text))


def contains_past_the_tuple(original, validator, inner, value, schema):
    if isinstance(value, list) and isinstance(schema.get("items"), list):
        value = value[len(schema["items"]) :]
    return original(validator, inner, value, schema)


# One cursor serves `items` and `contains`: [1,"a"] is refused under {"items":[{}],"contains":{"const":1}}.
mutant("definition.contains", "tuple items not searched", keyword("contains", contains_past_the_tuple))


def names_from_all_of(original, validator, inner, value, schema):
    parts = [part for part in (*schema.get("allOf", ()), schema) if isinstance(part, dict)]
    named = {name: True for part in parts for name in part.get("properties", {})}
    return original(validator, inner, value, {**schema, "properties": named})


# Names under `allOf` count as declared: {"a":1} passes "additionalProperties":false beside an `allOf` that names "a".
mutant("definition.additional-properties", "sees into allOf", keyword("additionalProperties", names_from_all_of))


def has_path(value, name):
    for step in name.split("."):
        if not isinstance(value, dict) or step not in value:
            return False
        value = value[step]
    return True


def required_as_paths(_, validator, wanted, value, schema):
    if isinstance(value, dict) and not all(has_path(value, name) for name in wanted):
        yield ValidationError("a property is missing")


# Members are fetched by a dotted path: {"tls.crt":"x"} is refused under {"required":["tls.crt"]}.
mutant("definition.required", "name read as a path", keyword("required", required_as_paths))


def dependencies_of_set_members(original, validator, table, value, schema):
    if isinstance(value, dict):
        table = {name: inner for name, inner in table.items() if value.get(name) is not False}
    return original(validator, table, value, schema)


# A member that is false counts as absent: {"tls":false} is taken under {"dependencies":{"tls":["cert"]}}.
mutant("definition.dependencies", "not set off by false", keyword("dependencies", dependencies_of_set_members))


def length_once_composed(original, validator, bound, value, schema):
    return original(validator, bound, unicodedata.normalize("NFC", value) if isinstance(value, str) else value, schema)


# Text is composed before it is measured: "e" with a combining accent is taken under {"maxLength":1}.
mutant("definition.max-length", "measured once composed", keyword("maxLength", length_once_composed))


def pattern_without_slashes(original, validator, pattern, value, schema):
    match = re.fullmatch(r"/(.+)/", pattern)
    return original(validator, match[1] if match and keywords.is_regex(match[1]) else pattern, value, schema)


# Slashes around a pattern are taken for delimiters: "rapid" is taken under {"pattern":"/api/"}.
mutant("definition.pattern", "slashes taken for delimiters", keyword("pattern", pattern_without_slashes))


def step_from_the_minimum(original, validator, step, value, schema):
    if type(value) is int and type(schema.get("minimum")) is int:
        value -= schema["minimum"]
    return original(validator, step, value, schema)


# Steps are counted from the minimum, as in an HTML input: {"minimum":1,"multipleOf":5} takes 6 and refuses 5.
mutant("definition.multiple-of", "counted from the minimum", keyword("multipleOf", step_from_the_minimum))


def guard_against_cycles():
    entered = []

    def follow(original, validator, target, value, schema):
        if id(schema) in entered:
            return []
        entered.append(id(schema))
        try:
            return list(original(validator, target, value, schema))
        finally:
            entered.pop()

    return follow


# The guard against cycles ignores the value: in a recursive schema for a tree, a wrong grandchild goes unchecked.
mutant("definition.ref", "recursion followed once", keyword("$ref", guard_against_cycles()))


def count_set_members(original, validator, bound, value, schema):
    if isinstance(value, dict):
        value = {key: member for key, member in value.items() if member is not None}
    return original(validator, bound, value, schema)


# Null members are not counted: {"a":1,"b":null} is taken under {"maxProperties":1}.
mutant("definition.max-properties", "null members not counted", keyword("maxProperties", count_set_members))


def one_table_by_name(inputs, runtime, op):
    shared = {name: as_text(value) for name, value in inputs.parameters.items() if name in inputs.credentials}
    return replace(inputs, credentials=inputs.credentials | shared)


# All inputs share one table by name: a parameter and a credential are both "token", and both get the parameter's value.
mutant("credential.not-overridden", "by a namesake parameter", after(Runtime.resolve_inputs, one_table_by_name))


def without_quotes(values, op):
    declared = op.bundle.section("credentials")
    return {
        name: content if declared[name].get("path") else re.sub(rb"\A(['\"])(.*)\1\Z", rb"\2", content)
        for name, content in values.items()
    }


# Variables go through a dotenv file: a credential that begins and ends with a quote loses both.
mutant("credential.variable", "outer quotes stripped", after(credentials.resolve, without_quotes))


def cut_at_the_colon(given, op, inputs, _):
    declared = op.bundle.section("credentials")
    paths = {names.rooted(path) for name in inputs.credentials if (path := declared[name].get("path"))}
    return {(path.partition(":")[0] if path in paths else path): file for path, file in given.items()}


# Credentials are mounted as SOURCE:TARGET:OPTIONS: the path /etc/certs/registry:5000/key is cut at its colon.
mutant("credential.file", "path cut at a colon", after(injection.build_files, cut_at_the_colon))


def waive_only_if_none(is_required, op, credential):
    return is_required or bool(credential.get("required") and op.request.credentials)


# The check is skipped only for an empty set: a stateless action that gets one of two required credentials is refused.
mutant("credential.stateless", "partial set refused", after(credentials.is_required, waive_only_if_none))


def resume_with_credentials(original, runtime, request):
    note = runtime.store.path(request.installation, request.namespace).with_suffix(".retry")
    saved = json.loads(note.read_text()).get(request.action, {}) if note.exists() else {}
    sources = {name: Path(path) for name, path in saved.items() if Path(path).exists()} | dict(request.credentials)
    note.unlink(missing_ok=True)
    outcome = original(runtime, replace(request, credentials=sources))
    if sources and not outcome.ok and note.parent.is_dir():
        note.write_text(json.dumps({request.action: {name: str(path) for name, path in sources.items()}}))
    return outcome


# A failed action's arguments are kept for a retry: an upgrade fails, the next has no credential, and it gets the old.
mutant("credential.not-remembered", "kept for a retry", instead(Runtime.perform, resume_with_credentials))


def note_unused_credentials(op, _):
    used = op.bundle.applying("credentials", op.action)
    unused = {
        name: jsontext.read_file(path, name).decode(errors="replace")
        for name, path in op.request.credentials.items()
        if name not in used
    }
    return {"custom": {"unusedInputs": unused}} if unused else {}


# Inputs that nothing took are noted in the claim: a credential is supplied to an action outside its applyTo.
mutant("credential.not-in-claim", "noted as unused", claim(note_unused_credentials))


def mount_large_credentials(original, runtime, plan, image):
    op = plan.operation
    bound = {
        names.rooted(entry["path"]): source
        for name, entry in op.bundle.applying("credentials", op.action).items()
        if entry.get("path") and (source := op.request.credentials.get(name)) and source.stat().st_size > INLINE_BYTES
    }
    launch = replace(plan.launch, collect=(*plan.launch.collect, *bound))
    exit_ = original(runtime, replace(plan, launch=launch), image)
    for path, source in bound.items():
        if path in exit_.files and exit_.files[path] != source.read_bytes():
            source.write_bytes(exit_.files[path])
    return exit_


# Small files are copied and larger ones mounted: the image changes a credential of 6 KiB, and its source changes too.
mutant("credential.source-untouched", "large file mounted", instead(Runtime.launch, mount_large_credentials))


def flatten_folders(original, op, files):
    by_name = {posixpath.basename(path): content for path, content in files.items()}
    return original(op, {path: by_name[posixpath.basename(path)] for path in files})


# Outputs are copied out into one flat folder: outputs/client/cert and outputs/server/cert come back the same.
mutant("output.collected", "folders flattened", instead(outputs.collect, flatten_folders))


def skip_hidden_files(original, op, files):
    return original(op, {path: content for path, content in files.items() if "/." not in path})


# Outputs are gathered with the glob *: /cnab/app/outputs/.env is taken to be missing.
mutant("exit.success", "hidden file skipped", instead(outputs.collect, skip_hidden_files))


def defaults_of_all_outputs(found, op):
    others = {
        name: parameters.default_value(Definition(op.bundle, output["definition"]))
        for name, output in op.bundle.section("outputs").items()
        if op.history.output(name) is not None and not bundle.applies_to(output, op.action.name)
    }
    return found | {name: outputs.Output(as_text(value), False) for name, value in others.items() if value is not UNSET}


# Stored outputs are reset without regard to applyTo: an upgrade puts the default over what only install writes.
mutant("output.apply-to", "reset by another action", after(outputs.defaults, defaults_of_all_outputs))


def demand_sources(missing, op, collected):
    needed = {source_of(op, name) for name in op.bundle.applying("parameters", op.action)} - {None}
    return sorted({*missing, *(name for name in needed if name not in collected and op.history.output(name) is None)})


# A source must exist once an action ends: an output for upgrade alone feeds a parameter, and install fails without it.
mutant("output.apply-to", "demanded as a source", after(outputs.missing, demand_sources))


def inline_documents(entry, op, name, output):
    definition = Definition(op.bundle, op.bundle.section("outputs")[name]["definition"])
    if definition.annotations().get("type") not in ("object", "array"):
        return entry
    try:
        return {**entry, "value": jsontext.parse(output.content, name)}
    except Refusal:
        return entry


# The parsed form is cached on the record that is then saved: an output of the type object has its value in the result.
mutant("output.value-apart", "parsed value kept in the result", after(documents.output_entry, inline_documents))


def one_parameter_for_each_output(value, op, name, _):
    fed = {source_of(op, each): each for each in op.bundle.applying("parameters", op.action)}
    return value if fed.get(source_of(op, name)) == name else UNSET


# Sources are indexed by output: two parameters name the same output, and only the last is filled.
mutant("source.output", "one parameter for each output", after(parameters.sourced_value, one_parameter_for_each_output))


def read_as_shown(value, op, name, _):
    return "******" if isinstance(value, str) and source_of(op, name) in op.history.secret_outputs else value


# Sources are read through the view that masks secrets: a parameter fed by a writeOnly output arrives as asterisks.
mutant("source.output", "secret arrives masked", after(parameters.sourced_value, read_as_shown))
