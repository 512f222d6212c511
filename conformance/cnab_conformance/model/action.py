"""What a rule sees: one step of a transcript, with what it asked for."""

from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import takewhile
from typing import Any, Self, cast

from cnab_conformance.catalogue.requirements import is_demanded
from cnab_conformance.harness.outcomes import Blocked, Declined, PartRefused, Unclaimed, Undeliverable
from cnab_conformance.harness.step import Step
from cnab_conformance.model.asked import Asked, Query, asked_in
from cnab_conformance.model.dependencies import record_of_dependency
from cnab_conformance.model.documents import distance, field, mapping
from cnab_conformance.model.notation import carries, parsed
from cnab_conformance.results.transcript import Launch, State, StepRecord

BUNDLE_FILE = "/cnab/bundle.json"
CLAIM_FILE = "/cnab/claim.json"
MAPPING_FILE = "/cnab/app/relocation-mapping.json"


class Action(Step):
    @cached_property
    def asked(self) -> Asked:
        """With the bundle that the runtime chose, where it had a choice."""
        request, installed = self.request, self.installed_bundle_in_use
        model = (installed or self).planned
        planned = replace(self.planned, bundle=model.bundle) if installed else self.planned
        run = replace(
            planned,
            action=request["action"],
            bundle=replace(model.bundle, document=(installed or self).request["bundle"]),
            parameters=request["parameters"],
            credentials=request["credentials"],
            installation=request["installation"],
        )
        later = cast(Asked, asked_in(self._scenario)[self.name]).later
        return Asked(planned, [step.asked for step in self.before], run, later)

    @cached_property
    def installed_bundle_in_use(self) -> "Action | None":
        """The step whose bundle ran in the place of this one's. Only install and upgrade must run the given one."""
        if self.action in ("install", "upgrade") or not self.ran:
            return None
        candidates = [self]
        for step in reversed(self.life):
            candidates.append(step)
            if step.action in ("install", "upgrade") and step.ok:
                break
        if all(step.request["bundle"] == self.request["bundle"] for step in candidates):
            return None
        launch = self.own_launches[-1]
        mounted = mapping(parsed(field(launch["files"], BUNDLE_FILE, "content")))
        if field(launch["files"], BUNDLE_FILE, "readable") is False:
            # Then the image tells, and among bundles with the same image the stored claim.
            planned = cast(dict[str, Asked], asked_in(self._scenario))
            candidates = [step for step in candidates if planned[step.name].image.family == launch["image"]] or [self]
            claims = [] if self.stateless else field(self.record, "state", "claims") or []
            mounted = mapping(claims[-1] if claims else {}, "bundle") or candidates[0].request["bundle"]
        # By the fields that differ, so that a bundle which is also damaged is still known.
        closest = min(candidates, key=lambda step: distance(mounted, step.request["bundle"]))
        return closest if mounted and closest is not self else None

    @property
    def bundle(self) -> dict[str, Any]:
        return dict(self.asked.bundle)

    @cached_property
    def record(self) -> StepRecord:
        if not self._is_dependency:
            return super().record
        return record_of_dependency(self.planned, self.other(cast(str, self.planned.needed_by)).record)

    @cached_property
    def before(self) -> list[Self]:
        return [] if self._is_dependency else super().before

    @property
    def state(self) -> State:
        if self._is_dependency:
            raise Undeliverable("the suite does not know under which name a dependency is stored")
        return super().state

    @property
    def _is_dependency(self) -> bool:
        return bool(getattr(self._scenario.actions.get(self.name), "needed_by", None))

    @property
    def _may_fail(self) -> bool:
        return self.asked.may_fail

    @cached_property
    def life(self) -> list[Self]:
        """The actions that have run on this installation since its latest install, that one too."""
        life: list[Self] = []
        for step in self.history if self.action != "install" else ():
            if step.ran and not step.stateless:
                life = [step] if step.action == "install" else [*life, step]
        return life

    @property
    def installed(self) -> Self:
        """The install that began its life: the step itself, if it is one."""
        if self.action != "install" and not (self.life and self.life[0].action == "install"):
            for step in self.history:
                if step.action == "install":
                    step.require_ran()
            raise Blocked("the installation was never installed", "action.built-in", (self.history or [self])[0].name)
        return self.life[0] if self.life else self

    @property
    def last_modifying(self) -> Self:
        return next((step for step in reversed(self.life) if step.asked.modifies), self.installed)

    @property
    def ran(self) -> bool:
        return bool(self.own_launches)

    @cached_property
    def probe(self) -> Launch:
        """The launch of its own image. Without one the rule ends as blocked, or as declined if the runtime was free."""
        if self.own_launches:
            if self.asked.is_undefined:
                raise Undeliverable("the text does not say what it is to run this request")
            if self.planned.thick is not None and "thick-bundles" not in self.features:
                raise Unclaimed("thick-bundles")
            self._require_its_install()
            return self.own_launches[0]
        try:
            return super().probe
        except Blocked as block:
            raise (Declined(block) if self._was_free_to_decline(block) else block) from None

    def require_control(self) -> None:
        if self.launches and not self._play.refusals_of(self.name):
            # If only its dependencies ran, the runtime has read the bundle, so no control is needed.
            return
        super().require_control()

    @property
    def query(self) -> Query:
        """For a step that only reads."""
        return cast(Query, asked_in(self._scenario)[self.name])

    def variable(self, name: str) -> str | None:
        """One that the runtime sets."""
        return self._unless_overridden(f"${name}", self.env.get(name))

    def file(self, path: str) -> str | None:
        """A file that is there for root alone has a requirement of its own."""
        seen = self.probe["files"].get(path)
        if seen and not seen["readable"] and self.probe["uid"]:
            owners = (entry.section[:-1] for entry in self.asked.undisputed if path in entry.destinations)
            raise Blocked(f"the image's user cannot read {path}", f"{next(owners, 'bundle')}.readable", self.name)
        return self._unless_overridden(path, super().file(path))

    def at(self, destination: str) -> str | None:
        """The text in a variable, given as `$NAME`, or in a file."""
        return self.env.get(destination[1:]) if destination[0] == "$" else self.file(destination)

    def is_overridden(self, destination: str, text: str | None) -> bool:
        """Whether the text is that of an entry which is aimed at this variable or file of the runtime's."""
        entry = self.asked.intruders.get(destination)
        values = [] if entry is None else [entry.value] if entry.is_supplied else entry.defaults or [""]
        return any(carries(text, value) for value in values)

    def _unless_overridden(self, destination: str, text: str | None) -> str | None:
        if destination in self.asked.intruders and (not text or self.is_overridden(destination, text)):
            raise Blocked(f"{destination} was overridden", protected_by(destination), self.name)
        return text

    def _require_its_install(self) -> None:
        """A runtime that has refused an install may still run the next action. The text gives that no meaning."""
        has_ended = any(step.action == "uninstall" and step.ok for step in self.life)
        is_there = self.life and self.life[0].action == "install" and not has_ended
        if self.action == "install" or self.stateless or is_there:
            return
        for step in takewhile(lambda step: not (step.action == "install" and step.ran), reversed(self.history)):
            if step.action == "install" and step.asked.is_meant_to_run:
                with suppress(Declined):
                    step.require_ran()
                raise Undeliverable(f"the runtime was free to reject the step {step.name}, and did")

    def _was_free_to_decline(self, block: Blocked) -> bool:
        if isinstance(block, PartRefused) and any(each["leftOut"] for each in block.refusals):
            # A later play does without the part.
            return False
        is_advice = bool(block.by) and not is_demanded(block.by, self.profiles)
        return block.step == self.name and not self.ok and (is_advice or bool(self.asked.obstacles))


def protected_by(destination: str) -> str:
    """The requirement that keeps an entry out of this variable or file of the runtime's."""
    if destination in ("$CNAB_ACTION", "$CNAB_INSTALLATION_NAME", "$CNAB_BUNDLE_NAME", "$CNAB_REVISION"):
        return "env.protected"
    own = {"$CNAB_CLAIMS_VERSION": "env.claims-version", "$CNAB_LAST_REVISION": "last-revision.value"}
    return own.get(destination, "env.prefix-refused" if destination[0] == "$" else "parameter.reserved-path")
