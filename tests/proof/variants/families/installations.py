"""Installations, namespaces and labels."""

from dataclasses import replace

from cnab_reference import admission, documents, names, store
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import GONE, after, claim, every_result, installation, instead, refuses, returns
from tests.proof.variants.declaring import installation_state, variant
from tests.proof.variants.patches import state


def _state_variant(name, *patches, **traits):
    variant(name, *patches, under=installation_state, **traits)


def _well_formed(labels, _):
    return {key: value for key, value in labels.items() if names.is_label(key, value)}


def _adding(labels):
    def add(_, made):
        return {"labels": {**made.get("labels", {}), **labels}}

    return claim(add), every_result(add), installation(add)


def _has_succeeded(found):
    return any(result["status"] == "succeeded" for result in found["results"]) or len(found["claims"]) != 1


def _drop_labels(original, runtime, request):
    return original(runtime, replace(request, labels={}))


_state_variant(
    "refuses namespaces",
    refuses(lambda op: op.request.namespace),
    group="namespaces",
    ruling="namespaces",
    warns="namespace.accepted",
    hides=True,
)
_state_variant(
    "refuses unusual namespaces",
    refuses(lambda op: len(op.request.namespace) > 20 or "." in op.request.namespace),
    group="namespaces",
    ruling="namespaces",
    warns="namespace.accepted",
)
_state_variant(
    "gives global documents an empty namespace",
    after(documents.state_fields, lambda fields, _: {"namespace": "", **fields}),
    ruling="namespaces",
)
_state_variant(
    "states a schema version with build metadata",
    after(documents.state_fields, lambda fields, _: {**fields, "schemaVersion": "1.0.0-DRAFT+0a1b2c3"}),
)
_state_variant(
    "makes no installation of a failed install",
    state(
        lambda found: (
            {} if _has_succeeded(found) or found["claims"][0]["action"] != "install" else {"installation": GONE}
        )
    ),
)
_state_variant(
    "copies no labels from the bundle",
    after(documents.installation_labels, lambda _, op: dict(op.history.user_labels)),
    warns="label.from-bundle",
)
_state_variant(
    "lets the labels of the bundle win",
    after(
        documents.installation_labels,
        lambda labels, op: (
            labels | {key: value for key, value in op.bundle.section("labels").items() if key in op.history.user_labels}
        ),
    ),
    ruling="label-conflict",
)
_state_variant(
    "stores malformed labels",
    returns(admission.check_labels),
    group="malformed-labels user-labels",
    warns="label.format",
)
_state_variant(
    "stores malformed namespaces",
    after(names.is_namespace, lambda is_so, text: is_so or text.rstrip("-.").isalnum()),
    warns="namespace.format",
)
_state_variant(
    "drops malformed labels",
    returns(admission.check_labels),
    after(documents.installation_labels, _well_formed),
    group="malformed-labels",
    ruling="label-values",
)
_state_variant(
    "drops the labels of the user",
    instead(Runtime.perform, _drop_labels),
    group="user-labels",
    ruling="label-values",
    warns="label.from-user query.label",
)
_state_variant(
    "refuses labels from the user",
    refuses(lambda op: op.request.labels),
    group="user-labels",
    ruling="label-values",
    warns="label.from-user",
    hides=True,
)
_state_variant(
    "adds labels of its own",
    *_adding({"cnab.io/executor": "reference", "cnab.io/executorVersion": "v1.0.0", "run.example.org/a_b": "C"}),
    ruling="label-values",
)
_state_variant("makes up a reserved label", *_adding({"cnab.io/host": "a"}), warns="label.reserved")
_state_variant(
    "lists without filtering", returns(store.matches, True), warns="query.namespace query.label query.bundle-name"
)
