"""Finds out why a step that should run did not, by trying smaller ones."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, PLAIN_CONTROL, Run, own
from cnab_conformance.model.entries import UNSUPPLIED, Entry, Owner, entries_of, omit
from cnab_conformance.model.validity import is_valid
from cnab_conformance.probe.plan import PLAIN
from cnab_conformance.reduction.editing import with_entry
from cnab_conformance.reduction.entry_parts import BASIC, plain_places, plain_value
from cnab_conformance.reduction.image_parts import fails_by_plan, with_image
from cnab_conformance.reduction.part import Part
from cnab_conformance.reduction.plain_forms import PlainForm, rewritten
from cnab_conformance.reduction.shrinking import (
    Pattern,
    Steps,
    fewest,
    is_in_order,
    is_sound,
    isolated,
    may_fail,
    neighbours,
    owners_with,
    parts_of,
    pattern_of,
    shrink,
    with_one_bundle,
    without_entries,
)
from cnab_conformance.reduction.step_parts import has_own_name

# `erred`: the image exited with 0, and the runtime reported an error.
Ending = Literal["ran", "erred", "refused"]
# `void`: an earlier step did not end as planned, so the last one shows nothing.
Outcome = Ending | Literal["void"]
_ABOUT_ENTRIES = ("parameter.", "credential.", "definition.", "output.", "source.")


@dataclass(frozen=True)
class Culprit:
    requirement: str
    words: str
    # The smallest steps that do not run, and steps that run and differ from them in this alone.
    refused: Steps = ()
    ran: Steps = ()
    part: Part | None = None
    # Tells the entries that have it, where that takes a look inside their values.
    is_in: Callable[[Entry, Run], bool] | None = None


@dataclass
class CulpritSearch:
    """Its findings rest on the outcomes of trials alone, so that trials can be shared between scenarios."""

    # Tells how each step ended.
    attempt: Callable[[Steps], Sequence[Ending]]
    # What the searches of this run have found. It only says what to try first.
    known: list[Pattern] = field(default_factory=list)
    # What every bundle needs on this runtime.
    forms: list[PlainForm] = field(default_factory=list)
    # The steps of the scenario that ended in an error for a missing or invalid output, as they may in a trial too.
    erring: set[str] = field(default_factory=set)
    # The entries that have been in a trial that ran.
    _cleared: set[Owner] = field(default_factory=set)

    def ending(self, steps: Steps) -> Outcome:
        *earlier, last = self.attempt(self.as_played(steps))
        is_as_planned = (
            ending == "ran" or (ending == "erred" and step.name in self.erring and may_fail(step))
            for step, ending in zip(steps, earlier, strict=False)
        )
        return last if all(is_as_planned) else "void"

    def outcome(self, steps: Steps) -> Outcome:
        """Whether the image started, whatever the runtime reported afterwards."""
        outcome = self.ending(steps)
        if outcome in ("refused", "void"):
            return outcome
        self._cleared.update(entry.owner for entry in entries_of(steps[-1]))
        return "ran"

    def as_played(self, steps: Steps) -> Steps:
        """Free of all that does not reach the runtime, so that equal trials are seen to be equal."""
        names: dict[str, str] = {}
        return tuple(
            replace(
                rewritten(step, self.forms),
                name=f"trial-{number}",
                installation=names.setdefault(step.installation, own(f"trial-{len(names)}"))
                if has_own_name(step)
                else step.installation,
                control=None,
                packed_in=None,
                feature=None,
                pause=0,
                interrupt=False,
            )
            for number, step in enumerate(steps)
        )

    def plain_forms(self, groups: Sequence[Sequence[PlainForm]]) -> list[PlainForm]:
        """For a runtime that does not run the plain bundle: the least that makes it, if anything does."""

        def runs(forms: Sequence[PlainForm]) -> bool:
            return self.outcome((rewritten(PLAIN_CONTROL, forms),)) == "ran"

        return next((fewest(group, runs) for group in groups if runs(group)), [])

    def refused_action(self, run: Run) -> Culprit | None:
        """The action itself, if it does not run with nothing in its bundle."""
        bare = _after_install(isolated(run))
        if self.outcome(bare) != "refused":
            return None
        # A stateless action has had no install that would show whether its bundle is taken at all.
        declared = self.refused_alone(replace(bare[-1], action="install"), ()) if run.stateless else None
        return declared or Culprit(_action_requirement(run), action_words(run), bare, bare[:-1])

    def refused_before(self, run: Run) -> Culprit | None:
        """A part that was refused elsewhere, and is in this action too. Its trials have mostly been played."""
        parts = parts_of(run)
        for pattern in self.known.copy():
            if (owners := owners_with(pattern, parts)) is not None:
                if not (culprit := self._refused_early(isolated(run, pattern, owners))):
                    continue
                if not (culprit.part and culprit.part.way_out == "drop" and len(culprit.refused) == 1):
                    return culprit
                # Another fault of the entry would go with it. Which one shows must not depend on what is known.
                whole = pattern | pattern_of(part for part in parts if part.entry and part.owner in owners)
                return self._refused_early(isolated(run, whole, owners)) or culprit
        return None

    def learn(self, culprit: Culprit) -> None:
        if (pattern := pattern_of(parts_of(culprit.refused[-1]))) and pattern not in self.known:
            self.known.append(pattern)

    def refused_alone(self, run: Run, cleared: Collection[tuple[str, str, str]]) -> Culprit | None:
        """A common part that does not run even alone. Those with a `cleared` trait are known to run."""
        suspects = [part for part in parts_of(run) if part.is_common and part.trait not in cleared]
        suspects.sort(key=lambda part: part.kind not in BASIC)
        for part in {(part.trait, _place_kinds(part)): part for part in suspects}.values():
            if _is_advice(run.tests) and part.requirement == run.tests:
                continue
            alone = _after_install(isolated(run, pattern_of([part]), [part.owner]))
            if self.outcome(alone) == "refused":
                return self.culprit_in(alone)
        return None

    def refused_together(self, earlier: Sequence[Run], run: Run, *, with_history: bool) -> Culprit | None:
        """Searches the step itself, after as few steps as it takes. None if it runs now."""
        if (culprit := self._refused_early(run)) or not with_history:
            return culprit
        own_history = [step for step in earlier if step.target == run.target]
        for steps in ((*latest_life(own_history), run), (*own_history, run), (*earlier, run)):
            if self.is_refused(steps):
                return self.culprit_in(steps)
        return None

    def _refused_early(self, run: Run) -> Culprit | None:
        """As an install, or straight after one. Each step before it would add a launch to every trial."""
        *before, _ = _after_install(run)
        if before and is_sound(install := tuple(before)) and self.is_refused(install):
            culprit = self.culprit_in(install)
            if culprit.part and owners_with(pattern_of(parts_of(culprit.refused[-1])), parts_of(run)) is not None:
                return culprit
        steps = _succeeding((*before, run), [step for step in before if may_fail(step)])
        return self.culprit_in(steps) if is_sound(steps) and self.is_refused(steps) else None

    def may_move(self, culprit: Culprit) -> bool:
        """Whether the kind of destination that the runtime did not refuse can stand in for the one that it did."""
        part, run = culprit.part, culprit.refused[-1]
        if not (part and part.entry and part.kind in ("env", "path") and part.entry in entries_of(run)):
            return False
        moved = part.entry.going_to(omit(plain_places(part.entry.section), part.kind))
        return self.outcome(_after_install(with_entry(run, part.entry, moved))) == "ran"

    def is_refused(self, steps: Steps) -> bool:
        return is_in_order(steps) and self.outcome(steps) == "refused"

    def culprit_in(self, refused: Steps) -> Culprit:
        return next(self._explanations(shrink(refused, self.is_refused, self._cleared)))

    def _explanations(self, smallest: Steps) -> Iterator[Culprit]:
        """The best first."""
        *earlier, last = smallest
        history = [step for step in earlier if step.target == last.target]
        endings = zip(earlier, self.attempt(self.as_played(smallest)), strict=False)
        failed = [step for step, ending in endings if ending == "erred" or fails_by_plan(step)]
        if any(step in history for step in failed):
            calm = (last,) if last.action == "install" else _succeeding(smallest, failed)
            if self.is_refused(calm):
                yield self.culprit_in(calm)
            yield Culprit(recovery_requirement(last), f"{action_words(last)} after a failure", smallest, calm)
        if (same := with_one_bundle(smallest)) != smallest and history and self.outcome(same) == "ran":
            yield Culprit(*_about_change(history, last), smallest, same)
        kinds = _kinds_in(last)

        def rank(pair: tuple[Part, Steps]) -> tuple[bool, int, bool, bool]:
            """The part that takes least with it, then the one that the step is about."""
            part, steps = pair
            taken = (kinds - _kinds_in(steps[-1])).total()
            return part.kind in BASIC, taken, part.requirement != last.tests, part.owner[0] != "credentials"

        ranked = sorted((pair for pair in neighbours(smallest) if self.outcome(pair[1]) == "ran"), key=rank)
        if len(earlier) > len(history) and not last.tests.startswith(_ABOUT_ENTRIES):
            yield Culprit(last.tests, "another installation beside this one", smallest, (*history, last))
        for part, steps in ranked:
            # A stateless action stores no outputs, so with those it can only be refused as an action.
            is_about_action = last.stateless and part.owner[0] == "outputs"
            if is_about_action and self.outcome((replace(last, action="install"),)) == "ran":
                yield Culprit(_action_requirement(last), f"a stateless action and {part.words}", smallest, steps, part)
            yield Culprit(part.requirement, part.words, smallest, steps, part)
        after = f" after {earlier[-1].action}" if earlier else ""
        requirement = "action.custom" if last.stateless and earlier and not last.modifies else _action_requirement(last)
        yield Culprit(requirement, f"{action_words(last)}{after}", smallest, tuple(earlier))


def action_words(run: Run) -> str:
    if run.action in BUILT_IN_ACTIONS:
        return f"the action {run.action}"
    return f"a {'stateless ' * run.stateless}{'modifying' if run.modifies else 'non-modifying'} custom action"


def recovery_requirement(run: Run) -> str:
    return f"recovery.{run.action if run.action in BUILT_IN_ACTIONS else 'upgrade'}"


def latest_life(history: Sequence[Run]) -> Sequence[Run]:
    """From the last install on."""
    return history[max((index for index, step in enumerate(history) if step.action == "install"), default=0) :]


def _succeeding(steps: Steps, failing: Sequence[Run]) -> Steps:
    """The bundles of the failing steps get the plain image, and so no outputs.

    They change in every step that has them, since a runtime may reject another bundle than the installed one.
    """

    def plain(run: Run) -> Run:
        outputs = (entry.owner for entry in entries_of(run) if entry.section == "outputs")
        return with_image(without_entries((run,), outputs)[0], PLAIN)

    documents = [step.bundle.document for step in failing]
    return tuple(plain(step) if step.bundle.document in documents else step for step in steps)


def _about_change(history: Sequence[Run], last: Run) -> tuple[str, str]:
    documents = [step.bundle.document for step in history]
    if any(omit(document, "version") != omit(last.bundle.document, "version") for document in documents):
        return "action.changed-bundle", "another bundle than the installed one"
    if any(document != last.bundle.document for document in documents):
        return "action.any-version", "another version than the installed one"
    if any(step.parameters != last.parameters for step in history):
        return "parameter.supplied-wins", "another value than was supplied before"
    return "credential.variable" if last.credentials else "credential.optional", "other credentials than before"


def _is_advice(requirement: str) -> bool:
    return requirements()[requirement].level != "MUST"


def _kinds_in(run: Run) -> Counter[tuple[str, str]]:
    return Counter((part.owner[0], part.kind) for part in parts_of(run))


def _place_kinds(part: Part) -> tuple[str, ...]:
    return tuple(part.entry.places)[:1] if part.entry and part.kind not in BASIC else ()


def _action_requirement(run: Run) -> str:
    if run.action in BUILT_IN_ACTIONS:
        return "action.built-in"
    if run.stateless:
        return "stateless.modifying" if run.modifies else "stateless.runs"
    return "action.custom"


def _after_install(run: Run) -> Steps:
    """The step, after an install of its own bundle if it needs one."""
    if run.action == "install" or run.stateless:
        return (run,)
    install = replace(run, action="install")
    for entry in entries_of(run):
        if entry.section in ("parameters", "credentials") and "applyTo" in entry.declaration:
            value = _valid_value(entry) if entry.applies_to("install") else UNSUPPLIED
            install = with_entry(install, entry, replace(entry, value=value))
    return install, run


def _valid_value(entry: Entry) -> Any:
    named = (entry.keywords[name] for name in ("default", "const", "minimum", "maximum") if name in entry.keywords)
    candidates = (plain_value(entry), *([entry.value] * entry.is_supplied), *named, *entry.keywords.get("enum", ()))
    return next((each for each in candidates if is_valid(entry.keywords, each)), UNSUPPLIED)
