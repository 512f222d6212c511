"""Optional features: left out, or done in another way."""

from cnab_conformance.adapters.reference import FEATURES, ReferenceAdapter
from cnab_reference import bundle, dependencies, outputs, parameters
from cnab_reference.store import History
from tests.proof.mutants.patches import GONE, after, files, instead, refuses, remember_first_output, returns, variables
from tests.proof.variants.declaring import core_only, registries, variant
from tests.proof.variants.patches import features, state

_LACKING = {
    "custom-actions": [refuses(lambda op: op.action.name not in bundle.BUILT_IN_ACTIONS)],
    "thick-bundles": [refuses(lambda op: op.bundle.layout is not None)],
    "outputs": [returns(outputs.missing), state(lambda _: {"outputs": {}})],
}


def _without(*lacking):
    patches = [patch for feature in lacking for patch in _LACKING.get(feature, ())]
    return *patches, features(lambda claimed: [feature for feature in claimed if feature not in lacking])


def _is_sourced(op, name):
    return name in op.bundle.section("custom").get(bundle.PARAMETER_SOURCES, {})


def _source_first(original, op, name, definition):
    value = parameters.sourced_value(op, name, definition)
    return original(op, name, definition) if value is parameters.UNSET else value


# A run needs a dialect, and the other features of registries have variants of their own.
_OPTIONAL = [feature for feature in FEATURES if feature not in ("tuf-1.0", "in-toto", "verified-pull")]
_GROUPS = {"by-reference": "by-reference registry-verbs", "push": "registry-verbs"}
for _feature in _OPTIONAL:
    _group = _GROUPS.get(_feature, "")
    variant(f"lacks {_feature}", *_without(_feature), group=_group, ruling="claimed-features", hides=True)
variant(
    "lacks every feature",
    *_without(*_OPTIONAL),
    under=lambda chosen: not registries(chosen),
    group="by-reference",
    ruling="claimed-features",
    hides=True,
)
variant(
    "shows no state",
    *_without("outputs"),
    returns(ReferenceAdapter.state, {"claims": [], "results": [], "outputs": {}}),
    returns(ReferenceAdapter.list, {"installations": []}),
    under=core_only,
    hides=True,
)
variant(
    "knows no claims",
    variables(lambda *_: {"CNAB_CLAIMS_VERSION": GONE}),
    files(lambda *_: {bundle.CLAIM_FILE: GONE}),
    under=core_only,
)
variant(
    "orders dependencies itself",
    after(dependencies.sequence, lambda order, _: sorted(order)),
    features(lambda claimed: [*claimed, "dependency-graph"]),
    ruling="dependency-order",
)
variant("takes the newest dependency", returns(dependencies.is_allowed, True), warns="dependency.version")
variant(
    "prefers a source to the user",
    instead(parameters.supplied_value, _source_first),
    group="sources",
    warns="source.override",
)
variant(
    "refuses a value for a sourced parameter",
    refuses(lambda op: any(_is_sourced(op, name) for name in op.request.parameters)),
    group="sources",
    warns="source.override",
)
variant(
    "sources the first output",
    instead(History.keep_output, remember_first_output),
    instead(History.output, lambda original, history, name: original(history, f"first {name}")),
    warns="source.latest",
)
