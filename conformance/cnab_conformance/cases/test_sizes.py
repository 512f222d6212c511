"""Sizes and bytes on which the text is silent. A clear refusal warns, and a silent change fails."""

from cnab_conformance.cases.checks.credentials import assert_credential
from cnab_conformance.cases.checks.outputs import assert_collected, require_written
from cnab_conformance.cases.checks.values import assert_arrived, require_arrived
from cnab_conformance.cases.scenarios.actions import destination
from cnab_conformance.cases.scenarios.packing import STRING, of_size, with_outputs
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Excused
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.harness.step import Step

IN_A_VARIABLE, IN_A_FILE = 100_000, 1 << 20
# Every byte, a NUL and what is not UTF-8 among them, after the start of a gzip file.
BINARY = b"\x1f\x8b" + bytes(range(256)) + b"\xff\xfe\r\n\x00"


def _small(place: str) -> Run:
    bundle = PLAIN_BUNDLE.with_parameter("value", STRING, destination("value", place))
    return Run(f"small-{place}", "install", bundle, {"value": "small"}, tests=f"parameter.{place}")


def _supplying(name: str, place: str, value: str, **changes: object) -> Run:
    return _small(place).also(name, parameters={"value": value}, tests="parameter.unrestricted", **changes)


PARAMETERS = Scenario(
    "large-parameters",
    _small("variable"),
    _supplying("variable", "variable", of_size(IN_A_VARIABLE)),
    _supplying("over-a-small-one", "variable", of_size(38_000), action="upgrade", installation=own("small-variable")),
    _small("file").also(
        "default",
        bundle=PLAIN_BUNDLE.with_parameter(
            "value", {**STRING, "default": of_size(IN_A_FILE)}, destination("value", "file")
        ),
        parameters={},
        tests="parameter.unrestricted",
    ),
)
# A scenario each, since nothing is played after an adapter has failed.
HUGE = Scenario("huge-parameter", _supplying("file", "file", of_size(IN_A_FILE), strains_adapter=True))
WITH_NUL = Scenario("parameter-with-nul", _supplying("nul", "file", "before\0after", strains_adapter=True))

_token = Run(
    "small",
    "install",
    PLAIN_BUNDLE.set("/credentials/token", destination("token", "file")),
    credentials={"token": "small"},
    tests="credential.file",
)
CREDENTIALS = Scenario(
    "large-credentials",
    Run(
        "variable",
        "install",
        PLAIN_BUNDLE.set("/credentials/token", destination("token")),
        credentials={"token": of_size(IN_A_VARIABLE)},
        tests="credential.unrestricted",
    ),
    *(
        _token.also(name, credentials={"token": value}, tests="credential.unrestricted")
        for name, value in (
            ("file", of_size(IN_A_FILE)),
            ("binary", BINARY.decode(errors="surrogateescape")),
            ("empty", ""),
        )
    ),
)

_CONTENTS = {"over-64-kib": of_size(70_000).encode(), "huge": of_size(IN_A_FILE).encode(), "binary": BINARY}
OUTPUTS = Scenario(
    "large-outputs",
    *(
        Run(
            name,
            "install",
            with_outputs(f"writing-{name}", {"result": content}),
            feature="outputs",
            tests="output.collected",
        )
        for name, content in _CONTENTS.items()
    ),
    reads_state=True,
)


def _excuse_clear_refusal(step: Step) -> None:
    step.require_control()
    if not step.ok:
        raise Excused
    assert step.ran, step.account()


@case(
    on=[
        *at(PARAMETERS, "variable", "over-a-small-one", "default", id="parameter-{step}", of="parameter.unrestricted"),
        *at(HUGE, "file", id="parameter-file", of="parameter.unrestricted"),
        *at(WITH_NUL, "nul", id="parameter-nul", of="parameter.unrestricted"),
        *at(CREDENTIALS, "variable", "file", "binary", "empty", id="credential-{step}", of="credential.unrestricted"),
        *at(OUTPUTS, *_CONTENTS, id="output-{step}", of="output.unrestricted"),
    ]
)
def test_taken(step: Step) -> None:
    """An action with a value of this size, or with these bytes, succeeds."""
    step.assert_ran()
    require_written(step)
    assert step.ok, step.account()


@case(
    on=[
        *at(PARAMETERS, "variable", of="parameter.variable"),
        *at(PARAMETERS, "over-a-small-one", of="parameter.supplied-wins"),
        *at(PARAMETERS, "default", of="parameter.default"),
        *at(HUGE, "file", of="parameter.file"),
        *at(WITH_NUL, "nul", of="parameter.file"),
    ]
)
def test_parameter(step: Step) -> None:
    """Such a parameter arrives whole, unless the user is told of an error."""
    _excuse_clear_refusal(step)
    if step.name in ("over-a-small-one", "default"):
        require_arrived(step.other("small-variable"), "value")
    assert_arrived(step, "value", step.parameters.get("value") or step.bundle["definitions"]["value"]["default"])


@case(
    on=[
        *at(CREDENTIALS, "variable", of="credential.variable"),
        *at(CREDENTIALS, "file", "binary", "empty", of="credential.file"),
    ]
)
def test_credential(step: Step) -> None:
    """Such a credential arrives byte for byte, unless the user is told of an error."""
    _excuse_clear_refusal(step)
    assert_credential(step, "token", "env", "path")


@case("output.collected", on=at(OUTPUTS, *_CONTENTS))
def test_output(step: Step) -> None:
    """Such an output comes back byte for byte, unless the user is told of an error."""
    require_written(step)
    _excuse_clear_refusal(step)
    assert_collected(step, "result")
