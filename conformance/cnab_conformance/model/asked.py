"""What a step asks of a runtime, worked out from its inputs and those of the steps before it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from cnab_conformance.harness.scenario import AnyStep, ListInstallations, ReadState, Run, Scenario
from cnab_conformance.model.entries import Entry, Owner, entries_of, sources_of
from cnab_conformance.model.images import ListedImage, image_named, listed_images
from cnab_conformance.model.notation import as_value
from cnab_conformance.model.obstacles import GRAVE, SETTLED, UNDEFINED, Kind, Obstacle, escapes, obstacles_of
from cnab_conformance.model.validity import is_valid
from cnab_conformance.probe.plan import Behaviour, Image

_SECRET = re.compile(r"\$\{secret:([\w.-]+)\}")
_MOUNTED = ("/cnab/bundle.json", "/cnab/claim.json")


class Asked:
    """One action. A rule's condition reads this."""

    def __init__(
        self, planned: Run, earlier: Sequence["Asked"], run: Run | None = None, later: Sequence[AnyStep] = ()
    ) -> None:
        """`planned` has placeholders. `run` is what was really asked, once there is evidence."""
        self.planned = planned
        self.run = run = run or planned
        self.earlier = earlier
        self.later = later
        self.action = run.action
        self.bundle = run.bundle.document
        self.stateless = run.stateless
        self.stateful = not run.stateless
        self.modifies = run.modifies and self.stateful

    # The steps before it

    @cached_property
    def history(self) -> list["Asked"]:
        """The earlier actions on the same installation."""
        return [each for each in self.earlier if each.run.target == self.run.target]

    @cached_property
    def since_uninstall(self) -> list["Asked"]:
        """The part of its history of which a runtime may have kept something."""
        ends = (
            n for n, e in enumerate(self.history, 1) if e.action == "uninstall" and e.is_meant_to_run and not e.may_fail
        )
        return self.history[max(ends, default=0) :]

    @property
    def is_installed(self) -> bool:
        """An earlier install or upgrade is to succeed, and no uninstall after it."""
        earlier = (each for each in self.since_uninstall if each.action in ("install", "upgrade"))
        return any(each.is_meant_to_run and not each.fails for each in earlier)

    @cached_property
    def is_first(self) -> bool:
        """It installs under a name that no earlier action has used."""
        return self.action == "install" and not (self.run.needed_by or any(each.stateful for each in self.history))

    @cached_property
    def is_later(self) -> bool:
        """It acts on an installation that an earlier action has made."""
        return self.action != "install" and self.stateful and any(each.stateful for each in self.history)

    @cached_property
    def namesakes(self) -> list["Asked"]:
        """The earlier actions under the same name in another namespace."""
        run = self.run
        return [e for e in self.earlier if e.run.installation == run.installation and e.run.target != run.target]

    # Whether it runs

    @cached_property
    def obstacles(self) -> list[Obstacle]:
        """All for which the runtime may refuse it, or must."""
        return list(obstacles_of(self))

    def has(self, kind: Kind) -> bool:
        return any(obstacle.kind == kind for obstacle in self.obstacles)

    def entries_with(self, kind: Kind) -> list[Entry]:
        return [each.entry for each in self.obstacles if each.kind == kind and each.entry]

    @cached_property
    def is_bound_to_be_refused(self) -> bool:
        return any(obstacle.demands or obstacle.kind in GRAVE for obstacle in self.obstacles)

    @cached_property
    def is_meant_to_run(self) -> bool:
        """Nothing is wrong with the request, though a runtime may be free to refuse it at this point of a history."""
        return all(obstacle.kind == "unusual history" for obstacle in self.obstacles)

    @cached_property
    def is_undefined(self) -> bool:
        """The text does not say what it is to run this request, so the rules for a launch leave it alone."""
        return any(obstacle.kind in UNDEFINED for obstacle in self.obstacles)

    @cached_property
    def is_change(self) -> bool:
        """It modifies the installation, and the runtime has no reason to refuse it."""
        return self.modifies and not self.obstacles

    # Its images

    @cached_property
    def images(self) -> list[ListedImage]:
        return listed_images(self.planned)

    @cached_property
    def chosen(self) -> ListedImage | None:
        return next((image for image in self.images if image.is_usable), None)

    @cached_property
    def image(self) -> Image:
        return image_named(self.planned, self.chosen.name if self.chosen else "")

    @cached_property
    def behaviour(self) -> Behaviour:
        return self.image.behaviour(self.action)

    @property
    def fails(self) -> bool:
        """The image is to exit with an error, or to die by a signal."""
        return bool(self.behaviour.exit or self.behaviour.die)

    @property
    def ends_well(self) -> bool:
        return not (self.fails or self.run.interrupt)

    @property
    def may_fail(self) -> bool:
        """A sound runtime that runs the image may end the action in an error."""
        return not self.ends_well or bool(self.unwritten_outputs or self.invalid_outputs)

    # Its entries

    @cached_property
    def entries(self) -> dict[Owner, Entry]:
        return {entry.owner: entry for entry in entries_of(self.run)}

    @cached_property
    def parameters(self) -> list[Entry]:
        return [entry for entry in self.entries.values() if entry.section == "parameters"]

    @cached_property
    def credentials(self) -> list[Entry]:
        return [entry for entry in self.entries.values() if entry.section == "credentials"]

    @cached_property
    def outputs(self) -> list[Entry]:
        return [entry for entry in self.entries.values() if entry.section == "outputs"]

    @cached_property
    def sources(self) -> dict[str, str]:
        return sources_of(self.run)

    @cached_property
    def intruders(self) -> dict[str, Entry]:
        """By destination, the entries that are aimed at a variable or a file of the runtime's own."""
        return {
            place: entry
            for entry in (*self.parameters, *self.credentials)
            for place in entry.destinations
            if place.startswith("$CNAB_") or place in _MOUNTED
        }

    @cached_property
    def undisputed(self) -> list[Entry]:
        """The parameters and credentials whose fate the text settles: all but those that an obstacle leaves open."""
        disputed = {each.entry.owner for each in self.obstacles if each.entry and each.kind not in SETTLED}
        return [entry for entry in (*self.parameters, *self.credentials) if entry.owner not in disputed]

    @cached_property
    def due_parameters(self) -> list[Entry]:
        """Those that the image must get a value for."""
        return [e for e in self.undisputed if e.section == "parameters" and e.applies_to(self.action)]

    @cached_property
    def supplied_parameters(self) -> list[Entry]:
        return [entry for entry in self.due_parameters if entry.is_supplied and entry.name not in self.sources]

    @cached_property
    def left_out_parameters(self) -> list[Entry]:
        return [entry for entry in self.due_parameters if not entry.is_supplied and entry.name not in self.sources]

    @cached_property
    def due_credentials(self) -> list[Entry]:
        return [
            e for e in self.undisputed if e.section == "credentials" and e.is_supplied and e.applies_to(self.action)
        ]

    @cached_property
    def due_outputs(self) -> list[Entry]:
        return [entry for entry in self.outputs if entry.applies_to(self.action) and not escapes(entry)]

    @cached_property
    def written_outputs(self) -> list[Entry]:
        """With a valid content."""
        return [e for e in self.due_outputs if self.content_of(e) is not None and e not in self.invalid_outputs]

    @cached_property
    def unwritten_outputs(self) -> list[Entry]:
        return [entry for entry in self.due_outputs if self.content_of(entry) is None]

    @cached_property
    def invalid_outputs(self) -> list[Entry]:
        """The image writes what their definitions forbid. A runtime may validate outputs, and need not."""
        contents = ((entry, self.content_of(entry)) for entry in self.due_outputs)
        return [
            e for e, content in contents if content is not None and not is_valid(e.definition, as_value(e, content))
        ]

    def content_of(self, output: Entry) -> bytes | None:
        """What the image is to write to the output's path."""
        return self.behaviour.content_at(output.places["path"])

    def source_writers(self, parameter: Entry) -> list[tuple["Asked", bytes]]:
        """The earlier actions that write the output which is the parameter's source, and what they write."""
        history = self.since_uninstall if parameter.name in self.sources else ()
        return [
            (each, each.content_of(output) or b"")
            for each in history
            for output in each.written_outputs
            if output.name == self.sources[parameter.name]
        ]

    # Its secrets

    @cached_property
    def own_secrets(self) -> dict[str, set[str]]:
        """By section, the names of the canaries in its credentials and its writeOnly parameters."""
        hidden = (e for e in entries_of(self.planned) if e.section == "parameters" and e.keywords.get("writeOnly"))
        values = {"parameters": [(e.value, e.defaults) for e in hidden], "credentials": self.planned.credentials}
        return {section: set(_SECRET.findall(str(each))) for section, each in values.items()}

    def secrets(self, section: str) -> set[str]:
        """Its own and those of all earlier actions, which the runtime may still give away."""
        return {name for each in (*self.earlier, self) for name in each.own_secrets[section]}


@dataclass(frozen=True)
class Query:
    """A step that only reads: the state of an installation, or a list of installations."""

    planned: ReadState | ListInstallations
    earlier: Sequence[Asked]


# Cases are listed and judged scenario by scenario, and memory must not grow with their number.
@lru_cache(maxsize=16)
def asked_in(scenario: Scenario) -> dict[str, Asked | Query]:
    """Each step as it is planned, by the name of its record. A control comes after the step that it is played for."""
    found: dict[str, Asked | Query] = {}
    earlier: list[Asked] = []
    steps = tuple(scenario.actions.values()) if scenario.exchanges else scenario.steps
    for index, step in enumerate(steps):
        if isinstance(step, ReadState | ListInstallations):
            found[step.name] = Query(step, earlier.copy())
        elif isinstance(step, Run):
            found[step.name] = asked = Asked(step, earlier.copy(), later=steps[index + 1 :])
            control = step.control
            while control and control.name not in found:
                found[control.name], control = Asked(control, asked.earlier), control.control
            earlier.append(asked)
    found |= {name: Asked(run, []) for name, run in scenario.actions.items() if run.needed_by}
    return found
