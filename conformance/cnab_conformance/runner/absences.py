"""Absences: what a step may lack by chance. A run learns which of them are steady, and which are flakes."""

import json
import re
import threading
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from cnab_conformance.results.transcript import Flake, StepRecord, has_failed
from cnab_conformance.runner.health import Health
from cnab_conformance.text.escaping import RANDOM_NAME, clipped

# Past this share of its steps, and this many flakes, a run says nothing about the runtime.
MOST_FLAKES = 0.15
_FEWEST_FLAKES = 20
# How often an absence must be seen to count. With 2% of flakes, three in a row happen in one run of 2,500.
TIMES = 3
_TIMES_IF_IT_HAS_FLAKED = 6
_LETTER = r"[^\W\d_]"
_WORD = re.compile(_LETTER + "{2,}")
_NAME = re.compile(r"[\w.-]+")
_LONGEST_MESSAGE = 300

# From the gravest on: nothing ran; the runtime said that it did, and showed no frame; an error after exit status 0;
# and no record.
Kind = Literal["rejection", "no log", "error", "no record"]


@dataclass(frozen=True)
class Absence:
    """Two are equal if the runtime said the same of them, apart from names."""

    kind: Kind
    words: frozenset[str]
    message: str = field(compare=False)
    # The message names a parameter of the step, so it is not from an engine or a network.
    is_about_a_parameter: bool = field(default=False, compare=False)


def absence_in(record: StepRecord) -> Absence | None:
    if "error" in record or "ok" not in record:
        return None
    launches = record.get("launches")
    if record["ok"] and launches == []:
        return Absence("no log", frozenset(), "the runtime reported success, and its output had no frame of the probe")
    if not record["ok"] and not (launches and has_failed(launches[-1])):
        said = record["output"].replace("[probe frame]", "").strip().rpartition("\n")[2].strip()
        request = json.dumps(record["request"])
        words = {word for word in set(_WORD.findall(RANDOM_NAME.sub("", said))) if not _is_word_of(request, word)}
        message = clipped(said, _LONGEST_MESSAGE) or "the runtime reported an error, and printed nothing"
        is_specific = not set(_NAME.findall(said)).isdisjoint(record["request"].get("parameters", ()))
        return Absence("error" if launches else "rejection", frozenset(words), message, is_specific)
    return Absence("no record", frozenset([record["behind"]]), record["behind"]) if "behind" in record else None


def _is_word_of(text: str, word: str) -> bool:
    # With the word first, the search is as fast as a plain one. A request may have megabytes.
    return word in text and bool(re.search(rf"{word}(?<!{_LETTER}{word})(?!{_LETTER})", text))


class Steadiness:
    """What a run has learnt of its runtime. All scenarios share it, so that a fault is confirmed only once."""

    def __init__(self, health: Health) -> None:
        self._health = health
        self._lock = threading.Lock()
        self._steps = self._flakes = 0
        self.confirmed: set[Absence] = set()
        self.flaky: set[Absence] = set()
        self._repeats: Counter[Absence] = Counter()
        # In a way that could hit any step, with any message.
        self.has_flaked = False
        self.has_lagged = False
        self.has_stored = False
        # By what was awaited.
        self.vain_waits: Counter[tuple[str, ...]] = Counter()

    def is_steady(self, absence: Absence) -> bool:
        return absence in self.confirmed and absence not in self.flaky

    def times_for(self, absence: Absence) -> int:
        return _TIMES_IF_IT_HAS_FLAKED if absence in self.flaky else TIMES

    def times_seen(self, absence: Absence, seen: Mapping[Absence | None, int]) -> int:
        """On one step. A runtime may word the same refusal otherwise each time, so all of its kind count."""
        if absence in self.flaky:
            return seen.get(absence, 0)
        return sum(
            count for each, count in seen.items() if each and each.kind == absence.kind and each not in self.flaky
        )

    def note_repeats(self, seen: Mapping[Absence | None, int]) -> None:
        """Of a step that was played again and never worked. A wording that keeps coming stands for other steps too."""
        with self._lock:
            for absence in filter(None, seen):
                self._repeats[absence] += seen[absence]
                if (seen[absence] if absence in self.flaky else self._repeats[absence]) >= self.times_for(absence):
                    self.confirmed.add(absence)

    def suspect(self, absence: Absence) -> None:
        if absence not in self.flaky:
            self.confirmed.discard(absence)
        self.flaky.add(absence)
        self.has_flaked |= not absence.is_about_a_parameter

    def count(self, steps: int, flakes: list[Flake]) -> None:
        with self._lock:
            self._steps += steps
            self._flakes += len(flakes)
            if flakes and self._flakes >= max(_FEWEST_FLAKES, MOST_FLAKES * self._steps):
                self._health.stop(
                    f"{self._flakes:,} of {self._steps:,} steps were flakes. That is over {MOST_FLAKES:.0%}, "
                    f"and too many for a verdict. The last one: {flakes[-1]['message']}"
                )
