"""What a runtime may do with sizes, bytes, names and histories on which the text is silent."""

import json

from cnab_conformance.harness.unrestricted import is_unrestricted_name, is_unrestricted_value
from cnab_reference import bundle_rules, dependencies, outputs, parameters
from cnab_reference.definitions import Definition
from cnab_reference.outputs import Output
from tests.proof.mutants.patches import after, returns
from tests.proof.unusual_patches import (
    DEPENDENCIES_FIRST,
    DROPS_OUTPUTS_ON_FAILURE,
    REFUSES_MANY_PARAMETERS,
    REFUSES_MARKED_VERSIONS,
    REFUSES_MOVED_TAGS,
    refuses_credentials,
    refuses_outputs,
    refuses_parameters,
)
from tests.proof.variants.declaring import variant


def _is_unusual(name, content):
    return is_unrestricted_name(name) or is_unrestricted_value(content)


def _indented(collected, op, _):
    def indent(name, output):
        kind = Definition(op.bundle, op.bundle.section("outputs")[name]["definition"]).annotations().get("type")
        if kind not in ("object", "array"):
            return output
        return Output(json.dumps(json.loads(output.content), indent=2, sort_keys=True).encode(), output.written)

    return {name: indent(name, output) for name, output in collected.items()}


for _section, _refuses in (
    ("parameter", refuses_parameters),
    ("credential", refuses_credentials),
    ("output", refuses_outputs),
):
    variant(
        f"refuses unusual {_section}s", _refuses(_is_unusual), ruling="unrestricted", warns=f"{_section}.unrestricted"
    )
variant(
    "keeps no output of a failure",
    DROPS_OUTPUTS_ON_FAILURE,
    ruling="output-after-failure",
    warns="output.after-failure",
)
variant("reads outputs anywhere", returns(bundle_rules.output_paths), ruling="output-path", warns="output.confined")
variant("indents outputs", after(outputs.collect, _indented), ruling="output-notation")
variant("refuses marked versions", REFUSES_MARKED_VERSIONS, warns="schema-version.prerelease")
variant("refuses moved tags", REFUSES_MOVED_TAGS, warns="image.moved-tag")
variant(
    "runs dependencies first",
    DEPENDENCIES_FIRST,
    group="order-of-checks",
    ruling="dependency-actions",
    warns="dependency.after-checks",
)
variant(
    "runs dependencies on install only",
    after(dependencies.resolve, lambda found, op: found if op.action.name == "install" else []),
    ruling="dependency-actions",
)
variant(
    "keeps defaults",
    after(parameters.values_to_keep, lambda kept, _, values: kept | values),
    ruling="changed-default",
)
variant("refuses many parameters", REFUSES_MANY_PARAMETERS, ruling="unrestricted", warns="parameter.unrestricted")
