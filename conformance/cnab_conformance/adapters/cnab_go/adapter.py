"""Drives the cnab-go library through a small Go host."""

import json
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar

from cnab_conformance.adapters.base import Adapter
from cnab_conformance.adapters.cnab_go.build import DEFAULT_RELEASE, Library, built_host
from cnab_conformance.adapters.messages import (
    PROTOCOL,
    DescribeRequest,
    Description,
    ListRequest,
    ListResponse,
    RunRequest,
    RunResponse,
    StateRequest,
    StateResponse,
)
from cnab_conformance.adapters.programs import Program, refuse_podman
from cnab_conformance.adapters.working_copy import checkout_in
from cnab_conformance.errors import ConfigurationError

_HOST_BROKEN = 3
_HOST_DUTIES = (
    "cnab-go is a library. A host program of this suite calls it, with the library's Docker driver.",
    "The host, not the library, finds an installation's last claim, refuses a stateful action on an unknown "
    "installation, records nothing for a stateless action, reads credential files, lists installations, "
    "warns that it supports no required extension, and turns the library's errors into a message and an exit status.",
    "The host adds nothing else that the library leaves to its callers: it keeps no parameter values between actions, "
    "does not refuse a second install, "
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
    }

    def __init__(self, options: Mapping[str, str]) -> None:
        super().__init__(options)
        if "checkout" not in options:
            self._library = Library.released(options.get("release", DEFAULT_RELEASE))
        elif "release" in options:
            raise ConfigurationError("give the cnab-go adapter either release or checkout, not both")
        else:
            self._library = Library.checked_out(options["checkout"])

    def prepare(self) -> None:
        built_host(self._library)

    def describe(self, request: DescribeRequest) -> Description:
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
            "notes": [*_HOST_DUTIES, _LIBRARY_STORES if facts["claimStore"] else _HOST_STORES],
        }
        if self._library.checkout and (checkout := checkout_in(self._library.checkout, "go.mod", "*.go")):
            # The digest of the source tells one set of changes from another.
            changes = f"-dirty-{self._library.label.removeprefix('checkout-')}" if checkout["dirty"] else ""
            description["version"] = f"checkout-{checkout['commit'][:12]}{changes}"
            description["checkout"] = checkout
        return description

    def run(self, request: RunRequest) -> RunResponse:
        Path(request["home"]).mkdir(parents=True, exist_ok=True)
        return self._host.act("run", stdin=json.dumps(request), broken_status=_HOST_BROKEN)

    def state(self, request: StateRequest) -> StateResponse:
        history: StateResponse = self._ask("state", request)
        return history

    def list(self, request: ListRequest) -> ListResponse:
        return {"installations": self._ask("list", request)}

    @cached_property
    def _host(self) -> Program:
        return Program("the cnab-go host", built_host(self._library))

    def _ask(self, verb: str, request: Mapping[str, object]) -> Any:
        return json.loads(self._host.ask(verb, stdin=json.dumps(request)))
