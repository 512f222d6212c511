"""Explains the steps of a scenario that did not run, and gives the scenario to play without what was refused."""

from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from dataclasses import replace

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.model.entries import Entry, entries_of
from cnab_conformance.reduction.errors import failing_output
from cnab_conformance.reduction.leaving_out import ReducedScenario, own_parts
from cnab_conformance.reduction.part import Part
from cnab_conformance.reduction.plain_forms import has_form_of, other_forms, rewritten
from cnab_conformance.reduction.search import Culprit, CulpritSearch, Ending, action_words, recovery_requirement
from cnab_conformance.reduction.shrinking import Pattern, Steps, may_fail, parts_of
from cnab_conformance.reduction.within import narrowed
from cnab_conformance.results.transcript import Loss, Refusal, StepRecord, ended_as_planned

# Plays the steps, or recalls how that went. Gives the ending of each, and the trial's place in the transcript.
PlayTrial = Callable[[Steps], tuple[Sequence[Ending], int]]


class SearchEnded(Exception):
    """No further trial can be played: the search has used up its launches, or the adapter failed."""

    def __init__(self, error: str = "") -> None:
        self.error = error


class Reducer:
    def __init__(
        self,
        scenario: Scenario,
        play_trial: PlayTrial,
        schema_version: str,
        features: Collection[str],
        profiles: Collection[str],
        known: list[Pattern],
        *,
        is_quick: bool,
    ) -> None:
        """`known` is shared by all scenarios of the run. With `is_quick`, only the plain bundle is ever tried."""
        self._is_quick = is_quick
        self._play_trial = play_trial
        self._schema_version = schema_version
        self._features = features
        self._profiles = profiles
        self._search = CulpritSearch(lambda steps: play_trial(steps)[0], known)
        self._reduced = ReducedScenario(scenario)
        self._play = -1
        self._has_changed = False
        self.refusals: list[Refusal] = []
        # For each of them, the smallest steps that show it, if they were found.
        self.smallest: list[Steps] = []
        self.failing_outputs: list[Refusal] = []

    @property
    def losses(self) -> list[Loss]:
        return list(self._reduced.losses)

    def explain(self, records: Sequence[StepRecord], *, may_replay: bool) -> Scenario | None:
        """Takes the records of one play. Gives the scenario for the next, if a part was left out."""
        self._play, self._has_changed = self._play + 1, False
        played = dict(self._reduced.runs)
        actions = [without_dependencies(each, played[each["name"]]) for each in records if "launches" in each]
        ran = [played[record["name"]] for record in actions if record["launches"]]
        erred = (played[each["name"]] for each in actions if each["launches"] and not ended_as_planned(each))
        self._search.erring = {run.name for run in erred if may_fail(run)}
        for index, record in enumerate(actions):
            run = played[record["name"]]
            earlier = [each["name"] for each in actions[:index] if each["launches"]]
            if record["launches"] and not ended_as_planned(record) and not self._is_quick:
                # If the search ends early, the error stays what it is without one.
                with suppress(SearchEnded):
                    history = [played[name] for name in earlier if played[name].target == run.target]
                    self._explain_error(run, history, record["output"])
            if record["launches"] or run.may_be_refused or not had_its_chance(run, actions, index, played):
                continue
            failed = [played[each["name"]] for each in actions[:index] if not (each["launches"] and each["ok"])]
            try:
                self._explain_step(run, earlier, ran, failed)
            except SearchEnded as end:
                self._give_up(run.name, end.error)
        if self._has_changed and may_replay:
            left_out = max(index for index, refusal in enumerate(self.refusals) if refusal["leftOut"])
            self._reduced.keep_only(left_out, {record["name"] for record in actions if not record["launches"]})
            return self._reduced.scenario(lambda run: rewritten(run, self._search.forms))
        return None

    def _explain_step(self, run: Run, earlier: Sequence[str], ran: Sequence[Run], failed: Sequence[Run]) -> None:
        if self._is_explained(run.name):
            return
        if not any(has_form_of(run, each) for each in ran) and self._finds_other_form(run.name):
            return
        is_demanded = requirements()[run.tests].level == "MUST"
        follows_a_failure = any(each.target == run.target and each.modifies for each in failed)
        if self._is_quick:
            history = [each for each in self._still_there(earlier) if each.target == run.target]
            self._record(run.name, _unreduced(run, ran, is_recovery=follows_a_failure or any(map(may_fail, history))))
            return
        # A runtime may decline advice for any reason, and still be sound. A recovery is advice for its history alone.
        is_searched = is_demanded or run.tests.startswith("recovery.")
        # If the step has a further fault, the replay shows that.
        if is_searched and self._leave_out_all(run.name, self._search.refused_before):
            return
        alike = [each for each in ran if each.action == run.action]
        if not alike and self._leave_out_all(run.name, self._search.refused_action):
            return
        as_refused = self._reduced.runs.get(run.name)

        def refused_together(step: Run) -> Culprit | None:
            with_history = is_demanded and step is as_refused
            return self._search.refused_together(self._still_there(earlier), step, with_history=with_history)

        if is_searched and self._leave_out_all(run.name, refused_together):
            return
        cleared = {part.trait for each in alike for part in parts_of(each)}
        if not is_searched and self._leave_out_all(run.name, lambda step: self._search.refused_alone(step, cleared)):
            return
        if is_demanded and follows_a_failure:
            # It runs without that one. A runtime may count a refusal as a failure too.
            self._record(run.name, Culprit(recovery_requirement(run), _after_a_failure(run)))
        else:
            self._record(run.name, Culprit(run.tests, _what_it_tests(run)))

    def _explain_error(self, run: Run, history: Sequence[Run], said: str) -> None:
        if "outputs" not in self._features or "outputs" not in run.bundle.document:
            return
        for known in (each for each in self.failing_outputs if each["play"] == self._play):
            # No trial can follow an action that has ended in an error.
            if any(each.name in known["steps"] for each in history):
                known["steps"].append(run.name)
                return
        if culprit := failing_output((*history, run), self._search.ending, said):
            self.failing_outputs.append(self._as_refusal(run.name, culprit))

    def _is_explained(self, name: str) -> bool:
        """By what was found for another step of this play, or for this step in an earlier one."""
        lost = {loss["refusal"] for loss in self._reduced.losses if loss["step"] == name}
        known = [
            refusal
            for index, refusal in enumerate(self.refusals)
            if (index in lost and refusal["play"] == self._play)
            or (name in refusal["steps"] and not refusal["leftOut"])
        ]
        for refusal in known:
            if name not in refusal["steps"]:
                refusal["steps"].append(name)
        return bool(known)

    def _finds_other_form(self, name: str) -> bool:
        plain = (PLAIN_CONTROL,)
        if self._search.outcome(plain) != "refused":
            return False
        forms = self._search.plain_forms(other_forms(self._schema_version))
        for form in forms:
            refused = rewritten(PLAIN_CONTROL, [other for other in forms if other is not form])
            self._record(name, Culprit(form.requirement, form.words, (refused,), (rewritten(PLAIN_CONTROL, forms),)))
            self.refusals[-1]["leftOut"] = self._has_changed = True
            self._reduced.note_in_all(len(self.refusals) - 1)
        self._search.forms += forms
        return bool(forms)

    def _leave_out_all(self, name: str, find: Callable[[Run], Culprit | None]) -> bool:
        """Whether anything was found."""
        found = False
        while name in self._reduced.runs and (culprit := find(before := self._reduced.runs[name])):
            found = True
            self._record(name, exact := narrowed(culprit, self._search))
            if exact.part and (is_in := exact.is_in):
                self._reduced.leave_out_of_entries(len(self.refusals) - 1, exact.part, is_in, may_move=False)
            if self._reduced.runs.get(name) == before and culprit.part and culprit.part.way_out != "none":
                self._leave_out(culprit, culprit.part, before)
            if self._reduced.runs.get(name) == before:
                break
            self.refusals[-1]["leftOut"] = self._has_changed = True
            self._search.learn(culprit)
            if len(culprit.refused) > 1:
                # To look for a further fault would take as many launches as the replay, which shows it too.
                break
        return found

    def _leave_out(self, culprit: Culprit, part: Part, step: Run) -> None:
        index = len(self.refusals) - 1
        if part.entry is None:
            self._reduced.leave_out_field(index, part)
            return
        smallest = next(parts for run in reversed(culprit.refused) if part.place in _places(parts := parts_of(run)))
        traits = {each.trait for each in smallest if each.owner == part.owner}
        if part.kind.startswith("keyword"):
            # The value has stayed only because the keyword might refuse a plain one.
            traits = {trait for trait in traits if trait[1] != "value"}
        is_alone = len({each.owner for each in smallest if each.entry}) == 1
        # Of entries that are refused only in company, one at a time goes.
        owners = [each.owner for each in parts_of(step) if each.trait == part.trait]

        def has_all(entry: Entry, run: Run) -> bool:
            return traits <= {each.trait for each in own_parts(run, entry)} and (is_alone or entry.owner in owners[-1:])

        def has_the_kind(entry: Entry, run: Run) -> bool:
            return any(each.kind == part.kind for each in own_parts(run, entry))

        # Shrinking can change what a part means: without applyTo, an entry is required for this action too.
        is_changed = part.kind == "required" and not any(has_all(entry, step) for entry in entries_of(step))
        is_alike = has_the_kind if is_changed else has_all
        may_move = is_alone and self._search.may_move(culprit)
        self._reduced.leave_out_of_entries(index, part, is_alike, may_move=may_move)

    def _still_there(self, names: Sequence[str]) -> list[Run]:
        return [self._reduced.runs[name] for name in names if name in self._reduced.runs]

    def _record(self, name: str, culprit: Culprit) -> None:
        if culprit.part and culprit.part.owner[0] == "outputs" and "outputs" not in self._features:
            culprit = replace(culprit, requirement="bundle.optional-fields")
        is_pull_tested = requirements()["pull.form"].applies_to(self._profiles)
        is_about_reference = culprit.requirement.startswith(("pull.", "thick."))
        if culprit.part and culprit.part.kind == "request served" and is_pull_tested and not is_about_reference:
            # The same action runs from a file, so it is the pull that fails.
            culprit = replace(culprit, requirement="pull.form")
        self.refusals.append(self._as_refusal(name, culprit))
        self.smallest.append(self._search.as_played(culprit.refused))

    def _as_refusal(self, name: str, culprit: Culprit) -> Refusal:
        refusal = Refusal(
            requirement=culprit.requirement, part=culprit.words, play=self._play, steps=[name], leftOut=False
        )
        if self._is_quick and not culprit.refused:
            refusal["unreduced"] = True
        if culprit.refused:
            refusal["smallest"] = self._play_trial(self._search.as_played(culprit.refused))[1]
        if culprit.ran and self._search.outcome(culprit.ran) == "ran":
            refusal["ran"] = self._play_trial(self._search.as_played(culprit.ran))[1]
        return refusal

    def _give_up(self, name: str, error: str) -> None:
        """What was last found is the best guess at what else is refused."""
        last = self.refusals[-1]["requirement"] if self.refusals else self._reduced.runs[name].tests
        part = f"the bundle of the step {name}"
        refusal = Refusal(requirement=last, part=part, play=self._play, steps=[name], leftOut=False)
        self.refusals.append(Refusal(**refusal, error=error) if error else refusal)
        self.smallest.append(())


def _unreduced(run: Run, ran: Sequence[Run], *, is_recovery: bool) -> Culprit:
    """It breaks a MUST only if each part that may be to blame does, and nothing in its history excuses it."""
    if requirements()[run.tests].level != "MUST":
        return Culprit(run.tests, _what_it_tests(run))
    cleared = {part.trait for each in ran if each.action == run.action for part in parts_of(each)}
    suspects = {part.requirement for part in parts_of(run) if part.trait not in cleared}
    is_demanded = not is_recovery and all(name and requirements()[name].level == "MUST" for name in suspects)
    return Culprit(run.tests if is_demanded else "", f"the bundle of the step {run.name}")


def _after_a_failure(run: Run) -> str:
    return f"{action_words(run)} after a failed or rejected action"


def _what_it_tests(run: Run) -> str:
    """For a step that was not searched: the part that its requirement is about, or else one that its control lacks."""
    if run.tests.startswith("recovery."):
        return _after_a_failure(run)
    parts, usual = parts_of(run), {each.trait for each in parts_of(run.control or PLAIN_CONTROL)}
    own = [part for part in parts if run.tests.startswith(part.requirement or "?")]
    fitting = [part for part in own if part.trait not in usual] or own
    return fitting[0].words if len({part.owner for part in fitting}) == 1 else f"the bundle of the step {run.name}"


def _places(parts: Sequence[Part]) -> set[tuple[str, str, str]]:
    return {part.place for part in parts}


def without_dependencies(record: StepRecord, run: Run) -> StepRecord:
    """A step has run only if its own image has."""
    return {**record, "launches": run.own_of(record["launches"])} if run.dependencies else record


def had_its_chance(run: Run, actions: Sequence[StepRecord], index: int, played: dict[str, Run]) -> bool:
    """Whether nothing else explains that it did not run: neither its control, nor an earlier step."""
    if run.control and any(record["name"] == run.control.name and not record["launches"] for record in actions):
        return False
    history = [(played[record["name"]], record) for record in actions[:index]]
    life = [(step, record) for step, record in history if step.target == run.target and not step.stateless]
    installs = [place for place, (step, record) in enumerate(life) if step.action == "install" and record["launches"]]
    life = life[max(installs, default=0) :]
    if run.action == "install":
        # A runtime may have mended an invalid value, and installed.
        return run.may_be_refused or not (installs and life[0][1]["ok"])
    is_live = any(step.action in ("install", "upgrade") and each["launches"] and each["ok"] for step, each in life)
    return not any(_is_in_the_way(step, record, run, is_live=is_live) for step, record in life)


def _is_in_the_way(step: Run, record: StepRecord, later: Run, *, is_live: bool) -> bool:
    """Of a later action on its installation. `is_live`: that has been installed, so it needs no further install."""
    if not record["launches"]:
        return (step.action == "install" and not is_live) or (
            step.tests.startswith("recovery.") and not step.may_be_refused
        )
    if record["ok"]:
        return step.action == "uninstall" and not later.stateless
    return step.modifies and not (ended_as_planned(record) or may_fail(step))
