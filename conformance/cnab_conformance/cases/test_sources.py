"""The parameter sources extension: an output of one action as a parameter of the next."""

from collections.abc import Iterator

from cnab_conformance.cases.checks.values import assert_arrived
from cnab_conformance.cases.checks.witnesses import has_launch, require_as_planned
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.rule import rule
from cnab_conformance.model.values import latest_source_values


def _sourced(asked: Asked, *, supplied: bool) -> Iterator[Entry]:
    return (e for e in asked.due_parameters if e.name in asked.sources and e.is_supplied == supplied)


def _require_written(step: Action) -> None:
    for earlier in filter(has_launch, step.life):
        require_as_planned(earlier)


@rule("source.output", each=lambda asked: _sourced(asked, supplied=False))
def test_takes_the_output(step: Action, parameter: Entry) -> None:
    """A parameter gets the text of the output that it names, and its default until there is one."""
    _require_written(step)
    assert_arrived(step, parameter)


@rule("source.latest", each=lambda asked: (e for e in _sourced(asked, supplied=False) if asked.source_writers(e)[1:]))
def test_takes_the_latest(step: Action, parameter: Entry) -> None:
    """A parameter takes the latest value of its source."""
    _require_written(step)
    assert_arrived(step, parameter, values=latest_source_values(step, parameter))


@rule("source.override", each=lambda asked: _sourced(asked, supplied=True))
def test_user_overrides(step: Action, parameter: Entry) -> None:
    """A supplied value is used, whether or not the source has one."""
    assert_arrived(step, parameter)
