"""The values that a parameter may have in a step, and whether one of them arrived."""

import base64
import binascii
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from itertools import takewhile
from typing import Any

from cnab_conformance.harness.outcomes import same_json
from cnab_conformance.model.action import Action
from cnab_conformance.model.derived import derived
from cnab_conformance.model.documents import field
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.notation import as_value, carries

# The other encodings of RFC 2045 leave the content as it is.
_DECODERS: dict[str, Callable[[Any], bytes]] = {
    "base64": partial(base64.b64decode, validate=True),
    "quoted-printable": binascii.a2b_qp,
}


def own_values(step: Action, parameter: Entry) -> list[Any]:
    """What the step gives the parameter if the runtime has kept nothing. The empty string stands for no value."""
    if parameter.is_supplied and parameter.applies_to(step.action):
        values = [parameter.value]
    else:
        writers = _source_writers(step, parameter)
        values = [as_value(parameter, content) for each, content in writers if each.ran]
        if not any(_has_stored(each) for each, _ in writers):
            values += parameter.defaults or [""]
    if decode := _DECODERS.get(str(parameter.keywords.get("contentEncoding")).lower()):
        values += filter(None, [_decoded(value, decode) for value in values])
    return values


@derived
def kept_values(step: Action) -> dict[str, list[Any]]:
    """By name, all that the runtime may have kept: the last value that it surely stored, and any since."""
    return _after(step.history[-1], kept_values) if step.history else {}


@derived
def values_of_its_installation(step: Action) -> dict[str, list[Any]]:
    """The same, without what only an uninstalled installation or a stateless action before the install has had."""
    is_new = not step.history or (step.action == "install" and not _since_uninstall(step))
    return {} if is_new else _after(step.history[-1], values_of_its_installation)


def _after(last: Action, before: Callable[[Action], dict[str, list[Any]]]) -> dict[str, list[Any]]:
    kept = dict(before(last))
    is_stored = _has_stored(last) and not last.asked.obstacles
    invalid = last.asked.entries_with("invalid value") + last.asked.entries_with("outgrown value")
    for entry in last.asked.parameters:
        if entry in invalid:
            # The runtime may have mended it.
            values = _values_seen(last, entry)
        else:
            values = [entry.value] if entry.is_supplied else []
            values += own_values(last, entry)
        earlier = [] if is_stored and entry.is_supplied else kept.get(entry.name, [])
        kept[entry.name] = earlier + [new for new in values if not any(same_json(new, old) for old in earlier)]
    return kept


def allowed_values(step: Action, parameter: Entry) -> list[Any]:
    own = own_values(step, parameter)
    if parameter.is_supplied and parameter.applies_to(step.action):
        return own
    own += _unsure_source_values(step, parameter)
    if not parameter.applies_to(step.action):
        # A file that is left from any earlier action has a requirement of its own.
        due = ((each, entry) for each in step.history for entry in each.asked.due_parameters)
        left = (value for each, entry in due if entry.name == parameter.name for value in _values_seen(each, entry))
        return [*own, "", *([parameter.value] if parameter.is_supplied else ()), *_ever_kept(step, parameter), *left]
    if step.asked.source_writers(parameter):
        # Only a value of the user's may outlast that of a source.
        earlier = (each.entries.get(parameter.owner) for each in step.asked.history)
        return own + [each.value for each in earlier if each and each.is_supplied]
    return own + _kept(step, parameter)


def latest_source_values(step: Action, parameter: Entry) -> list[Any]:
    """The last value of its source that the runtime surely stored, and any since. Empty if it surely stored none."""
    writers = _source_writers(step, parameter)
    last = max((index for index, (each, _) in enumerate(writers) if _has_stored(each)), default=len(writers))
    return [as_value(parameter, content) for each, content in reversed(writers[last:]) if each.ran]


def delivered(step: Action, entry: Entry, only: str = "") -> dict[str, str | None]:
    """The text at each destination, or None. `only` is `$` for the variable alone, or `/` for the file."""
    return {place: step.at(place) for place in entry.destinations if place.startswith(only)}


def wrong_places(step: Action, parameter: Entry, value: Any, only: str = "") -> dict[str, str | None]:
    # A default may not be sanitized.
    may_sanitize = parameter.is_supplied or not any(same_json(value, each) for each in parameter.defaults)
    return {
        place: text
        for place, text in delivered(step, parameter, only).items()
        if not (is_refilled(place, value) or carries(text, value, may_sanitize=may_sanitize, in_file=place[0] == "/"))
    }


def arrived(step: Action, parameter: Entry, values: Iterable[Any], only: str = "") -> list[Any]:
    """Those of the values that are at the parameter's destinations."""
    return [value for value in values if not wrong_places(step, parameter, value, only)]


def rivals_of(step: Action, parameter: Entry) -> list[Any]:
    """The default and the earlier values that the supplied one must win over."""
    earlier = (value for value in _ever_kept(step, parameter) if value != "")
    return [value for value in (*parameter.defaults, *earlier) if not same_json(value, parameter.value)]


def is_outranked(step: Action, parameter: Entry, only: str = "") -> bool:
    """Whether a rival arrived in the place of the supplied value."""
    is_there = arrived(step, parameter, [parameter.value], only)
    return not is_there and bool(arrived(step, parameter, rivals_of(step, parameter), only))


def is_refilled(place: str, value: Any) -> bool:
    """An engine takes an empty HOME for none, and puts its own there."""
    return place == "$HOME" and value == ""


def _source_writers(step: Action, parameter: Entry) -> list[tuple[Action, bytes]]:
    return [(step.other(each.run.name), content) for each, content in step.asked.source_writers(parameter)]


def _has_stored(step: Action) -> bool:
    return step.ran and step.ok and step.asked.modifies


def _kept(step: Action, parameter: Entry) -> list[Any]:
    return kept_values(step).get(parameter.name, [])


def _ever_kept(step: Action, parameter: Entry) -> list[Any]:
    return [value for each in (*step.history, step) for value in _kept(each, parameter)]


def _since_uninstall(step: Action) -> list[Action]:
    """The earlier actions that belong to the installation as it is now, the latest first."""
    actions = (each for each in reversed(step.history) if not each.stateless)
    return list(takewhile(lambda each: not (each.action == "uninstall" and each.ran and each.ok), actions))


def _unsure_source_values(step: Action, parameter: Entry) -> list[Any]:
    """What its source may or may not hold: an invalid output, or one from before an uninstall."""
    is_renewed = any(_has_stored(each) for each, _ in _source_writers(step, parameter))
    former = [each for each in step.asked.history if not (is_renewed or each in step.asked.since_uninstall)]
    return [
        as_value(parameter, each.asked.content_of(output) or b"")
        for each in (step.history if parameter.name in step.asked.sources else ())
        for output in each.asked.invalid_outputs + (each.asked.written_outputs if each.asked in former else [])
        if each.ran and output.name == step.asked.sources[parameter.name]
    ]


def _values_seen(step: Action, entry: Entry) -> list[Any]:
    texts = [_text_at(step, place) for place in entry.destinations] if step.own_launches else []
    return [as_value(entry, text.encode(errors="surrogateescape")) for text in texts if text is not None]


def _text_at(step: Action, place: str) -> str | None:
    launch = step.own_launches[0]
    return launch["env"].get(place[1:]) if place[0] == "$" else field(launch["files"], place, "content")


def _decoded(value: Any, decode: Callable[[Any], bytes]) -> str | None:
    with suppress(ValueError, TypeError):
        return decode(value).decode(errors="surrogateescape")
    return None
