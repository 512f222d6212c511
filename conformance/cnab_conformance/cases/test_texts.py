"""Text that means something to a shell, a flag parser, a template, YAML or a number parser stays text, on every way."""

from cnab_conformance.cases.checks.credentials import assert_credential
from cnab_conformance.cases.checks.documents import mapping
from cnab_conformance.cases.checks.outputs import assert_collected, require_success, require_written
from cnab_conformance.cases.checks.records import stored_claim
from cnab_conformance.cases.checks.values import assert_arrived, has_arrived, is_recorded, require_arrived
from cnab_conformance.cases.scenarios.packing import STRING, adding, with_outputs, with_parameters
from cnab_conformance.cases.scenarios.unusual import FRACTIONS, TEXTS, VALUES
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import Variant, at, case
from cnab_conformance.harness.outcomes import assert_same
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step

_NAMES = {kind: [f"{kind}_{number}" for number in range(len(texts))] for kind, texts in TEXTS.items()}
_TEXTS = {name: text for kind, names in _NAMES.items() for name, text in zip(names, TEXTS[kind], strict=True)}
_PLAIN = {"plain": "plain"}


def _each_kind(scenario: Scenario, step: str) -> list[Variant]:
    return [variant for kind, names in _NAMES.items() for variant in at(scenario, step, id=kind, names=names)]


_strings = with_parameters(dict.fromkeys(_PLAIN | _TEXTS, STRING))
SUPPLIED = Scenario(
    "texts-supplied",
    Run("install", "install", _strings, _PLAIN | _TEXTS, tests="parameter.variable"),
    Run("upgrade", "upgrade", _strings, _PLAIN, tests="parameter.empty"),
    reads_state=True,
)


@case("parameter.variable", on=_each_kind(SUPPLIED, "install"))
def test_in_variable(step: Step, names: list[str]) -> None:
    """Supplied text of this kind arrives in a variable."""
    for name in ("plain", *names):
        assert_arrived(step, name, step.parameters[name], only="$")


@case("parameter.file", on=_each_kind(SUPPLIED, "install"))
def test_in_file(step: Step, names: list[str]) -> None:
    """Supplied text of this kind arrives in a file."""
    for name in ("plain", *names):
        assert_arrived(step, name, step.parameters[name], only="/")


@case("parameter.empty", on=_each_kind(SUPPLIED, "upgrade"))
def test_kept(step: Step, names: list[str]) -> None:
    """Text of this kind that a later action leaves out arrives as it did before, or as the empty string."""
    for name in names:
        require_arrived(install := step.other("install"), name)
        if not has_arrived(step, name, install.parameters[name], may_sanitize=True):
            assert_arrived(step, name, "")


@case("claim.parameters", "claim.parameters-advised", on=_each_kind(SUPPLIED, "install"))
def test_in_claim(step: Step, names: list[str]) -> None:
    """The claim holds supplied text of this kind."""
    stored = mapping(stored_claim(step), "parameters")
    for name in names:
        if not is_recorded(stored.get(name), step.parameters[name]):
            assert_same(stored.get(name), step.parameters[name], f"{name} in the claim")


_defaults = with_parameters({"plain": STRING} | {name: {**STRING, "default": text} for name, text in _TEXTS.items()})
DEFAULTS = Scenario("texts-by-default", Run("install", "install", _defaults, _PLAIN, tests="parameter.default"))


@case("parameter.default", on=_each_kind(DEFAULTS, "install"))
def test_by_default(step: Step, names: list[str]) -> None:
    """A default of this kind arrives."""
    require_arrived(step, "plain")
    for name in names:
        assert_arrived(step, name, _TEXTS[name])


_nested = {kind: {"texts": texts, "keys": dict.fromkeys(texts[:-1], 1)} for kind, texts in TEXTS.items()}
_others = {f"{kind}_{number}": value for kind, (_, values) in VALUES.items() for number, value in enumerate(values)}
_types = {name: {"type": VALUES[name.rpartition("_")[0]][0]} for name in _others}
_by_default = {f"default_{name}": {**_types[name], "default": value} for name, value in _others.items()}
NO_STRINGS = Scenario(
    "unusual-values",
    Run(
        "install",
        "install",
        with_parameters({"plain": STRING} | {kind: {"type": "object"} for kind in _nested} | _types | _by_default),
        _PLAIN | _nested | _others,
        tests="parameter.variable",
    ),
    reads_state=True,
)


def _named(kind: str, prefix: str = "") -> list[str]:
    return [prefix + name for name in _others if name.startswith(kind)]


@case(
    "parameter.variable",
    on=[
        *(variant for kind in _nested for variant in at(NO_STRINGS, "install", id=f"holding-{kind}", names=[kind])),
        *(variant for kind in VALUES for variant in at(NO_STRINGS, "install", id=kind, names=_named(kind))),
    ],
)
def test_no_string(step: Step, names: list[str]) -> None:
    """A number, an array or an object arrives whole, whatever it holds."""
    require_arrived(step, "plain")
    for name in names:
        assert_arrived(step, name, step.parameters[name])


@case("parameter.default", on=[v for k in VALUES for v in at(NO_STRINGS, "install", id=k, names=_named(k))])
def test_no_string_by_default(step: Step, names: list[str]) -> None:
    """Such a value arrives whole as a default too."""
    for name in names:
        require_arrived(step, name)
        assert_arrived(step, f"default_{name}", _others[name])


@case(
    "claim.parameters",
    "claim.parameters-advised",
    on=[variant for kind in VALUES for variant in at(NO_STRINGS, "install", id=kind, names=_named(kind))],
)
def test_no_string_in_claim(step: Step, names: list[str]) -> None:
    """The claim holds such a value whole."""
    test_in_claim(step, names)


_fractions = {f"fraction_{number}": value for number, value in enumerate(FRACTIONS)}
_numbers = with_parameters({"plain": STRING} | {name: {"type": "number"} for name in _fractions})
NUMBERS = Scenario(
    "unusual-numbers", Run("install", "install", _numbers, _PLAIN | _fractions, tests="definition.number")
)


@case("definition.number", on=at(NUMBERS, "install", id="all", names=list(_fractions)))
def test_fractions(step: Step, names: list[str]) -> None:
    """A number arrives with all its digits, however small or large it is."""
    test_no_string(step, names)


_places = {name: {"env": f"PROBE_C{n}", "path": f"/probe/c{n}"} for n, name in enumerate(_TEXTS)}
CREDENTIALS = Scenario(
    "texts-as-credentials",
    Run(
        "install", "install", adding(PLAIN_BUNDLE, credentials=_places), credentials=_TEXTS, tests="credential.variable"
    ),
)


@case("credential.variable", on=_each_kind(CREDENTIALS, "install"))
def test_credential_in_variable(step: Step, names: list[str]) -> None:
    """A credential of this kind arrives in its variable, byte for byte."""
    for name in names:
        assert_credential(step, name, "env")


@case("credential.file", on=_each_kind(CREDENTIALS, "install"))
def test_credential_in_file(step: Step, names: list[str]) -> None:
    """A credential of this kind arrives in its file, byte for byte."""
    for name in names:
        assert_credential(step, name, "path")


_writing = with_outputs("writing-texts", {name: text.encode() for name, text in _TEXTS.items()})
OUTPUTS = Scenario(
    "texts-as-outputs",
    Run("install", "install", _writing, feature="outputs", tests="output.collected"),
    reads_state=True,
)


@case("output.collected", on=_each_kind(OUTPUTS, "install"))
def test_output(step: Step, names: list[str]) -> None:
    """An output of this kind comes back byte for byte."""
    require_success(step)
    for name in names:
        assert_collected(step, name)


@case("exit.success", on=at(OUTPUTS, "install", id="all"))
def test_outputs_are_no_error(step: Step) -> None:
    """An action that writes such outputs succeeds."""
    require_written(step)
    assert step.ok, step.account()
