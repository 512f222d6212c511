"""Makes a scenario from a walk and a set of entries."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run, Scenario, own
from cnab_conformance.model.entries import SOURCES, Entry, Owner
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image, Link
from cnab_conformance.profiles import OF_RUNTIMES, PROFILES
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination
from cnab_conformance.scenarios.packing import STRING, adding, requiring
from cnab_conformance.scenarios.pairs.entry_dimensions import ENTRY_DIMENSIONS, LADDERS, Halves, Turn
from cnab_conformance.scenarios.pairs.step_dimensions import (
    NEEDED,
    NOTE,
    OF_BUNDLE,
    OF_ENDING,
    OF_IMAGE,
    OF_REQUEST,
    REFUSALS,
    STATUS,
)
from cnab_conformance.scenarios.pairs.values import Choice, made, parsed_choice
from cnab_conformance.scenarios.pairs.walking import name_of_action, needs_of, owners_in

# By section, a choice of values for each entry.
EntrySet = Mapping[str, Sequence[Choice]]
_FIRST_HALF = ("install", "modifying", "stateless")
_OF_ENDINGS = [
    Entry("outputs", "status", {"path": STATUS}, {"type": "integer"}),
    Entry("outputs", "note", {"path": NOTE}, {**STRING, "default": "no note"}),
]


@dataclass
class _Life:
    """What one installation has been given so far."""

    name: str
    minor_version: int = 10
    has_other_declarations: bool = False
    turns: Counter[Owner] = field(default_factory=Counter)
    image: Image | None = None
    # Since the last install or upgrade that must succeed, or at all.
    may_have_failed: bool = False
    may_ever_have_failed: bool = False
    kinds: set[str] = field(default_factory=set)
    was_refused: bool = False


def scenario_of(name: str, steps: Sequence[Choice], entries: EntrySet, number: int = 0) -> Scenario:
    """`number` varies what no dimension decides, such as the entry that gets an invalid value."""
    needs = needs_of(steps)
    profiles, features = tuple(needs.intersection(PROFILES)), " ".join(sorted(needs.difference(PROFILES)))
    runs = _Builder(name, steps, entries, number).runs()
    return Scenario(name, *runs, profiles=profiles or OF_RUNTIMES, feature=features or None)


class _Builder:
    def __init__(self, name: str, steps: Sequence[Choice], entries: EntrySet, number: int) -> None:
        self._name, self._steps, self._entries, self._number = name, steps, entries, number
        self._kinds = {**{name: name for name in BUILT_IN_ACTIONS}, **{name_of_action(s): s["action"] for s in steps}}
        first = tuple(action for action, kind in self._kinds.items() if kind in _FIRST_HALF)
        self._halves = first, tuple(action for action in self._kinds if action not in first)
        self._owners = owners_in(steps)

    def runs(self) -> Iterator[Run]:
        lives = [_Life(own("install")), _Life(own("install") + "-2")]
        for index, step in enumerate(self._steps):
            life = lives[self._owners[index]]
            refused = self._second_install(index, life) if step["refusal"] == "second-install" else None
            life.minor_version += {"newer": 1, "older": -1}.get(step["version"], 0)
            life.has_other_declarations ^= step["declarations"] == "changed"
            if life.image is None or step["image"] == "changed":
                life.image = self._image(index)
            life.was_refused |= step["refusal"] != "none"
            run = self._in_its_history(self._run(f"{index + 1}-{step['action']}", step, life), step, life)
            if step["refusal"] not in ("none", "second-install"):
                changes = REFUSALS[step["refusal"]].make(run, self._number + index)
                fields = {"installation": life.name, "interrupt": False, "tests": Run.tests, **changes}
                refused = run.but(f"{index + 1}-{step['refusal']}", **fields)
            yield from filter(None, (refused, run))
            life.turns.update(entry.owner for entry, _ in self._entries_in(life) if entry.applies_to(run.action))

    def _second_install(self, index: int, life: _Life) -> Run:
        """Of the bundle that the installation has."""
        last = next(self._steps[n] for n in reversed(range(index)) if self._owners[n] == self._owners[index])
        run = self._run(f"{index + 1}-second-install", {**last, "action": "install", "ending": "success"}, life)
        return replace(run, may_be_refused=True)

    def _run(self, name: str, step: Choice, life: _Life) -> Run:
        action, entries = name_of_action(step), self._entries_in(life)
        supplied = {
            section: {
                entry.name: entry.value
                for entry, _ in entries
                if entry.section == section and entry.is_supplied and entry.applies_to(action)
            }
            for section in ("parameters", "credentials")
        }
        run = Run(
            name,
            action,
            self._bundle(step, life, entries),
            supplied["parameters"],
            supplied["credentials"],
            life.name,
            interrupt=step["ending"] == "interrupt",
        )
        finished: Run = made(run, step, OF_REQUEST)
        return finished

    def _in_its_history(self, run: Run, step: Choice, life: _Life) -> Run:
        """Says what a runtime may refuse after the earlier steps, and what it is only advised to run."""
        kind = step["action"]
        if kind == "install" and life.kinds - {"install", "stateless"}:
            run = replace(run, may_be_refused=True)
        elif kind == "install" and (life.may_have_failed or life.was_refused):
            run = replace(run, tests="recovery.install")
        elif (kind == "non-modifying" and life.may_ever_have_failed) or (
            run.dependencies and kind not in BUILT_IN_ACTIONS
        ):
            run = replace(run, may_be_refused=True)
        elif life.may_have_failed and kind != "install":
            run = replace(run, tests="recovery.uninstall" if kind == "uninstall" else "recovery.upgrade")
        elif kind not in BUILT_IN_ACTIONS:
            run = replace(run, tests="action.custom" if life.kinds else "stateless.runs")
        has_failed = step["ending"] != "success" and kind != "stateless"
        life.may_have_failed = has_failed or (life.may_have_failed and kind not in BUILT_IN_ACTIONS)
        life.may_ever_have_failed |= has_failed and run.modifies
        life.kinds.add(kind)
        return run

    # Entries

    def _entries_in(self, life: _Life | None) -> list[tuple[Entry, Turn]]:
        """Without a life, all that any version of the bundle has."""
        found = []
        for section, choices in self._entries.items():
            for index, choice in enumerate(choices):
                name = f"{section[0]}{index}"
                halves = self._halves if choice["applyTo"] in ("listed", "others") else Turn.halves
                number = life.turns[section, name] % 2 if life else 0
                entry, turn = _entry(section, name, tuple(choice.items()), number, halves)
                if redeclared := (_redeclared(entry, index, life.has_other_declarations) if life else entry):
                    found += [(redeclared, turn), *self._companions(redeclared, turn)]
        if not found:
            return []
        needed = dict.fromkeys(name_of_action(step) for step in self._steps if step["refusal"] == "no-parameter")
        further = [*_OF_ENDINGS, *(_needed_by(action, self._number + n) for n, action in enumerate(needed))]
        return [*found, *((entry, Turn()) for entry in further)]

    def _companions(self, entry: Entry, turn: Turn) -> Iterator[tuple[Entry, Turn]]:
        if turn.has_namesake:
            yield Entry("outputs", entry.name, {"path": f"{OUTPUTS}/{entry.name}"}, STRING), Turn()
        if turn.has_source:
            writers = [action for action, kind in self._kinds.items() if kind in ("install", "upgrade", "modifying")]
            declaration = {"path": f"{OUTPUTS}/for-{entry.name}", "applyTo": writers}
            yield Entry("outputs", f"for-{entry.name}", declaration, {"type": entry.keywords["type"]}), Turn()

    def _bundle(self, step: Choice, life: _Life, entries: Sequence[tuple[Entry, Turn]]) -> Bundle:
        assert life.image
        definitions: dict[str, tuple[str, Any]] = {}
        sections: dict[str, dict[str, Any]] = {section: {} for section in ENTRY_DIMENSIONS}
        for entry, _ in entries:
            declaration = sections[entry.section][entry.name] = dict(entry.declaration)
            if entry.definition:
                # Entries with equal definitions share one.
                own_name = entry.name if entry.section == "parameters" else f"of-{entry.name}"
                shared = definitions.setdefault(json.dumps(entry.definition), (own_name, entry.definition))
                declaration["definition"] = shared[0]
        declared = ACTIONS_BUNDLE.document["actions"]
        actions = {name: declared[action_of(kind)] for name, kind in self._kinds.items() if name != kind}
        bundle = PLAIN_BUNDLE.set("/name", f"probe-{step['entries']}").set("/version", f"1.{life.minor_version}.0")
        bundle = adding(bundle, definitions=dict(definitions.values()), actions=actions, **sections)
        if sourced := [entry.name for entry, turn in entries if turn.has_source]:
            sources = {n: {"priority": ["output"], "sources": {"output": {"name": f"for-{n}"}}} for n in sourced}
            bundle = requiring(bundle, SOURCES, sources)
        finished: Bundle = made(bundle.running(life.image), step, OF_BUNDLE)
        return finished

    # Images

    def _image(self, start: int) -> Image:
        """The one that the step of that number brings. It has a plan for each action that may meet it."""
        endings = {name_of_action(s): s for s in self._steps if s["action"] not in BUILT_IN_ACTIONS}
        for index, step in list(enumerate(self._steps))[start:]:
            if self._owners[index] == self._owners[start]:
                if index > start and step["image"] == "changed":
                    break
                endings[name_of_action(step)] = step
        entries = self._entries_in(None)
        plans = {}
        for salt, action in enumerate(self._kinds, start=10 * start):
            ending = endings.get(action) or parsed_choice("", OF_ENDING)
            plans[action] = made(_succeeding(entries, action, salt), ending, OF_ENDING)
        files = (place for entry, _ in entries if entry.section != "outputs" for place in _files_of(entry))
        image: Image = made(Image(f"{self._name}-{start + 1}", plans, watch=tuple(files)), self._steps[start], OF_IMAGE)
        return image


@lru_cache(maxsize=2000)
def _entry(
    section: str, name: str, choice: tuple[tuple[str, str], ...], number: int, halves: Halves
) -> tuple[Entry, Turn]:
    entry, turn = (
        Entry(section, name, {"path": f"{OUTPUTS}/{name}"} if section == "outputs" else {}),
        Turn(number, halves),
    )
    return _with_a_canary(made(entry, dict(choice), ENTRY_DIMENSIONS[section], turn), turn), turn


def _succeeding(entries: Sequence[tuple[Entry, Turn]], action: str, salt: int) -> Behaviour:
    """`salt` makes the outputs differ from those of other images and actions."""
    write, links = {}, []
    for index, (entry, turn) in enumerate(entries):
        # Some outputs are written in every action, whatever their applyTo says.
        if entry.section == "outputs" and (entry.applies_to(action) or index % 2):
            path = target = entry.places["path"]
            if turn.is_hard_link:
                # An archive of the folder has the content under the first name, and only a link under the second.
                links.append(Link(path, target := f"{OUTPUTS}/.{entry.name}", is_hard=True))
            write[target] = _content(entry, turn.rung, salt)
    credentials = (place for entry, _ in entries if entry.section == "credentials" for place in _files_of(entry))
    return Behaviour(write=write, overwrite=tuple(credentials), links=tuple(links))


def _content(output: Entry, rung: int, salt: int) -> bytes:
    value = LADDERS[output.keywords["type"]][rung]
    if value and not isinstance(value, bool):
        value = _marked(value, f"{output.name}, number {salt}") if not isinstance(value, int | float) else value + salt
    return (value if isinstance(value, str) else json.dumps(value)).encode()


def _with_a_canary(entry: Entry, turn: Turn) -> Entry:
    """A text, an object and an array also get the entry's name, so that no two entries have one value."""
    if not (entry.is_supplied and entry.value and isinstance(entry.value, str | dict | list)):
        return entry
    is_secret = entry.section == "credentials" or entry.keywords.get("writeOnly")
    variant = turn.number if entry.section == "credentials" else turn.rung
    mark = f"${{secret:{entry.name}.{variant}}}" if is_secret else entry.name
    return replace(entry, value=_marked(entry.value, mark))


def _marked(value: Any, mark: str) -> Any:
    if isinstance(value, str):
        return f"{value[:2]}{mark} {value[2:]}"
    return {**value, "mark": mark} if isinstance(value, dict) else [*value, mark]


def _redeclared(entry: Entry, index: int, is_other: bool) -> Entry | None:
    """The other version of the declarations drops, moves and redefines some entries. Going back adds them again."""
    match index % 7, is_other:
        case 1, True:
            return None
        case 5, True if entry.section != "outputs":
            return entry.going_to(destination(entry.name, "file" if "env" in entry.places else "variable"))
        case ((0 | 4), True) if entry.defaults and entry.section == "parameters":
            other = LADDERS[entry.keywords["type"]][not entry.defaults[0]]
            return replace(entry, definition={**entry.keywords, "default": other})
    return entry


def _needed_by(action: str, number: int) -> Entry:
    kind, place = list(LADDERS)[number % 5], destination(f"needed_{number}", ("variable", "file", "both")[number % 3])
    declaration = {"destination": place, "required": True, "applyTo": [action]}
    return Entry("parameters", NEEDED + action, declaration, {"type": kind}, LADDERS[kind][1])


def _files_of(entry: Entry) -> list[str]:
    return [place for place in entry.destinations if place[0] == "/"]
