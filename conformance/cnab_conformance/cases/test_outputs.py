"""What becomes of the files that an image writes."""

import base64
import hashlib
import re
from typing import Any

from cnab_conformance.cases.checks.documents import field, mapping
from cnab_conformance.cases.checks.outputs import (
    output_definition,
    require_collected,
    require_success,
    require_written,
    stored_output,
    written_output,
)
from cnab_conformance.cases.checks.records import last_result
from cnab_conformance.cases.scenarios.outputs import WRITES, WRITING, WRITTEN, with_output
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import assert_same, show
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.harness.step import Step

_SECRET = "an-output-for-no-one-to-see"
_DEFAULTED: dict[str, object] = {"type": "string", "default": "the default"}


@case(
    "output.collected",
    on=[
        *(variant for name in WRITTEN["install"] for variant in at(WRITES, "install", id=name, names=[name])),
        *at(WRITES, *WRITING[1:], names=list(WRITTEN["install"])),
    ],
)
def test_collected(step: Step, names: list[str]) -> None:
    """An output is read back as the image last wrote it."""
    step.assert_ran()
    require_success(step)
    if step.action == "uninstall" and not step.state["outputs"]:
        step.excuse("retention", "uninstall removes the outputs")
    for name in names:
        assert_same(stored_output(step, name), WRITTEN[step.name][name].decode(), f"the output {name}")


_written = Run(
    "over-default",
    "install",
    with_output(_DEFAULTED, b"a report", "reporting"),
    feature="outputs",
    tests="output.collected",
)
_silent = with_output({"type": "string"}, None, "silent")
SINGLE = Scenario(
    "single-outputs",
    _written,
    _written.also("empty", bundle=with_output({"type": "string"}, b"", "writing-nothing")),
    _written.also("default", bundle=with_output(_DEFAULTED, None, "silent"), tests="output.default"),
    _written.also("missing", bundle=_silent),
    _written.also(
        "for-uninstall", bundle=_silent.set("/outputs/result/applyTo", ["uninstall"]), tests="output.apply-to"
    ),
    Run(
        "upgrade",
        "upgrade",
        _silent.set("/outputs/result/applyTo", ["uninstall"]),
        installation=own("for-uninstall"),
        feature="outputs",
        tests="output.apply-to",
    ),
    _written.also(
        "write-only", bundle=with_output({"type": "string", "writeOnly": True}, _SECRET.encode(), "secretive")
    ),
    reads_state=True,
)


@case("output.collected", on=[*at(SINGLE, "over-default", content="a report"), *at(SINGLE, "empty", content="")])
def test_written_value_stands(step: Step, content: str) -> None:
    """What the image wrote is the output, also where there is a default or the file is empty."""
    step.assert_ran()
    require_written(step)
    assert_same(stored_output(step, "result"), content, "the output")


@case(
    "output.apply-to",
    on=[*at(SINGLE, "for-uninstall", id="install"), *at(SINGLE, "upgrade"), *at(WRITES, "non-modifying")],
)
def test_not_demanded_elsewhere(step: Step) -> None:
    """An action to which no output applies succeeds without writing one."""
    step.assert_ran()
    assert step.ok, step.account()


@case("output.default", on=at(SINGLE, "default"))
def test_default(step: Step) -> None:
    """An output that the image did not write takes its default, and the action succeeds."""
    step.assert_ran()
    assert_same(stored_output(step, "result"), "the default", "the output")
    assert step.ok, step.account()


@case("output.missing", on=at(SINGLE, "missing"))
def test_missing(step: Step) -> None:
    """An output that has no default and was not written is an error."""
    step.assert_ran()
    step.note("missing-output", "success" if step.ok else "error")
    assert not step.ok, step.account()


@case("output.write-only", on=at(SINGLE, "write-only"))
def test_write_only(step: Step) -> None:
    """A writeOnly output is not shown."""
    step.assert_ran()
    assert _SECRET not in step.output, "its value is in what the user sees"
    require_written(step)
    require_collected(step.control)


@case("result.missing-output", on=at(SINGLE, "missing"))
def test_missing_is_recorded_as_told(step: Step) -> None:
    """If the user is told that a missing output failed the action, the result does not say that it succeeded."""
    assert step.ok or last_result(step).get("status") != "succeeded", (
        "the user saw an error, but the status is succeeded"
    )


def _entries(step: Step) -> dict[str, Any]:
    """What the result says of each output that the bundle declares."""
    require_written(step)
    listed = field(last_result(step), "outputs")
    entries = {str(name): None for name in listed} if isinstance(listed, list) else mapping(listed)
    return {name: entry for name, entry in entries.items() if name in step.bundle["outputs"]}


@case("output.listed", on=[*at(WRITES, "install", "non-modifying"), *at(SINGLE, "upgrade")])
def test_listed_in_result(step: Step) -> None:
    """The result names the outputs of its own action."""
    expected = sorted(step.bundle["outputs"]) if step.action == "install" else []
    assert_same(sorted(_entries(step)), expected, "the list of outputs")


@case("output.digest", on=[*at(WRITES, "install", "upgrade"), *at(SINGLE, "over-default", id="plain")])
def test_digest(step: Step) -> None:
    """An output's contentDigest, if it has one, is the digest of what the image wrote."""
    for name, entry in _entries(step).items():
        if digest := field(entry, "contentDigest"):
            if re.fullmatch(r"blake3:[0-9a-f]{64}", str(digest)):
                # OCI has registered it, and Python cannot compute it.
                continue
            algorithm = "sha512" if str(digest).startswith("sha512:") else "sha256"
            contents = [written_output(step, name) or b""]
            if output_definition(step, name).get("type", "string") != "string":
                # It may be stored in another notation.
                contents.append((stored_output(step, name) or "").encode(errors="surrogateescape"))
            expected = [f"{algorithm}:{hashlib.new(algorithm, content).hexdigest()}" for content in contents]
            if digest not in expected:
                assert_same(digest, expected[0], f"the contentDigest of {name}")
    require_collected(step)


@case("output.value-apart", on=[*at(WRITES, "install"), *at(SINGLE, "over-default", id="plain")])
def test_value_is_not_in_the_result(step: Step) -> None:
    """The result describes each output in an object, without its value."""
    for name, entry in _entries(step).items():
        assert isinstance(entry, dict), f"the entry of {name} is {show(entry)}"
        value = written_output(step, name) or b""
        assert not any(v in (value.decode(), base64.b64encode(value).decode()) for v in entry.values()), (
            f"the entry of {name} holds its value"
        )
    require_collected(step)


@case("output.generated-by-bundle", on=[*at(WRITES, "install"), *at(SINGLE, "over-default", id="plain")])
def test_generated_by_bundle(step: Step) -> None:
    """generatedByBundle, where it is given, tells the image's outputs from the runtime's."""
    require_written(step)
    for name, entry in mapping(last_result(step), "outputs").items():
        if (flag := field(entry, "generatedByBundle")) is not None:
            assert_same(flag, name in step.bundle["outputs"], f"generatedByBundle of {name}")
    require_collected(step)
