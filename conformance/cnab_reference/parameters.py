"""Resolves parameters: supplied, else from a source, else kept from before, else the default."""

from typing import Any

from cnab_reference import jsontext
from cnab_reference.bundle import PARAMETER_SOURCES
from cnab_reference.definitions import Definition
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.request import Operation

# Not None, because null is a value.
UNSET: Any = object()


def resolve(operation: Operation) -> dict[str, Any]:
    """The action's parameters that have a value."""
    applying = operation.bundle.applying("parameters", operation.action)
    for name in operation.request.parameters:
        if name not in applying:
            operation.tell(f"warning: the parameter {name!r} does not apply to {operation.action.name} and is ignored")
    values = {}
    for name, parameter in applying.items():
        value = resolve_one(operation, name, Definition(operation.bundle, parameter["definition"]))
        if value is UNSET:
            check_optional(operation, name, parameter)
        else:
            values[name] = value
    return values


def resolve_one(operation: Operation, name: str, definition: Definition) -> Any:
    value = supplied_value(operation, name, definition)
    if is_frozen(operation, name, definition):
        return frozen_value(operation, name, definition, value)
    if value is UNSET:
        value = sourced_value(operation, name, definition)
    if value is UNSET:
        value = kept_value(operation, name, definition)
    if value is UNSET:
        value = default_value(definition)
    return value


def supplied_value(operation: Operation, name: str, definition: Definition) -> Any:
    value = operation.request.parameters.get(name, UNSET)
    if value is not UNSET:
        validate(name, definition, value)
    return value


def sourced_value(operation: Operation, name: str, definition: Definition) -> Any:
    entry = operation.bundle.section("custom").get(PARAMETER_SOURCES, {}).get(name, {})
    source = entry.get("sources", {}).get("output")
    if source is None or (content := operation.history.output(source["name"])) is None:
        return UNSET
    value = definition.from_text(content, f"the output {source['name']!r}")
    validate(name, definition, value)
    return value


def kept_value(operation: Operation, name: str, definition: Definition) -> Any:
    value = earlier_values(operation).get(name, UNSET)
    if value is not UNSET and definition.violation(value):
        operation.tell(f"warning: the earlier value of {name!r} does not meet its new definition and is not used")
        return UNSET
    return value


def default_value(definition: Definition) -> Any:
    return definition.annotations().get("default", UNSET)


def is_frozen(operation: Operation, name: str, definition: Definition) -> bool:
    earlier = earlier_values(operation).get(name, UNSET)
    return earlier is not UNSET and is_read_only(definition) and not definition.violation(earlier)


def is_read_only(definition: Definition) -> bool:
    return bool(definition.annotations().get("readOnly"))


def frozen_value(operation: Operation, name: str, definition: Definition, supplied: Any) -> Any:
    earlier = earlier_values(operation)[name]
    if supplied is not UNSET and as_text(supplied) != as_text(earlier):
        operation.tell(f"warning: the parameter {name!r} is readOnly; the new value is ignored")
    return earlier


def earlier_values(operation: Operation) -> dict[str, Any]:
    starts_afresh = operation.action.name == "install" or operation.action.stateless
    return {} if starts_afresh else operation.history.kept_parameters


def values_to_keep(operation: Operation, values: dict[str, Any]) -> dict[str, Any]:
    """Defaults are not kept, so that a later bundle's default applies, unless they are readOnly."""
    declared = operation.bundle.section("parameters")
    kept = {name: value for name, value in earlier_values(operation).items() if name in declared}
    for name, value in values.items():
        definition = Definition(operation.bundle, declared[name]["definition"])
        if name in operation.request.parameters or is_read_only(definition):
            kept[name] = value
    return kept


def validate(name: str, definition: Definition, value: Any) -> None:
    jsontext.encode(value, f"the parameter {name!r}")
    if keyword := definition.violation(value):
        raise Refusal(f"the value of the parameter {name!r} does not meet {keyword}")


def check_optional(operation: Operation, name: str, parameter: Document) -> None:
    if parameter.get("required"):
        raise Refusal(f"the parameter {name!r} is required for {operation.action.name}")


def as_text(value: Any) -> bytes:
    if value is UNSET:
        return b""
    return value.encode() if isinstance(value, str) else jsontext.encode(value)
