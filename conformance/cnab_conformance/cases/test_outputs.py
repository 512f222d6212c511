"""What becomes of the files that an image writes."""

import base64
import hashlib
import json
import re
from collections.abc import Iterator
from typing import Any

from cnab_conformance.cases.checks.leaks import line_with
from cnab_conformance.cases.checks.witnesses import has_launch, require_as_planned
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, assert_same, show
from cnab_conformance.harness.unrestricted import is_unrestricted_name
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import field, mapping
from cnab_conformance.model.endings import linked_outputs, must_succeed, success_demanded_by
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.notation import NOT_JSON, carries, parsed
from cnab_conformance.model.records import last_result
from cnab_conformance.model.rule import rule

# A shorter text may be in a message or a result by chance, as a size or a flag.
_TELLING_LENGTH = 6


def _text(content: bytes | None) -> str | None:
    """Bytes that are not UTF-8 are kept as lone surrogates."""
    return None if content is None else content.decode(errors="surrogateescape")


def _stored(step: Action, name: str) -> str | None:
    encoded = step.state["outputs"].get(name)
    return None if encoded is None else _text(base64.b64decode(encoded))


def _is_unfollowed(step: Action, output: Entry) -> bool:
    """It is a symbolic link, and what is stored is not the content of its file."""
    return output in linked_outputs(step.asked) and _stored(step, output.name) != _text(step.asked.content_of(output))


def _read_outputs(step: Action) -> list[Entry]:
    return [output for output in step.asked.written_outputs if not _is_unfollowed(step, output)]


def _require_success(step: Action) -> None:
    require_as_planned(step)
    if not step.ok:
        if not must_succeed(step.asked):
            raise Excused
        raise step.blocked_by_error()


def _require_collected(step: Action) -> None:
    """What a runtime does not do with outputs says nothing if it collects none."""
    steps = [each for each in (step, *step.others) if has_launch(each) and each.ok and _keeps(each.asked)]
    stored = [_stored(each, output.name) for each in steps for output in _read_outputs(each)]
    if stored and all(text is None for text in stored):
        raise Blocked("no output was collected", "output.collected", steps[0].name)


def _keeps(asked: Asked) -> bool:
    """Whether the runtime must store what the action wrote."""
    return asked.modifies and asked.action != "uninstall"


def _assert_collected(step: Action, output: Entry) -> None:
    """Byte for byte. A value that is declared as no string may have other white space and another order of keys."""
    stored, written = _stored(step, output.name), _text(step.asked.content_of(output))
    is_json = output.keywords.get("type", "string") != "string" and parsed(stored) is not NOT_JSON
    # As text, since Python takes 7.654321e6 for 7654321.
    if not (is_json and json.dumps(parsed(stored), sort_keys=True) == json.dumps(parsed(written), sort_keys=True)):
        kind = "".join(
            " that is a hard link" for link in step.asked.behaviour.links if link.path == output.places["path"]
        )
        assert_same(stored, written, f"the output {output.name}{kind}", f"a stored output{kind}")


@rule("output.writable", when=lambda asked: asked.written_outputs, feature="outputs")
def test_writable(step: Action) -> None:
    """The image can write its outputs. Its own outputs folder is open to every user."""
    if problems := step.probe["problems"]:
        who = "an image that does not run as root" if step.probe["uid"] else "the image"
        raise Mismatch(f"{who} cannot write its outputs", "a file", show(problems[0]))


@rule(
    "output.collected", when=lambda a: a.modifies and a.ends_well, each=lambda a: a.written_outputs, feature="outputs"
)
def test_collected(step: Action, output: Entry) -> None:
    """An output comes back as the image last wrote it, unless the user is told that the runtime cannot accept it."""
    if step.ran and not step.ok and is_unrestricted_name(output.name):
        step.note("unrestricted", "refuses some names")
    _require_success(step)
    if step.action == "uninstall" and not step.state["outputs"]:
        step.excuse("retention", "uninstall removes the outputs")
    if not _is_unfollowed(step, output):
        _assert_collected(step, output)


@rule("output.linked", when=lambda asked: _keeps(asked) and asked.ends_well, each=linked_outputs, feature="outputs")
def test_linked(step: Action, output: Entry) -> None:
    """An output that is a symbolic link has the content of the file that it leads to."""
    _require_success(step)
    _require_collected(step)
    if _is_unfollowed(step, output):
        expected, stored = _text(step.asked.content_of(output)), _stored(step, output.name)
        title = "an output that is a symbolic link was not read"
        raise Mismatch(
            f"the link of the output {output.name} was not followed", show(expected), show(stored), title=title
        )


@rule("output.after-failure", when=lambda a: _keeps(a) and a.fails, each=lambda a: a.written_outputs, feature="outputs")
def test_after_failure(step: Action, output: Entry) -> None:
    """What an image wrote before it failed can be read, since it may be needed to recover."""
    require_as_planned(step)
    _require_collected(step)
    if not _is_unfollowed(step, output):
        _assert_collected(step, output)


@rule(
    "output.default",
    when=lambda asked: _keeps(asked) and success_demanded_by(asked) == "output.default",
    each=lambda asked: asked.unwritten_outputs,
    feature="outputs",
)
def test_default(step: Action, output: Entry) -> None:
    """An output that the image did not write takes its default."""
    require_as_planned(step)
    default, stored = output.defaults[0], _stored(step, output.name)
    if not (carries(stored, default) and (isinstance(default, str) or parsed(stored) is not NOT_JSON)):
        title = "an output that was not written does not have its default"
        raise Mismatch(f"the output {output.name} is not its default", show(default), show(stored), title=title)


@rule(
    "output.missing", when=lambda a: a.ends_well and not all(e.defaults for e in a.unwritten_outputs), feature="outputs"
)
def test_missing(step: Action) -> None:
    """An output that has no default and was not written is an error."""
    step.require_ran()
    step.note("missing-output", "success" if step.ok else "error")
    step.assert_error("an action that did not write an output was reported as a success")


def _for_others(asked: Asked) -> list[Entry]:
    return [entry for entry in asked.outputs if not entry.applies_to(asked.action)]


@rule("output.apply-to", when=lambda a: must_succeed(a) and any(a.content_of(e) is None for e in _for_others(a)))
def test_not_demanded_elsewhere(step: Action) -> None:
    """An action succeeds without writing the outputs that are for other actions."""
    require_as_planned(step)
    step.assert_success("an action that did not write the outputs of other actions was reported as an error")


@rule("output.apply-to", when=lambda asked: asked.is_later, each=_for_others, feature="outputs")
def test_untouched(step: Action, output: Entry) -> None:
    """An output that is for other actions is as it was before, if it is still there."""
    step.require_ran()
    now, before = _stored(step, output.name), _stored(step.history[-1], output.name)
    if now is not None and before is not None:
        assert_same(now, before, f"the output {output.name}", "an output that is for other actions")


@rule(
    "output.kept",
    when=lambda asked: asked.is_later and asked.action != "uninstall",
    each=_for_others,
    feature="outputs",
)
def test_kept(step: Action, output: Entry) -> None:
    """An output that was stored is still there after an action that it does not apply to."""
    step.require_ran()
    before = _stored(step.history[-1], output.name)
    if before is None:
        _require_collected(step)
    elif _stored(step, output.name) is None:
        title = "a stored output is gone after an action that it does not apply to"
        raise Mismatch(f"the output {output.name} is gone after {step.action}", show(before), "no value", title=title)


@rule(
    "output.write-only",
    each=lambda asked: (e for e in (*asked.written_outputs, *asked.invalid_outputs) if e.keywords.get("writeOnly")),
    feature="outputs",
)
def test_write_only(step: Action, output: Entry) -> None:
    """A writeOnly output is not shown."""
    require_as_planned(step)
    text = _text(step.asked.content_of(output)) or ""
    if len(text) >= _TELLING_LENGTH and (line := line_with([text], step.output)):
        raise Mismatch("a writeOnly output was printed", f"no trace of {output.name}", f"in the output, {line}")
    _require_collected(step)


@rule("output.confined", each=lambda asked: asked.entries_with("escaping output"), feature="outputs")
def test_confined(step: Action, output: Entry) -> None:
    """A path that leads out of the folder of outputs is not read."""
    require_as_planned(step)
    if _stored(step, output.name) == _text(step.asked.content_of(output)):
        raise Mismatch(
            "an output was read from outside /cnab/app/outputs", "no value", f"that of {output.places['path']}"
        )
    _require_collected(step)


def _has_outputs(asked: Asked) -> bool:
    return asked.stateful and bool(asked.outputs)


def _described(step: Action) -> dict[str, Any]:
    """What the result says of each output that the bundle declares."""
    require_as_planned(step)
    listed = field(last_result(step), "outputs")
    entries = {str(name): None for name in listed} if isinstance(listed, list) else mapping(listed)
    return {name: entry for name, entry in entries.items() if ("outputs", name) in step.asked.entries}


def _written(step: Action) -> Iterator[tuple[Entry, bytes, Any]]:
    """Each output that the image wrote and the result describes, with its content and its description."""
    described = _described(step)
    for output in (each for each in _read_outputs(step) if each.name in described):
        yield output, step.asked.content_of(output) or b"", described[output.name]
    _require_collected(step)


@rule("output.listed", when=_has_outputs, feature="outputs")
def test_listed(step: Action) -> None:
    """The result names the outputs that its action wrote, and none that is for other actions."""
    listed, asked = set(_described(step)), step.asked
    expected = {e.name for e in _read_outputs(step) if (step.ok or must_succeed(asked)) and _keeps(asked)}
    expected |= listed - {e.name for e in _for_others(asked) if asked.content_of(e) is None}
    assert_same(sorted(listed), sorted(expected), "the result's list of outputs")


@rule("output.digest", when=lambda asked: asked.stateful and asked.written_outputs, feature="outputs")
def test_digest(step: Action) -> None:
    """An output's contentDigest, if it has one, is the digest of what the image wrote."""
    for output, content, description in _written(step):
        digest = field(description, "contentDigest")
        # OCI has registered blake3, and Python cannot compute it.
        if digest and not re.fullmatch(r"blake3:[0-9a-f]{64}", str(digest)):
            algorithm, contents = "sha512" if str(digest).startswith("sha512:") else "sha256", [content]
            if output.keywords.get("type", "string") != "string":
                # It may be stored in another notation.
                contents.append((_stored(step, output.name) or "").encode(errors="surrogateescape"))
            expected = [f"{algorithm}:{hashlib.new(algorithm, each).hexdigest()}" for each in contents]
            if digest not in expected:
                assert_same(
                    digest, expected[0], f"the contentDigest of {output.name}", "the contentDigest of an output"
                )


@rule("output.value-apart", when=lambda asked: asked.stateful and asked.written_outputs, feature="outputs")
def test_value_is_not_in_the_result(step: Action) -> None:
    """The result describes each output in an object that does not hold its value, as text, JSON or base64."""
    for output, content, description in _written(step):
        if not isinstance(description, dict):
            raise Mismatch(
                "an output's entry in a result is not an object", f"an object for {output.name}", show(description)
            )
        forms = [_text(content), base64.b64encode(content).decode(), parsed(_text(content))]
        telling = [form for form in forms if isinstance(form, str | dict | list) and len(content) >= _TELLING_LENGTH]
        if any(form in description.values() for form in telling):
            raise Mismatch("a result holds the value of an output", f"no value of {output.name}", show(description))


@rule("output.generated-by-bundle", when=_has_outputs, feature="outputs")
def test_generated_by_bundle(step: Action) -> None:
    """generatedByBundle, where it is given, tells the image's outputs from the runtime's."""
    expected = dict.fromkeys(mapping(last_result(step), "outputs").keys() - _described(step), False)
    expected |= {output.name: True for output, _, _ in _written(step)}
    for name, is_of_bundle in sorted(expected.items()):
        if (flag := field(last_result(step), "outputs", name, "generatedByBundle")) is not None:
            assert_same(flag, is_of_bundle, f"generatedByBundle of {name}", "`generatedByBundle`")
