"""Destinations that belong to the runtime."""

from cnab_conformance.cases.checks.witnesses import usual_steps
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, show
from cnab_conformance.harness.step import Step
from cnab_conformance.model.action import Action, protected_by
from cnab_conformance.model.rule import rule

# What a runtime breaks by never setting the variable. It need not set the others, nor mount a claim.
_SET_BY = {
    "$CNAB_ACTION": "env.action",
    "$CNAB_INSTALLATION_NAME": "env.installation-name",
    "$CNAB_BUNDLE_NAME": "env.bundle-name",
    "$CNAB_REVISION": "revision.passed",
    "$CNAB_CLAIMS_VERSION": "env.claims-version",
}


@rule(when=lambda asked: asked.intruders, of=lambda asked: protected_by(next(iter(asked.intruders))))
def test_not_overridden(step: Action) -> None:
    """A parameter or credential that names a variable or a file of the runtime does not get it."""
    step.require_control()
    if not step.ran:
        return
    place, entry = next(iter(step.asked.intruders.items()))
    usual = usual_steps(step)
    alike = [each for each in usual if (each.action == "install") == (step.action == "install")] or usual
    if not (is_set := any(each.at(place) for each in alike)):
        if place in _SET_BY:
            raise Blocked(f"the runtime does not set {place}", _SET_BY[place])
        if protected_by(place) != "env.prefix-refused":
            raise Excused
    text = step.env.get(place[1:]) if place[0] == "$" else Step.file(step, place)
    if (text and step.is_overridden(place, text)) or (is_set and not text):
        title = f"a {entry.section[:-1]} can set {'a CNAB_ variable' if place[0] == '$' else 'a file of the runtime'}"
        raise Mismatch(f"{place} was overridden", "a rejection, or the runtime's own value", show(text), title=title)
    harmless = [(each, own) for each in usual if (own := each.asked.entries.get(entry.owner))]
    if harmless and all(each.at(own.destinations[0]) is None for each, own in harmless):
        by = f"{entry.section[:-1]}.{'variable' if place[0] == '$' else 'file'}"
        raise Blocked("the value does not arrive at an ordinary destination either", by, harmless[0][0].name)
