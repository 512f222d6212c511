"""A credential with a long text, and one that shares its name with a parameter."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.probe.plan import Behaviour, Image
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.kinds import destination

_overwriting = Image("overwriting", {"*": Behaviour(overwrite=("/probe/in_file", "/probe/in_both"))})
_TEXT = {
    name: f"  -----BEGIN-----\r\n{'0123456789' * 900}\n${{secret:{name}}}\n\"é\" '=' \\n $HOME\n"
    for name in ("in_variable", "in_file", "in_both")
}
TEXT = Scenario(
    "credential-text",
    Run(
        "text",
        "install",
        Bundle.load("credentials").running(_overwriting),
        credentials=_TEXT,
        tests="credential.variable",
    ),
)

_alone = Run(
    "given",
    "install",
    PLAIN_BUNDLE.set("/credentials/token", {**destination("token"), "required": True}),
    credentials={"token": "the token of the user"},
    tests="credential.variable",
)
_namesake = _alone.bundle.with_parameter("token", {"type": "string"}, destination("value"))
NAMESAKE = Scenario(
    "credential-namesake",
    _alone.but("without", bundle=_namesake, credentials={}, parameters={"token": "a value"}),
    profiles=CORE,
)
