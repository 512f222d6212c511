"""Faults in how a parameter's value reaches the image."""

import base64
import html
import json
import posixpath
import re
import unicodedata
from string import Template

from cnab_reference import bundle_rules, injection, jsontext, names, parameters
from cnab_reference.bundle import BUNDLE_FILE, CLAIM_FILE
from cnab_reference.engines.base import File
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.parameters import UNSET
from tests.proof.mutants.declaring import KINDS, mutant
from tests.proof.mutants.patches import (
    GONE,
    after,
    definition_of,
    delivery,
    files,
    instead,
    refuses,
    returns,
    unreadable,
    variables,
)

_TYPES = ("string", "integer", "boolean", "object", "array")
_PLACES = {"env": "parameter.variable", "path": "parameter.file"}


def _lost(*_):
    return GONE


def _of_type(kind):
    return lambda op, name, _: definition_of(op, name).annotations().get("type") == kind


def _in_both(op, name, _):
    return len(op.bundle.section("parameters")[name]["destination"]) == 2


def _supplied(op, name, _):
    return name in op.request.parameters


def _by_default(op, name, value):
    return value is not UNSET and name not in op.request.parameters


def _unset(op, name, value):
    return value is UNSET


def _both_of(first, second):
    return lambda *args: first(*args) and second(*args)


def _on_text(change):
    return lambda text, value: change(value).encode() if isinstance(value, str) else text


def _reparsed(text, shape):
    try:
        return json.dumps(json.loads(text), separators=(",", ":")) if re.fullmatch(shape, text) else text
    except ValueError:
        return text


_MANGLINGS = {
    "first line": lambda text: text.partition("\n")[0],
    "joined lines": lambda text: text.replace("\n", " "),
    "squeezed spaces": lambda text: re.sub(r"[ \t]+", " ", text),
    "quotes stripped": lambda text: text.replace('"', ""),
    "escapes read": lambda text: text.replace("\\n", "\n"),
    "cut at equals": lambda text: text.partition("=")[0],
    "cut at comma": lambda text: text.partition(",")[0],
    "ascii": lambda text: text.encode("ascii", "replace").decode(),
    "expanded": lambda text: Template(text).safe_substitute(HOME="/root"),
    "html escaped": html.escape,
    "read as a number": lambda text: str(float(text)) if re.fullmatch(r"\d+\.\d+", text) else text,
    "null dropped": lambda text: "" if text == "null" else text,
    "read as json": lambda text: _reparsed(text, r"\{.*\}"),
    "cut at 16 KiB": lambda text: text[: 16 << 10],
}

for _place, _requirement in _PLACES.items():
    mutant(_requirement, "lost", delivery(_place, _lost), on=KINDS)
    mutant("parameter.both", f"{_place} lost", delivery(_place, _lost, _in_both))
    mutant("parameter.default", f"{_place} lost", delivery(_place, _lost, _by_default))
    mutant("parameter.empty", f"{_place} lost", delivery(_place, _lost, _unset))
    mutant("parameter.supplied-wins", f"empty {_place} lost", delivery(_place, _lost, lambda _, __, value: not value))
    for _type in _TYPES:
        mutant(_requirement, f"{_type} lost", delivery(_place, _lost, _of_type(_type)))
    for _name, _change in _MANGLINGS.items():
        mutant(_requirement, _name, delivery(_place, _on_text(_change), _supplied))
for _name, _change in _MANGLINGS.items():
    mutant("parameter.default", _name, delivery("both", _on_text(_change), _by_default))
mutant("parameter.both", "path lost", delivery("path", _lost, _in_both), on="later")
mutant("parameter.file", "final newline added", delivery("path", lambda text, _: text + b"\n"))
mutant(
    "parameter.variable",
    "writeOnly masked",
    delivery("env", lambda *_: b"******", lambda op, name, _: definition_of(op, name).is_secret()),
)
mutant("parameter.variable", "negated", delivery("env", lambda text, _: text.lstrip(b"-"), _of_type("integer")))
mutant(
    "parameter.variable",
    "integer as float",
    delivery("env", lambda text, value: b"%g" % value if type(value) is int else text),
)
mutant("parameter.variable", "null lost", delivery("env", _lost, lambda _, __, value: value is None))
mutant("parameter.variable", "type list lost", delivery("env", _lost, _of_type(["boolean", "integer"])))
mutant(
    "parameter.variable",
    "name in upper case",
    variables(lambda _, env: dict.fromkeys(env, GONE) | {name.upper(): value for name, value in env.items()}),
)
mutant(
    "parameter.variable",
    "name must start with a letter",
    refuses(lambda op: any(n[0].isdigit() for n in op.request.parameters)),
)
mutant(
    "parameter.variable",
    "credential of the same name wins",
    delivery("env", lambda *_: b"the credential", lambda op, name, _: name in op.request.credentials),
)

mutant("parameter.empty", "null", delivery("both", lambda *_: b"null", _unset), seen_in="cnabio/cnab-go#266")
mutant("parameter.empty", "null", delivery("both", lambda *_: b"null", _unset), on=KINDS[1:])
for _type, _zero in {"integer": b"0", "boolean": b"false", "object": b"{}", "array": b"[]"}.items():
    mutant(
        "parameter.empty",
        f"zero {_type}",
        delivery("both", lambda *_, zero=_zero: zero, _both_of(_unset, _of_type(_type))),
    )


def _as_go_prints(value):
    if isinstance(value, dict):
        return "map[" + " ".join(f"{key}:{_as_go_prints(item)}" for key, item in value.items()) + "]"
    if isinstance(value, list):
        return "[" + " ".join(map(_as_go_prints, value)) + "]"
    return value if isinstance(value, str) else json.dumps(value)


def _printed(notation):
    return delivery("both", lambda text, value: text if value is UNSET else notation(value).encode())


mutant("parameter.json-text", "as Go prints", _printed(_as_go_prints), seen_in="cnabio/cnab-go#96")
mutant("parameter.json-text", "as Python prints", _printed(str))
mutant(
    "parameter.json-text",
    "quoted",
    _printed(lambda value: value if isinstance(value, str) else json.dumps(json.dumps(value))),
)
mutant("parameter.plain-text", "unset is quoted", delivery("both", lambda *_: b'""', _unset))
mutant(
    "parameter.plain-text",
    "normalized",
    delivery("both", _on_text(lambda text: unicodedata.normalize("NFC", text)), _supplied),
)
mutant("parameter.plain-text", "trimmed", delivery("both", _on_text(str.strip), _supplied))
mutant("parameter.plain-text", "quoted", delivery("both", _on_text(json.dumps), _supplied))
mutant("parameter.plain-text", "crlf", delivery("path", _on_text(lambda text: text.replace("\n", "\r\n"))))
mutant(
    "definition.number",
    "truncated",
    delivery("both", lambda text, value: b"%d" % value if type(value) is float else text),
)
mutant(
    "definition.number",
    "six digits",
    delivery("both", lambda text, value: b"%g" % value if type(value) is float else text),
)
mutant(
    "definition.number",
    "whole number lost",
    delivery("both", _lost, _both_of(_of_type("number"), lambda _, __, v: type(v) is int)),
)


def _six_decimals(text, value):
    return jsontext.encode(round(value, 6)) if isinstance(value, float) else text


# Fractions are printed with %f: 0.0000001 arrives as zero, and 52.5200066 as 52.520007.
mutant("definition.number", "six decimals", delivery("both", _six_decimals))

mutant(
    "definition.annotations",
    "encoded again",
    delivery(
        "both",
        lambda text, _: base64.b64encode(text),
        lambda op, name, _: "contentEncoding" in definition_of(op, name).annotations(),
    ),
)


def _moved(change):
    return instead(injection.destination_path, lambda original, path: original(change(path)))


mutant("parameter.file", "needs a folder", _moved(lambda path: "/tmp" + path if path.count("/") == 1 else path))
mutant(
    "parameter.file", "two folders at most", _moved(lambda path: re.sub(r"^(/[^/]+/[^/]+)/.*(/[^/]+)$", r"\1\2", path))
)
mutant("parameter.file", "cut at a space", _moved(lambda path: path.partition(" ")[0]))
mutant(
    "parameter.file",
    "not under cnab",
    refuses(
        lambda op: any(d.get("path", "").startswith("/cnab/") for _, d in bundle_rules.destinations(op.bundle.document))
    ),
)
mutant(
    "parameter.relative-path",
    "from the app folder",
    _moved(lambda path: path if path[0] == "/" else f"/cnab/app/{path}"),
)

# The prefix "./" is stripped as a set of characters: the destination `.config/app` becomes `/config/app`.
mutant(
    "parameter.relative-path",
    "leading dot stripped",
    instead(injection.destination_path, lambda rooted, path: rooted(path if path[0] == "/" else path.lstrip("./"))),
)

_closed = unreadable(lambda path: not path.startswith("/cnab/"))
mutant("parameter.readable", "root only", _closed, seen_in="cnabio/cnab-go#279")
mutant("parameter.readable", "root only", _closed, on="upgrade")


def _left_behind(op, given):
    earlier = op.history.claims[-1]["bundle"].get("parameters", {}).values()
    return {path: given.get(path, File(b"old")) for entry in earlier if (path := entry["destination"].get("path"))}


mutant("parameter.file-removed", "left behind", files(_left_behind), on="upgrade")
for _path in (BUNDLE_FILE, CLAIM_FILE):
    mutant(
        "parameter.reserved-path",
        f"replaces {_path}",
        returns(bundle_rules.reserved_paths),
        after(
            injection.runtime_files,
            lambda own, op, *_, path=_path: {
                p: f for p, f in own.items() if p != path or path.encode() not in op.bundle.text
            },
        ),
    )


def _preset_wins(is_overridden):
    def merge(env, image, _):
        preset = dict(entry.split("=", 1) for entry in image.settings.get("Env", ()))
        return env | {name: value for name, value in preset.items() if name[:5] != "CNAB_" and is_overridden(env[name])}

    return after(SandboxImage.environment, merge)


def _staged_by_file_name(_, given):
    open_session = {posixpath.basename(path): file for path, file in given.items()}
    return {path: open_session[posixpath.basename(path)] for path in given}


mutant("parameter.variable", "image's value wins", _preset_wins(lambda _: True))
mutant("parameter.empty", "image's value stays", _preset_wins(lambda text: not text))


def _only_choice(value, op, name, definition):
    choices = definition.annotations().get("enum", ())
    is_optional = not op.bundle.section("parameters")[name].get("required")
    return choices[0] if value is UNSET and is_optional and len(choices) == 1 else value


# A choice of one is preselected, as in a form.
# Input: an optional parameter with {"type": "string", "enum": ["yes"]}, no default and no value; "yes" arrives.
mutant("parameter.empty", "sole enum member is preselected", after(parameters.resolve_one, _only_choice))


def _only_possible_value(value, op, name, definition):
    schema = definition.annotations()
    choices = [schema["const"]] if "const" in schema else schema.get("enum", [])
    is_optional = not op.bundle.section("parameters")[name].get("required")
    return choices[0] if value is UNSET and is_optional and len(choices) == 1 else value


# A lone choice is preselected: an optional parameter with {"const":"v1"} and no default arrives as "v1", not empty.
mutant("parameter.empty", "lone choice preselected", after(parameters.resolve_one, _only_possible_value))


def _image_fills_blanks(environment, image, _):
    own = dict(variable.partition("=")[::2] for variable in image.settings.get("Env", []))
    return {name: value or own.get(name, "") for name, value in environment.items()}


# An optional parameter without a value, whose variable the image also sets with ENV.
mutant("parameter.empty", "image variable shows through blank", after(SandboxImage.environment, _image_fills_blanks))

mutant("parameter.file", "open_session by file name", files(_staged_by_file_name))


def _drop_covered_paths(op, _):
    destinations = [entry["destination"] for entry in op.bundle.applying("parameters", op.action).values()]
    paths = {names.rooted(destination["path"]) for destination in destinations if destination.get("path")}
    return {path: GONE for path in paths if any(path.startswith(other) for other in paths - {path})}


# A mount "inside" another is skipped, by a prefix test that forgets the slash.
# Input: parameters at /etc/app/tls and /etc/app/tls.key; the second file is missing.
mutant("parameter.file", "path that extends another is not mounted", files(_drop_covered_paths))


def _has_prefixed_paths(op):
    entries = op.bundle.applying("parameters", op.action).values()
    paths = {names.rooted(path) for entry in entries if (path := entry["destination"].get("path"))}
    return any(first != second and first.startswith(second) for first in paths for second in paths)


# Nesting is told by a text prefix: parameters for /etc/app/key and /etc/app/key.pub are refused as colliding.
mutant("parameter.file", "prefix taken for a folder", refuses(_has_prefixed_paths))

_TAR_NAME_BYTES = 100


def _cut_to_tar_name(path, _):
    return names.rooted(path[1:].encode()[:_TAR_NAME_BYTES].decode(errors="ignore"))


# Files are copied in as a tar archive with only the plain name field: a destination path of 120 bytes is cut short.
mutant("parameter.file", "path cut to a tar header", after(injection.destination_path, _cut_to_tar_name))

mutant(
    "parameter.variable",
    "inner null dropped",
    delivery("env", lambda text, value: re.sub(rb'"\w+":null,?', b"", text) if isinstance(value, dict) else text),
)
mutant(
    "parameter.variable",
    "empty array as null",
    delivery("env", lambda text, value: text.replace(b"[]", b"null") if isinstance(value, dict) else text),
)

_PROXY_VARIABLES = ("HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY")


def _without_proxies(op, _):
    chosen = (entry["destination"].get("env", "") for entry in op.bundle.applying("parameters", op.action).values())
    return {name: GONE for name in chosen if name.upper() in _PROXY_VARIABLES}


# The host's proxy settings are applied last, even when it has none: a parameter for HTTP_PROXY never arrives.
mutant("parameter.variable", "proxy variables unset", variables(_without_proxies))


def _names_a_file(op):
    return any(isinstance(value, str) and re.match(r"@\S", value) for value in op.request.parameters.values())


# A leading @ names a file to read, as in curl, and cannot be escaped: the value "@acme/web" is refused.
mutant("parameter.variable", "leading at sign names a file", refuses(_names_a_file))


def _is_multiline_with_a_file(op, name, value):
    return isinstance(value, str) and "\n" in value and "path" in op.bundle.section("parameters")[name]["destination"]


# Text of several lines goes to the file alone if there is one: "a\nb" for both a variable and a path sets no variable.
mutant(
    "parameter.variable", "several lines only in the file", delivery("env", lambda *_: GONE, _is_multiline_with_a_file)
)


def _expand_like_a_pod(op, environment):
    def expand(match):
        return environment.get(match[1], match[0]) if match[1] else "$"

    chosen = {entry["destination"].get("env") for entry in op.bundle.applying("parameters", op.action).values()}
    return {name: re.sub(r"\$\$|\$\(([^)]+)\)", expand, text) for name, text in environment.items() if name in chosen}


# Values go unescaped into a Kubernetes pod's `env`, which expands them: `pa$$word`, or `$(CNAB_ACTION)`.
mutant("parameter.variable", "expanded as in a pod", variables(_expand_like_a_pod))


def _fill_in_member_defaults(value, op, name, definition):
    if not isinstance(value, dict):
        return value
    members = definition.annotations().get("properties", {}).items()
    defaults = {key: schema["default"] for key, schema in members if isinstance(schema, dict) and "default" in schema}
    return value | {key: default for key, default in defaults.items() if key not in value}


# The validator writes defaults into what it checks: {"host":"a"} gains "port" if that property has a default.
mutant("parameter.variable", "member defaults filled in", after(parameters.supplied_value, _fill_in_member_defaults))

# A string with `$$`, as passwords have: Kubernetes and Compose take it for an escaped dollar.
mutant("parameter.variable", "doubled dollar is unescaped", delivery("env", lambda text, _: text.replace(b"$$", b"$")))
