"""Judges timestamps from a clock that is not the suite's."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from cnab_conformance.harness.outcomes import Mismatch, show
from cnab_conformance.harness.step import Step

_CLOCK_SKEW = 600
_WIDEST_ZONE = 14 * 3600
# ECMAScript's date-time string, with any number of decimals.
_TIMESTAMP = re.compile(
    r"\d{4}-\d\d-\d\d(?P<time>T\d\d:\d\d(?P<seconds>:\d\d(?:\.(?P<fraction>\d+))?)?(?P<zone>Z|[+-]\d\d:\d\d)?)?",
    re.ASCII,
)


@dataclass(frozen=True)
class Moment:
    """Seconds since 1970. The true time is within `precision` of it, whether the runtime cuts or rounds."""

    seconds: float
    precision: float
    has_zone: bool

    def coincides(self, other: "Moment") -> bool:
        return abs(self.seconds - other.seconds) < max(self.precision, other.precision)


def moment(value: Any, what: str) -> Moment:
    match = _TIMESTAMP.fullmatch(value) if isinstance(value, str) else None
    try:
        time = datetime.fromisoformat(match[0] if match else "")
        seconds = time.replace(tzinfo=time.tzinfo or UTC).timestamp()
    except (ValueError, OverflowError):
        raise Mismatch(f"{what} is no timestamp", "a form like 2020-01-31T12:00:00.000Z", show(value)) from None
    assert match
    # Zeros may be padding.
    decimals = min(len((match["fraction"] or "").rstrip("0")), 3)
    precision = 10.0**-decimals if match["seconds"] else 60 if match["time"] else 86_400
    return Moment(seconds, precision, bool(match["zone"]))


def assert_during(value: Any, step: Step, what: str) -> None:
    time = moment(value, what)
    slack = _CLOCK_SKEW + time.precision + (0 if time.has_zone else _WIDEST_ZONE)
    if not step.record["started"] - slack <= time.seconds <= step.record["ended"] + slack:
        expected = datetime.fromtimestamp(step.record["started"], UTC).isoformat(timespec="seconds")
        raise Mismatch(f"{what} is not the time of the action", f"about {expected}", show(value))


def assert_time_moved_on(earlier: Any, later: Any, step: Step, what: str) -> None:
    """`earlier` is from the step before. Whatever its skew, the runtime's clock has run through the pause between."""
    first, second = moment(earlier, what), moment(later, what)
    pause = step.record["started"] - step.history[-1].record["ended"]
    # Only the scenario's own pause is counted on, in case the suite's clock was set meanwhile.
    if second.seconds - first.seconds + max(first.precision, second.precision) <= min(pause, 1.05):
        raise Mismatch(f"{what} is not the time of the action", f"a time after {show(earlier)}", show(later))
