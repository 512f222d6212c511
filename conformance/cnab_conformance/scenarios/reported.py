"""Kinds of input on which real runtimes have gone wrong, and that no other scenario has."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, image_entry
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario, own
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image, Link
from cnab_conformance.profiles import CORE, INSTALLATION_STATE
from cnab_conformance.scenarios.packing import STRING, adding, of_size, packed, with_outputs, with_parameters
from cnab_conformance.scenarios.schema_rows import Row

_linking = Behaviour(
    write={f"{OUTPUTS}/plain": b"in a file", f"{OUTPUTS}/v2/state": b"in the folder", "/probe/state": b"elsewhere"},
    links=(Link(f"{OUTPUTS}/relative", "v2/state"), Link(f"{OUTPUTS}/absolute", "/probe/state")),
)
_linked = adding(
    PLAIN_BUNDLE.running(Image("linking", {"*": _linking})),
    definitions={"text": STRING},
    outputs={name: {"definition": "text", "path": f"{OUTPUTS}/{name}"} for name in ("plain", "relative", "absolute")},
)
LINKS = Scenario(
    "linked-outputs", Run("install", "install", _linked, feature="outputs", tests="output.collected"), profiles=CORE
)

_FOR_UNINSTALL = {"definition": "text", "path": f"{OUTPUTS}/later", "applyTo": ["uninstall"]}
_folderless = PLAIN_BUNDLE.running(Image("folderless", outputs_folder=False))
NO_OUTPUT_DUE = Scenario(
    "no-output-due",
    Run(
        "install",
        "install",
        adding(_folderless, definitions={"text": STRING}, outputs={"later": _FOR_UNINSTALL}),
        feature="outputs",
        tests="output.apply-to",
    ),
    profiles=CORE,
)

# No other scenario has this image, since an engine knows it under both names from then on.
_MIRRORED = Image("mirrored")
_mirrored = PLAIN_BUNDLE.using(_MIRRORED).set("/invocationImages", [image_entry(_MIRRORED, "mirrored")])
TWO_REPOSITORIES = Scenario(
    "two-repositories", Run("install", "install", _mirrored, tests="image.true-digest"), profiles=CORE
)

# Each but the last is just above a likely size of a buffer.
_SIZES = {f"size-{size}": size for size in (4097, 8193, 16_385, 32_769, 50_000, 65_537, 100_000)}
_NUMBERED = [f"n{number:03}" for number in range(260)]
_TOKENS = {f"token-{name}": {"env": f"PROBE_{name.upper()}", "path": f"/probe/{name}"} for name in _NUMBERED[:40]}
_sized = with_parameters(dict.fromkeys(_SIZES, STRING)).set("/parameters/size-4097/required", True)
_crowded = adding(
    with_outputs("writing-many", {f"output-{name}": f"content of {name}".encode() for name in _NUMBERED[:40]}),
    definitions={**_sized.document["definitions"], "text": STRING},
    parameters={
        **_sized.document["parameters"],
        **{name: {"definition": "text", "destination": {"env": f"PROBE_VALUE_{name.upper()}"}} for name in _NUMBERED},
    },
    credentials=_TOKENS,
)
_large = {name: of_size(size, name) for name, size in _SIZES.items()}
_small = Run("install", "install", _sized, {name: f"small {name}" for name in _SIZES}, tests="parameter.both")
_many = Run(
    "many",
    "upgrade",
    _crowded,
    {**_large, **{name: f"value of {name}" for name in _NUMBERED}},
    {name: f"secret of {name}" for name in _TOKENS},
    tests="parameter.unrestricted",
)
AMOUNTS = Scenario(
    "many-and-large",
    _small,
    # It is not reduced, since no one entry is to blame for their number.
    *packed(_many, Run("large", "upgrade", _sized, _large, tests="parameter.unrestricted")),
    # These two are here because the first install is their control, which saves a launch.
    _small.but("refused", parameters={}, installation=own("again")),
    _small.also("again", tests="recovery.install"),
    profiles=CORE,
)

_ENCODED = {"quoted-printable": "caf=C3=A9 =3D 1", "7bit": "a=3Db", "8bit": "caf\u00e9", "binary": "aGVsbG8="}
_INTEGER, _BOOLEAN = {"type": "integer"}, {"type": "boolean"}
_TWO_ITEMS: dict[str, Any] = {"items": [{}, {}]}
_HAS_A: dict[str, Any] = {"properties": {"a": {}}}


def _items(name: str, keywords: dict[str, Any], valid: Any, *invalid: Any) -> Row:
    return Row(f"items-{name}", "definition.additional-items", {"type": "array", **keywords}, valid, invalid)


def _after_one_item(name: str, beside: dict[str, Any]) -> Row:
    return _items(f"beside-{name}", {"items": [_INTEGER], "additionalItems": _BOOLEAN, **beside}, [1, True], [1, 2])


def _properties(name: str, keywords: dict[str, Any], *invalid: Any) -> Row:
    definition = {"type": "object", **keywords}
    return Row(f"properties-{name}", "definition.additional-properties", definition, {"a": True}, invalid)


ROWS = (
    # A keyword sees only those beside it: none inside a subschema, and none of the schema around it.
    _after_one_item("all-of", {"allOf": [_TWO_ITEMS]}),
    _after_one_item("any-of", {"anyOf": [_TWO_ITEMS]}),
    _after_one_item("if", {"if": _TWO_ITEMS, "then": {"minItems": 1}}),
    _items("only-in-all-of", {"allOf": [{"items": [_INTEGER]}], "additionalItems": _BOOLEAN}, [1, 2]),
    _properties("beside-any-of", {"anyOf": [_HAS_A], "additionalProperties": _BOOLEAN}, {"a": 1}),
    _properties("beside-if", {"if": _HAS_A, "then": {"minProperties": 1}, "additionalProperties": _BOOLEAN}, {"a": 1}),
    _properties("around-all-of", {**_HAS_A, "allOf": [{"additionalProperties": _BOOLEAN}]}, {"a": 1}),
    Row(
        "then-outside-all-of",
        "definition.if-then-else",
        {**_INTEGER, "allOf": [{"if": {"minimum": 1}}], "then": {"maximum": 5}},
        6,
        (),
    ),
)


def _steps(row: Row) -> list[Run]:
    bundle = with_parameters({row.name: row.definition})
    valid = Run(row.name, "install", bundle, {row.name: row.valid}, packed_in="all-valid", tests=row.requirement)
    return [valid, *(valid.but(f"{row.name}-invalid", parameters={row.name: each}) for each in row.invalid)]


DEFINITIONS = Scenario(
    "encodings-and-subschemas",
    # If it is refused, each row's own step says why, in fewer calls than a search among them would take.
    Run(
        "all-valid",
        "install",
        with_parameters({row.name: row.definition for row in ROWS}),
        {row.name: row.valid for row in ROWS},
        control=None,
        may_be_refused=True,
    ),
    *(step for row in ROWS for step in _steps(row)),
    Run(
        "encodings",
        "install",
        with_parameters({name: {**STRING, "contentEncoding": name} for name in _ENCODED}),
        _ENCODED,
        tests="definition.encodings",
    ),
    profiles=CORE,
)

LABELS = Scenario(
    "conflicting-labels",
    PLAIN_CONTROL.also(
        "install",
        bundle=PLAIN_BUNDLE.set("/labels", {"tier": "back-end", "cnab.io/app": "probe"}),
        labels={"tier": "front-end", "env": "dev"},
        tests="label.from-user",
    ),
    profiles=(INSTALLATION_STATE,),
)
