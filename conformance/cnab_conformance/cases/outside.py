"""Loads the requirements, scenarios and cases that --cases names. They get a profile of their own."""

import hashlib
import importlib
import importlib.machinery
import importlib.util
import itertools
import re
import sys
import traceback
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, get_args

from cnab_conformance import cases, profiles
from cnab_conformance.cases.pairing import cases_in
from cnab_conformance.catalogue.requirements import Basis, Requirement, requirements
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.model.rule import Rule

_Kind = TypeVar("_Kind")
_PACKAGE_NUMBERS = itertools.count()
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,79}")


class _Mistake(Exception):
    """In what was loaded."""


def load(path: Path) -> None:
    """`path` is a Python file, or a folder of them. Call it before anything lists the cases."""
    files = sorted(path.glob("[!._]*.py")) if path.is_dir() else [path]
    if not files or not all(file.suffix == ".py" and file.is_file() for file in files):
        cause = "is neither a Python file nor a folder with some" if path.exists() else "does not exist"
        raise ConfigurationError(f"--cases {path} {cause}")
    try:
        _add(_imported(files), path.resolve(), files)
    except _Mistake as mistake:
        raise ConfigurationError(f"--cases {path}: {mistake}") from None
    except (Exception, SystemExit) as error:
        raise ConfigurationError(f"--cases {path} cannot be loaded: {_explained(error, files)}") from None


def _imported(files: Sequence[Path]) -> list[ModuleType]:
    """As the modules of one package, so that they can import each other with a leading dot."""
    package = f"cnab_outside_{next(_PACKAGE_NUMBERS)}"
    sys.modules[package] = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(package, None))
    sys.modules[package].__path__ = [str(files[0].parent.resolve())]
    for file in (each for each in files if "." in each.stem):
        raise _Mistake(f"Python cannot import {file.name}; give it a name without further dots")
    return [importlib.import_module(f"{package}.{file.stem}") for file in files]


def _add(modules: Sequence[ModuleType], path: Path, files: Sequence[Path]) -> None:
    members = {name: value for module in modules for name, value in vars(module).items()}
    profile = members.get("PROFILE", path.stem if path.is_file() else path.name)
    _require_new("profile", [profile], (*profiles.PROFILES, *profiles.OUTSIDE))
    values = [value for module in modules for value in vars(module).values()]
    known_cases, known_rules = cases.all_cases(), cases.all_rules()
    known_scenarios = dict.fromkeys(case.scenario for case in known_cases)

    declared = _all_of(Requirement, values)
    _check_requirements(declared)
    tests = [value for module in modules for name, value in vars(module).items() if name.startswith("test_")]
    rules = list(dict.fromkeys(test.rule for test in tests if hasattr(test, "rule")))
    named: list[Case] = list(dict.fromkeys(case for test in tests for case in getattr(test, "cases", ())))
    _require_new("rule", [rule.name for rule in rules], known_rules)
    scenarios = _all_of(Scenario, [*values, *(case.scenario for case in named)])
    scenarios = [each for each in scenarios if each not in known_scenarios]
    _check_scenarios(scenarios, known_scenarios)

    for scenario in scenarios:
        scenario.profiles = (profile,)
    ours = (each for each in known_scenarios if each.actions and not each.is_outside)
    added = [*named, *_cases_of(rules, [*scenarios, *ours])]
    _check_cases(added, declared, known_cases)

    digest = hashlib.sha256(b"\0".join(file.read_bytes() for file in files)).hexdigest()[:12]
    profiles.OUTSIDE[profile] = f"Loaded from {path.name} (SHA-256 {digest}). It does not affect other verdicts."
    requirements().update({each.id: replace(each, profiles=(profile,), links=_links(each)) for each in declared})
    known_rules.update({rule.name: rule for rule in rules})
    cases.OUTSIDE.extend(added)
    cases.all_cases.cache_clear()


def _cases_of(rules: Sequence[Rule], scenarios: Iterable[Scenario]) -> Iterator[Case]:
    by_name = {rule.name: rule for rule in rules}
    for scenario in scenarios if rules else ():
        try:
            yield from cases_in(scenario, by_name)
        except Exception as error:
            error.add_note(f"a condition meets every step, and this was one of the scenario {scenario.name}")
            raise


def _all_of(kind: type[_Kind], values: Iterable[Any]) -> list[_Kind]:
    """Also those in a list, a tuple or a dict."""
    groups = (v.values() if isinstance(v, dict) else v if isinstance(v, list | tuple) else [v] for v in values)
    return list(dict.fromkeys(each for group in groups for each in group if isinstance(each, kind)))


def _links(requirement: Requirement) -> tuple[str, ...]:
    links: Any = requirement.links
    return (links,) if isinstance(links, str) else tuple(links)


def _check_requirements(declared: Sequence[Requirement]) -> None:
    if not declared:
        raise _Mistake("it declares no Requirement")
    _require_new("requirement", [each.id for each in declared], requirements())
    for each in declared:
        if each.level not in ("MUST", "SHOULD"):
            raise _Mistake(f"the level of {each.id} must be MUST or SHOULD, not {each.level!r}")
        if each.basis not in get_args(Basis):
            raise _Mistake(f"the basis of {each.id} must be one of {', '.join(get_args(Basis))}, not {each.basis!r}")
        if each.basis == "inferred" and each.level == "MUST":
            raise _Mistake(f"{each.id} is inferred, so its level must be SHOULD")
        if not all(isinstance(text, str) for text in (each.statement, *_links(each))):
            raise _Mistake(f"the statement and the links of {each.id} must be strings")
        if each.sections or each.interpretations or each.standard or each.under:
            raise _Mistake(f"{each.id} may have only an id, a level, a statement, a basis and links")


def _check_scenarios(scenarios: Sequence[Scenario], known: Iterable[Scenario]) -> None:
    _require_new("scenario", [each.name for each in scenarios], {each.name for each in known})
    images = {image.name: image for scenario in known for image in scenario.images}
    for scenario in scenarios:
        # It fails on what JSON cannot hold.
        _ = scenario.fingerprint
        for image in scenario.images:
            if images.setdefault(image.name, image) != image:
                raise _Mistake(f"two different images are named {image.name!r}; choose another name")


def _check_cases(added: Sequence[Case], declared: Sequence[Requirement], known: Sequence[Case]) -> None:
    own, taken = {each.id for each in declared}, {case.id for case in known}
    for case in added:
        if not case.requirements or not own.issuperset(case.requirements):
            named = ", ".join(set(case.requirements) - own) or "no requirement"
            raise _Mistake(f"{case.id} tests {named}; it may test only the requirements that are declared beside it")
        if case.id in taken:
            raise _Mistake(f"two cases are named {case.id}; rename the file or the function")
        taken.add(case.id)
    for name in sorted(own.difference(*(case.requirements for case in added))):
        raise _Mistake(f"no case tests {name}: it needs a function named test_..., whose condition holds for some step")


def _require_new(kind: str, names: Sequence[Any], taken: Iterable[str]) -> None:
    seen = set(taken)
    for name in names:
        if not (isinstance(name, str) and _NAME.fullmatch(name)):
            raise _Mistake(f"{name!r} cannot name a {kind}; use up to 80 letters, digits, dots, dashes and underscores")
        if name in seen:
            raise _Mistake(f"there is already a {kind} named {name}; choose another name")
        seen.add(name)


def _explained(error: BaseException, files: Sequence[Path]) -> str:
    own = {file.resolve() for file in files}
    places = [frame for frame in traceback.extract_tb(error.__traceback__) if Path(frame.filename).resolve() in own]
    where = f" ({Path(places[-1].filename).name}, line {places[-1].lineno})" if places else ""
    hint = (
        "; save the file as UTF-8" if isinstance(error, SyntaxError | ValueError) and "null bytes" in str(error) else ""
    )
    return f"{type(error).__name__}: {error}{where}{hint}" + "".join(f"; {n}" for n in getattr(error, "__notes__", ()))
