"""Names, variables and paths that resemble each other, or something of the runtime's, stay apart."""

from collections.abc import Iterable, Mapping

from cnab_conformance.cases.checks.credentials import assert_credential
from cnab_conformance.cases.checks.outputs import assert_collected, require_success, require_written
from cnab_conformance.cases.checks.records import assert_left_alone, stored_claim
from cnab_conformance.cases.checks.values import assert_arrived, require_arrived
from cnab_conformance.cases.scenarios import unusual
from cnab_conformance.cases.scenarios.actions import destination
from cnab_conformance.cases.scenarios.packing import STRING, adding, with_outputs, with_parameters
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import Variant, at, case
from cnab_conformance.harness.outcomes import assert_same
from cnab_conformance.harness.scenario import ReadState, Run, Scenario, own
from cnab_conformance.harness.step import Step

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


SCENARIOS = {
    section: Scenario(
        f"{section}-names",
        _supplying(section, "usual", _flat(_IN_VARIABLES, _IN_FILES), f"{section}.variable"),
        *(_supplying(section, group, places, f"{section}.unrestricted") for group, places in _FREE.items()),
    )
    for section in ("parameter", "credential")
}


def _variants(section: str) -> list[Variant]:
    steps = [("usual", _IN_VARIABLES, "variable"), ("usual", _IN_FILES, "file")]
    steps += [(group, {f"free-{group}": places}, "variable") for group, places in _FREE.items()]
    return [
        variant
        for step, groups, place in steps
        for group, entries in groups.items()
        for variant in at(SCENARIOS[section], step, id=group, names=list(entries), of=f"{section}.{place}")
    ]


@case(on=_variants("parameter"))
def test_parameter(step: Step, names: list[str]) -> None:
    """Each parameter of the group gets its own value, just where its destination says."""
    if step.name in _FREE:
        step.excuse_refusal()
    require_arrived(step, "plain")
    for name in names:
        assert_arrived(step, name, step.parameters[name])


@case(on=_variants("credential"))
def test_credential(step: Step, names: list[str]) -> None:
    """Each credential of the group gets its own value, just where the bundle says."""
    if step.name in _FREE:
        step.excuse_refusal()
    for name in names:
        assert_credential(step, name, "env", "path")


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
    reads_state=True,
)


@case(
    "output.collected",
    on=[
        *(v for group, entries in _OUTPUT_GROUPS.items() for v in at(OUTPUTS, "usual", id=group, names=list(entries))),
        *at(OUTPUTS, "name", id="free-name", names=unusual.FREE_NAMES),
    ],
)
def test_output(step: Step, names: list[str]) -> None:
    """Each output of the group comes back under its own name, from its own path."""
    step.require_control()
    if step.name == "name" and not step.ok:
        step.excuse("unrestricted", "refuses some names")
    require_success(step)
    for name in names:
        assert_collected(step, name)


@case(
    on=[
        *(v for s in SCENARIOS for v in at(SCENARIOS[s], *_FREE, id=f"{s}-{{step}}", of=f"{s}.unrestricted")),
        *at(OUTPUTS, "name", id="output-name", of="output.unrestricted"),
        *at(OUTPUTS, "usual", id="output-usual", of="exit.success"),
    ]
)
def test_taken(step: Step) -> None:
    """An action with these names succeeds."""
    step.assert_ran()
    require_written(step)
    assert step.ok, step.account()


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
    reads_state=True,
)


@case("parameter.apply-to", on=at(ALIKE, *_ACTIONS))
def test_apply_to(step: Step) -> None:
    """applyTo names whole actions: one whose name is part of another's gets its own parameters, and needs no others."""
    step.assert_ran()
    for name, value in dict(step.request["parameters"]).items():
        assert_arrived(step, name, value)


_scoped = adding(
    PLAIN_BUNDLE,
    actions={name: {"modifies": _INVOKED.get(name, False)} for name in unusual.ACTIONS},
    credentials={"for-others": {**destination("token"), "required": True, "applyTo": ["pre-upgrade", "status"]}},
)
SCOPED = Scenario("alike-actions-credential", *(Run(name, name, _scoped) for name in _ACTIONS))
_for_upgrade = _scoped.set("/credentials/for-others/applyTo", ["upgrade", "uninstall"])
AKIN = Scenario("akin-actions-credential", *(Run(name, name, _for_upgrade) for name in ("install", "up")))


@case("credential.apply-to", on=[*at(SCOPED, *_ACTIONS), *at(AKIN, "up", id="modifying-like-upgrade")])
def test_credential_apply_to(step: Step) -> None:
    """An action that only resembles one in a credential's applyTo, by name or kind, does not need it."""
    step.assert_ran()


@case("env.action", on=at(ALIKE, *_INVOKED))
def test_action(step: Step) -> None:
    """A custom action whose name resembles a built-in one is passed on as it is."""
    assert_same(step.env.get("CNAB_ACTION"), step.action, "CNAB_ACTION")


_first = Run("install", "install", PLAIN_BUNDLE)
_NEIGHBOURS = {"longer": own("install") + "-2", "dotted": own("install") + ".json"}
NEIGHBOURS = Scenario(
    "alike-installations",
    *(_first.also(label, installation=name, tests="installation-name.accepted") for label, name in _NEIGHBOURS.items()),
    _first,
    Run("uninstall", "uninstall", PLAIN_BUNDLE),
    *(ReadState(f"{label}-afterwards", name) for label, name in _NEIGHBOURS.items()),
    reads_state=True,
)


@case("claim.installation", on=at(NEIGHBOURS, *_NEIGHBOURS))
def test_installation(step: Step) -> None:
    """An installation neither shows nor removes the claims of one whose name begins with its own."""
    step.excuse_refusal()
    claim = stored_claim(step)
    step.other("uninstall").require_ran()
    assert claim not in step.other("install").state["claims"], f"a claim of {step.installation} is among the other's"
    assert_left_alone(step.state, step.other(f"{step.name}-afterwards").state, "the other installation")
