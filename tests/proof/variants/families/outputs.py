"""What becomes of outputs."""

from dataclasses import replace

from cnab_reference import documents, names, outputs
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import GONE, after, edited, instead, returns
from tests.proof.unusual_patches import (
    FORGETS_OUTPUTS_OF_OTHER_ACTIONS,
    as_invalid,
    reads_symbolic_links,
    validates_outputs,
)
from tests.proof.variants.declaring import claims, immutable_claims, installation_state, variant
from tests.proof.variants.patches import results


def _entries(edit):
    return after(documents.output_entry, lambda entry, _, __, output: edited(entry, edit(output)))


def _show(collected, op, _):
    for name, output in collected.items():
        op.tell(f"{name}: {output.content.decode(errors='replace')}")
    return collected


def _record_the_exit_status(original, runtime, plan, outcome):
    if outcome.message.startswith("the image did not write"):
        outcome = replace(outcome, status="succeeded")
    original(runtime, plan, outcome)


variant(
    "ignores the defaults of outputs", returns(outputs.defaults, {}), ruling="missing-output", warns="output.default"
)
variant(
    "ignores missing outputs",
    returns(outputs.missing),
    group="missing",
    ruling="missing-output",
    warns="output.missing",
)
variant(
    "reports a missing output but records the exit status",
    instead(Runtime.record_end, _record_the_exit_status),
    under=claims,
    group="missing log-in-message",
    ruling="missing-output",
    warns="result.missing-output",
)
variant("shows outputs", after(outputs.collect, _show), ruling="write-only", warns="output.write-only")
variant(
    "lists no outputs in the result",
    *results(lambda _: {"outputs": GONE}),
    under=claims,
    group="entries",
    warns="output.listed",
)
variant(
    "describes outputs with empty objects",
    _entries(lambda _: {"contentDigest": GONE, "generatedByBundle": GONE}),
    under=immutable_claims,
    group="entries",
)
variant(
    "digests outputs with SHA-512",
    _entries(lambda output: {"contentDigest": names.digest_of(output.content, "sha512")}),
    under=immutable_claims,
    group="entries",
)
variant(
    "copies no labels to outputs",
    _entries(lambda _: {"labels": GONE}),
    under=installation_state,
    warns="label.on-outputs",
)
variant("follows no symbolic link", reads_symbolic_links(lambda _: None), ruling="output-links", warns="output.linked")
for _name, _change in {
    "fails on an invalid output and keeps it": lambda outcome, _: as_invalid(outcome, outcome.outputs),
    "fails on an invalid output and drops it": as_invalid,
    "fails on an invalid output and drops all": lambda outcome, _: as_invalid(outcome, {}),
    "drops an invalid output": lambda outcome, valid: replace(outcome, outputs=valid),
}.items():
    variant(_name, validates_outputs(_change), group="invalid-output", ruling="invalid-output")
variant(
    "keeps only the outputs of the last action",
    FORGETS_OUTPUTS_OF_OTHER_ACTIONS,
    ruling="output-of-earlier-action",
    warns="output.kept",
)
