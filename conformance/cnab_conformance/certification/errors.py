"""The error of a result that is not what was signed."""

from collections.abc import Sequence

from cnab_conformance.errors import SuiteError
from cnab_conformance.text.escaping import clipped, one_line

_LISTED = 10


class VerificationError(SuiteError):
    exit_status = 1


def listing(headline: str, problems: Sequence[str]) -> str:
    lines = [clipped(one_line(problem), 400) for problem in problems[:_LISTED]]
    if len(problems) > _LISTED:
        lines.append(f"and {len(problems) - _LISTED} more")
    return "\n  ".join([f"{headline}:", *lines])
