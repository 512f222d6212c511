"""Builds what the image is given: variables and files."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from cnab_reference import bundle, jsontext, names, parameters
from cnab_reference.engines.base import File
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.request import Operation


@dataclass(frozen=True)
class Inputs:
    parameters: dict[str, Any]
    credentials: dict[str, bytes]
    relocation: dict[str, str] | None


def build_environment(operation: Operation, inputs: Inputs, revision: str) -> dict[str, str]:
    variables = {
        destination["env"]: variable_text(destination["env"], content)
        for destination, content in deliveries(operation, inputs)
        if destination.get("env")
    }
    return {**variables, **runtime_variables(operation, revision)}


def runtime_variables(operation: Operation, revision: str) -> dict[str, str]:
    variables = {
        "CNAB_ACTION": operation.action.name,
        "CNAB_BUNDLE_NAME": operation.bundle.name,
        "CNAB_CLAIMS_VERSION": operation.mode.claims_version,
        "CNAB_INSTALLATION_NAME": operation.request.installation,
    }
    if revision:
        variables["CNAB_REVISION"] = revision
    if operation.mode.last_revision:
        variables["CNAB_LAST_REVISION"] = operation.history.revision
    return variables


def variable_text(name: str, content: bytes) -> str:
    try:
        if b"\0" not in content:
            return content.decode()
    except UnicodeDecodeError:
        pass
    raise Refusal(f"the value for the variable {name} must be UTF-8 text without NUL")


def build_files(operation: Operation, inputs: Inputs, claim: Document | None) -> dict[str, File]:
    files = {
        destination_path(destination["path"]): File(content, 0o600)
        for destination, content in deliveries(operation, inputs)
        if destination.get("path")
    }
    return {**files, **runtime_files(operation, inputs, claim)}


def destination_path(path: str) -> str:
    return names.rooted(path)


def runtime_files(operation: Operation, inputs: Inputs, claim: Document | None) -> dict[str, File]:
    files = {bundle.BUNDLE_FILE: File(operation.bundle.text)}
    if claim is not None:
        files[bundle.CLAIM_FILE] = File(jsontext.encode(claim))
    if inputs.relocation is not None:
        files[bundle.RELOCATION_FILE] = File(jsontext.encode(inputs.relocation))
    return files


def deliveries(operation: Operation, inputs: Inputs) -> Iterator[tuple[Document, bytes]]:
    """Each destination with its content. Credentials come last, so that no parameter could replace one."""
    for name, parameter in operation.bundle.applying("parameters", operation.action).items():
        yield parameter["destination"], parameters.as_text(inputs.parameters.get(name, parameters.UNSET))
    declared = operation.bundle.section("credentials")
    for name, content in inputs.credentials.items():
        yield declared[name], content
