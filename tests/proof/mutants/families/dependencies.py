"""Faults in the dependencies extension."""

from cnab_reference import dependencies
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead, returns


def _criteria(changes):
    return instead(dependencies.is_allowed, lambda original, version, criteria: original(version, criteria | changes))


mutant("dependency.executed", "none", returns(dependencies.resolve, []))
mutant(
    "dependency.executed", "last one skipped", after(dependencies.sequence, lambda aliases, _: aliases[:-1] or aliases)
)
mutant("dependency.sequence", "sorted", after(dependencies.sequence, lambda aliases, _: sorted(aliases)))
mutant("dependency.sequence", "reversed", after(dependencies.sequence, lambda aliases, _: aliases[::-1]))
mutant("dependency.version", "ranges ignored", _criteria({"ranges": []}))
mutant("dependency.version", "always prereleases", _criteria({"prereleases": True}))
mutant("dependency.version", "never prereleases", _criteria({"prereleases": False}))
