"""Declares rules: a pytest function, the requirements that it tests, and the steps that it applies to."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar, cast

from cnab_conformance.harness.case import Case, name_of
from cnab_conformance.model.asked import Asked, Query
from cnab_conformance.model.entries import Entry

NO_ARGUMENTS: Mapping[str, Any] = {}
_Function = TypeVar("_Function", bound=Callable[..., None])


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    function: Callable[..., None]
    requirements: tuple[str, ...]
    when: Callable[[Any], object]
    each: Callable[[Asked], Iterable[Entry]] | None
    of: Callable[[Any], str] | None
    is_for_queries: bool
    feature: str | None
    needs: tuple[str, ...]
    reads: tuple[str, ...]

    def applies_to(self, asked: Asked | Query) -> bool:
        if isinstance(asked, Query) != self.is_for_queries or not self.when(asked):
            return False
        return not self.each or any(self.each(cast(Asked, asked)))

    def requirements_on(self, asked: Asked | Query) -> tuple[str, ...]:
        return tuple(self.of(asked).split()) if self.of else self.requirements


def rule(
    *requirements: str,
    when: Callable[[Asked], object] = lambda _: True,
    each: Callable[[Asked], Iterable[Entry]] | None = None,
    of: Callable[[Asked], str] | None = None,
    feature: str | None = None,
    needs: tuple[str, ...] = (),
    reads: tuple[str, ...] = (),
) -> Callable[[_Function], _Function]:
    """Applies a function whose first argument is `step` to every action of every scenario for which `when` holds.

    With `each`, the function is called for each of those entries, which is its second argument. `of` gives the
    requirement where that depends on the step. `reads` names the variables and files that the evidence must keep for
    the rule, besides the destinations of the bundle. `needs` names the requirements of further parts of the bundle
    that the rule means nothing without, should the runtime refuse them.
    """
    return _declaring(requirements, when, each, of, False, feature, needs, reads)


def query_rule(
    *requirements: str, when: Callable[[Query], object], of: Callable[[Query], str] | None = None
) -> Callable[[_Function], _Function]:
    """Like `rule`, for the steps that only read."""
    return _declaring(requirements, when, None, of, True, None, (), ())


def _declaring(*fields: Any) -> Callable[[_Function], _Function]:
    def declare(function: _Function) -> _Function:
        function.rule = Rule(name_of(function), function, *fields)  # type: ignore[attr-defined]
        return function

    return declare


class Check(NamedTuple):
    """One rule on one step."""

    rule: Rule
    step: str
    # If there are any, it is about the entries of these names alone.
    entries: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, slots=True)
class RuleCase(Case):
    """Checks that share a status. They are listed only when the case is judged, since a suite has very many."""

    checks: Callable[[], Iterable[Check]] = tuple
    # Its checks are on any steps of the scenario, and not on `step` alone.
    is_on_every_step: bool = True
    # For a case on one step, which else passes if the runtime refuses the step as it may.
    is_skipped_if_declined: bool = False
