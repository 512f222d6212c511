"""Drives Porter through its command line, and reads its state from its database."""

import csv
import io
import json
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import ClassVar

from cnab_conformance import profiles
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
)
from cnab_conformance.adapters.porter.archive import declared_parameters, pack_archive
from cnab_conformance.adapters.porter.home import Home, read_secrets
from cnab_conformance.adapters.porter.records import Records
from cnab_conformance.adapters.porter.server import HOW_TO_START, Server
from cnab_conformance.adapters.programs import Program, find_program, logged_in, pulled, refuse_podman
from cnab_conformance.errors import AdapterError, ConfigurationError, UnavailableError

_NOTES = (
    "Claims and results are Porter's database records, renamed and unpacked. "
    "Sensitive parameters and outputs are read from the secret store that those records point to.",
    "Porter reads an installation's credential set again on each action. "
    "The adapter makes that set name exactly the credentials of the present action.",
)
_BY_FILE = "With --cnab-file, Porter knows no bundle repository or reference."
_BY_REFERENCE = (
    "Porter pushes only archives. A bundle to push was packed with its images, and went by `publish --archive`, "
    "as any thick bundle does before it runs. A pull is `explain`, and gives the files in Porter's cache."
)
_FEATURES = ("custom-actions", "outputs", "interrupt", "parameter-sources")
_WITH_REGISTRIES = ("thick-bundles", "relocation", "dependencies", "push", "pull", "login")


class PorterAdapter(Adapter):
    known_options: ClassVar[Mapping[str, str]] = {
        "program": "the porter executable, by default the one on PATH",
        "mongodb-url": "a MongoDB server on which the suite may create and drop databases",
        "bundles": BUNDLES_OPTION,
        "without": "features to leave unclaimed, with commas between",
    }

    def __init__(self, options: Mapping[str, str]) -> None:
        super().__init__(options)
        self._path = find_program("porter", options)
        if not options.get("mongodb-url"):
            raise ConfigurationError(f"Porter needs a MongoDB server: {HOW_TO_START}")
        self._server = Server(options["mongodb-url"])
        self._bundles = way_of_bundles(options, "registry")
        self._without = {name.strip() for name in options.get("without", "").split(",")} - {""}
        if unknown := self._without.difference(_FEATURES, _WITH_REGISTRIES):
            raise ConfigurationError(
                f"Porter has no feature {min(unknown)!r}; choose from {', '.join(_FEATURES + _WITH_REGISTRIES)}"
            )

    def describe(self, request: DescribeRequest) -> Description:
        refuse_podman("Porter")
        by_reference = self._bundles == "registry"
        drafts = (profiles.INSTALLATION_STATE, profiles.REGISTRIES) if by_reference else ()
        features = (*_FEATURES, *_WITH_REGISTRIES) if by_reference else _FEATURES
        return {
            "protocol": PROTOCOL,
            "name": "porter",
            "version": self._version(),
            "profiles": ["core-1.2", "claims-1.0", *drafts],
            "features": [name for name in features if name not in self._without],
            "bundles": self._bundles,
            "stampedArchives": True,
            "images": "docker",
            "notes": [
                f"Porter stored its data in {self._server.identity()}.",
                *_NOTES,
                _BY_REFERENCE if by_reference else _BY_FILE,
            ],
            "cleanup": True,
        }

    def run(self, request: RunRequest) -> RunResponse:
        self._server.require()
        home, action = self._home(request), request["action"]
        reference = request.get("reference")
        if reference and request["bundle"].endswith(".tgz"):
            published = self._publish(home, request["bundle"], reference)
            if not published["ok"]:
                return published
        installation = f"{request.get('namespace') or ''}/{request['installation']}"
        response = home.porter.act(
            *([action] if action in ("install", "upgrade", "uninstall") else ["invoke", f"--action={action}"]),
            f"--reference={reference}" if reference else f"--cnab-file={request['bundle']}",
            f"--namespace={request.get('namespace') or ''}",
            # No other action of Porter's takes labels.
            *_label_flags(request.get("labels") if action == "install" else None),
            *home.parameter_flags(request["parameters"], installation, declared_parameters(Path(request["bundle"]))),
            *home.credential_flags(request["credentials"]),
            "--",
            request["installation"],
        )
        return self._verdict(response)

    def push(self, request: PushRequest) -> RunResponse:
        home, archive = self._home(request, logged_in(request)), Path(request["home"], "bundle.tgz")
        pack_archive(Path(request["bundle"]), Path(request["imageLayout"]), archive)
        return self._publish(home, str(archive), request["reference"])

    def pull(self, request: PullRequest) -> PullResponse:
        porter, cache = self._home(request, logged_in(request)).porter, Path(request["home"], "cache")
        # So that the one entry in it afterwards is of this pull.
        shutil.rmtree(cache, ignore_errors=True)
        response = self._verdict(
            porter.act("explain", f"--reference={request['reference']}", "--output=json", "--force")
        )
        bundle, mapping = (next(cache.glob(f"*/cnab/{name}.json"), None) for name in ("bundle", "relocation-mapping"))
        return pulled(response, bundle, mapping)

    def state(self, request: StateRequest) -> StateResponse:
        collections = self._server.contents(request["home"])
        versioned = "installation-state-draft" in (request.get("profiles") or [])
        records = Records(collections, read_secrets(Path(request["home"])), versioned)
        state = records.state(request.get("namespace") or "", request["installation"])
        state["stored"] = {f"database/{name}": documents for name, documents in collections.items()}
        return state

    def list(self, request: ListRequest) -> ListResponse:
        self._server.require()
        flags = [f"--namespace={request.get('namespace') or ''}", *_label_flags(request.get("labels"))]
        if bundle := request.get("bundleRepository") or request.get("bundleName"):
            flags.append(f"--field-selector=bundle.repository={bundle}")
        listed = json.loads(self._home(request).porter.ask("list", "--output=json", *flags))
        return {"installations": [installation["name"] for installation in listed]}

    def cleanup(self, request: HomeRequest) -> None:
        self._server.drop(request["home"])

    def _publish(self, home: Home, archive: str, reference: str) -> RunResponse:
        return self._verdict(home.porter.act("publish", f"--archive={archive}", f"--reference={reference}", "--force"))

    def _verdict(self, response: RunResponse) -> RunResponse:
        output = self._server.without_login(response["output"])
        if not response["ok"]:
            self._server.require()
            if "could not load storage plugin" in output:
                raise UnavailableError(f"Porter could not start its storage plugin: {output[-500:].strip()}")
        return {"ok": response["ok"], "output": output}

    def _home(self, request: HomeRequest, login: Mapping[str, str] | None = None) -> Home:
        return Home(Path(request["home"]), self._path, self._server.url_for(request["home"]), login)

    def _version(self) -> str:
        with tempfile.TemporaryDirectory(prefix="cnab-porter-") as home:
            answer = Program("Porter", self._path, {"PORTER_HOME": home}).ask("version", "--output=json")
        try:
            return str(json.loads(answer)["version"]).removeprefix("v") or "unknown"
        except (ValueError, KeyError, TypeError):
            raise AdapterError(f"{self._path} does not answer `version` as Porter does: {answer[:200]!r}") from None


def _label_flags(labels: Mapping[str, str] | None) -> list[str]:
    if not labels:
        return []
    # Porter reads the flag as a line of CSV.
    line = io.StringIO()
    csv.writer(line, quoting=csv.QUOTE_ALL, lineterminator="").writerow(f"{key}={text}" for key, text in labels.items())
    return [f"--label={line.getvalue()}"]
