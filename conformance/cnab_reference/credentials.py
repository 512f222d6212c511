"""Reads credentials. They go to the image as copies, and nowhere else."""

from cnab_reference import jsontext
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.request import Operation


def resolve(operation: Operation) -> dict[str, bytes]:
    values = {}
    for name, credential in operation.bundle.applying("credentials", operation.action).items():
        if source := operation.request.credentials.get(name):
            values[name] = jsontext.read_file(source, f"the credential {name!r}")
        elif is_required(operation, credential):
            raise Refusal(f"the credential {name!r} is required for {operation.action.name}")
    return values


def is_required(operation: Operation, credential: Document) -> bool:
    return bool(credential.get("required")) and not operation.action.stateless
