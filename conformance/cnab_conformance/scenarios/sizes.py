"""Sizes and bytes on which the text is silent."""

from collections.abc import Mapping

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.packing import STRING, merged, of_size, packed, with_outputs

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
    _supplying("variable", "variable", of_size(IN_A_VARIABLE)),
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


def _credential(name: str, place: str, value: str) -> Run:
    bundle = PLAIN_BUNDLE.set(f"/credentials/{name}", destination(name, place))
    return Run(name, "install", bundle, credentials={name: value}, tests="credential.unrestricted")


_credentials = (
    _credential("variable", "variable", of_size(IN_A_VARIABLE)),
    _credential("file", "file", of_size(IN_A_FILE)),
    _credential("binary", "file", BINARY.decode(errors="surrogateescape")),
    _credential("empty", "file", ""),
)
CREDENTIALS = Scenario(
    "large-credentials", *packed(merged("all", *_credentials, installation=""), *_credentials), profiles=CORE
)

_CONTENTS = {"over-64-kib": of_size(70_000).encode(), "huge": of_size(IN_A_FILE).encode(), "binary": BINARY}


def _writing(name: str, contents: Mapping[str, bytes]) -> Run:
    return Run(name, "install", with_outputs(f"writing-{name}", contents), feature="outputs", tests="output.collected")


OUTPUTS = Scenario(
    "large-outputs",
    *packed(_writing("all", _CONTENTS), *(_writing(name, {name: content}) for name, content in _CONTENTS.items())),
    profiles=CORE,
)
