"""Sets the scene for a push, a pull or a verification, and notes what it left."""

import base64
import json
import secrets
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, cast

import rfc8785

from cnab_conformance import features
from cnab_conformance.adapters.messages import Description
from cnab_conformance.harness.exchanges import Exchange, Pull, Push, Spelling, Verify
from cnab_conformance.probe import oci
from cnab_conformance.registry.base import BundleRegistry, Log
from cnab_conformance.registry.embedded import EmbeddedRegistry
from cnab_conformance.registry.forms import Form
from cnab_conformance.registry.holdings import platforms_of, read_holdings
from cnab_conformance.runner.inputs import thick_bundle, write_file
from cnab_conformance.runner.placeholders import Placeholders
from cnab_conformance.runner.publisher import Images, Publisher, publish
from cnab_conformance.trust.server import MetadataServer

if TYPE_CHECKING:
    from cnab_conformance.trust.dialect import Dialect

Verb = Literal["push", "pull", "verify", "run"]


@dataclass(frozen=True)
class Call:
    request: dict[str, Any]
    # For the evidence: with documents in the place of paths.
    described: dict[str, Any]
    # Takes the response, and gives further fields of the record.
    observe: Callable[[Mapping[str, Any]], dict[str, Any]]
    # What the metadata server has meanwhile.
    metadata: Mapping[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True)
class _Place:
    """Its names say nothing of the step, so that only the cause sets two error messages apart."""

    home: Path
    registry: BundleRegistry
    repository: str
    installation: str
    tags: list[str] = field(default_factory=list)


class Exchanges(ExitStack):
    """Those of one play of a scenario."""

    def __init__(self, publisher: Publisher, placeholders: Placeholders, tool: Description, folder: Path) -> None:
        super().__init__()
        self._publisher = publisher
        self._placeholders = placeholders
        self._claimed = tool["features"]
        self._wants_references = tool.get("bundles") == "registry"
        self._folder = folder
        self._places: dict[tuple[str, bool], _Place] = {}
        self._sources: dict[str, oci.AssembledImage] = {}
        self._calls = 0

    @property
    def homes(self) -> list[Path]:
        return list(dict.fromkeys(place.home for place in self._places.values()))

    def prepare(self, step: Exchange, verb: Verb, folder: Path | None = None) -> Call:
        """`folder` is for the step's own files."""
        self._calls += 1
        folder = folder or self._folder / f"inputs-{self._calls}"
        folder.mkdir(parents=True)
        place = self._place(step, verb)
        if isinstance(step, Push):
            call = self._push(step, place, folder)
        elif isinstance(step, Pull):
            call = self._pull(step, place)
        else:
            assert isinstance(step, Verify)
            call = self._verify(step, place, folder, verb)
        call.request["home"] = str(place.home)
        if step.answers:
            call.described["answers"] = {name: value for name, value in vars(step.answers).items() if value}
        if features.LOGIN in step.features:
            call.request["login"] = cast(EmbeddedRegistry, place.registry).logins.credentials
        return call

    def pause_before(self, step: Exchange) -> float:
        if not (isinstance(step, Verify) and step.waits):
            return 0
        return max(0, self._dialect.short_life_end.timestamp() + 1 - time.time())

    def _place(self, step: Exchange, verb: Verb) -> _Place:
        place = self._places.get((step.after, verb == "run"))
        if place is None:
            name = secrets.token_hex(5)
            registry = self._registry_for(step)
            repository = "/".join(filter(None, (registry.prefix, name, step.path)))
            place = _Place(self._folder / f"home-{name}", registry, repository, f"probe-{name}")
            place.home.mkdir()
            self.callback(registry.forget, place.repository)
        self._places[step.name, verb == "run"] = place
        return place

    def _registry_for(self, step: Exchange) -> BundleRegistry:
        if step.answers:
            # Clients learn from /v2/ how to log in, so one server cannot answer in two ways.
            return self.enter_context(closing(self._publisher.own_registry(step.answers)))
        needs_embedded = isinstance(step, Verify) or needs_a_switch(step)
        return self._publisher.embedded if needs_embedded else self._publisher.registry

    def _bundle(self, step: Exchange, place: _Place) -> tuple[Any, bytes, Images]:
        source = self._publisher.embedded if isinstance(step, Push) and step.is_from_elsewhere else place.registry
        located, images = self._publisher.locate(step.bundle.document, source, place.repository)
        document = self._placeholders.fill(located)
        return document, _spelled(document, step.spelling), images

    def _push(self, step: Push, place: _Place, folder: Path) -> Call:
        document, text, images = self._bundle(step, place)
        registry, repository = place.registry, place.repository
        if step.switches:
            cast(EmbeddedRegistry, registry).repository(repository).switches = step.switches
        self._sources |= images
        oci.write_layout(self._folder / "sources", self._sources)
        place.tags.append(step.tag)

        def observe(_: Mapping[str, Any]) -> dict[str, Any]:
            tags = {tag: registry.manifest(repository, tag) for tag in place.tags}
            sources = {
                name: {"digest": each.top.digest, "platforms": platforms_of(each)} for name, each in images.items()
            }
            return {
                **_served(place),
                "sources": sources,
                "holdings": read_holdings(registry, repository, step.tag),
                "tags": {tag: found.digest if found else None for tag, found in tags.items()},
            }

        reference = {"reference": f"{repository}:{step.tag}"}
        files = {"bundle": write_file(folder / "bundle.json", text), "imageLayout": str(self._folder / "sources")}
        refused = {"registry": vars(step.switches)} if step.switches else {}
        return Call({**reference, **files}, {**reference, "bundle": document, **refused}, observe)

    def _pull(self, step: Pull, place: _Place) -> Call:
        document, text, images = self._bundle(step, place)
        reference, known = f"{place.repository}:{step.tag}", {}
        if step.is_image:
            place.registry.put(place.repository, next(iter(images.values())), step.tag)
        elif step.form:
            reference, known["published"] = publish(place.registry, place.repository, step.tag, text, images, step.form)

        def observe(response: Mapping[str, Any]) -> dict[str, Any]:
            given = {name: response[name] for name in ("bundle", "relocationMapping") if name in response}
            if "bundle" in given:
                data = base64.b64decode(given["bundle"].encode(errors="ignore"))
                given["bundle"] = data.decode(errors="surrogateescape")
            return {**known, **_served(place), **given}

        return Call({"reference": reference}, {"reference": reference, "bundle": document}, observe)

    def _verify(self, step: Verify, place: _Place, folder: Path, verb: Verb) -> Call:
        from cnab_conformance.trust.repository import TARGETS_PATH, sign

        document, content, images = self._artifact(step, place)
        signed = self._artifact(step.signed, place)[1] if step.signed else content
        inline = features.IN_TOTO_INLINE in self._claimed
        repository = sign(self._dialect, step.metadata, place.repository, step.tag, signed, inline=inline)
        self._server.serve(repository.files)
        trust = {
            "url": self._server.url + self._dialect.base_path(place.repository),
            "targetsUrl": self._server.url + TARGETS_PATH,
            "target": f"{place.repository}:{step.tag}",
            "inToto": "in-toto" in step.needs,
        }
        request: dict[str, Any] = {}
        known: dict[str, Any] = {}
        takers = {features.BY_REFERENCE, "pull"} if verb == "verify" else {features.BY_REFERENCE}
        if step.thick is None and (self._wants_references or takers.intersection(self._claimed)):
            request["reference"], known["published"] = publish(
                place.registry, place.repository, step.tag, content, images, Form()
            )
        if verb == "run":
            name = place.installation if step.action != "install" or not step.after else f"probe-{secrets.token_hex(5)}"
            request |= {"installation": name, "action": step.action, "parameters": {}, "credentials": {}}
        described = {**request, "bundle": document, "trust": trust}
        if verb == "run" or "reference" not in request:
            request["bundle"] = write_file(folder / ("bundle.json" if step.thick is None else "bundle.tgz"), content)
        request["trust"] = {**trust, "root": write_file(folder / "root.json", repository.pinned_root)}

        def observe(_: Mapping[str, Any]) -> dict[str, Any]:
            log = _served(place)
            return {**known, **log, "served": [*self._server.requests, *log["served"]]}

        return Call(request, described, observe, repository.files)

    def _artifact(self, step: Verify, place: _Place) -> tuple[Any, bytes, Images]:
        """The bytes are those that a signature is about."""
        document, text, images = self._bundle(step, place)
        if step.thick is not None:
            text = thick_bundle(text, images, step.thick, packed=False) + (step.appended or b"")
        return document, text, images

    @cached_property
    def _server(self) -> MetadataServer:
        server = MetadataServer()
        self.callback(server.close)
        return server

    @cached_property
    def _dialect(self) -> "Dialect":
        # Imported here, because their libraries are slow to import.
        if features.NOTARY in self._claimed:
            from cnab_conformance.trust.notary_dialect import NotaryDialect

            return NotaryDialect()
        from cnab_conformance.trust.tuf_dialect import TufDialect

        return TufDialect()


def needs_a_switch(step: Exchange) -> bool:
    """Only the embedded registry has those."""
    is_altered = isinstance(step, Pull) and step.form and step.form.altered
    return bool(step.answers or is_altered or (isinstance(step, Push) and step.switches))


def verbs_of(step: Exchange, *, runs_bundles: bool) -> list[Verb]:
    if isinstance(step, Verify):
        return ["verify", "run"] if runs_bundles and not step.is_never_run else ["verify"]
    return ["push" if isinstance(step, Push) else "pull"]


def _served(place: _Place) -> Log:
    return place.registry.take_log(place.repository)


def _spelled(document: Any, spelling: Spelling | None) -> bytes:
    if spelling == "exact integers":
        return json.dumps(document, sort_keys=True, separators=(",", ":")).encode()
    canonical = rfc8785.dumps(document)
    match spelling:
        case "indented":
            return json.dumps(dict(reversed(document.items())), indent=2).encode()
        case "final newline":
            return canonical + b"\n"
        case "repeated key":
            return b'{"name":"another",' + canonical[1:]
    return canonical
