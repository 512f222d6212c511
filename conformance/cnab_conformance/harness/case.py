"""Declares cases that name their steps, as those of pushes, pulls and verifications do.

A rule for actions has a condition instead: see model/rule.py.
"""

import inspect
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

import pytest

from cnab_conformance.catalogue.requirements import requirements as catalogue
from cnab_conformance.harness.exchanges import Exchange
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.profiles import in_scope

_Function = TypeVar("_Function", bound=Callable[..., None])


@dataclass(frozen=True, slots=True)
class Variant:
    id: str
    scenario: Scenario
    step: str
    requirements: tuple[str, ...]
    arguments: Mapping[str, Any]
    # If there are any, it belongs to these profiles alone.
    profiles: tuple[str, ...] = ()
    # In the place of those of its step.
    features: frozenset[str] | None = None
    about: str = ""
    # It has no effect. cases/released.toml says where an earlier release showed the same.
    formerly: "Variant | None" = None
    steps: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False, slots=True)
class Case:
    id: str
    function: Callable[..., None]
    scenario: Scenario
    step: str
    requirements: tuple[str, ...]
    features: frozenset[str]
    arguments: Mapping[str, Any]
    needs: tuple[str, ...] = ()
    profiles: tuple[str, ...] = ()
    # The one entry of a packed bundle that it is about.
    about: str = ""
    formerly: "Case | None" = None
    # If there are any, it is on each of these exchanges that was played, and `step` is the first.
    steps: tuple[str, ...] = ()

    @property
    def summary(self) -> str:
        return summary_of(self.function)

    def requirements_in(self, profiles: Collection[str]) -> list[str]:
        if self.profiles and in_scope(profiles).isdisjoint(self.profiles):
            return []
        return [name for name in self.requirements if catalogue()[name].applies_to(profiles)]


def at(
    scenario: Scenario,
    *steps: str,
    id: str = "{step}",
    of: str | tuple[str, ...] = (),
    about: str = "",
    profiles: tuple[str, ...] = (),
    **arguments: Any,
) -> list[Variant]:
    """A variant for each step. `of` has its requirements if the case has none; `arguments` go to the function."""
    requirements = (of,) if isinstance(of, str) else tuple(of or ())
    return [
        Variant(id.format(step=step), scenario, step, requirements, arguments, profiles, about=about) for step in steps
    ]


def on_every(
    scenarios: Iterable[Scenario], when: Callable[[Any], object], named: Iterable[Variant] = ()
) -> list[Variant]:
    """The `named` variants, and one in each scenario for all other exchanges for which `when` holds."""
    variants = list(named)
    taken = {(each.scenario, each.step) for each in variants}
    for scenario in scenarios:
        if steps := [each for each in scenario.exchanges if when(each) and (scenario, each.name) not in taken]:
            names, features = tuple(each.name for each in steps), frozenset.intersection(*(e.features for e in steps))
            variants.append(Variant(f"in-{scenario.name}", scenario, names[0], (), {}, features=features, steps=names))
    return variants


def name_of(function: Callable[..., None]) -> str:
    """The part of a case's id before the bracket."""
    return f"{function.__module__.rpartition('.')[2].removeprefix('test_')}.{function.__name__.removeprefix('test_')}"


def case(
    *requirements: str, on: Iterable[Variant], feature: str | None = None, needs: tuple[str, ...] = ()
) -> Callable[[_Function], _Function]:
    """Parametrizes a function whose first argument is `step`.

    A case needs the parts of a bundle that it reads, and those that stand for its own requirement. `needs` names any
    others by their requirement, or all with `*`.
    """

    def declare(function: _Function) -> _Function:
        name = name_of(function)
        variants = list(on)
        cases = [_case(name, function, variant, requirements, feature, needs) for variant in variants]
        function.cases = cases  # type: ignore[attr-defined]
        names = _parameters(function)
        rows = [
            pytest.param(case, *(variant.arguments[name] for name in names[1:]), id=variant.id)
            for case, variant in zip(cases, variants, strict=True)
        ]
        pytest.mark.parametrize(names, rows, indirect=["step"])(function)
        return function

    return declare


@cache
def summary_of(function: Callable[..., None]) -> str:
    return " ".join(inspect.cleandoc(function.__doc__ or "").partition("\n\n")[0].split())


@cache
def shared(features: frozenset[str]) -> frozenset[str]:
    """Thousands of cases have the same few sets."""
    return features


@cache
def _parameters(function: Callable[..., None]) -> list[str]:
    return list(inspect.signature(function).parameters)


def _taken_by(function: Callable[..., None], arguments: Mapping[str, Any]) -> Mapping[str, Any]:
    names = _parameters(function)[1:]
    return arguments if len(arguments) == len(names) else {name: arguments[name] for name in names}


def _case(
    name: str,
    function: Callable[..., None],
    variant: Variant,
    requirements: tuple[str, ...],
    feature: str | None,
    needs: tuple[str, ...],
) -> Case:
    if not (step := variant.scenario.by_name.get(variant.step)):
        steps = ", ".join(variant.scenario.by_name)
        raise ValueError(f"the scenario {variant.scenario.name} has no step {variant.step!r}, only {steps}")
    features = (step.features if isinstance(step, Run | Exchange) else frozenset()) | ({feature} if feature else set())
    return Case(
        id=f"{name}[{variant.id}]",
        function=function,
        scenario=variant.scenario,
        step=variant.step,
        requirements=requirements + variant.requirements,
        features=shared(features if variant.features is None else variant.features),
        profiles=variant.profiles,
        about=variant.about,
        arguments=_taken_by(function, variant.arguments),
        needs=needs,
        steps=variant.steps,
        formerly=_case(name, function, variant.formerly, requirements, feature, needs) if variant.formerly else None,
    )
