"""The ways in which a case can end, besides returning and a failed `assert`."""

from typing import Any

from cnab_conformance.harness.differences import as_text, changes, shape_of
from cnab_conformance.results.transcript import Refusal
from cnab_conformance.text.escaping import around_the_difference

_LONGEST_VALUE = 2000


class Mismatch(AssertionError):
    def __init__(
        self, what: str, expected: str, observed: str, difference: list[str] | None = None, *, title: str = ""
    ) -> None:
        """`title` is for the fault, if `what` has names that mean nothing outside the scenario."""
        super().__init__(what)
        self.expected, self.observed = around_the_difference(expected, observed, _LONGEST_VALUE)
        self.difference = difference or []
        # The title is the subject and then the shape, if there is one.
        self.subject, self.shape = title or what, ""


class WrongValue(Mismatch):
    def __init__(self, what: str, expected: Any, observed: Any, subject: str = "") -> None:
        """`subject` takes the place of `what` in the title of the fault."""
        found = changes(expected, observed)
        super().__init__(
            f"{what} is wrong", show(expected), show(observed), list(map(str, found)), title=subject or what
        )
        self.shape = shape_of(expected, observed, found) or "is wrong"


class BreachIn(Exception):
    """For a case that reads many steps: the one in which it found the breach, and what should have held there."""

    def __init__(self, step: str, summary: str, breach: AssertionError) -> None:
        self.step = step
        self.summary = summary
        self.breach = breach


class Blocked(Exception):
    """Another fault keeps the case from being judged."""

    def __init__(self, why: str, by: str = "", step: str = "") -> None:
        super().__init__(why)
        self.by = by
        self.step = step


class PartRefused(Blocked):
    """The step did not run because of these parts, or, with `is_left_out`, the case needs one that was left out."""

    def __init__(self, refusals: list[Refusal], step: str, *, is_left_out: bool = False) -> None:
        part, requirement = refusals[-1]["part"], refusals[-1]["requirement"]
        unseen = f"the runtime shows no output of {part}, so the evidence is lacking"
        if refusals[-1].get("unreduced"):
            unseen = f"the runtime rejected {part}; a run without --quick finds the part to blame, and its level"
        super().__init__(f"the runtime rejected {part}" if requirement else unseen, requirement, step)
        self.refusals = refusals
        self.is_left_out = is_left_out


class Declined(Blocked):
    """The step that the case reads did not run, and the runtime was free to refuse it."""

    def __init__(self, block: Blocked) -> None:
        super().__init__(str(block), block.by, block.step)
        self.block = block


class PartsRefused(Exception):
    """All that was refused in a scenario, or the outputs for which an action ended in an error."""

    def __init__(self, refusals: list[Refusal]) -> None:
        self.refusals = refusals


class Excused(Exception):
    """The runtime took a freedom that the specification gives it, and so met the requirement."""


class Unclaimed(Exception):
    """The case is about a feature that the runtime does not claim."""


class Undeliverable(Exception):
    """The runtime cannot be brought into the situation, and no fault is to blame."""


class Untested(Exception):
    """The adapter or the engine failed."""


def same_json(left: Any, right: Any) -> bool:
    """Equality of JSON values. Unlike Python's, it tells true from 1."""
    if isinstance(left, dict) and isinstance(right, dict):
        return left.keys() == right.keys() and all(same_json(value, right[key]) for key, value in left.items())
    if isinstance(left, list) and isinstance(right, list):
        return len(left) == len(right) and all(map(same_json, left, right))
    return bool(isinstance(left, bool) == isinstance(right, bool) and left == right)


def assert_same(observed: Any, expected: Any, what: str, subject: str = "") -> None:
    if not same_json(observed, expected):
        raise WrongValue(what, expected, observed, subject)


def show(value: Any) -> str:
    return "(absent or null)" if value is None else as_text(value)


def shorten(text: str, longest: int = _LONGEST_VALUE) -> str:
    return text if len(text) <= longest else f"{text[: longest // 2]} [...] {text[-longest // 2 :]}"
