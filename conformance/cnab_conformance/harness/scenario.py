"""A scenario: steps against one fresh runtime home."""

import dataclasses
import hashlib
import json
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self, cast

from cnab_conformance.features import BY_REFERENCE
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.exchanges import Exchange, Verify, as_run
from cnab_conformance.probe.plan import Image
from cnab_conformance.profiles import OF_RUNTIMES, PROFILES
from cnab_conformance.registry.forms import Form
from cnab_conformance.releases.manifest import released_fingerprints
from cnab_conformance.results.transcript import Launch

BUILT_IN_ACTIONS = ("install", "upgrade", "uninstall")
# These fields of a step change nothing that is first asked of the runtime.
_FOR_JUDGING = ("tests", "may_be_refused", "strains_adapter")


def own(name: str) -> str:
    """An installation name that no other scenario uses, in case a runtime names its containers after it."""
    return f"${{unique:{name}}}"


@dataclass(frozen=True)
class Run:
    """One action. With no `installation`, an install has one named after the step, and others use `own("install")`."""

    name: str
    action: str
    bundle: Bundle
    parameters: Mapping[str, Any] = field(default_factory=dict)
    credentials: Mapping[str, str] = field(default_factory=dict)
    installation: str = ""
    namespace: str | None = None
    labels: Mapping[str, str] | None = None
    relocation: Mapping[str, str] | None = None
    # For each reference, the versions on offer.
    dependencies: Mapping[str, tuple[Bundle, ...]] | None = None
    # Further files of a thick bundle's archive. With None the bundle is thin.
    thick: Mapping[str, str] | None = None
    # Compressors that work in parallel write several, one after the other.
    gzip_members: int | None = None
    # The step is about bundles by reference. Its bundle is served in this form, and as it is.
    served: Form | None = None
    interrupt: bool = False
    # Seconds to let pass first, so that timestamps in whole seconds differ.
    pause: float = 0
    # The step is played only for a runtime that claims this feature.
    feature: str | None = None
    # The same action without the thing under test. It is played, once, if this step starts no image: only when the
    # control runs does the refusal say anything about this step.
    control: "Run | None" = field(default_factory=lambda: PLAIN_CONTROL)
    # An earlier step that asks all that this one asks, and more. If that one runs, it stands in for this one.
    packed_in: str | None = None
    # The requirement that is broken if this step does not run; the cases that it blocks name it.
    tests: str = "action.built-in"
    # A sound runtime may refuse it. Any other step that does not run is reduced to the part that is to blame.
    may_be_refused: bool = False
    # It has a parameter that no command line can carry. If the adapter fails on it, its cases are skipped.
    strains_adapter: bool = False
    # The exchange that it is the second half of.
    verification: Verify | None = None
    # It is no step of its own, but what the runtime does with a dependency of the step of that name.
    needed_by: str | None = None

    def __post_init__(self) -> None:
        if not self.installation:
            object.__setattr__(self, "installation", own(self.name if self.action == "install" else "install"))

    def but(self, name: str, **changes: Any) -> Self:
        """The same step with one change, for which a runtime may refuse it. This one is its control."""
        return self.also(name, **{"may_be_refused": True, **changes})

    def also(self, name: str, **changes: Any) -> Self:
        """The same step with one change, with which it should run too. This one is its control."""
        fresh = {"installation": ""} if self.action == "install" else {}
        reset = {"may_be_refused": False, "strains_adapter": False, "packed_in": None}
        return replace(self, name=name, **{"control": self, **reset, **fresh, **changes})

    @property
    def target(self) -> tuple[str, str | None]:
        return self.installation, self.namespace

    @property
    def modifies(self) -> bool:
        return self.action in BUILT_IN_ACTIONS or self._is_declared("modifies")

    @property
    def stateless(self) -> bool:
        return self._is_declared("stateless")

    @property
    def features(self) -> frozenset[str]:
        custom = () if self.action in BUILT_IN_ACTIONS else ("custom-actions",)
        needs = self.verification.needs if self.verification else ()
        return frozenset(filter(None, (*custom, *needs, self.feature, BY_REFERENCE if self.served else None)))

    @property
    def bundles(self) -> list[Bundle]:
        return [self.bundle, *(bundle for offered in (self.dependencies or {}).values() for bundle in offered)]

    def own_of(self, launches: Sequence[Launch]) -> list[Launch]:
        """Without those of its dependencies."""
        theirs = {bundle.images[-1].name for bundle in self.bundles[1:]}
        return [launch for launch in launches if launch["image"] not in theirs]

    @cached_property
    def documents(self) -> str:
        """The text in which the step names its images."""
        return json.dumps([[bundle.document for bundle in self.bundles], self.relocation])

    def _is_declared(self, flag: str) -> bool:
        return bool(self.bundle.document.get("actions", {}).get(self.action, {}).get(flag))


PLAIN_CONTROL: Run = Run("plain-control", "install", PLAIN_BUNDLE, control=None)


@dataclass(frozen=True)
class ReadState:
    name: str
    installation: str
    namespace: str | None = None


@dataclass(frozen=True)
class ListInstallations:
    name: str
    namespace: str | None = None
    bundle_name: str | None = None
    labels: Mapping[str, str] | None = None


AnyStep = Run | ReadState | ListInstallations | Exchange


class Scenario:
    def __init__(
        self,
        name: str,
        *steps: AnyStep,
        profiles: tuple[str, ...] = OF_RUNTIMES,
        feature: str | None = None,
        reads_state: bool = True,
    ) -> None:
        """It is played in a run that has one of the `profiles`, and for a runtime that claims the `feature`.

        Several features have spaces between them.

        `reads_state` has no effect: the stored documents are read after every action.
        """
        self.name = name
        self.steps = steps
        self.profiles = profiles
        self._feature = feature
        self.by_name: dict[str, AnyStep] = {}
        for step in self._with_controls():
            if self.by_name.setdefault(step.name, step) != step:
                raise ValueError(f"the scenario {name} has two steps named {step.name}")

    def __repr__(self) -> str:
        return f"Scenario({self.name!r})"

    @property
    def is_outside(self) -> bool:
        """Whether --cases has loaded it."""
        return set(self.profiles).isdisjoint(PROFILES)

    @cached_property
    def runs(self) -> list[Run]:
        return [step for step in self.by_name.values() if isinstance(step, Run)]

    @cached_property
    def actions(self) -> dict[str, Run]:
        """By the name of their records: the runs, those of their dependencies, and those that follow a verification."""
        verified = (step for step in self.exchanges if isinstance(step, Verify) and not step.is_never_run)
        needed = (
            Run(
                f"{run.name}/{bundle.images[-1].name}",
                run.action,
                bundle,
                control=None,
                needed_by=run.name,
                feature=run.feature,
            )
            for run in self.runs
            for bundle in run.bundles[1:]
        )
        return {run.name: run for run in (*self.runs, *needed, *map(self._run_after, verified))}

    @cached_property
    def on_demand(self) -> set[str]:
        """The steps that are played only if another does not run: controls, and those that are packed in another."""
        return self.by_name.keys() - {step.name for step in self.steps if not getattr(step, "packed_in", None)}

    @cached_property
    def features(self) -> frozenset[str]:
        """Those without which it is not played: its own, and those that each of its steps needs."""
        needed = (step.features for step in self.steps if isinstance(step, Run | Exchange))
        return frozenset.intersection(*needed).union((self._feature or "").split())

    @cached_property
    def images(self) -> list[Image]:
        return [image for bundle in self.bundles for image in bundle.images]

    @cached_property
    def bundles(self) -> list[Bundle]:
        return [*(bundle for run in self.runs for bundle in run.bundles), *(each.bundle for each in self.exchanges)]

    @cached_property
    def exchanges(self) -> list[Exchange]:
        """A scenario has either these or other steps."""
        return [step for step in self.steps if isinstance(step, Exchange)]

    @property
    def text(self) -> str:
        """All that decides what the runtime is asked."""
        return zlib.decompress(self._compressed_text).decode()

    @cached_property
    def fingerprint(self) -> str:
        # Up to release 0.2.0, the text began with whether state was read. A scenario keeps the fingerprint that it had.
        now, former = (
            hashlib.sha256(text.encode()).hexdigest()[:16]
            for text in (self.text, self.text.replace("true", "false", 1))
        )
        return former if (self.name, former) in released_fingerprints() else now

    @cached_property
    def cost(self) -> float:
        """A guess at its time, in launches."""
        runs = [step for step in self.steps if isinstance(step, Run) and not step.packed_in]
        launches = sum((0.3 if run.may_be_refused else 1) + 2 * run.pause + 10 * run.interrupt for run in runs)
        return launches + sum(30 if isinstance(step, Verify) and step.waits else 1 for step in self.exchanges)

    @cached_property
    def _compressed_text(self) -> bytes:
        """Some have megabytes, and every scenario lives as long as the run."""
        text = json.dumps([True, list(self.by_name.values())], default=_definition, sort_keys=True)
        return zlib.compress(text.encode(), 1)

    def _run_after(self, step: Verify) -> Run:
        first = step
        while step.action != "install" and first.after:
            first = cast(Verify, self.by_name[first.after])
        fields: dict[str, Any] = {"installation": own(first.name), "thick": step.thick, "control": None}
        return Run(as_run(step.name), step.action, step.bundle, verification=step, may_be_refused=True, **fields)

    def _with_controls(self) -> Iterator[AnyStep]:
        for step in self.steps:
            yield step
            while isinstance(step, Run) and step.control:
                step = step.control
                yield step


def _definition(thing: Any) -> Any:
    if isinstance(thing, bytes):
        return thing.hex()
    # Fields that are not set are left out, so that a new field does not outdate stored evidence.
    declared = ((each.name, getattr(thing, each.name)) for each in dataclasses.fields(thing))
    fields = {name: value for name, value in declared if name not in _FOR_JUDGING and value not in (None, False, ())}
    return {**fields, "control": thing.control.name} if "control" in fields else fields
