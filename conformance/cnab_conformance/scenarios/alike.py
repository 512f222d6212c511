"""Names, variables and paths that resemble each other, or something of the runtime's."""

from collections.abc import Iterable, Mapping

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import ReadState, Run, Scenario, own
from cnab_conformance.profiles import CORE, CORE_1_2, OF_RUNTIMES, WITH_CLAIMS
from cnab_conformance.scenarios import unusual
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.packing import STRING, adding, with_outputs, with_parameters

# For each group, its entries with their places.
Groups = dict[str, dict[str, dict[str, str]]]


def _numbered(kind: str, label: str, groups: Mapping[str, Iterable[str]]) -> Groups:
    return {f"{label}-{g}": {f"{label}-{g}-{n}": {kind: p} for n, p in enumerate(ps)} for g, ps in groups.items()}


def _with_places(groups: Mapping[str, Iterable[str]]) -> Groups:
    numbers = iter(range(1000))
    return {g: {name: {"env": f"PROBE_N{next(numbers)}"} for name in names} for g, names in groups.items()}


_NAMED = _with_places({**{f"name-{group}": names for group, names in unusual.NAMES.items()}})
_IN_VARIABLES = _NAMED | _numbered("env", "variable", unusual.VARIABLES)
_IN_FILES = _numbered("path", "path", unusual.PATHS)
_FREE = _with_places({"name": unusual.FREE_NAMES}) | _numbered("env", "variable", {"form": unusual.FREE_VARIABLES})


def _flat(*groups: Groups) -> dict[str, dict[str, str]]:
    return {name: place for each in groups for entries in each.values() for name, place in entries.items()}


def _supplying(section: str, step: str, places: dict[str, dict[str, str]], tests: str) -> Run:
    places = {"plain": destination("plain", "both"), **places}
    values = {name: f"value {number}" for number, name in enumerate(places)}
    if section == "credential":
        return Run(step, "install", adding(PLAIN_BUNDLE, credentials=places), credentials=values, tests=tests)
    return Run(step, "install", with_parameters(dict.fromkeys(places, STRING), places), values, tests=tests)


NAMED_ENTRIES = {
    section: Scenario(
        f"{section}-names",
        _supplying(section, "usual", _flat(_IN_VARIABLES, _IN_FILES), f"{section}.variable"),
        *(_supplying(section, group, places, f"{section}.unrestricted") for group, places in _FREE.items()),
        profiles=CORE if section == "credential" else OF_RUNTIMES,
    )
    for section in ("parameter", "credential")
}


_OUTPUT_PATHS = _numbered("path", "path", unusual.OUTPUT_PATHS)
_OUTPUT_GROUPS = _NAMED | _OUTPUT_PATHS
_usual_outputs = with_outputs(
    "writing-names",
    {name: f"output {number}".encode() for number, name in enumerate(_flat(_OUTPUT_GROUPS))},
    paths={name: place["path"] for name, place in _flat(_OUTPUT_PATHS).items()},
)
_free_outputs = with_outputs("writing-free-names", {name: name.encode() for name in unusual.FREE_NAMES})
OUTPUTS = Scenario(
    "output-names",
    Run("usual", "install", _usual_outputs, feature="outputs", tests="output.collected"),
    Run("name", "install", _free_outputs, feature="outputs", tests="output.unrestricted"),
    profiles=CORE,
)


_INVOKED = {"install-extras": True, "uninstall.keep": False, "up": True}
_alike = adding(
    with_parameters({"shared": STRING}),
    actions={name: {"modifies": _INVOKED.get(name, False)} for name in (*unusual.ACTIONS, "shared")},
)
for _name in ("install-extras", "up", "upgrade"):
    _alike = _alike.with_parameter(
        f"for-{_name}", STRING, {"env": f"PROBE_{len(_name)}"}, required=True, applyTo=[_name]
    )
_ACTIONS = ("install", *_INVOKED, "upgrade")
ALIKE = Scenario(
    "alike-actions",
    *(
        Run(name, name, _alike, {f"for-{name}": name} if f"for-{name}" in _alike.document["parameters"] else {})
        for name in _ACTIONS
    ),
)


_scoped = adding(
    PLAIN_BUNDLE,
    actions={name: {"modifies": _INVOKED.get(name, False)} for name in unusual.ACTIONS},
    credentials={
        "for-others": {**destination("token"), "required": True, "applyTo": ["pre-upgrade", "status"]},
        "for-later": {**destination("key"), "required": True, "applyTo": ["upgrade", "uninstall"]},
    },
)
_sound = {
    name: Run(name, name, _scoped, credentials={"for-later": "a key"} if name in ("upgrade", "uninstall") else {})
    for name in (*_ACTIONS, "uninstall")
}
SCOPED = Scenario(
    "alike-actions-credential",
    *(_sound[name] for name in _ACTIONS),
    *(
        _sound["install"].but(f"{label}-without", bundle=_scoped.set("/credentials/for-later/applyTo", actions))
        for label, actions in {"install": ["install"], "empty-list": []}.items()
    ),
    *(_sound[name].but(f"{name}-without", credentials={}) for name in ("upgrade", "uninstall")),
    _sound["uninstall"],
    profiles=(CORE_1_2,),
)

_first = Run("install", "install", PLAIN_BUNDLE)
_NEIGHBOURS = {"longer": own("install") + "-2", "dotted": own("install") + ".json"}
NEIGHBOURS = Scenario(
    "alike-installations",
    *(_first.also(label, installation=name, tests="installation-name.accepted") for label, name in _NEIGHBOURS.items()),
    _first,
    Run("uninstall", "uninstall", PLAIN_BUNDLE),
    *(ReadState(f"{label}-afterwards", name) for label, name in _NEIGHBOURS.items()),
    profiles=WITH_CLAIMS,
)
