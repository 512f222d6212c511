"""Drives the cnab-go library through a small Go host."""

import json
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

from cnab_conformance.adapters.base import Adapter
from cnab_conformance.adapters.cnab_go import kubernetes
from cnab_conformance.adapters.cnab_go.build import DEFAULT_RELEASE, Library, built_host
from cnab_conformance.adapters.messages import (
    PROTOCOL,
    DescribeRequest,
    Description,
    HomeRequest,
    ListRequest,
    ListResponse,
    RunningResponse,
    RunRequest,
    RunResponse,
    SetupRequest,
    StateRequest,
    StateResponse,
)
from cnab_conformance.adapters.programs import Program, refuse_podman
from cnab_conformance.adapters.working_copy import checkout_in
from cnab_conformance.errors import AdapterError, ConfigurationError, UnavailableError

_HOST_BROKEN = 3
_HOST = "cnab-go is a library. A host program of this suite calls it, with the library's {} driver."
_HOST_DUTIES = (
    "The host, not the library, finds an installation's last claim, rejects a stateful action on an unknown "
    "installation, records nothing for a stateless action, reads credential files, lists installations, "
    "warns that it supports no required extension, and turns the library's errors into a message and an exit status.",
    "The host adds nothing else that the library leaves to its callers: it keeps no parameter values between actions, "
    "does not reject a second install, "
    "does not call the library's optional schema check and loads no image from a thick bundle.",
)
_LIBRARY_STORES = (
    "Claims, results and outputs are kept by the library's own claim store, on files. "
    "The host reads each output by its name, and does not use the store's list of them."
)
_HOST_STORES = "This release has no storage: the host keeps the library's claims, results and outputs unchanged."


class CnabGoAdapter(Adapter):
    known_options: ClassVar[Mapping[str, str]] = {
        "release": f"the cnab-go release to test, by default {DEFAULT_RELEASE}",
        "checkout": "a folder with cnab-go's source, to test in place of a release",
        "driver": "docker or kubernetes: the library's driver, by default docker",
        **kubernetes.OPTIONS,
    }

    def __init__(self, options: Mapping[str, str]) -> None:
        super().__init__(options)
        self._driver = options.get("driver", "docker")
        if self._driver not in ("docker", "kubernetes"):
            raise ConfigurationError(f"the option driver takes docker or kubernetes, not {self._driver!r}")
        self._cluster = kubernetes.Cluster(options) if self._driver == "kubernetes" else None
        if not self._cluster and (unused := options.keys() & kubernetes.OPTIONS.keys()):
            raise ConfigurationError(f"the option {min(unused)} needs --option driver=kubernetes")
        if "checkout" not in options:
            self._library = Library.released(options.get("release", DEFAULT_RELEASE))
        elif "release" in options:
            raise ConfigurationError("give the cnab-go adapter either release or checkout, not both")
        else:
            self._library = Library.checked_out(options["checkout"])

    def prepare(self) -> None:
        built_host(self._library, self._driver)

    def describe(self, request: DescribeRequest) -> Description:
        if not self._cluster:
            refuse_podman("cnab-go")
        facts = self._ask("describe", {})
        major, minor = facts["core"].removeprefix("cnab-core-").split(".")[:2]
        description: Description = {
            "protocol": PROTOCOL,
            "name": "cnab-go",
            "version": facts["release"].removeprefix("v") or self._library.label,
            "profiles": [f"core-{major}.{minor}", "claims-1.0"],
            "features": ["custom-actions", "outputs", *(["interrupt"] if facts["cancels"] else [])],
            "images": "docker",
            "notes": [
                _HOST.format(self._driver.title()),
                *_HOST_DUTIES,
                _LIBRARY_STORES if facts["claimStore"] else _HOST_STORES,
                *(kubernetes.NOTES if self._cluster else ()),
            ],
        }
        if self._cluster:
            description.update({"name": "cnab-go-kubernetes", "images": "registry", "workers": kubernetes.WORKERS})
            description.update({"setup": True, "cleanup": True, "running": True})
        if self._library.checkout and (checkout := checkout_in(self._library.checkout, "go.mod", "*.go")):
            # The digest of the source tells one set of changes from another.
            changes = f"-dirty-{self._library.label.removeprefix('checkout-')}" if checkout["dirty"] else ""
            description["version"] = f"checkout-{checkout['commit'][:12]}{changes}"
            description["checkout"] = checkout
        return description

    def run(self, request: RunRequest) -> RunResponse:
        Path(request["home"]).mkdir(parents=True, exist_ok=True)
        return self._host.act("run", stdin=self._input(request, is_new_action=True), broken_status=_HOST_BROKEN)

    def state(self, request: StateRequest) -> StateResponse:
        history: StateResponse = self._ask("state", request)
        if self._cluster:
            secrets = {f"Secret {number}": each for number, each in enumerate(self._ask("secrets", request), 1)}
            history["stored"] = {**self._cluster.files_on_volumes(request["home"]), **secrets}
        return history

    def list(self, request: ListRequest) -> ListResponse:
        return {"installations": self._ask("list", request)}

    def running(self, request: StateRequest) -> RunningResponse:
        return {"running": self._ask("running", request)}

    def setup(self, request: SetupRequest) -> None:
        try:
            self._host.ask("setup", stdin=self._input(request, is_new_action=True))
        except AdapterError as error:
            # The host's own words name the cause.
            raise UnavailableError(str(error).partition(": ")[2]) from None

    def cleanup(self, request: HomeRequest) -> None:
        if self._cluster:
            self._host.ask("cleanup", stdin=self._input(request))
            self._cluster.remove_volumes(request["home"])

    def teardown(self, request: HomeRequest) -> None:
        if self._cluster:
            try:
                self._host.ask("teardown", stdin=self._input(request))
            finally:
                self._cluster.remove_volumes()

    @cached_property
    def _host(self) -> Program:
        return Program("the cnab-go host", built_host(self._library, self._driver))

    def _ask(self, verb: str, request: Mapping[str, Any]) -> Any:
        return json.loads(self._host.ask(verb, stdin=self._input(request)))

    def _input(self, request: Mapping[str, Any], *, is_new_action: bool = False) -> str:
        if self._cluster and "home" in request:
            request = {**request, "cluster": self._cluster.request_for(request["home"], is_new_action=is_new_action)}
        return json.dumps(request)
