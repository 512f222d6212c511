"""The form in which variables and files reach the image."""

import base64
import binascii
import json
import tempfile
from collections import defaultdict
from dataclasses import replace

from cnab_reference import bundle, bundle_rules, credentials, documents, injection, parameters
from cnab_reference.engines.base import File
from tests.proof.mutants.patches import GONE, after, also, definition_of, files, instead, refuses, returns, variables
from tests.proof.variants.declaring import claims, variant
from tests.proof.variants.patches import credential_paths, file_mode, parameter_files, parameter_paths

_LEFT_BEHIND = defaultdict(dict)


def _notation(render, types):
    return after(parameters.as_text, lambda text, value: render(value).encode() if isinstance(value, types) else text)


def _backwards(value):
    if isinstance(value, dict):
        return {key: _backwards(value[key]) for key in sorted(value, reverse=True)}
    return value


def _as_go_prints(value):
    if isinstance(value, dict):
        return "map[" + " ".join(f"{key}:{_as_go_prints(item)}" for key, item in value.items()) + "]"
    if isinstance(value, list):
        return "[" + " ".join(map(_as_go_prints, value)) + "]"
    return "<nil>" if value is None else value if isinstance(value, str) else json.dumps(value)


def _decoding(original, op, inputs):
    decoders = {"base64": base64.b64decode, "quoted-printable": binascii.a2b_qp}
    decoded = {
        name: decode(value).decode()
        for name, value in inputs.parameters.items()
        if (decode := decoders.get(definition_of(op, name).annotations().get("contentEncoding")))
    }
    return original(op, replace(inputs, parameters=inputs.parameters | decoded))


def _leaving_files(op, given):
    left = _LEFT_BEHIND[op.request.installation]
    left.update({path: given[path] for path in parameter_paths(op) & given.keys()})
    return {path: file for path, file in left.items() if path not in given}


def _parameters_last(given, op, inputs, _):
    aimed = {destination.get("path"): File(content) for destination, content in injection.deliveries(op, inputs)}
    return given | {path: aimed[path] for path in (bundle.BUNDLE_FILE, bundle.CLAIM_FILE) if path in aimed}


def _reformatted(op, given):
    own = {bundle.BUNDLE_FILE, bundle.CLAIM_FILE, bundle.RELOCATION_FILE} & given.keys()
    return {
        path: File(json.dumps(_backwards(json.loads(given[path].content)), indent="\t").encode() + b"\n")
        for path in own
    }


def _show_credentials(op):
    for path in op.request.credentials.values():
        op.tell(f"using {path.read_text(errors='replace')}")


def _leave_copies(op):
    for path in op.request.credentials.values():
        with tempfile.NamedTemporaryFile(delete=False) as copy:
            copy.write(path.read_bytes())


_NOT_TEXT = (dict, list, bool, int, float, type(None))
variant(
    "writes JSON spaced and backwards",
    _notation(lambda value: json.dumps(_backwards(value), indent=2), _NOT_TEXT),
    group="notation",
    ruling="non-string-values",
)
for _name, _render in (("Python", repr), ("Go", _as_go_prints)):
    variant(
        f"writes values as {_name} does",
        _notation(_render, _NOT_TEXT),
        group="notation",
        ruling="non-string-values",
        # The default of an output is written in the same way.
        warns="parameter.json-text output.default",
    )
variant("quotes strings", _notation(json.dumps, str), ruling="sanitizing", warns="parameter.plain-text")
variant(
    "writes files with CRLF",
    parameter_files(lambda content: content.replace(b"\n", b"\r\n")),
    ruling="sanitizing",
    warns="parameter.plain-text",
)
variant(
    "writes files in UTF-16",
    parameter_files(lambda content: content.decode().encode("utf-16")),
    ruling="sanitizing",
    warns="parameter.plain-text parameter.json-text",
)


def _is_rarely_encoded(definition):
    return isinstance(definition, dict) and definition.get("contentEncoding", "base64") != "base64"


variant("decodes base64", instead(injection.deliveries, _decoding), ruling="content-encoding")
variant(
    "knows no encoding but base64",
    refuses(lambda op: any(_is_rarely_encoded(each) for each in op.bundle.section("definitions").values())),
    ruling="content-encoding",
    warns="definition.encodings",
)
variant("leaves files behind", files(_leaving_files), warns="parameter.file-removed")
variant("mounts JSON spaced and backwards", files(_reformatted), ruling="canonical-json")
variant(
    "adds variables and files",
    variables(lambda _, given: {"CNAB_DEBUG": "1", "CNAB_VERSION": "x", "HOME": "/", "RUNTIME_EMPTY": ""} | given),
    files(lambda *_: {"/cnab/app/image-map.json": File(b"{}"), "/probe/.runtime": File(b"\xff\0")}),
)
variant("lets a variable begin with CNAB_", returns(bundle_rules.reserved_variables), warns="env.prefix-refused")
variant("lets the credential win", returns(bundle_rules.collisions), warns="credential.collision-refused")
variant("keeps its own files", returns(bundle_rules.reserved_paths), group="reserved-path", ruling="reserved-path")
variant(
    "spells the claims version otherwise",
    variables(lambda *_: {"CNAB_CLAIMS_VERSION": "cnab-claim-1.0.0-DRAFT+b5ed2f3"}),
    under=claims,
    ruling="claims-version",
    warns="env.claims-version-spelling",
)
variant(
    "mounts a claim for a stateless action",
    after(documents.claim_to_mount, lambda mounted, _, claim: mounted or claim),
    ruling="stateless-action",
)
variant(
    "ignores the name of a stateless action",
    variables(lambda op, _: {"CNAB_INSTALLATION_NAME": "", "CNAB_REVISION": GONE} if op.action.stateless else {}),
    ruling="stateless-action",
)
variant(
    "refuses an action that is stateless and modifying",
    refuses(lambda op: op.action.stateless and op.action.modifies),
    ruling="stateless-and-modifying",
    warns="stateless.modifying",
)
variant(
    "withholds credentials from a stateless action",
    after(credentials.resolve, lambda values, op: {} if op.action.stateless else values),
    warns="credential.stateless-passed",
)
# A runtime that also stored its output would store the credentials.
variant(
    "shows credentials",
    also(credentials.resolve, _show_credentials),
    group="log-in-home log-in-outputs log-in-message masking",
    warns="credential.not-shown",
)
variant(
    "leaves credentials in TMPDIR",
    also(credentials.resolve, _leave_copies),
    ruling="leftover-container",
    warns="credential.no-temporary-copy",
)
for _mode in (0o400, 0o444, 0o777):
    variant(f"gives files the mode {_mode:o}", file_mode(_mode), group="file-mode")
variant(
    "lets only root read credentials", file_mode(0, lambda op, _: credential_paths(op)), warns="credential.readable"
)
variant(
    "lets only root read its own files",
    file_mode(0, lambda *_: (bundle.BUNDLE_FILE, bundle.CLAIM_FILE)),
    warns="bundle.readable",
)
variant(
    "lets a parameter replace its own files",
    returns(bundle_rules.reserved_paths),
    after(injection.build_files, _parameters_last),
    group="reserved-path",
    ruling="reserved-path",
    warns="parameter.reserved-path",
)
