"""Which step may follow which. A walk is the history of one or two installations, as a choice of values for each step.

It takes only turns whose meaning does not depend on a freedom of the runtime's.
"""

import random
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate, product

from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS
from cnab_conformance.profiles import PROFILES
from cnab_conformance.scenarios.pairs.coverage import NEEDS, excluded_by
from cnab_conformance.scenarios.pairs.entry_dimensions import ENTRY_DIMENSIONS
from cnab_conformance.scenarios.pairs.step_dimensions import (
    OF_BUNDLE,
    OF_IMAGE,
    OF_REQUEST,
    STEP_DIMENSIONS,
    aftermath,
    past_of,
)
from cnab_conformance.scenarios.pairs.values import Choice, parsed_choice

Walk = Sequence[Choice]
# Each step stores all claims so far, so the evidence grows with the square of this.
MOST_STEPS = 10
# These come with the image, or stay for a whole walk.
_OF_AN_IMAGE = (*OF_IMAGE, *OF_BUNDLE, "delivery")
_OF_A_WALK = ("entries", *(name for name in OF_REQUEST if name != "delivery"))
_ANOTHER = "another-installation"
_RANDOM_CHANGES = 250
_CHANGES = ("version", "image", "declarations")
_CERTAIN_FAILURES = ("exit-code", "signal")


@dataclass(frozen=True)
class Installation:
    last: Choice | None = None
    # The kinds of action that may come next.
    takes: Collection[str] = ("install", "stateless")
    # How each built-in action has ended on the present image, which has one plan for it.
    endings: Mapping[str, str] = field(default_factory=dict)
    used: frozenset[str] = frozenset()
    is_installed: bool = False

    def allows(self, step: Choice) -> bool:
        action, last, has_changed = step["action"], self.last, any(step[name] != "same" for name in _CHANGES)
        if action not in self.takes or (has_changed and not last):
            return False
        if last and step["image"] == "same":
            is_same_image = all(step[name] == last[name] for name in _OF_AN_IMAGE)
            if not is_same_image or self.endings.get(action, _plan_of(step)) != _plan_of(step):
                return False
        if step["refusal"] == "second-install":
            return (
                self.is_installed and "uninstall" in self.takes and self.endings.get("install", "success") == "success"
            )
        return step["refusal"] != "no-parameter" or name_of_action(step) not in self.used

    def after(self, step: Choice) -> "Installation":
        action, ending = step["action"], step["ending"]
        endings = dict(self.endings) if step["image"] == "same" else {}
        if step["refusal"] == "second-install" and step["image"] == "same":
            endings["install"] = "success"
        endings |= {action: _plan_of(step)} if action in BUILT_IN_ACTIONS else {}
        is_installed = (
            action != "uninstall" if action in BUILT_IN_ACTIONS and ending == "success" else self.is_installed
        )
        return Installation(step, self._takes_after(step), endings, self.used | {name_of_action(step)}, is_installed)

    def _takes_after(self, step: Choice) -> Collection[str]:
        action, ending = step["action"], step["ending"]
        later = tuple(kind for kind in STEP_DIMENSIONS["action"] if kind != "install")
        if action == "uninstall":
            # Else the installation may be there or not.
            return Installation.takes if ending == "success" else later if ending in _CERTAIN_FAILURES else ()
        if action == "install":
            # A runtime that has refused to install again still has the bundle of the first try.
            return ("install", *later) if ending in _CERTAIN_FAILURES else later
        if action != "upgrade":
            return self.takes if action == "stateless" else [kind for kind in self.takes if kind != "install"]
        if ending == "success":
            return later
        # The text does not say which bundle the other actions run after a new one has failed.
        takes = [kind for kind in self.takes if kind in later and (kind != "uninstall" or step["image"] == "same")]
        return takes if step["declarations"] == "same" else ["upgrade"]


def name_of_action(step: Choice) -> str:
    """An image has one plan for each action, so each ending of a custom action has a name of its own."""
    if step["action"] in BUILT_IN_ACTIONS:
        return step["action"]
    return f"org.example.{step['action']}" + ("" if step["ending"] == "success" else f".{_plan_of(step)}")


def _plan_of(step: Choice) -> str:
    ending = f"exit-{step['status']}" if step["ending"] == "exit-code" else step["ending"]
    return ending if step["progress"] == "done" else f"{ending}-{step['progress']}"


def words_in(step: Choice) -> list[str]:
    return [f"{name}={value}" for name, value in step.items()]


def entry_words(section: str, choice: Choice) -> list[str]:
    return [f"{section}.{word}" for word in words_in(choice)]


def random_entry(section: str, needs: Collection[str], chance: random.Random) -> Choice:
    """An entry that is for other actions in one step applies in another, so its `applyTo` excludes nothing."""
    while True:
        choice = {
            name: chance.choice([each for each in values if NEEDS[f"{section}.{name}={each}"].issubset(needs)])
            for name, values in ENTRY_DIMENSIONS[section].items()
        }
        words = [word for word in entry_words(section, choice) if not word.endswith(".applyTo=others")]
        if all(excluded_by(word).isdisjoint(words) for word in words):
            return choice


def needs_of(steps: Sequence[Choice]) -> frozenset[str]:
    return frozenset().union(*(NEEDS[word] for step in steps for word in words_in(step)))


def owners_in(walk: Walk) -> list[int]:
    """For each step, the number of its installation."""
    return [turns % 2 for turns in accumulate(int(step["before"] == _ANOTHER) for step in walk)]


def is_legal(walk: Walk) -> bool:
    """For a walk whose steps agree with those before them."""
    installations = [Installation(), Installation()]
    for owner, step in zip(owners_in(walk), walk, strict=True):
        words = words_in(step)
        if not (installations[owner].allows(step) and all(excluded_by(word).isdisjoint(words) for word in words)):
            return False
        installations[owner] = installations[owner].after(step)
    return len(walk) <= MOST_STEPS


def in_agreement(walk: Walk) -> Walk:
    """Each step gets the values that follow from the steps before it."""
    steps: list[Choice] = []
    last: dict[int, Choice] = {}
    aftermaths: list[tuple[int, str]] = []
    owner = 0
    for step in map(dict, walk):
        if not steps:
            step["before"] = "nothing"
        elif step["before"] == _ANOTHER:
            owner = 1 - owner
        else:
            step["before"] = aftermaths[-1][1]
        if step["ending"] != "exit-code":
            step["status"] = "1"
        if f"ending={step['ending']}" in excluded_by("progress=halfway"):
            step["progress"] = "done"
        step["past"] = past_of([name for whose, name in aftermaths[:-1] if whose == owner])
        aftermaths.append((owner, aftermath(step["action"], step["ending"])))
        for first in steps[:1]:
            step |= {name: first[name] for name in first if _is_for_a_walk(name, first[name], step[name])}
        for name in _CHANGES:
            if owner not in last or f"action={step['action']}" in excluded_by(f"{name}={step[name]}"):
                step[name] = "same"
        if owner in last and step["image"] == "same":
            step |= {name: last[owner][name] for name in _OF_AN_IMAGE}
        last[owner] = step
        steps.append(step)
    return steps


def with_value(walk: Walk, index: int, word: str, chance: random.Random) -> Walk:
    """The step gets the value, if need be by a change to an earlier one. The walk may no longer be legal."""
    steps, (name, value), owners = [dict(step) for step in walk], word.split("="), owners_in(walk)
    if name in (*_OF_AN_IMAGE, "ending") and chance.random() < 0.3:
        steps[index]["image"] = "changed"
    if _is_for_a_walk(name, value, steps[0][name]):
        index = 0
    elif name in _OF_AN_IMAGE:
        own = [n for n in range(index + 1) if owners[n] == owners[index]]
        index = max((n for n in own if steps[n]["image"] == "changed"), default=own[0])
    elif name == "before" and index and (causes := _causes_of(value)):
        steps[index - 1] |= chance.choice(causes)
    steps[index][name] = value
    return in_agreement(steps)


def varied(walk: Walk, needs: frozenset[str], chance: random.Random) -> Walk:
    """With a random value in a random step."""
    return with_value(walk, chance.randrange(len(walk)), chance.choice(_words_within(needs)), chance)


def lengthened(walk: Walk, chance: random.Random) -> Walk:
    """With a plain step more."""
    index, action = chance.randint(min(1, len(walk)), len(walk)), chance.choice(list(STEP_DIMENSIONS["action"]))
    step = parsed_choice(f"action={action if walk else 'install'}", STEP_DIMENSIONS)
    return in_agreement([*walk[:index], step, *walk[index:]])


def random_walk(needs: frozenset[str], chance: random.Random) -> Walk:
    """It has at most two of the values that need something."""
    walk, offered = list[Choice](), sorted({NEEDS[word] for word in _words_within(needs)}, key=sorted)
    needs = chance.choice(offered) | chance.choice(offered) if chance.random() < 0.7 else frozenset()
    for _ in range(_RANDOM_CHANGES):
        other = varied(walk, needs, chance) if walk and chance.random() < 0.9 else lengthened(walk, chance)
        if is_legal(other) and len(needs_of(other).intersection(PROFILES)) < 2:
            walk = list(other)
    return walk


@cache
def _is_for_a_walk(dimension: str, one: str, other: str) -> bool:
    """Whether a walk cannot go from one of the values to the other."""
    return dimension in _OF_A_WALK or any(STEP_DIMENSIONS[dimension][each].is_often_refused for each in (one, other))


@cache
def _words_within(needs: frozenset[str]) -> list[str]:
    words = ([f"{name}={each}" for each in values] for name, values in STEP_DIMENSIONS.items())
    offered = ([word for word in each if NEEDS[word] <= needs] for each in words)
    return [word for each in offered if each[1:] for word in each]


@cache
def _causes_of(before: str) -> list[dict[str, str]]:
    pairs = product(STEP_DIMENSIONS["action"], STEP_DIMENSIONS["ending"])
    return [{"action": action, "ending": ending} for action, ending in pairs if aftermath(action, ending) == before]
