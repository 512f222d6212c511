"""Faults that show on few inputs: unusual texts, sizes, bytes, names, schemas and histories."""

import json
import re
import unicodedata
from dataclasses import replace

from cnab_reference import bundle_rules, credentials, dependencies, images, outputs, parameters
from cnab_reference.definitions import Definition
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.store import History
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import (
    after,
    definition_of,
    delivery,
    instead,
    keyword,
    mounted_claim,
    refuses,
    returns,
    variables,
)
from tests.proof.unusual_patches import (
    DEPENDENCIES_FIRST,
    DROPS_OUTPUTS_ON_FAILURE,
    REFUSES_MANY_PARAMETERS,
    REFUSES_MARKED_VERSIONS,
    REFUSES_MOVED_TAGS,
    earlier_digest,
    refuses_credentials,
    refuses_outputs,
    refuses_parameters,
)


def _text(change):
    return lambda content: change(content.decode(errors="surrogateescape")).encode(errors="surrogateescape")


def _credentials(change):
    return after(credentials.resolve, lambda found, _: {name: change(content) for name, content in found.items()})


def _outputs(change):
    return instead(History.keep_output, lambda keep, h, name, content, **o: keep(h, name, change(content), **o))


def _is_text(content):
    return content == content.decode(errors="ignore").encode()


_CHANGES = {
    "dollars doubled": lambda content: content.replace(b"$$", b"$"),
    "braces rendered": lambda content: re.sub(rb"\{\{.*?\}\}", b"", content),
    "percent decoded": lambda content: content.replace(b"%20", b" "),
    "yes as true": lambda content: b"true" if content == b"yes" else content,
    "cut at 64 KiB": lambda content: content[: 64 << 10],
}
for _name, _change in _CHANGES.items():
    for _place, _requirement in (("env", "parameter.variable"), ("path", "parameter.file")):
        mutant(_requirement, _name, delivery(_place, lambda text, _, change=_change: change(text)))
    mutant("credential.variable", _name, _credentials(_change))
    mutant("output.collected", _name, _outputs(_change))

# A parameter's value may be sanitized so.
_composed = _text(lambda text: unicodedata.normalize("NFC", text))
mutant("credential.variable", "composed", _credentials(_composed))
mutant("output.collected", "composed", _outputs(_composed))
_replaced = _text(lambda text: re.sub("[\udc80-\udcff]", "\ufffd", text))
mutant("credential.file", "bytes replaced", _credentials(_replaced))
mutant("output.collected", "bytes replaced", _outputs(_replaced))
mutant("parameter.unrestricted", "large refused", refuses_parameters(lambda _, text: len(text) > 64 << 10))
mutant("credential.unrestricted", "large refused", refuses_credentials(lambda _, content: len(content) > 16 << 10))
mutant("credential.unrestricted", "empty refused", refuses_credentials(lambda _, content: not content))
mutant(
    "credential.unrestricted",
    "bytes refused",
    refuses_credentials(lambda _, content: not _is_text(content)),
    seen_in="getporter/porter#2159",
)
mutant(
    "output.unrestricted",
    "large refused",
    refuses_outputs(lambda _, content: len(content) > 64 << 10),
    seen_in="microsoft/AzureTRE#927",
)
mutant("output.after-failure", "thrown away", DROPS_OUTPUTS_ON_FAILURE, seen_in="getporter/porter#1728")
mutant("output.confined", "any path", returns(bundle_rules.output_paths), seen_in="cnab-go 0.26.3")
mutant("schema-version.prerelease", "refused", REFUSES_MARKED_VERSIONS)
mutant("dependency.after-checks", "installed first", DEPENDENCIES_FIRST, seen_in="getporter/porter#647")
mutant("dependency.sequence", "reversed", after(dependencies.resolve, lambda found, _: found[::-1]), on="upgrade")
mutant(
    "parameter.supplied-wins",
    "large value ignored",
    after(parameters.supplied_value, lambda value, *_: parameters.UNSET if len(str(value)) > 32 << 10 else value),
    on="upgrade",
    seen_in="getporter/porter#3599",
)


def _untyped_output(op):
    return any(
        "type" not in op.bundle.section("definitions")[o["definition"]] for o in op.bundle.section("outputs").values()
    )


mutant(
    "output.collected",
    "output needs a type",
    instead(outputs.missing, lambda missing, op, found: ["type"] if _untyped_output(op) else missing(op, found)),
    seen_in="getporter/porter#1691",
)
mutant(
    "output.collected",
    "exponent",
    _outputs(lambda content: b"7.654321e+06" if content == b"7654321" else content),
    seen_in="getporter/porter#1754",
)
mutant(
    "output.collected",
    "none after one is dropped",
    instead(
        outputs.collect,
        lambda collect, op, files: (
            (op.history.outputs.clear() or {})
            if op.history.outputs.keys() - op.bundle.section("outputs").keys()
            else collect(op, files)
        ),
    ),
    returns(outputs.missing),
    seen_in="getporter/porter#1164",
)
mutant(
    "output.default",
    "object as a Go map",
    after(
        outputs.defaults,
        lambda found, _: {n: replace(o, content=b"map[a:1]") if o.content[:1] == b"{" else o for n, o in found.items()},
    ),
    seen_in="Porter 1.6.1",
)
mutant(
    "parameter.empty",
    "zero for another action",
    variables(
        lambda op, given: {
            entry["destination"]["env"]: "0"
            for name, entry in op.bundle.section("parameters").items()
            if entry.get("required")
            and entry["destination"].get("env", "PATH") not in (*given, "PATH")
            and definition_of(op, name).annotations().get("type") == "integer"
        }
    ),
    seen_in="getporter/porter#839",
)
mutant(
    "parameter.empty",
    "a word for another action",
    variables(
        lambda op, given: {
            entry["destination"]["env"]: "unset"
            for entry in op.bundle.section("parameters").values()
            if entry["destination"].get("env", "PATH") not in (*given, "PATH")
        }
    ),
)


def _demand_supplied(values, op):
    for name, entry in op.bundle.applying("parameters", op.action).items():
        is_sourced = parameters.sourced_value(op, name, definition_of(op, name)) is not parameters.UNSET
        if entry.get("required") and is_sourced and name not in op.request.parameters:
            raise Refusal(f"{name} is required")
    return values


mutant(
    "source.satisfies-required",
    "required all the same",
    after(parameters.resolve, _demand_supplied),
    seen_in="getporter/porter#2560",
)
mutant(
    "claim.id",
    "mounted id of the claim before",
    mounted_claim(lambda op, _: {"id": op.history.claims[-1]["id"]}),
    returns(Runtime.record_start),
    returns(Runtime.record_end),
    on="non-modifying",
)


def _defining(text):
    return lambda op: text in json.dumps(op.bundle.section("definitions"))


def _verdict(text, verdict):
    """A definition with that text takes every value, or none."""

    def judge(original, definition, value):
        return verdict if text in json.dumps(definition.annotations()) else original(definition, value)

    return instead(Definition.violation, judge)


mutant(
    "definition.unique-items",
    "false as true",
    _verdict('"uniqueItems": false', "uniqueItems"),
    seen_in="cnab-go 0.26.4",
)
mutant("definition.const", "null as absent", _verdict('"const": null', None), seen_in="cnab-go 0.26.4")
mutant("definition.contains", "true does not load", refuses(_defining('"contains": true')), seen_in="cnab-go 0.26.4")
mutant("definition.items", "false does not load", refuses(_defining('"items": false')))
mutant("image.moved-tag", "refused as a mismatch", REFUSES_MOVED_TAGS, seen_in="getporter/porter#1445")
mutant(
    "definition.encodings",
    "no encoding but base64",
    refuses(lambda op: re.search(r'"contentEncoding": "(?!base64)', json.dumps(op.bundle.section("definitions")))),
    seen_in="cnabio/cnab-go#132",
)


def _counting_all_of(original, validator, argument, value, schema):
    lists = [
        each["items"]
        for each in (schema, *schema.get("allOf", ()))
        if isinstance(each, dict) and isinstance(each.get("items"), list)
    ]
    is_positional = isinstance(schema.get("items"), list)
    return original(validator, argument, value, {**schema, "items": max(lists, key=len)} if is_positional else schema)


mutant(
    "definition.additional-items",
    "counts what allOf saw",
    keyword("additionalItems", _counting_all_of),
    seen_in="cnab-go 0.26.4",
)


def _seeing_into_branches(original, validator, argument, value, schema):
    branches = [each for each in (*schema.get("anyOf", ()), schema.get("if")) if isinstance(each, dict)]
    seen = {name: True for each in branches for name in each.get("properties", ())}
    return original(validator, argument, value, {**schema, "properties": seen | schema.get("properties", {})})


mutant(
    "definition.additional-properties", "sees into anyOf and if", keyword("additionalProperties", _seeing_into_branches)
)


def _first(count):
    return lambda found, *_: dict(list(found.items())[:count])


mutant("parameter.variable", "only the first 256", after(parameters.resolve, _first(256)))
mutant("credential.variable", "only the first 32", after(credentials.resolve, _first(32)))
mutant("output.collected", "only the first 32", after(outputs.collect, _first(32)), returns(outputs.missing))
mutant("parameter.unrestricted", "many refused", REFUSES_MANY_PARAMETERS)
for _least, _most in ((4 << 10, 8 << 10), (38_001, 64 << 10), (64 << 10, 128 << 10)):
    mutant(
        "parameter.supplied-wins",
        f"value above {_least} ignored",
        after(
            parameters.supplied_value,
            lambda value, *_, least=_least, most=_most: parameters.UNSET if least < len(str(value)) <= most else value,
        ),
        on="upgrade",
    )


def _remembered_image(wanted, op, _):
    """The image of the install, from where it was then."""
    if not (digest := earlier_digest(op)):
        return wanted
    return replace(wanted, digest=digest, layout=wanted.layout.parents[1] / "install" / "layout")


mutant("image.digest", "earlier image of a moved tag", after(images.wanted_image, _remembered_image))
