"""Sizes and bytes on which the text is silent."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.packing import STRING, of_size, with_outputs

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
    profiles=CORE,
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
    profiles=CORE,
)
