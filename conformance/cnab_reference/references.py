"""Finds what a `$ref` points to: in its own definition, then anywhere in the bundle. Never on the network."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from jsonschema import Draft7Validator
from referencing import Registry
from referencing.exceptions import Unresolvable
from referencing.jsonschema import DRAFT7

from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document

# One folder for all, so that a relative `$id` means the same in each definition.
_BASE = "https://bundle.invalid/"


@dataclass(frozen=True)
class Scope:
    """Where a schema stands: in which definition, and under which schemas with an `$id`."""

    definition: str
    # A resolver of `referencing`, once a reference has been followed.
    resolver: Any = None
    enclosing: tuple[Document, ...] = ()

    def inside(self, schema: Document) -> "Scope":
        return Scope(self.definition, self.resolver, (*self.enclosing, schema)) if "$id" in schema else self


class References:
    def __init__(self, definitions: Document) -> None:
        self._definitions = definitions

    def target(self, reference: str, scope: Scope) -> tuple[Any, Scope]:
        """The schema, and the scope of what it holds."""
        for found in self._candidates(reference, scope):
            if isinstance(found[0], dict | bool):
                return found
        raise Refusal(f"the definition {scope.definition!r} refers to {reference!r}, which is not in the bundle")

    def among_definitions(self, reference: str) -> Iterator[tuple[Any, Scope]]:
        """For a reference in which `#` is the bundle."""
        escaped, slash, pointer = reference.removeprefix("#/definitions/").partition("/")
        names = {name.replace("~", "~0").replace("/", "~1"): name for name in self._definitions}
        if reference.startswith("#/definitions/") and escaped in names:
            yield from self._look_up(f"#{slash}{pointer}", Scope(names[escaped]))

    def _candidates(self, reference: str, scope: Scope) -> Iterator[tuple[Any, Scope]]:
        yield from self._look_up(reference, scope)
        yield from self.among_definitions(reference)
        if reference.startswith("#"):
            # A name that an `$id` gives a schema in another definition.
            for name in self._definitions if reference[1:2] not in ("", "/") else ():
                yield from self._look_up(reference, Scope(name))

    def _look_up(self, reference: str, scope: Scope) -> Iterator[tuple[Any, Scope]]:
        # An `$id` may be no URI, and a pointer may lead through a list or a string.
        with suppress(Unresolvable, ValueError, TypeError, AttributeError):
            resolver = scope.resolver or self._resolver_of(scope.definition)
            for schema in scope.enclosing:
                resolver = resolver.in_subresource(DRAFT7.create_resource(schema))
            resolved = resolver.lookup(reference)
            yield resolved.contents, Scope(scope.definition, resolved.resolver)

    def _resolver_of(self, name: str) -> Any:
        """Where two definitions give the same `$id`, each means its own."""
        own = DRAFT7.create_resource(self._definitions[name])
        uri = f"{_BASE}definition-{list(self._definitions).index(name)}"
        return self._all.with_resource(uri, own).crawl().resolver(uri).in_subresource(own)

    @cached_property
    def _all(self) -> Registry[Any]:
        meta = DRAFT7.create_resource(Draft7Validator.META_SCHEMA) @ Registry()
        named = ((f"{_BASE}definition-{index}", schema) for index, schema in enumerate(self._definitions.values()))
        registry: Registry[Any] = meta.with_resources((uri, DRAFT7.create_resource(each)) for uri, each in named)
        return registry.crawl()
