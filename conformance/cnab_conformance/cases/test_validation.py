"""Values are checked against their definitions before the image runs."""

import re
from collections.abc import Sequence
from typing import Any

from cnab_conformance.cases.checks.values import require_arrived, require_delivery, seen
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.outcomes import Blocked, Mismatch, same_json, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.notation import NOT_JSON, carries, decodings, parsed
from cnab_conformance.model.rule import rule
from cnab_conformance.model.validity import refusing_keyword, verdict_on
from cnab_conformance.model.values import allowed_values, arrived, delivered, kept_values
from cnab_conformance.reduction.entry_parts import keyword_requirement
from cnab_conformance.schemas import validator_of

# Dialects differ in these, and in whether `$` matches before a final line feed.
_DIALECT = re.compile(r"\(\?|\\d")


def _validation_demanded_by(asked: Asked) -> str:
    """A keyword is blamed only if it is not enforced on the plainest way that a value can take."""
    entry = asked.entries_with("invalid value")[0]
    keyword = keyword_requirement(entry.keywords, refusing_keyword(entry.definition, entry.value) or "type")
    if keyword == "definition.pattern" and (_DIALECT.search(entry.keywords["pattern"]) or entry.value.endswith("\n")):
        return "definition.pattern-dialect"
    is_plain = asked.action == "install" and "env" in entry.places and len(asked.run.parameters) == 1
    return keyword if is_plain or requirements()[keyword].level != "MUST" else "parameter.validated"


def _assert_kept_out(step: Action, parameter: Entry, invalid: Sequence[Any]) -> None:
    """The image may run only without the value, or with one that was mended to be valid."""
    step.require_control()
    if not step.ran:
        return
    if not any(delivered(step, parameter).values()):
        # Nothing arrived, which is to the runtime's credit only if a valid value does.
        require_delivery(step, parameter)
    validator = validator_of(parameter.definition)
    # The runtime may fall back on one of these, and write it in a notation that is no JSON.
    others = list(filter(validator.is_valid, (*kept_values(step).get(parameter.name, ()), *parameter.defaults)))
    for place, text in delivered(step, parameter).items():
        texts = [each.removeprefix("\ufeff") for each in decodings(text or "")]
        readings = [value for each in texts for value in (each, parsed(each)) if value is not NOT_JSON]
        is_empty = (carries(text or "", "") or place == "$HOME") and not parameter.declaration.get("required")
        is_other = any(carries(text, each) for each in others) and not any(carries(text, each) for each in invalid)
        is_mended = any(map(validator.is_valid, readings)) or is_empty or is_other
        if any(same_json(reading, each) for reading in readings for each in invalid) or not is_mended:
            expected = f"a rejection of {show(invalid[0])}, which breaks {show(parameter.definition)}"
            keyword = refusing_keyword(parameter.definition, invalid[0]) or "type"
            title = f"a value that breaks `{keyword}` reaches the image"
            observed = f"the image ran, with {place} = {seen(text)}"
            raise Mismatch("an invalid value was let through", expected, observed, title=title)


@rule(each=lambda asked: asked.entries_with("invalid value"), of=_validation_demanded_by)
def test_kept_out(step: Action, parameter: Entry) -> None:
    """A value that its definition forbids does not reach the image."""
    _assert_kept_out(step, parameter, [parameter.value])


@rule(
    each=lambda asked: asked.entries_with("outgrown value"),
    # Only values of the user must be validated.
    of=lambda asked: "parameter.invalid-refused" if asked.sources else "parameter.validated",
)
def test_earlier_value_is_validated(step: Action, parameter: Entry) -> None:
    """A value that was kept, or that comes from a source, does not arrive if the present definition forbids it."""
    step.require_control()
    validator = validator_of(parameter.definition)
    for value in allowed_values(step, parameter) if step.ran else ():
        if value != "" and not validator.is_valid(value) and arrived(step, parameter, [value]):
            raise Mismatch(
                "an invalid value was let through", f"a value that meets {show(parameter.definition)}", show(value)
            )
    for each in [each for each in step.life if parameter.owner in each.asked.entries][-1:] if step.ran else ():
        require_arrived(each, each.asked.entries[parameter.owner])


@rule(
    "parameter.invalid-refused",
    each=lambda asked: (e for e in asked.entries_with("invalid value") if verdict_on(e.definition, e.value) is False),
)
def test_refused_not_mended(step: Action, parameter: Entry) -> None:
    """An action with an invalid value ends in an error, rather than going on with another value."""
    if step.ran and arrived(step, parameter, [parameter.value]):
        # A text can also be that of a valid value, so only the stricter check tells that this one got through.
        try:
            _assert_kept_out(step, parameter, [parameter.value])
        except Mismatch:
            raise Blocked("the invalid value was let through", _validation_demanded_by(step.asked)) from None
    step.assert_refused("an action with an invalid value was not rejected")
