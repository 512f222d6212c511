"""A part: one thing that a step asks of a runtime, and the way to ask without it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from cnab_conformance.harness.scenario import Run
from cnab_conformance.model.entries import Entry, Owner

Trait = tuple[str, str, str]


@dataclass(frozen=True)
class Part:
    kind: str
    # What a runtime breaks by refusing it. Empty if a step that seems not to run may only have left no evidence.
    requirement: str
    words: str
    # The step without it, still valid.
    simpler: Callable[[], Run] = field(repr=False)
    # How a scenario does without it: by `simpler`, which then changes nothing else that a case could expect; by
    # dropping its whole entry; or not at all.
    way_out: Literal["simpler", "drop", "none"] = "none"
    # Many scenarios have it in the same form, so that it is tried alone, once for all of them.
    is_common: bool = False
    entry: Entry | None = None
    # Tells parts of one kind apart.
    detail: str = ""

    @property
    def owner(self) -> Owner:
        return self.entry.owner if self.entry else ("", "")

    @property
    def trait(self) -> Trait:
        """The same for the same part of another entry."""
        return self.owner[0], self.kind, self.detail

    @property
    def place(self) -> tuple[str, str, str]:
        """The same for its counterpart in another step."""
        return *self.owner, self.kind
