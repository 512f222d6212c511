"""Which value a parameter takes, and how it arrives."""

import re
from collections.abc import Iterator

from cnab_conformance.cases.checks.values import assert_arrived, is_structured, require_arrived, require_delivery, seen
from cnab_conformance.cases.checks.witnesses import has_launch, says_more, usual_steps
from cnab_conformance.harness.outcomes import Blocked, Mismatch, Undeliverable, same_json, show
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.notation import parsed
from cnab_conformance.model.rule import rule
from cnab_conformance.model.values import (
    allowed_values,
    arrived,
    delivered,
    is_outranked,
    is_refilled,
    own_values,
    values_of_its_installation,
    wrong_places,
)

# An engine, or the probe's own image, may set these whatever the runtime does.
_AMBIENT = ("$PATH", "$HOME", "$HOSTNAME", "$USER", "$LANG", "$TERM", "$TMPDIR", "$HTTP_PROXY")


def _supplied(asked: Asked, place: str) -> list[Entry]:
    """`place` is `env`, or a pattern for the start of a path."""
    kind, start = ("env", "") if place == "env" else ("path", place)
    return [e for e in asked.supplied_parameters if kind in e.places and re.match(start, e.places[kind])]


def _assert_supplied(step: Action, parameter: Entry, only: str) -> None:
    if not (found := arrived(step, parameter, own_values(step, parameter), only)):
        if is_outranked(step, parameter, only):
            raise Blocked(f"{parameter.name} has its default or an earlier value", "parameter.supplied-wins")
        assert_arrived(step, parameter, only)
    if "contentEncoding" in parameter.keywords:
        step.note("content-encoding", "passes on as given" if parameter.value in found else "decodes")


@rule("parameter.variable", each=lambda asked: _supplied(asked, "env"))
def test_in_variable(step: Action, parameter: Entry) -> None:
    """A supplied value arrives in its variable."""
    _assert_supplied(step, parameter, "$")


@rule("parameter.file", each=lambda asked: _supplied(asked, "/"))
def test_in_file(step: Action, parameter: Entry) -> None:
    """A supplied value arrives in its file."""
    _assert_supplied(step, parameter, "/")


@rule("parameter.relative-path", each=lambda asked: _supplied(asked, "[^/]"))
def test_in_relative_file(step: Action, parameter: Entry) -> None:
    """A relative path counts from the root."""
    absolute = [(each, e) for each in usual_steps(step) for e in _supplied(each.asked, "/")]
    for each, entry in absolute[:1]:
        require_arrived(each, entry)
    _assert_supplied(step, parameter, "/")


@rule(
    "parameter.both",
    each=lambda asked: (e for e in asked.supplied_parameters if e.destinations[1:]),
    needs=("parameter.variable", "parameter.file"),
)
def test_in_both(step: Action, parameter: Entry) -> None:
    """A value with a variable and a path arrives in both."""
    if not arrived(step, parameter, own_values(step, parameter)):
        require_delivery(step, parameter, is_alone=True)
        if all(wrong_places(step, parameter, parameter.value).values()):
            # Something arrived in both, so the fault is in the value.
            require_arrived(step, parameter)
        assert_arrived(step, parameter)


def _has_a_rival(asked: Asked, parameter: Entry) -> bool:
    return bool(parameter.defaults) or any(parameter.owner in each.entries for each in asked.history)


@rule("parameter.supplied-wins", each=lambda asked: (e for e in asked.supplied_parameters if _has_a_rival(asked, e)))
def test_supplied_wins(step: Action, parameter: Entry) -> None:
    """A supplied value, even false, 0 or an empty one, replaces the default and an earlier value whole."""
    if not arrived(step, parameter, own_values(step, parameter)):
        if not is_outranked(step, parameter):
            require_delivery(step, parameter)
        assert_arrived(step, parameter)


def _assert_left_out(step: Action, parameter: Entry) -> None:
    if not (found := arrived(step, parameter, allowed_values(step, parameter))):
        require_delivery(step, parameter)
        assert_arrived(step, parameter)
    earlier = [entry for each in step.life if (entry := each.asked.entries.get(parameter.owner))]
    is_own = any(same_json(value, each) for value in found for each in parameter.defaults or [""])
    if any(entry.is_supplied for entry in earlier):
        step.note("left-out-on-upgrade", "takes the default" if is_own else "keeps the earlier value")
    elif any(entry.defaults != parameter.defaults for entry in earlier):
        step.note("changed-default", "takes the new default" if is_own else "keeps the earlier default")


@rule("parameter.default", each=lambda asked: (e for e in asked.left_out_parameters if e.defaults))
def test_by_default(step: Action, parameter: Entry) -> None:
    """A parameter that is left out has its default, whole, or a value that the installation had before."""
    _assert_left_out(step, parameter)


@rule("parameter.empty", each=lambda asked: (e for e in asked.left_out_parameters if not e.defaults))
def test_left_empty(step: Action, parameter: Entry) -> None:
    """A parameter with no value and no default is the empty string, or has a value that the installation had before."""
    _assert_left_out(step, parameter)


def _follows_another_life(asked: Asked) -> bool:
    return asked.action == "install" and any(each.stateless or each.action == "uninstall" for each in asked.history)


@rule(
    "parameter.forgotten",
    when=_follows_another_life,
    each=lambda asked: (e for e in asked.left_out_parameters if e.name not in asked.sources),
)
def test_forgotten(step: Action, parameter: Entry) -> None:
    """A new installation gets no value that was supplied under its name before it was made."""
    own = [*own_values(step, parameter), *values_of_its_installation(step).get(parameter.name, ())]
    if not (found := arrived(step, parameter, allowed_values(step, parameter))):
        raise Blocked(
            f"{parameter.name} did not arrive", "parameter.default" if parameter.defaults else "parameter.empty"
        )
    if not arrived(step, parameter, own):
        title = "a new installation got a value that was supplied before it was made"
        raise Mismatch(f"{parameter.name} has a value from before", show(own[0]), show(found[0]), title=title)


@rule(
    "parameter.empty",
    each=lambda asked: (e for e in asked.undisputed if e.section == "parameters" and not e.applies_to(asked.action)),
)
def test_no_value_is_made_up(step: Action, parameter: Entry) -> None:
    """A parameter for other actions is absent, or has a value that it could have in those."""
    if parameter.is_supplied:
        step.require_control()
        is_there = step.ran and arrived(step, parameter, [parameter.value])
        step.note("outside-apply-to", "refuses" if not step.ran else "injects" if is_there else "withholds")
    for place, text in delivered(step, parameter).items():
        is_ambient = place in _AMBIENT or text == step.asked.image.env.get(place[1:])
        if text is not None and not is_ambient:
            assert_arrived(step, parameter, place[0])


@rule(
    "parameter.apply-to",
    each=lambda asked: (
        e for e in asked.due_parameters if "applyTo" in e.declaration and (e.is_supplied or e.defaults)
    ),
)
def test_apply_to(step: Action, parameter: Entry) -> None:
    """An action gets the parameters that apply to it."""
    if not any(delivered(step, parameter).values()):
        require_delivery(step, parameter)
        assert_arrived(step, parameter)
    require_arrived(step, parameter)


def _has_misleading_name(asked: Asked, parameter: Entry) -> bool:
    """A definition of its own name exists, and it names another."""
    return bool(asked.bundle["definitions"].get(parameter.name, parameter.definition) != parameter.definition)


@rule(
    "parameter.definition",
    each=lambda asked: (e for e in asked.left_out_parameters if e.defaults and _has_misleading_name(asked, e)),
    needs=("parameter.default",),
)
def test_named_definition(step: Action, parameter: Entry) -> None:
    """A parameter has the default of the definition that it names, and not of one that shares its name."""
    _assert_left_out(step, parameter)


def _assert_notation(step: Action, parameter: Entry, what: str) -> None:
    # A value that was kept may be of the other kind.
    values = [each for each in require_arrived(step, parameter) if isinstance(each, str) != is_structured(parameter)]
    for place, text in delivered(step, parameter).items() if values else ():
        readings = ((text if isinstance(value, str) else parsed(text), value) for value in values)
        if not any(same_json(reading, value) or is_refilled(place, value) for reading, value in readings):
            raise Mismatch(
                f"{place} is not {what}", show(values[0]), show(text), title=f"a value does not arrive as {what}"
            )


def _with_notation(asked: Asked, *, structured: bool) -> Iterator[Entry]:
    return (e for e in (*asked.supplied_parameters, *asked.left_out_parameters) if is_structured(e) == structured)


@rule("parameter.plain-text", each=lambda asked: _with_notation(asked, structured=False))
def test_plain_text(step: Action, parameter: Entry) -> None:
    """A string arrives byte for byte, in UTF-8, and the empty one as no characters at all."""
    _assert_notation(step, parameter, "the plain text")


@rule("parameter.json-text", each=lambda asked: _with_notation(asked, structured=True))
def test_json_text(step: Action, parameter: Entry) -> None:
    """A value that is no string arrives as JSON text."""
    _assert_notation(step, parameter, "JSON text")


def _dropped_files(asked: Asked, earlier: Asked) -> set[str]:
    given = (e for e in (*earlier.due_parameters, *earlier.due_credentials) if e.is_supplied or e.defaults)
    files = {place for entry in given for place in entry.destinations if place[0] == "/"} - earlier.intruders.keys()
    return files.difference(*(entry.destinations for entry in (*asked.parameters, *asked.credentials)))


@rule(
    "parameter.file-removed",
    when=lambda asked: any(_dropped_files(asked, each) for each in asked.history if each.is_meant_to_run),
)
def test_earlier_file_is_gone(step: Action) -> None:
    """The file of a parameter that the new bundle dropped is not there any more."""
    files = step.probe["files"]
    earlier = [each for each in step.history if has_launch(each)]
    dropped = [(path, each) for each in earlier for path in sorted(_dropped_files(step.asked, each.asked))]
    for path, _ in dropped:
        if path in files:
            raise Mismatch("the file of an earlier action is still there", "no such file", path)
    if not dropped:
        raise Undeliverable("no earlier action with such a file has run")
    if not any(path in each.probe["files"] for path, each in dropped):
        raise Blocked("no earlier action had such a file either", "parameter.file", dropped[0][1].name)


@rule("parameter.read-only", each=lambda asked: asked.entries_with("read-only value"))
def test_read_only(step: Action, parameter: Entry) -> None:
    """A new value for a readOnly parameter is rejected, or ignored with a notice."""
    step.require_control()
    if not step.ran and not step.ok:
        step.excuse("read-only", "refuses")
    first = step.installed.asked.entries[parameter.owner]
    is_kept = arrived(step, parameter, require_arrived(step.installed, first))
    step.note("read-only", "keeps the first value" if is_kept else "takes the new value")
    if not is_kept:
        raise Mismatch("a readOnly value changed", show(first.value), seen(step.at(parameter.destinations[0])))
    is_told = says_more(step, "read.?only|ignor|warn|value", filter(has_launch, step.life[-1:]))
    assert is_told, "a new readOnly value was ignored without a notice"
