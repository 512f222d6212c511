"""Which bundles and names are taken, and how a bundle is passed on."""

import json
import re
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import admission, bundle, bundle_rules, shapes
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import GONE, also, instead, mounted, refuses, returns
from tests.proof.variants.declaring import variant

_PLAIN_NAME = re.compile(r"[\w.-]{1,63}", re.ASCII)


def _unknown_fields(op):
    return list(shapes.breaches(op.bundle.document, bundle.SHAPE, closed=True))


def _goes_on(notice):
    def check(original, op):
        try:
            original(op)
        except Refusal as refusal:
            op.tell(notice.format(refusal))

    return instead(admission.check_extensions, check)


def _with_zero_values(op, document):
    """As a runtime that reads the bundle into structures of its own writes it out again."""
    empty = {"description": "", "keywords": [], "maintainers": None, "images": {}, "outputs": {}, "credentials": {}}
    parameters = {name: {"required": False, **entry} for name, entry in document.get("parameters", {}).items()}
    return {**empty, **document, "parameters": parameters}


def _uninstall_what_is_stored(original, runtime, request):
    claims = runtime.store.load(request.installation, request.namespace).claims
    if request.action != "uninstall" or not claims:
        return original(runtime, request)
    with TemporaryDirectory() as folder:
        path = Path(folder, "bundle.json")
        path.write_text(json.dumps(claims[-1]["bundle"]))
        # That bundle was verified when it was stored.
        return original(runtime, replace(request, bundle=path, trust=None))


def _check_name_in_query(_, request):
    if not _PLAIN_NAME.fullmatch(request["installation"]):
        raise ValueError("the runtime's query refuses this name too")


variant(
    "refuses the short schema version",
    refuses(lambda op: op.bundle.document["schemaVersion"] == "v1"),
    ruling="schema-version",
    warns="schema-version.short",
)
variant(
    "refuses unusual bundle names",
    refuses(lambda op: not _PLAIN_NAME.fullmatch(op.bundle.name)),
    ruling="bundle-names",
    warns="bundle.valid-identity",
)
variant("takes any bundle name and version", returns(bundle_rules.identity), warns="bundle.invalid-identity")
variant(
    "refuses unusual installation names",
    refuses(lambda op: not _PLAIN_NAME.fullmatch(op.request.installation)),
    also(ReferenceAdapter.state, _check_name_in_query),
    group="installation-names",
    ruling="installation-names",
    warns="installation-name.accepted",
)
variant(
    "takes any installation name",
    returns(admission.check_installation_name),
    group="installation-names",
    ruling="installation-names",
    warns="installation-name.graphic",
)
variant("refuses unknown fields", refuses(_unknown_fields), group="unknown-fields", ruling="unknown-fields")
variant(
    "refuses unknown fields at the top only",
    refuses(lambda op: any(len(breach.where) == 1 for breach in _unknown_fields(op))),
    group="unknown-fields",
    ruling="unknown-fields official-schemas",
    warns="bundle.unknown-fields-anywhere",
)
variant(
    "refuses unknown custom data",
    refuses(lambda op: op.bundle.section("custom").keys() - bundle.EXTENSION_SHAPES),
    group="custom",
    warns="extension.optional",
)
variant(
    "drops custom data",
    mounted(bundle.BUNDLE_FILE, lambda *_: {"custom": GONE}),
    group="custom",
    warns="extension.preserved",
)
variant(
    "adds custom data",
    mounted(bundle.BUNDLE_FILE, lambda _, document: {"custom": {**document.get("custom", {}), "org.example.run": 1}}),
    group="custom",
)
variant("names a missing extension and goes on", _goes_on("warning: {}"), group="notice", ruling="required-extension")
variant(
    "speaks of a missing extension and goes on",
    _goes_on("Some required Extensions are unsupported."),
    group="notice",
    ruling="required-extension",
)
variant("mounts the bundle with zero values", mounted(bundle.BUNDLE_FILE, _with_zero_values), ruling="canonical-json")
variant(
    "uninstalls with the stored bundle",
    instead(Runtime.perform, _uninstall_what_is_stored),
    # It keeps no mapping, which by reference comes with the bundle. Nor does it keep the reference itself.
    group="last-claim kept-mapping reference",
    ruling="bundle-of-an-action",
)
variant(
    "never installs a name twice",
    refuses(lambda op: op.action.name == "install" and op.history.claims),
    group="reinstall",
    warns="recovery.install",
)
