"""The adapter for the embedded reference runtime, which runs in this process."""

import base64
import os
import signal
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import ClassVar, TypeVar, cast

import cnab_reference
from cnab_conformance.adapters.base import BUNDLES_OPTION, Adapter, way_of_bundles
from cnab_conformance.adapters.messages import (
    PROTOCOL,
    DescribeRequest,
    Description,
    HomeRequest,
    ListRequest,
    ListResponse,
    PullRequest,
    PullResponse,
    PushRequest,
    RunRequest,
    RunResponse,
    StateRequest,
    StateResponse,
    VerifyRequest,
)
from cnab_conformance.adapters.programs import logged_in
from cnab_conformance.errors import ConfigurationError, UnavailableError
from cnab_reference import loading, obtaining
from cnab_reference.addresses import Address
from cnab_reference.console import Console
from cnab_reference.engines import ENGINES, open_engine
from cnab_reference.engines.base import Engine
from cnab_reference.errors import MachineError, Refusal, SetupError
from cnab_reference.modes import DEFAULT_PROFILES, mode_for
from cnab_reference.request import Request, Trust
from cnab_reference.runtime import Runtime
from cnab_reference.store import Store

_Response = TypeVar("_Response", bound=RunResponse)

FEATURES = (
    "custom-actions",
    "outputs",
    "interrupt",
    "thick-bundles",
    "relocation",
    "parameter-sources",
    "dependencies",
    "push",
    "pull",
    "verified-pull",
    "login",
    "by-reference",
    "tuf-1.0",
    "in-toto",
)


class ReferenceAdapter(Adapter):
    known_options: ClassVar[Mapping[str, str]] = {
        "engine": "sandbox or docker; by default the first that works",
        "bundles": BUNDLES_OPTION,
    }

    def __init__(self, options: Mapping[str, str]) -> None:
        super().__init__(options)
        if options.get("engine", ENGINES[0]) not in ENGINES:
            raise ConfigurationError(f"unknown engine {options['engine']!r}; choose from {', '.join(ENGINES)}")
        self._bundles = way_of_bundles(options, "file")

    @cached_property
    def engine(self) -> Engine:
        return open_engine([self.options["engine"]] if "engine" in self.options else ENGINES, offline=True)

    def build_runtime(self, request: HomeRequest, console: Console) -> Runtime:
        """Every operation on a home goes through the runtime that this returns."""
        return Runtime(Store(Path(request["home"])), self.engine, mode_for(request.get("profiles") or ()), console)

    def describe(self, request: DescribeRequest) -> Description:
        profiles = request.get("profiles") or list(DEFAULT_PROFILES)
        with _suite_errors():
            mode_for(profiles)
            on_docker = self.engine.name == "docker"
        return {
            "protocol": PROTOCOL,
            "name": "reference",
            "version": cnab_reference.version(),
            "profiles": profiles,
            "features": list(FEATURES),
            "images": "docker" if on_docker else "layout",
            "bundles": self._bundles,
            "notes": [f"Images ran on the {self.engine.name} engine."],
            "cleanup": on_docker,
        }

    def run(self, request: RunRequest) -> RunResponse:
        seen = bytearray()
        console = Console(seen.extend)
        with _suite_errors(), console.interruptible(signal.SIGINT):
            ok = self.build_runtime(request, console).run(self._translate(request))
        return {"ok": ok, "output": seen.decode(errors="replace")}

    def state(self, request: StateRequest) -> StateResponse:
        with _suite_errors():
            history = self._store(request).load(request["installation"], request.get("namespace") or "")
        response: StateResponse = {"claims": history.claims, "results": history.results, "outputs": history.outputs}
        if history.installation is not None:
            response["installation"] = history.installation
        return response

    def list(self, request: ListRequest) -> ListResponse:
        query = request.get("namespace") or "", request.get("bundleName"), request.get("labels") or {}
        with _suite_errors():
            return {"installations": [history.name for history in self._store(request).find(*query)]}

    def push(self, request: PushRequest) -> RunResponse:
        from cnab_reference.distribution import pushing

        def push() -> RunResponse:
            with _logged_in(request), loading.open_bundle(Path(request["bundle"])) as bundle:
                return {"ok": True, "output": pushing.push(bundle, Address.parse(request["reference"]))}

        return _unless_refused(push)

    def pull(self, request: PullRequest) -> PullResponse:
        def pull() -> PullResponse:
            address, home = Address.parse(request["reference"]), Path(request["home"])
            with _logged_in(request), obtaining.obtain(address, None, home) as obtained:
                bundle = base64.b64encode(obtained.path.read_bytes()).decode()
            mapping = (obtained.origin and obtained.origin.relocation) or {}
            return {"ok": True, "output": "", "bundle": bundle, "relocationMapping": mapping}

        return _unless_refused(pull)

    def verify(self, request: VerifyRequest) -> RunResponse:
        def verify() -> RunResponse:
            with obtaining.obtain(_source(request), _trust(request), Path(request["home"])):
                return {"ok": True, "output": "The bundle is verified."}

        return _unless_refused(verify)

    def cleanup(self, request: HomeRequest) -> None:
        with _suite_errors():
            self.engine.remove_leftovers(str(self._store(request).folder))

    def _store(self, request: HomeRequest) -> Store:
        return self.build_runtime(request, Console(lambda _: None)).store

    def _translate(self, request: RunRequest) -> Request:
        mapping = request.get("relocationMapping")
        offers = request.get("dependencyBundles") or {}
        source = _source(request)
        if isinstance(source, Address):
            # The registry has both.
            mapping, offers = None, {}
        return Request(
            installation=request["installation"],
            action=request["action"],
            bundle=source,
            trust=_trust(request),
            parameters=request["parameters"],
            credentials={name: Path(path) for name, path in request["credentials"].items()},
            namespace=request.get("namespace") or "",
            labels=request.get("labels") or {},
            image_layout=None if self.engine.name == "docker" else Path(request["imageLayout"]),
            relocation_mapping=Path(mapping) if mapping else None,
            dependency_bundles={reference: [Path(path) for path in paths] for reference, paths in offers.items()},
        )


def _source(request: RunRequest | VerifyRequest) -> Path | Address:
    is_thick = request.get("bundle", "").endswith(".tgz")
    return Address.parse(request["reference"]) if "reference" in request and not is_thick else Path(request["bundle"])


def _trust(request: RunRequest | VerifyRequest) -> Trust | None:
    given = request.get("trust")
    return Trust(given["url"], Path(given["root"]), given["targetsUrl"], given["target"]) if given else None


def _unless_refused(operation: Callable[[], _Response]) -> _Response:
    try:
        with _suite_errors():
            return operation()
    except Refusal as refusal:
        return cast(_Response, {"ok": False, "output": f"error: {refusal}"})


@contextmanager
def _logged_in(request: PullRequest) -> Iterator[None]:
    """An adapter's process handles one request at a time."""
    variables = logged_in(request)
    before = {name: os.environ[name] for name in variables.keys() & os.environ.keys()}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name in variables:
            del os.environ[name]
        os.environ.update(before)


@contextmanager
def _suite_errors() -> Iterator[None]:
    try:
        yield
    except SetupError as error:
        raise ConfigurationError(str(error)) from None
    except MachineError as error:
        raise UnavailableError(str(error)) from None
