"""Parameters that are writeOnly or readOnly."""

import re

from cnab_conformance.cases.checks.secrets import assert_unseen
from cnab_conformance.cases.checks.values import (
    assert_arrived,
    delivered,
    has_arrived,
    require_arrived,
)
from cnab_conformance.cases.scenarios.actions import destination
from cnab_conformance.cases.scenarios.plainest import (
    ONE_SECRET,
    plainly,
)
from cnab_conformance.cases.scenarios.sensitive import SENSITIVE
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Mismatch, show
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step


@case(
    "parameter.write-only",
    on=[
        *at(SENSITIVE, "install", "non-modifying", "failing-upgrade", "invalid", "wrong-type", "uninstall"),
        *plainly("write-only", on=ONE_SECRET),
    ],
)
def test_write_only_is_not_shown(step: Step) -> None:
    """A writeOnly value is in no output and no log file, also not in an error about it."""
    assert_unseen(step, "a writeOnly value", "output", "log")


@case(
    on=[
        *at(SENSITIVE, "install", id="variable", only="$", of="parameter.variable"),
        *at(SENSITIVE, "non-modifying", "failing-upgrade", only="$", of="parameter.variable"),
        *at(SENSITIVE, "install", id="file", only="/", of="parameter.file"),
    ]
)
def test_write_only_arrives(step: Step, only: str) -> None:
    """A writeOnly value reaches the image unmasked."""
    step.assert_ran()
    for name, value in step.parameters.items():
        assert_arrived(step, name, value, only=only)


_fixed = PLAIN_BUNDLE.with_parameter("value", {"type": "string", "readOnly": True}, destination("value"))
_same = Run("same", "upgrade", _fixed, {"value": "first"}, may_be_refused=True)
READ_ONLY = Scenario(
    "read-only",
    Run("install", "install", _fixed, {"value": "first"}, tests="definition.annotations"),
    _same,
    _same.but("changed", parameters={"value": "second"}),
)


@case("parameter.read-only", on=at(READ_ONLY, "changed"))
def test_read_only(step: Step) -> None:
    """A new value for a readOnly parameter is refused, or ignored with a notice."""
    step.require_control()
    if not step.ran and not step.ok:
        step.excuse("read-only", "refuses")
    if not has_arrived(step, "value", "first"):
        require_arrived(step.other("install"), "value")
        step.note("read-only", "takes the new value")
        raise Mismatch("a readOnly value changed", show("first"), show(next(iter(delivered(step, "value").values()))))
    step.note("read-only", "keeps the first value")
    notices = [len(re.findall(r"(?i)read.?only|ignor|warn|value", each.output)) for each in (step, step.control)]
    assert notices[0] > notices[1], "the new value was ignored without a notice"
