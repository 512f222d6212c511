"""Turns a checkout of the JSON Schema Test Suite into scenarios: each schema a definition, each value a parameter."""

import json
import multiprocessing
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from referencing.exceptions import Unresolvable

from cnab_conformance import schemas
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.model.validity import type_of, verdict_on
from cnab_conformance.reduction.entry_parts import has_fractions
from cnab_conformance.scenarios.packing import adding, with_parameters
from cnab_conformance.text.files import read_text
from cnab_conformance.text.json_parsing import parse_json

_FOLDERS = ("tests/draft7", "draft7", ".")
_VALUES_PER_LAUNCH = 12
_SECONDS_PER_GROUP = 3
_SLOW = f"its schema takes the suite's own validator over {_SECONDS_PER_GROUP} seconds"
_META_SCHEMA = "json-schema.org/"


@dataclass(frozen=True)
class Sample:
    """One value of the corpus, with the definition under which it is played."""

    group: str
    definition: dict[str, Any]
    value: Any
    is_valid: bool

    @property
    def has_references(self) -> bool:
        return any(mark in json.dumps(self.definition) for mark in ('"$ref"', '"$id"'))


class Corpus:
    def __init__(self, folder: Path, check_stop: Callable[[], None] = lambda: None) -> None:
        """Reads it all, so that a wrong folder is told before anything is played. It forks: start no thread first."""
        if not folder.is_dir():
            raise ConfigurationError(f"{folder} is no folder")
        files = next((found for name in _FOLDERS if (found := sorted((folder / name).glob("*.json")))), [])
        self._groups = [(f"{path.stem}-{number}", each) for path in files for number, each in enumerate(_read(path))]
        if not self._groups:
            raise ConfigurationError(
                f"{folder} is no JSON Schema Test Suite: it has no tests in tests/draft7 or draft7"
            )
        self._too_slow = _too_slow(self._groups, check_stop)
        self.played = 0
        # Values, by the reason.
        self.left_out: Counter[str] = Counter()

    def scenarios(self, with_fractions: bool) -> list[Scenario]:
        samples = list(self._samples(with_fractions))
        self.played = len(samples)
        return [_scenario(f"corpus-{number}", batch) for number, batch in enumerate(_batches(samples), start=1)]

    def _samples(self, with_fractions: bool) -> Iterator[Sample]:
        for name, group in self._groups:
            for test in group["tests"]:
                found = (
                    _SLOW
                    if name in self._too_slow
                    else _as_sample(name, group["schema"], test["data"], test["valid"], with_fractions)
                )
                if isinstance(found, str):
                    self.left_out[found] += 1
                else:
                    yield found


def _too_slow(groups: list[tuple[str, Any]], check_stop: Callable[[], None]) -> set[str]:
    """Tries the groups in another process, since nothing else can end a pattern that backtracks without end."""
    context, slow, done = multiprocessing.get_context("fork"), set[str](), 0
    while done < len(groups):
        ours, theirs = context.Pipe(duplex=False)
        process = context.Process(target=_try_each, args=(groups[done:], theirs), daemon=True)
        process.start()
        try:
            while done < len(groups) and ours.poll(_SECONDS_PER_GROUP):
                done += ours.recv()
                check_stop()
        finally:
            process.kill()
            process.join()
        check_stop()
        slow.update(name for name, _ in groups[done : done + 1])
        done += 1
    return slow


def _try_each(groups: list[tuple[str, Any]], progress: Connection) -> None:
    for name, group in groups:
        for test in group["tests"]:
            _as_sample(name, group["schema"], test["data"], test["valid"], with_fractions=True)
        progress.send(1)


def _read(path: Path) -> list[Any]:
    if not path.is_file():
        raise ConfigurationError(f"{path} is no regular file")
    try:
        groups = parse_json(read_text(path))
        problem = schemas.first_problem("corpus", groups)
    except ValueError as error:
        problem = str(error)
    if problem:
        raise ConfigurationError(f"{path} is no file of the JSON Schema Test Suite: {problem}")
    return list(groups)


def _as_sample(group: str, schema: Any, value: Any, is_valid: bool, with_fractions: bool) -> Sample | str:
    """Or else the reason for which the value is left out."""
    whole = json.dumps([schema, value])
    if not with_fractions and (has_fractions([schema, value]) or '"number"' in json.dumps(schema)):
        return "it has a fraction or the type number, which the profile lacks"
    if _is_beyond_canonical_json([schema, value]):
        return "it has a number that canonical JSON cannot hold"
    if "\\u0000" in whole:
        return "it has a NUL, which no variable or command line can hold"
    try:
        if _META_SCHEMA in json.dumps(_references(schema)):
            raise Unresolvable(_META_SCHEMA)
        verdicts = [(each, verdict_on(each, value)) for each in _definitions(group, schema, value)]
    except Unresolvable:
        return "its schema refers to one outside the bundle"
    except Exception:
        # The corpus is the user's, and may hold what no validator takes.
        return "the suite's own validator cannot read its schema"
    for definition, verdict in verdicts:
        if verdict is is_valid:
            return Sample(group, definition, value, is_valid)
    if any(verdict is None for _, verdict in verdicts):
        return "a command line cannot tell it from its text"
    return "the suite's own validator reads its schema otherwise"


def _definitions(group: str, schema: Any, value: Any) -> Iterator[dict[str, Any]]:
    """With the value's type first, which tells a command line how to read it."""
    definition = dict(schema) if isinstance(schema, dict) else {"allOf": [schema]}
    if any(each.startswith("#") for each in _references(schema)) and not definition.keys() & {"$id", "$ref"}:
        # It settles what `#` means.
        definition["$id"] = f"https://example.invalid/{group}"
    yield {"type": type_of(value), **definition}
    yield definition


def _references(schema: Any) -> list[str]:
    if isinstance(schema, list):
        return [each for item in schema for each in _references(item)]
    if not isinstance(schema, dict):
        return []
    own = [schema["$ref"]] if isinstance(schema.get("$ref"), str) else []
    return own + _references(list(schema.values()))


def _is_beyond_canonical_json(value: Any) -> bool:
    if isinstance(value, dict | list):
        return any(map(_is_beyond_canonical_json, value.values() if isinstance(value, dict) else value))
    return isinstance(value, int) and abs(value) >= 2**53


def _batches(samples: list[Sample]) -> Iterator[list[Sample]]:
    """Schemas with references go alone, since the corpus uses the same `$id` in many."""
    batch: list[Sample] = []
    for sample in samples:
        valid = sum(each.is_valid for each in batch)
        if batch and (sample.has_references or batch[-1].has_references):
            is_apart = sample.group != batch[-1].group or (sample.is_valid and valid > 0)
        else:
            is_apart = valid >= _VALUES_PER_LAUNCH and sample.group != batch[-1].group
        if is_apart:
            yield batch
            batch = []
        batch.append(sample)
    if batch:
        yield batch


def _scenario(name: str, samples: list[Sample]) -> Scenario:
    """The valid values share one launch, which is the control of each invalid one."""
    named = {f"value{number}": sample for number, sample in enumerate(samples, start=1)}
    valid = {key: sample for key, sample in named.items() if sample.is_valid}
    install = Run("install", "install", _declaring(valid), {key: sample.value for key, sample in valid.items()})
    refused = (
        install.but(f"refused-{key}", bundle=_declaring({key: sample}), parameters={key: sample.value})
        for key, sample in named.items()
        if not sample.is_valid
    )
    return Scenario(name, install, *refused)


def _declaring(samples: dict[str, Sample]) -> Bundle:
    bundle = with_parameters(
        {key: sample.definition for key, sample in samples.items()},
        {key: {"env": f"PROBE_{key.upper()}"} for key in samples},
    )
    for sample in samples.values():
        if "$ref" in sample.definition:
            # Beside a `$ref` an `$id` is ignored, so the target stands in both places that `#` may mean.
            bundle = adding(bundle, definitions=sample.definition.get("definitions", {}))
    return bundle
