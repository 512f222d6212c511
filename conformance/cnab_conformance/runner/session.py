"""All that lives as long as a run: the work folder, the adapter's connections and the images."""

import json
import os
import secrets
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self, cast

from cnab_conformance import limits, profiles
from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.adapters.connection import Connection, connect
from cnab_conformance.adapters.messages import RUN_MARK, Description
from cnab_conformance.adapters.process import Watcher
from cnab_conformance.errors import ConfigurationError, SuiteError, UnavailableError
from cnab_conformance.features import FEATURES
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Scenario
from cnab_conformance.privacy.redaction import Redactor
from cnab_conformance.probe.image_store import ImageName, ImageStore
from cnab_conformance.probe.plan import PLAIN
from cnab_conformance.profiles import PROFILES
from cnab_conformance.reduction.image_parts import chosen_image, simpler_images
from cnab_conformance.reduction.shrinking import Pattern
from cnab_conformance.results.transcript import Subject
from cnab_conformance.runner import processes
from cnab_conformance.runner.absences import Steadiness
from cnab_conformance.runner.cleanup import ENGINE_MARK, TEARDOWN_FILE, remove_folder, standing_by
from cnab_conformance.runner.description import check_claims, completed
from cnab_conformance.runner.health import Health
from cnab_conformance.runner.interrupter import Patience
from cnab_conformance.runner.placeholders import image_names
from cnab_conformance.runner.publisher import Publisher
from cnab_conformance.runner.slots import Slots

if TYPE_CHECKING:
    from cnab_conformance.probe.push import Registry

DEFAULT_TIMEOUT = 120.0

_KEPT_CAUSE = 1500
_LOW_DISK = 8 * limits.MEBIBYTE


@dataclass(frozen=True)
class Settings:
    adapter: AdapterChoice
    profiles: Sequence[str] = ()
    timeout: float = DEFAULT_TIMEOUT
    registry: str | None = None
    health: Health = field(default_factory=Health)
    # The profiles that the command can test. Others are left out.
    testable: Sequence[str] = PROFILES
    # What --cases has loaded.
    cases: Sequence[Path] = ()

    def arguments(self) -> list[str]:
        return [
            *self.adapter.arguments(),
            *(word for profile in self.profiles for word in ("--profile", profile)),
            *(word for path in self.cases for word in ("--cases", str(path))),
            *(("--registry", self.registry) if self.registry else ()),
            *(("--timeout", f"{self.timeout:g}") if self.timeout != DEFAULT_TIMEOUT else ()),
        ]


class Session:
    """Entering it asks the adapter to describe the runtime. Leaving it removes all that the run made."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.health = settings.health
        self.steadiness = Steadiness(self.health)
        self.patience = Patience()
        self._run_id = secrets.token_hex(6)
        self._idle: list[Connection] = []
        # The packed records of each trial so far, by what was asked in it.
        self.trials: dict[str, bytes] = {}
        self.trial_locks: dict[str, threading.Lock] = {}
        self.culprits: list[Pattern] = []
        # A rejected bundle is only named, and a wrong value is not repeated.
        self.is_quick = False
        # A pool puts its own here.
        self.slots = Slots(1)
        self._resources = ExitStack()

    def __enter__(self) -> Self:
        asked = profiles.played(profiles.compatible(self.settings.profiles))
        registry = _registry(self.settings.registry)
        _let_children_be_interrupted()
        with ExitStack() as resources:
            self.work = Path(tempfile.mkdtemp(prefix="cnab-")).resolve()
            resources.callback(remove_folder, self.work)
            resources.enter_context(standing_by(self.work, self._run_id))
            (self.work / "tmp").mkdir()
            self._check_disk()
            self._environment = {**os.environ, "TMPDIR": str(self.work / "tmp"), RUN_MARK: self._run_id}
            self.redactor = Redactor(os.environ, self.settings.arguments(), self.work)
            # Registered here, so that the images go after the processes that use them.
            self._image_resources = resources.enter_context(ExitStack())
            resources.callback(self._end_processes)
            self.description = self._describe(asked)
            self.profiles = self._testable(asked or self._declared_profiles())
            check_claims(self.description, (*self.profiles, *self.settings.profiles))
            self.image_store = ImageStore(self.work / "layout", self._run_id, self.description["images"], registry)
            self.image_store.limit_waiting(self.settings.timeout, self.health.check)
            self._image_resources.callback(self.image_store.close)
            self.publisher = Publisher(self.image_store, self._run_id, self.settings.registry)
            self._image_resources.callback(self.publisher.close)
            self._resources = resources.pop_all()
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    @property
    def subject(self) -> Subject:
        name, version, features = (self.description[key] for key in ("name", "version", "features"))
        return cast(Subject, {"name": name, "version": version, "features": features, "profiles": list(self.profiles)})

    @property
    def serves_by_reference(self) -> bool:
        return self.description.get("bundles") == "registry"

    @property
    def schema_version(self) -> str:
        """Of the newest Core profile in the run, or else the newest that the adapter declares."""
        for chosen in (self.profiles, self.description["profiles"]):
            if versions := [version for profile, version in profiles.SCHEMA_VERSIONS.items() if profile in chosen]:
                return versions[-1]
        return profiles.SCHEMA_VERSIONS[profiles.CORE_1_0 if profiles.CLAIMS_WD in self.profiles else profiles.CORE_1_2]

    def prepare(self, scenarios: Iterable[Scenario]) -> None:
        # Any bundle may be reduced to the plain one.
        listed = [*scenarios, Scenario("plain", PLAIN_CONTROL)]
        images = {image.name: image for scenario in listed for image in scenario.images}
        names = [name for scenario in listed for name in image_names(scenario.text)]
        # An image is pulled only when a step names it, but the registry must have it from the start.
        reducible = {chosen_image(run).name for scenario in listed for run in scenario.runs}
        simpler = {name: simpler_images(image) for name, image in images.items() if name in reducible}
        further = [
            ImageName(kind, image.name)
            for name in dict.fromkeys(names)
            for image in simpler.get(name.image, ())
            for kind in (name.kind, "image")
            if kind != "floating"
        ]
        for name in (name for name in dict.fromkeys(names) if name.kind == "pinned"):
            further += [ImageName("image", name.image), ImageName("pinned", PLAIN.name)]
        if self.description["images"] == "docker":
            (self.work / ENGINE_MARK).touch()
        self.image_store.open(chain(images.values(), *simpler.values()), [*names, *further])
        if self.description.get("setup"):
            self._set_up()

    def workers(self, asked: int) -> int:
        """How many scenarios play at once. With 0, the user leaves that to the adapter and the machine."""
        if self.description.get("serial"):
            return 1
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        return asked or int(self.description.get("workers", cores))

    def call(self, verb: str, request: Mapping[str, Any], watcher: Watcher | None = None) -> Any:
        def watch(group: int) -> None:
            self.health.check(verb)
            if watcher:
                watcher(group)

        with self._connection() as connection:
            return connection.call(verb, request, watch)

    def publishable(self, cause: str) -> str:
        return self.redactor.excerpt(cause, _KEPT_CAUSE)

    def check_surroundings(self) -> None:
        """Raises if the runtime may have failed through no fault of its own."""
        self.image_store.check()
        self.publisher.check()
        self._check_disk()

    def _set_up(self) -> None:
        (home := self.work / "setup").mkdir()
        request = {"home": str(home), "profiles": list(self.profiles)}
        self.image_store.deliver([plain := ImageName("image", PLAIN.name)])
        (self.work / TEARDOWN_FILE).write_text(json.dumps([vars(self.settings.adapter), request]))
        self._resources.callback(self._tear_down, request)
        self.call("setup", {**request, "image": self.image_store.reference(plain)})

    def _tear_down(self, request: Mapping[str, Any]) -> None:
        try:
            # However long ago the run was stopped.
            with self._connection() as connection:
                connection.call("teardown", request, lambda _: None)
        except SuiteError as error:
            self.health.note_failure("teardown", self.publishable(str(error)))

    def _check_disk(self) -> None:
        if shutil.disk_usage(self.work).free < _LOW_DISK:
            raise UnavailableError("the disk that holds the temporary folder is full; free some, or set TMPDIR")

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        try:
            connection = self._idle.pop()
        except IndexError:
            connection = connect(self.settings.adapter, self._environment, self.settings.timeout)
        try:
            yield connection
        finally:
            self._idle.append(connection)

    def _describe(self, asked: Sequence[str]) -> Description:
        # Many adapters declare what they are asked for, and would then seem to run no bundle.
        is_about_runtimes = not set(asked).isdisjoint(profiles.OF_RUNTIMES)
        response = self.call("describe", {"profiles": list(asked)} if is_about_runtimes else {})
        known = {name: value for name, value in response.items() if name in Description.__annotations__}
        # In CI a variable has the commit too, and it is no secret.
        commit = known.get("checkout", {}).get("commit", "")
        own_words = (*FEATURES, *profiles.PROFILES, known["name"], commit, "docker registry file")
        cleaned = self.redactor.clean(known, " ".join(own_words))
        return completed(cast(Description, cleaned))

    def _declared_profiles(self) -> tuple[str, ...]:
        if declared := profiles.played(profiles.compatible(self.description["profiles"])):
            return declared
        raise ConfigurationError(f"the adapter declares no profile; use --profile with {', '.join(profiles.PROFILES)}")

    def _testable(self, chosen: Sequence[str]) -> tuple[str, ...]:
        if testable := tuple(name for name in chosen if name in self.settings.testable):
            return testable
        raise ConfigurationError(f"this command runs bundles, and has nothing for {', '.join(chosen)}; use `run`")

    def _end_processes(self) -> None:
        while self._idle:
            self._idle.pop().close()
        processes.kill_marked(RUN_MARK, self._run_id)


def _registry(address: str | None) -> "Registry | None":
    if address is None:
        return None
    from cnab_conformance.probe.push import Registry

    return Registry(address)


def _let_children_be_interrupted() -> None:
    # A background job ignores SIGINT. Its children would inherit that, but they do not inherit a handler.
    if threading.current_thread() is threading.main_thread() and signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda *_: None)
