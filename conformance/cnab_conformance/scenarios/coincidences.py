"""Values, names and places that coincide, and secrets in actions that are refused or change the bundle."""

from dataclasses import replace
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.model.entries import omit
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.packing import STRING, adding, of_size, with_outputs, with_parameters

_MEMBERS = {"host": STRING, "port": {"type": "integer", "default": 80}}
_DEFINITIONS: dict[str, Any] = {
    "any": {"type": "integer"},
    "bounded": {"type": "integer", "maximum": 5},
    "last-free": {"type": "integer"},
    "Port": {"type": "integer"},
    "port": {**STRING, "default": "by default"},
    "shared": {**STRING, "default": "shared default"},
    "lone-const": {**STRING, "const": "v1"},
    "lone-enum": {**STRING, "enum": ["v1"]},
    "members": {"type": "object", "properties": _MEMBERS},
    "members-unset": {"type": "object", "properties": _MEMBERS, "required": ["host"]},
    "returning": {"type": "integer", "default": 1},
    "reordered": {"type": "array"},
    "recased": STRING,
    "own-name": STRING,
    "twin": STRING,
    "lines": STRING,
    "long": STRING,
    "dropped": STRING,
    "nullable": {"type": ["integer", "null"]},
}
_coinciding = adding(
    with_parameters(_DEFINITIONS, {"dropped": destination("inherited", "both"), "long": destination("long", "file")}),
    parameters={name: {"definition": "shared", "destination": destination(name)} for name in ("sibling", "twin_b")},
).set("/parameters/nullable/required", True)
_VALUES: dict[str, Any] = {"any": 5, "bounded": 5, "last-free": 5, "Port": 80, "shared": "supplied"}
_VALUES |= {"members": {"host": "a"}, "returning": 5, "reordered": ["a", "b"], "recased": "word", "nullable": 1}
_VALUES |= {"own-name": "own-name", "twin": "own-name", "lines": "a\nb", "long": of_size(9000), "dropped": "old"}
_install = Run("install", "install", _coinciding, _VALUES, tests="parameter.variable")
_heir = _coinciding.without("/parameters/dropped").without("/definitions/dropped")
_heir = _heir.with_parameter("heir", {**STRING, "default": "its own"}, destination("inherited", "both"))
_LATER = omit(_VALUES, "dropped") | {"returning": 1, "reordered": ["b", "a"], "recased": "Word"}
COINCIDING = Scenario(
    "coinciding-inputs",
    _install,
    _install.but("equal-to-valid-ones", parameters=_VALUES | dict.fromkeys(("any", "bounded", "last-free"), 6)),
    _install.but("nullable-left-out", parameters=omit(_VALUES, "nullable")),
    Run("upgrade", "upgrade", _heir, _LATER, tests="action.changed-bundle"),
    Run("invalid-as-before", "upgrade", _heir, _LATER, tests="parameter.variable").but(
        "tightened", bundle=_heir.set("/definitions/bounded/maximum", 4)
    ),
)

_RELATIVE = (".config/app", "./probe/dotted", "..data/a", "cnab.json")
RELATIVE = Scenario(
    "relative-paths",
    Run(
        "install",
        "install",
        with_parameters({f"p{n}": STRING for n in range(4)}, {f"p{n}": {"path": p} for n, p in enumerate(_RELATIVE)}),
        {f"p{number}": f"value {number}" for number in range(4)},
        tests="parameter.relative-path",
    ),
)


def _with_wrong_digest(bundle: Bundle) -> Bundle:
    return bundle.set("/invocationImages/0/contentDigest", "${wrong-digest:plain}")


_guarded = PLAIN_BUNDLE.set("/credentials/token", {**destination("token", "both"), "applyTo": ["uninstall"]})
_sound = Run(
    "install",
    "install",
    _guarded.without("/credentials/token/applyTo"),
    credentials={"token": "${secret:token}"},
    tests="credential.variable",
)
# Before Core 1.2 a credential has no applyTo, and a runtime may refuse or drop it.
FOR_OTHERS = Scenario(
    "credential-for-others", _sound, _sound.but("for-others", bundle=_guarded, credentials={"token": "${secret:other}"})
)

_EDGES = {"marked": "\ufeffa", "quoted": '"a"', "single": "'a'", "padded": " a ", "ended": "a\n", "crlf": "a\r\n"}
_EDGES |= {"blank": " ", "comment": "#a", "exported": "export A=b"}
_PLACED = {f"{name}_{kind}": (text, kind) for name, text in _EDGES.items() for kind in ("variable", "file", "both")}
_edged = adding(PLAIN_BUNDLE, credentials={name: destination(name, kind) for name, (_, kind) in _PLACED.items()})
_TEXTS = {name: text for name, (text, _) in _PLACED.items()}
EDGES = Scenario(
    "credential-edges",
    Run("install", "install", _edged, credentials=_TEXTS, tests="credential.variable"),
)

_HIDDEN = {**STRING, "writeOnly": True}
_hiding = with_parameters(
    {
        "password": _HIDDEN,
        "blanked": _HIDDEN,
        "dropped": _HIDDEN,
        "settings": {"type": "object", "writeOnly": True},
        "preset": {**_HIDDEN, "default": "${secret:default}"},
        "count": {"type": "integer", "maximum": 5},
    }
)


def _hidden(label: str) -> dict[str, Any]:
    canaries = {name: f"${{secret:parameter.{label}.{name}}}" for name in ("password", "blanked", "dropped", "inner")}
    return omit(canaries, "inner") | {"settings": {"key": canaries["inner"]}}


_secret = Run("install", "install", _hiding, _hidden("install"), tests="definition.annotations")
_fixed = _secret.also("read-only", bundle=_hiding.set("/definitions/password/readOnly", True))
_dropping = Run(
    "dropping",
    "upgrade",
    _hiding.without("/parameters/dropped").without("/definitions/dropped"),
    omit(_hidden("upgrade"), "dropped") | {"blanked": ""},
    tests="action.changed-bundle",
)
WRITE_ONLY = Scenario(
    "write-only-in-trouble",
    _secret,
    _secret.but("beside-an-invalid-one", parameters=_hidden("invalid") | {"count": 6}),
    _secret.but("wrong-digest", bundle=_with_wrong_digest(_hiding), parameters=_hidden("digest")),
    _secret.but("wrong-type", parameters=_hidden("type") | {"settings": "${secret:no-object}"}),
    _fixed,
    _fixed.but("read-only-changed", action="upgrade", installation=own("read-only"), parameters=_hidden("changed")),
    Run(
        "outgrown",
        "upgrade",
        _fixed.bundle.set("/definitions/blanked/minLength", 500),
        installation=own("read-only"),
        may_be_refused=True,
    ),
    _dropping,
    replace(_dropping, name="uninstall", action="uninstall"),
)

_OUTPUTS: dict[str, Any] = {
    "encoded": {**STRING, "contentEncoding": "base64"},
    "as-default": {**STRING, "default": "same"},
    "document": {"type": "object"},
    "at-install": {**STRING, "default": "unwritten"},
}


def _writing(name: str, action: str, state: str) -> Run:
    contents = {
        "state": state.encode(),
        "twin": state.encode(),
        "encoded": b"YQ==",
        "as-default": b"same",
        "empty": b"" if name != "install" else b"at first",
    }
    image = f"returning-{state if name != 'install' else name}"
    bundle = with_outputs(image, {**contents, "document": b'{"a":1}', "at-install": b"once"}, _OUTPUTS)
    if name == "install":
        return Run(name, action, bundle, feature="outputs", tests="output.collected")
    scoped = bundle.set("/outputs/at-install/applyTo", ["install"])
    return Run(name, action, scoped, feature="outputs", tests="output.collected")


_last = _writing("dropping", "upgrade", "first")
_last = replace(_last, bundle=_last.bundle.without("/outputs/twin").without("/definitions/twin"))
RETURNING = Scenario(
    "returning-outputs",
    _writing("install", "install", "first"),
    _writing("changed", "upgrade", "second"),
    _writing("returned", "upgrade", "first"),
    _last,
    replace(_last, name="uninstall", action="uninstall", tests="action.built-in"),
)
