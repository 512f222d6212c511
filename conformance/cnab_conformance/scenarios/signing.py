"""Declares scenarios of verification: sound steps that must be taken, and steps that differ from one in one thing."""

from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import Variant, at, on_every
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.trust.plan import Metadata

SOUND = Verify("sound", PLAIN_BUNDLE)
OTHER_VALUE = PLAIN_BUNDLE.set("/description", str(PLAIN_BUNDLE.document["description"]).swapcase())


def changed(name: str, bundle: Bundle, signed: Verify = SOUND, **changes: Any) -> Verify:
    """The tool gets another bundle than the one that was signed."""
    return signed.but(name, bundle=bundle, signed=signed, **changes)


def with_metadata(name: str, model: Verify = SOUND, **changes: Any) -> Verify:
    return model.but(name, metadata=replace(model.metadata, **changes))


def at_version(version: int, metadata: Metadata = SOUND.metadata) -> Metadata:
    """A client that has kept metadata fetches only what has a later version."""
    names = [name for name in ("timestamp", "snapshot", "targets", "releases") if getattr(metadata, name)]
    return replace(metadata, **{name: replace(getattr(metadata, name), version=version) for name in names})


@dataclass
class Verifications:
    """Each has the plainest sound step and the plainest denial, which show that the tool tells them apart."""

    name: str
    _steps: list[Verify] = field(default_factory=lambda: [SOUND, changed("changed", OTHER_VALUE)])
    # By step, the requirement of each that must be taken, and of each that must be denied.
    sound: dict[str, str] = field(default_factory=lambda: {SOUND.name: "verify.accepted"})
    unsound: dict[str, str] = field(default_factory=dict)
    _unjudged: set[str] = field(default_factory=lambda: {SOUND.name})

    def take(self, requirement: str, step: Verify) -> Verify:
        self.sound[step.name] = requirement
        return self.play(step)

    def deny(self, requirement: str, *steps: Verify) -> None:
        for step in steps:
            self.unsound[self.play(step).name] = requirement

    def begin_with(self, name: str, model: Verify) -> Verify:
        """A sound step once more, in a home that a later step goes on with."""
        return self.rely_on(self.sound[model.name], model.but(name))

    def rely_on(self, requirement: str, step: Verify) -> Verify:
        """A sound step that another case judges."""
        self._unjudged.add(step.name)
        return self.take(requirement, step)

    def play(self, step: Verify) -> Verify:
        self._steps.append(step)
        return step

    @cached_property
    def scenario(self) -> Scenario:
        return Scenario(self.name, *self._steps)

    @property
    def taken(self) -> list[Variant]:
        return self._variants({name: each for name, each in self.sound.items() if name not in self._unjudged})

    @property
    def denied(self) -> list[Variant]:
        return self._variants(self.unsound)

    def for_each_requirement(self, steps: dict[str, str]) -> list[Variant]:
        """One variant for all the steps of a requirement, since the names of generated steps may change."""
        return [
            replace(each, id=f"for-{name.replace('.', '-')}", requirements=(name,), arguments={"sound": self.sound})
            for name in dict.fromkeys(steps.values())
            for each in on_every([self.scenario], partial(_is_for, steps, name))
        ]

    def _variants(self, requirements: dict[str, str]) -> list[Variant]:
        return [v for name, each in requirements.items() for v in at(self.scenario, name, of=each, sound=self.sound)]


def _is_for(requirements: dict[str, str], requirement: str, step: Verify) -> bool:
    return requirements.get(step.name) == requirement
