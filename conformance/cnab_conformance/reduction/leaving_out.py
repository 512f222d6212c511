"""Takes a refused part out of a scenario, and notes for each step what it has lost."""

import posixpath
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import cached_property

from cnab_conformance.harness.scenario import PLAIN_CONTROL, AnyStep, Run, Scenario
from cnab_conformance.harness.unrestricted import is_unrestricted_value
from cnab_conformance.model.asked import Asked, asked_in
from cnab_conformance.model.entries import UNSUPPLIED, Entry, Owner, entries_of, entry_of
from cnab_conformance.probe.plan import SETTINGS
from cnab_conformance.reduction.editing import with_entry
from cnab_conformance.reduction.entry_parts import free_place, parts_of_entry
from cnab_conformance.reduction.part import Part
from cnab_conformance.reduction.step_parts import parts_of_step
from cnab_conformance.results.transcript import Loss

_OTHER_PLACE = {"env": "path", "path": "env"}


class ReducedScenario:
    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        # The steps that are left, controls too. A control is looked up here by its name.
        self.runs = {run.name: run for run in scenario.runs}
        self.losses: list[Loss] = []

    @cached_property
    def _after_unusual_history(self) -> set[str]:
        """These may be refused for what came before them, and for none of their parts."""
        planned = (asked for asked in asked_in(self._scenario).values() if isinstance(asked, Asked))
        return {each.run.name for each in planned if each.obstacles and each.is_meant_to_run and not each.run.served}

    def scenario(self, rewrite: Callable[[Run], Run]) -> Scenario:
        def linked(name: str) -> Run:
            run = self.runs[name]
            control = linked(run.control.name) if run.control and run.control.name in self.runs else None
            # What a case has lost is noted for its own step, so no other stands in for that.
            return replace(rewrite(run), control=control, packed_in=None)

        steps: Iterable[AnyStep] = (
            linked(step.name) if isinstance(step, Run) else step
            for step in self._scenario.steps
            if not isinstance(step, Run) or step.name in self.runs
        )
        return Scenario(self._scenario.name, *steps)

    def keep_only(self, refusal: int, names: Collection[str]) -> None:
        """Leaves out what a replay of these steps can do without, since an earlier play has judged it.

        That is each action after the last of them, and each that has an installation to itself and no reason to end
        otherwise now. A query needs all that comes before it.
        """
        steps, changed = self._scenario.steps, {loss["step"] for loss in self.losses}
        shared = Counter(run.installation for run in self._scenario.runs)

        def is_needed(step: AnyStep) -> bool:
            if not isinstance(step, Run):
                return True
            is_changed = step.name in changed or (step.control and step.control.name in changed)
            return step.name in names and bool(is_changed or shared[step.installation] > 1 or not step.may_be_refused)

        last_query = max((n for n, step in enumerate(steps) if not isinstance(step, Run)), default=-1)
        last = max((n for n, step in enumerate(steps) if is_needed(step)), default=None)
        if last is not None:
            kept = (
                step
                for n, step in enumerate(steps[: last + 1])
                if n < last_query or is_needed(step) or shared[getattr(step, "installation", "")] > 1
            )
            needed = Scenario(self._scenario.name, *kept).by_name
            for name in [name for name in self.runs if name not in needed]:
                self._omit(refusal, name)

    def note_in_all(self, refusal: int) -> None:
        self.losses += [Loss(step=name, refusal=refusal) for name in self.runs]

    def leave_out_field(self, refusal: int, part: Part) -> None:
        def has(run: Run) -> Part | None:
            return next((each for each in parts_of_step(run) if each.trait == part.trait), None)

        earlier = dict(self.runs)
        for name, run in earlier.items():
            if own := has(run):
                control = earlier.get(run.control.name) if run.control else None
                # No step may be refused for a setting of its image.
                is_harmless = part.kind in SETTINGS or name in self._after_unusual_history or (control and has(control))
                if run.may_be_refused and not is_harmless:
                    self._omit(refusal, name)
                else:
                    self.runs[name] = own.simpler()
                    self.losses.append(Loss(step=name, refusal=refusal))

    def leave_out_of_entries(
        self, refusal: int, part: Part, is_alike: Callable[[Entry, Run], bool], *, may_move: bool
    ) -> None:
        """An entry changes in all steps of an installation, which would else see its bundle change."""
        chosen = {
            (run.installation, entry.owner)
            for run in self.runs.values()
            for entry in entries_of(run)
            if entry.section == part.owner[0] and is_alike(entry, run)
        }
        for run in self.runs.values():
            # A step that kept what its control has lost would be refused for that, and pass as rightly refused.
            lost = {owner for installation, owner in chosen if run.control and installation == run.control.installation}
            chosen |= {(run.installation, owner) for owner in lost}
        earlier = dict(self.runs)
        for installation, owner in sorted(chosen):
            names = [
                name for name, run in self.runs.items() if run.installation == installation and entry_of(run, owner)
            ]
            spared = {name: _spared(self.runs[name], owner, part, may_move) for name in names}
            for name in names:
                if spared[name] is None and self._is_under_test(earlier, name, owner):
                    self._omit(refusal, name)
                    del spared[name]
            is_dropped = None in spared.values()
            for name, simpler in spared.items():
                self._change(refusal, name, owner, None if is_dropped else simpler, earlier)

    def _change(self, refusal: int, name: str, owner: Owner, spared: Run | None, earlier: dict[str, Run]) -> None:
        before = self.runs[name]
        if spared is None and owner == ("actions", before.action):
            self._omit(refusal, name)
            return
        entry = entry_of(before, owner)
        assert entry
        after = spared or with_entry(before, entry, None)
        shared = Counter(place for each in entries_of(before) for place in _places(each))
        losses = []
        for each in entries_of(before):
            now = entry_of(after, each.owner)
            if now != each:
                places = sorted(_places(each) - _places(now) if now else _places(each))
                loss = Loss(step=name, refusal=refusal, entry=[each.section, each.name], places=places)
                losses.append(loss if now else Loss(**loss, dropped=True))
        # Others may go with the entry, as a parameter goes with its source.
        dropped = [each.owner for each in entries_of(before) if not entry_of(after, each.owner)]
        is_about_a_shared_place = any(shared[place] > 1 for loss in losses for place in loss["places"])
        if is_about_a_shared_place or any(self._is_under_test(earlier, name, each) for each in dropped):
            self._omit(refusal, name)
        else:
            self.runs[name] = after
            self.losses += losses

    def _is_under_test(self, runs: dict[str, Run], name: str, owner: Owner) -> bool:
        return runs[name].may_be_refused and name not in self._after_unusual_history and _differs(runs, name, owner)

    def _omit(self, refusal: int, name: str) -> None:
        del self.runs[name]
        self.losses.append(Loss(step=name, refusal=refusal, omitted=True))


def own_parts(run: Run, entry: Entry) -> list[Part]:
    """An action has its parts also in the step that invokes it."""
    return list(parts_of_entry(replace(run, action="install") if entry.section == "actions" else run, entry))


def _places(entry: Entry) -> set[str]:
    return {posixpath.join("/", place) if kind == "path" else place for kind, place in entry.places.items()}


def _spared(run: Run, owner: Owner, part: Part, may_move: bool) -> Run | None:
    """The step with the entry, but without the part. None if the entry would then mean something else."""
    entry = entry_of(run, owner)
    assert entry
    own = next((each for each in parts_of_entry(run, entry) if each.kind == part.kind), None)
    if own is None:
        return None if owner == ("actions", run.action) else run
    if own.way_out == "simpler":
        return own.simpler()
    is_ordinary = all(place.startswith(("PROBE_", "/probe/")) for place in entry.places.values())
    values = (entry.value, entry.keywords.get("default"))
    fits = part.kind != "path" or not any(is_unrestricted_value(each) for each in values if each is not UNSUPPLIED)
    if may_move and is_ordinary and fits and (other := _OTHER_PLACE.get(part.kind)):
        return with_entry(run, entry, entry.going_to({other: free_place(run, entry.section, other)}))
    return None


def _differs(runs: dict[str, Run], name: str, owner: Owner) -> bool:
    """Whether the entry is why the step may be refused: it differs from the control's."""
    run = runs[name]
    control = runs.get(run.control.name) if run.control else None
    # A step that was not derived from another may be refused for what came before it on its installation.
    is_derived = run.control != PLAIN_CONTROL
    model = control if is_derived else next(each for each in runs.values() if each.installation == run.installation)
    ours, theirs = entry_of(run, owner), entry_of(model, owner) if model and model is not run else None
    if not (ours and theirs):
        return True
    is_any_value = (owner[0] == "credentials" or not is_derived) and UNSUPPLIED not in (ours.value, theirs.value)
    return ours != (replace(theirs, value=ours.value) if is_any_value else theirs)
