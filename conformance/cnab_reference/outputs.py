"""Collects outputs. Their values are stored, and never shown during an action."""

from collections.abc import Mapping
from dataclasses import dataclass

from cnab_reference import names, parameters
from cnab_reference.definitions import Definition
from cnab_reference.request import Operation


@dataclass(frozen=True)
class Output:
    content: bytes
    # False for a default.
    written: bool


def output_paths(operation: Operation) -> dict[str, str]:
    applying = operation.bundle.applying("outputs", operation.action)
    return {name: names.rooted(output["path"]) for name, output in applying.items()}


def defaults(operation: Operation) -> dict[str, Output]:
    values = {
        name: parameters.default_value(Definition(operation.bundle, output["definition"]))
        for name, output in operation.bundle.applying("outputs", operation.action).items()
    }
    return {
        name: Output(parameters.as_text(value), written=False)
        for name, value in values.items()
        if value is not parameters.UNSET
    }


def collect(operation: Operation, files: Mapping[str, bytes]) -> dict[str, Output]:
    return {name: Output(files[path], written=True) for name, path in output_paths(operation).items() if path in files}


def is_secret(operation: Operation, name: str) -> bool:
    return Definition(operation.bundle, operation.bundle.section("outputs")[name]["definition"]).is_secret()


def missing(operation: Operation, collected: Mapping[str, Output]) -> list[str]:
    return [name for name in output_paths(operation) if name not in collected]
