"""Whether an output came back."""

import base64
import json
from typing import Any

from cnab_conformance.cases.checks.values import NOT_JSON, carries, parsed
from cnab_conformance.harness.outcomes import Blocked, Mismatch, assert_same, show
from cnab_conformance.harness.step import Step


def stored_output(step: Step, name: str) -> str | None:
    """Bytes that are not UTF-8 are kept as lone surrogates."""
    step.require_declared("outputs", name)
    encoded = step.state["outputs"].get(name)
    return None if encoded is None else base64.b64decode(encoded).decode(errors="surrogateescape")


def written_output(step: Step, name: str) -> bytes | None:
    return step.written.get(step.bundle["outputs"][name]["path"])


def output_definition(step: Step, name: str) -> Any:
    return step.bundle["definitions"][step.bundle["outputs"][name]["definition"]]


def require_written(step: Step) -> None:
    if step.env.get("CNAB_ACTION") != step.action:
        raise Blocked("the probe was not told the action, and wrote other outputs", "env.action", step.name)
    if problems := step.probe["problems"]:
        raise Blocked(f"the probe could not write its outputs: {problems[0]}", "output.collected", step.name)


def require_collected(step: Step) -> None:
    """What a runtime does not do with outputs says nothing if it collects none."""
    step.require_ran()
    if all(stored_output(step, name) is None for name in step.bundle["outputs"]):
        raise Blocked(f"no output was collected in the step {step.name}", "output.collected", step.name)


def require_success(step: Step) -> None:
    require_written(step)
    if not step.ok:
        raise Blocked("the runtime reported an error for an action that wrote its outputs", "exit.success", step.name)


def assert_collected(step: Step, name: str) -> None:
    """Byte for byte. A value that is declared as no string may have other white space and another order of keys."""
    stored, written = stored_output(step, name), (written_output(step, name) or b"").decode(errors="surrogateescape")
    is_json = output_definition(step, name).get("type", "string") != "string" and parsed(stored) is not NOT_JSON
    # As text, since Python takes 7.654321e6 for 7654321.
    if not (is_json and json.dumps(parsed(stored), sort_keys=True) == json.dumps(parsed(written), sort_keys=True)):
        assert_same(stored, written, f"the output {name}")


def assert_defaulted(step: Step, name: str) -> None:
    default, stored = output_definition(step, name)["default"], stored_output(step, name)
    if not (carries(stored, default) and (isinstance(default, str) or parsed(stored) is not NOT_JSON)):
        raise Mismatch(f"the output {name} is not its default", show(default), show(stored))
