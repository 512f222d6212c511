"""Plays a scenario until all that it lacks has been seen to repeat.

An absence is first tried again with the steps of its own installation alone. If it does not happen there, the whole
scenario is played again. Exchanges do not share a home, so of those only the doubtful ones are played again.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from cnab_conformance.harness.exchanges import as_run, unsigned
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.reduction.reducer import had_its_chance
from cnab_conformance.results.transcript import Attempt, Flake, StepRecord
from cnab_conformance.runner.absences import TIMES, Absence, absence_in
from cnab_conformance.runner.scenario_runner import Played, play_once
from cnab_conformance.runner.session import Session

_MOST_PLAYS = 40

Doubts = dict[str, Absence]


class Confirmation:
    def __init__(
        self,
        scenario: Scenario,
        session: Session,
        *,
        doubted: Collection[str] = (),
        before_step: Callable[[], None] = lambda: None,
    ) -> None:
        """On the `doubted` steps, a rejection that the runtime is free to make must repeat too, and each for itself.

        Once the run has seen a flake, that holds for all steps.
        """
        self._scenario = scenario
        self._session = session
        self._steadiness = session.steadiness
        self._before_step = before_step
        self._doubted = doubted
        self.is_strict = False
        # Each with whether it has all steps.
        self._plays: list[tuple[Played, bool]] = []
        # By step. None counts the plays in which it lacked nothing.
        self._seen: dict[str, Counter[Absence | None]] = defaultdict(Counter)
        self.attempts: list[Attempt] = []
        self.flakes: list[Flake] = []

    @property
    def retries(self) -> int:
        return sum(played.retries for played, _ in self._plays)

    def settle(self, first: Played, *, may_stand: bool = True) -> Played:
        """The play to be judged. The others are in `attempts` afterwards."""
        played, is_whole = self._note(first, is_whole=True), may_stand
        while (doubts := self._unconfirmed(played, is_whole)) or not is_whole:
            if len(self._plays) >= _MOST_PLAYS:
                played = _given_up(played, doubts)
                break
            if self._scenario.exchanges and is_whole:
                played = self._spliced(played, self._play(with_their_history(self._scenario, doubts)))
            else:
                played = self._play()
                is_whole = not played.is_cut_short
        self._sum_up(played)
        return played

    def _play(self, only: Collection[str] | None = None) -> Played:
        played = play_once(
            self._scenario,
            self._session,
            only=only,
            before_step=self._before_step,
            until=lambda records: only is None and self._is_spoilt(records),
        )
        return self._note(played, is_whole=only is None)

    def _note(self, played: Played, *, is_whole: bool) -> Played:
        self._plays.append((played, is_whole))
        for record in self._telling(played.records):
            absence = absence_in(record)
            # An action may work alone, and not beside the other installations of the scenario.
            if absence or is_whole or self._scenario.exchanges:
                seen = self._seen[record["name"]]
                seen[absence] += 1
                for each in filter(None, seen):
                    if _is_odd(each, seen):
                        self._steadiness.suspect(each)
        return played

    def _unconfirmed(self, played: Played, may_try_alone: bool) -> Doubts:
        doubts = self._doubts(played.records)
        for _ in range(2 * TIMES if may_try_alone and not self._scenario.exchanges else 0):
            if not doubts or any(map(self._is_flake, doubts.items())):
                break
            alone = self._play(with_their_history(self._scenario, doubts)).records
            lacking = {record["name"] for record in self._telling(alone) if absence_in(record)}
            doubts = self._doubts(played.records)
            if not lacking.issuperset(doubts):
                break
        return doubts

    def _doubts(self, records: Sequence[StepRecord]) -> Doubts:
        self.is_strict = self._steadiness.has_flaked
        lacking = ((record["name"], absence_in(record)) for record in self._telling(records))
        return {name: absence for name, absence in lacking if absence and not self._stands(name, absence)}

    def _stands(self, name: str, absence: Absence) -> bool:
        steadiness, seen, is_optional = self._steadiness, self._seen[name], self._is_optional(name, absence)
        is_strict = self.is_strict or name in self._doubted or absence in steadiness.flaky
        if is_optional and not is_strict:
            return True
        if seen[None] and not is_optional:
            return False
        if steadiness.is_steady(absence) and not is_strict:
            return True
        if seen[absence] >= steadiness.times_for(absence):
            steadiness.confirmed.add(absence)
            return True
        if absence in steadiness.flaky or _is_odd(absence, seen):
            return False
        # A rejection that the runtime is free to make is repeated once, unless it is to stand for others.
        is_enough = is_optional and (steadiness.has_flaked or steadiness.is_steady(absence))
        return steadiness.times_seen(absence, seen) >= (2 if is_enough else TIMES)

    def _is_optional(self, name: str, absence: Absence) -> bool:
        """Whether only the cases can tell that the step should have worked."""
        step = self._scenario.by_name.get(name)
        is_free = not isinstance(step, Run) or step.may_be_refused
        if absence.kind == "no record":
            return not self._steadiness.has_stored
        return absence.kind == "error" or (absence.kind == "rejection" and is_free)

    def _is_flake(self, doubt: tuple[str, Absence]) -> bool:
        name, absence = doubt
        is_known = absence in self._steadiness.flaky and absence not in self._steadiness.confirmed
        return is_known or bool(self._seen[name][None])

    def _is_spoilt(self, records: Sequence[StepRecord]) -> bool:
        """Whether the play has met a flake, so that the rest of it would be of no use."""
        lacking = ((record["name"], absence_in(record)) for record in self._telling(records))
        return any(each and self._is_flake((name, each)) and not self._stands(name, each) for name, each in lacking)

    def _telling(self, records: Sequence[StepRecord]) -> Iterator[StepRecord]:
        """Those whose outcome no other step's absence explains."""
        if self._scenario.exchanges:
            yield from (record for record in records if "ok" in record)
            return
        actions, runs = [record for record in records if "launches" in record], self._scenario.actions
        for index, record in enumerate(actions):
            if record["launches"] or had_its_chance(runs[record["name"]], actions, index, runs):
                yield record

    def _spliced(self, whole: Played, part: Played) -> Played:
        steps = _steps_by_record(self._scenario)
        replaced, order = {steps[record["name"]] for record in part.records}, list(self._scenario.by_name)
        records = [*(record for record in whole.records if steps[record["name"]] not in replaced), *part.records]
        return replace(whole, records=sorted(records, key=lambda record: order.index(steps[record["name"]])))

    def _sum_up(self, final: Played) -> None:
        usual = {record["name"]: absence_in(record) for record in final.records}
        homes = _homes(self._scenario)
        for seen in self._seen.values():
            if seen.total() >= TIMES and not seen[None]:
                self._steadiness.note_repeats(seen)
        for played, is_whole in self._plays:
            lacking = {record["name"]: absence_in(record) for record in self._telling(played.records)}
            odd = [
                (n, each)
                for n, each in lacking.items()
                if each and each != usual.get(n) and _is_odd(each, self._seen[n])
            ]
            # What follows a flake in the same place is no further one.
            flakes = list({homes[n]: Flake(step=n, message=each.message) for n, each in reversed(odd)}.values())
            self._steadiness.count(len(played.records), flakes)
            self.flakes += flakes
            if played is not final:
                self.attempts.append(attempt_of(played, final.records, is_whole=is_whole))


def attempt_of(played: Played, final: Iterable[StepRecord], *, is_whole: bool) -> Attempt:
    usual = {record["name"]: absence_in(record) for record in final}
    spoilt = (
        each for each in played.records if absence_in(each) not in (None, usual.get(each["name"])) or "error" in each
    )
    attempt = Attempt(secrets=played.secrets, steps=played.records, spoilt=[each["name"] for each in spoilt])
    return attempt if is_whole else Attempt(**attempt, partial=True)


def with_their_history(scenario: Scenario, names: Collection[str]) -> set[str]:
    """Those steps, and the ones before them on the same installation. An exchange comes with all of its home."""
    if scenario.exchanges:
        # One step may wait on behalf of all that follow it.
        homes, waiting = _homes(scenario), (step.name for step in scenario.exchanges if getattr(step, "waits", False))
        wanted = {homes[name] for name in (*names, *waiting)}
        return {step.name for step in scenario.exchanges if homes[step.name] in wanted}
    runs, wanted = [step for step in scenario.steps if isinstance(step, Run)], set(names)
    for name in names:
        step = scenario.actions[name]
        earlier = runs[: next((index for index, each in enumerate(runs) if each.name == name), len(runs))]
        wanted.update(each.name for each in earlier if each.installation == step.installation)
    return wanted


def _homes(scenario: Scenario) -> dict[str, str]:
    """By record: the first exchange of its home, or the installation of its action."""
    homes: dict[str, str] = {}
    for step in scenario.exchanges:
        homes[step.name] = homes.get(step.after or "", step.name)
    return {run.name: run.installation for run in scenario.runs} | {
        k: homes[v] for k, v in _steps_by_record(scenario).items()
    }


def _steps_by_record(scenario: Scenario) -> dict[str, str]:
    return {
        name: step.name for step in scenario.exchanges for name in (step.name, as_run(step.name), unsigned(step.name))
    }


def _is_odd(absence: Absence, seen: Counter[Absence | None]) -> bool:
    """Whether its step has also worked, or has steadily lacked something else. Another wording is no flake."""
    kinds = Counter(each.kind for each in seen.elements() if each)
    return bool(seen[None]) or kinds[absence.kind] < TIMES <= max(kinds.values())


def _given_up(played: Played, doubts: Doubts) -> Played:
    """The doubtful step becomes an error, and accuses nobody."""
    index = next(
        (index for index, each in enumerate(played.records) if each["name"] in doubts), len(played.records) - 1
    )
    last = played.records[index]
    said = doubts[last["name"]].message if last["name"] in doubts else ""
    error = f"each of {_MOST_PLAYS} runs of the scenario had a flake; the last was: {said}"
    record = StepRecord(**{key: last[key] for key in ("name", "verb", "request", "started", "ended")}, error=error)  # type: ignore[typeddict-item]
    return replace(played, records=[*played.records[:index], record])
