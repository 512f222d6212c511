"""Faults in the claims that are stored and mounted."""

import json

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import admission, bundle, documents, recording, store
from cnab_reference.bundle import CLAIM_FILE
from cnab_reference.engines.base import File
from cnab_reference.runtime import Runtime
from cnab_reference.store import Store
from tests.proof.mutants.declaring import DRAFT, MODIFYING, STATEFUL, mutant
from tests.proof.mutants.formats import BAD_TIMES, BAD_ULIDS
from tests.proof.mutants.patches import (
    GONE,
    after,
    also,
    at_end,
    claim,
    edited,
    files,
    final_result,
    forget_claim,
    instead,
    mounted_claim,
    on_refusal,
    returns,
    stored_claim,
    unreadable,
)

_LATER = STATEFUL[1:]


def _read_back(change):
    """`change(claim)` gives the claims that are found in its place. For faults that the runtime would trip over."""
    return after(
        ReferenceAdapter.state,
        lambda state, *_: {**state, "claims": [found for made in state["claims"] for found in change(made)]},
    )


_unmounted = files(lambda *_: {CLAIM_FILE: GONE})
mutant("claim.mounted", "absent", _unmounted, seen_in="cnabio/duffle#882")
mutant("claim.mounted", "absent", _unmounted, on=[*STATEFUL, "after-failure"])
mutant("claim.mounted", "empty", files(lambda *_: {CLAIM_FILE: File(b"")}), on="install", profiles=DRAFT)
mutant("bundle.readable", "claim for root only", unreadable(lambda path: path == CLAIM_FILE))
mutant(
    "claim.mounted-valid",
    "internal record",
    mounted_claim(lambda _, made: {"_id": made["id"], "id": GONE, "bundle": GONE, "parameters": [made["parameters"]]}),
    seen_in="getporter/porter#2696",
)
for _field in ("id", "action", "bundle", "created", "installation", "revision"):
    mutant("claim.mounted-valid", f"no {_field}", mounted_claim(lambda *_, field=_field: {field: GONE}))
    mutant("claim.valid", f"no {_field}", _read_back(lambda made, field=_field: [edited(made, {field: GONE})]))
mutant(
    "claim.mounted-current",
    "earlier claim",
    mounted_claim(lambda op, _: op.history.claims[-1]),
    on=[*_LATER, "second-upgrade", "after-failure"],
)
mutant("claim.mounted-current", "no parameters", mounted_claim(lambda *_: {"parameters": GONE}))
mutant("claim.mounted-current", "no defaults", mounted_claim(lambda op, _: {"parameters": dict(op.request.parameters)}))
mutant("claim.mounted-current", "own revision", mounted_claim(lambda *_: {"revision": documents.new_id()}))
mutant(
    "claim.mounted-current",
    "installed bundle",
    mounted_claim(lambda op, _: {"bundle": op.history.claims[0]["bundle"]}),
    on="upgrade",
)


def _point_to_files(op, document):
    declared = op.bundle.section("parameters")

    def shown(name, value):
        path = declared.get(name, {}).get("destination", {}).get("path")
        return path if path and isinstance(value, str) and len(value) > 4096 else value

    return {"parameters": {name: shown(name, value) for name, value in document["parameters"].items()}}


# Long values are not mounted twice: a file parameter of 5 KiB shows in /cnab/claim.json as its path.
mutant("claim.mounted-current", "long file value as its path", mounted_claim(_point_to_files))

mutant("claim.mounted-as-stored", "own id", mounted_claim(lambda *_: {"id": documents.new_id()}), on=STATEFUL)
mutant(
    "claim.mounted-as-stored",
    "own time",
    mounted_claim(lambda _, made: {"created": BAD_TIMES["local time as UTC"](made["created"])}),
)
mutant(
    "claim.mounted-earlier",
    "failure shown as a success",
    mounted_claim(lambda _, made: {"result": {**made["result"], "status": "succeeded"}}),
    on="after-failure",
)
mutant(
    "claim.mounted-earlier",
    "current claim",
    instead(documents.claim_to_mount, lambda _, op, made: made),
    on=[*_LATER, "second-upgrade"],
)


def _keep_latest(op, _):
    del op.history.claims[:-1], op.history.results[:-1]


def _forget_all(op, _):
    op.history.claims, op.history.results = [], []


mutant("claim.retained", "not stored", at_end(forget_claim), on=[*MODIFYING, "second-upgrade"])
mutant("claim.retained", "not stored", _read_back(lambda _: []), profiles=DRAFT)
mutant(
    "claim.retained",
    "not stored on failure",
    at_end(lambda op, outcome: outcome.ok or forget_claim(op, outcome)),
    on=MODIFYING,
)
mutant("claim.retained", "replaced by any action", at_end(_keep_latest))
mutant("claim.retained", "purged", at_end(_forget_all), on="uninstall")


def _purging(runtime, op):
    _forget_all(op, None)
    runtime.store.save(op.history)


def _marking(runtime, op):
    for earlier in op.history.claims:
        earlier["custom"] = {"refused": op.action.name}
    runtime.store.save(op.history)


mutant(
    "claim.retained",
    "purged",
    also(Runtime.record_end, lambda self, plan, _: _purging(self, plan.operation)),
    on="stateless",
)
mutant("claim.retained", "purged by a refusal", on_refusal(_purging), on="upgrade")
mutant("claim.immutable", "marked by a refusal", on_refusal(_marking), on="upgrade")
mutant("claim.retained", "earlier claim stays", returns(recording.is_recorded, False), on="upgrade", profiles=DRAFT)

_HISTORY_LIMIT = 10


def _keep_the_newest(op, _):
    history = op.history
    dropped = {old["id"] for old in history.claims[:-_HISTORY_LIMIT]}
    history.claims = history.claims[-_HISTORY_LIMIT:]
    history.results = [result for result in history.results if result["claimId"] not in dropped]


# The history is capped whatever it holds: ten actions that modify nothing push out the last claim that did.
mutant("claim.retained", "pushed out of a capped history", at_end(_keep_the_newest))


def _roll_back_failed_custom(op, outcome):
    history = op.history
    is_custom_change = op.action.modifies and op.action.name not in bundle.BUILT_IN_ACTIONS
    if is_custom_change and outcome.status == "failed" and not op.mode.mutable_claim and outcome.outputs:
        dropped = history.claims.pop()
        history.results = [result for result in history.results if result["claimId"] != dropped["id"]]


# Saving outputs of a failed custom action aborts the transaction: "migrate" writes one, exits 1, and leaves no claim.
mutant("claim.retained", "rolled back with its outputs", at_end(_roll_back_failed_custom))


def _keep_ten(op, _):
    history = op.history
    history.claims = history.claims[-10:]
    kept = {claim.get("id") for claim in history.claims}
    history.results = [result for result in history.results if result["claimId"] in kept]


# Status is polled until the history, which is as long as Helm's, holds no modifying action.
mutant("claim.retained", "polling pushes out last modifying claim", at_end(_keep_ten))

mutant(
    "claim.valid",
    "parameters as a list",
    stored_claim(lambda _, made: {"parameters": list(made["parameters"].items())}),
)
mutant("claim.valid", "bundle as text", stored_claim(lambda _, made: {"bundle": json.dumps(made["bundle"])}))
mutant(
    "claim.valid",
    "name for installation",
    _read_back(lambda made: [edited(made, {"installation": GONE, "name": made["installation"]})]),
    profiles=DRAFT,
)
mutant("claim.action", "unknown", stored_claim(lambda *_: {"action": "unknown"}), on=STATEFUL)
mutant("claim.action", "stays install", stored_claim(lambda *_: {"action": "install"}), profiles=DRAFT)
mutant(
    "claim.action",
    "unknown on failure",
    at_end(lambda op, outcome: outcome.ok or op.history.claims[-1].update(action="unknown")),
)
mutant("claim.installation", "bundle's name", stored_claim(lambda op, _: {"installation": op.bundle.name}), on=STATEFUL)
mutant(
    "claim.installation",
    "store ignores case",
    instead(Store.path, lambda original, self, name, space: original(self, name.lower(), space)),
    returns(admission.check_phase),
)


def _clear_others(runtime, plan, _):
    for other in runtime.store.find("", None, {}):
        if other.name != plan.operation.history.name:
            runtime.store.path(other.name, "").unlink()


mutant("claim.installation", "others are cleared", also(Runtime.record_end, _clear_others), on=["install", "uninstall"])


def _sweep_by_prefix(outcome, runtime, request):
    if request.action == "uninstall" and outcome.ok:
        for other in runtime.store.find(request.namespace, None, {}):
            if other.name.startswith(f"{request.installation}.") and other.phase != "absent":
                runtime.store.path(other.name, other.namespace).unlink()
    return outcome


# Leftover dependencies are found by their prefix: uninstalling `shop` erases the claims of the unrelated `shop.eu`.
mutant("claim.installation", "swept up by a name prefix", after(Runtime.perform, _sweep_by_prefix))

mutant(
    "claim.bundle",
    "installed bundle",
    stored_claim(lambda op, _: {"bundle": op.history.claims[0]["bundle"]}),
    on=_LATER,
)
for _field in ("definitions", "invocationImages", "credentials", "images", "labels", "outputs"):
    mutant(
        "claim.bundle",
        f"without {_field}",
        stored_claim(lambda _, made, field=_field: {"bundle": edited(made["bundle"], {field: GONE})}),
    )


def _rolled_back(field):
    def roll_back(op, outcome):
        # Paired with another fault, there may be no claim left.
        if not outcome.ok and (claims := op.history.claims):
            claims[-1][field] = claims[0][field]

    return at_end(roll_back)


mutant("claim.bundle", "rolled back on failure", _rolled_back("bundle"))


def _one_row_per_address(_, made):
    listed = made["bundle"].get("maintainers", [])
    rows = {}
    for index, maintainer in enumerate(listed):
        rows.setdefault(maintainer.get("email") or index, maintainer)
    return {"bundle": {**made["bundle"], "maintainers": list(rows.values())}} if len(rows) < len(listed) else {}


# Maintainers are kept in a table that is unique by e-mail address.
# Input: two maintainers with different names and the address team@example.com; the claim's bundle has one.
mutant("claim.bundle", "maintainers with one address are merged", claim(_one_row_per_address))


def _redact_secret_defaults(op, made):
    def redact(schema):
        return edited(schema, {"default": GONE}) if isinstance(schema, dict) and schema.get("writeOnly") else schema

    definitions = {name: redact(schema) for name, schema in op.bundle.section("definitions").items()}
    return {"bundle": {**made["bundle"], "definitions": definitions}} if definitions else {}


# Secrets are scrubbed from the claim's bundle: a definition with writeOnly and a default is stored without the default.
mutant("claim.bundle", "secret default scrubbed", claim(_redact_secret_defaults))


def _first_of_that_version(op, _):
    stored = (claim["bundle"] for claim in op.history.claims)
    identity = op.bundle.name, op.bundle.version
    return {"bundle": next(each for each in stored if (each["name"], each["version"]) == identity)}


# An upgrade to a bundle that was edited without a new version.
mutant("claim.bundle", "bundles stored once per version", stored_claim(_first_of_that_version))

mutant("claim.parameters", "rolled back on failure", _rolled_back("parameters"))
mutant("revision.stored", "rolled back on failure", _rolled_back("revision"))
mutant(
    "extension.preserved",
    "dropped from the claim",
    stored_claim(lambda _, made: {"bundle": edited(made["bundle"], {"custom": GONE})}),
)
mutant(
    "claim.bundle-reference",
    "by tag",
    claim(lambda op, _: {"bundleReference": f"example.org/probe:{op.bundle.version}"}),
)

for _name, _change in BAD_ULIDS.items():
    mutant("claim.id", _name, claim(lambda _, made, change=_change: {"id": change(made["id"])}))
mutant("claim.id", "reused", claim(lambda op, _: {"id": op.history.claims[-1]["id"]}), on=[*_LATER, "after-failure"])
mutant("claim.id", "is the revision", claim(lambda _, made: {"id": made["revision"]}))
for _name, _change in BAD_TIMES.items():
    mutant("claim.created", _name, claim(lambda _, made, change=_change: {"created": change(made["created"])}))
mutant("claim.created", "of the install", claim(lambda op, _: {"created": op.history.claims[0]["created"]}), on=_LATER)
mutant("claim.created-kept", "renewed", stored_claim(lambda *_: {"created": documents.now()}), on=MODIFYING[1:])
mutant(
    "claim.created-kept",
    "renewed by any action",
    stored_claim(lambda *_: {"created": documents.now()}),
    on="non-modifying",
)


def _restart_created(fields, op, moment):
    return {**fields, "created": moment} if op.action.name == "upgrade" and op.history.phase == "attempted" else fields


# An upgrade that mends a failed install builds a new claim: `created` moves to the time of that upgrade.
mutant("claim.created-kept", "reset by a mending upgrade", after(documents.mutable_fields, _restart_created))

mutant(
    "claim.modified",
    "stays",
    final_result(lambda op, _: {"modified": op.history.claims[-1]["created"]}),
    on=MODIFYING[1:],
)
mutant("claim.modified", "zero time", final_result(lambda *_: {"modified": BAD_TIMES["zero"]("")}), on="install")
mutant(
    "claim.immutable",
    "earlier claim updated",
    at_end(lambda op, _: op.history.claims[-2].update(custom={"supersededBy": op.history.claims[-1]["id"]})),
    on=_LATER,
)
mutant(
    "claim.immutable",
    "shares its parameters",
    at_end(lambda op, _: [c.update(parameters=op.history.claims[-1]["parameters"]) for c in op.history.claims]),
)


def _scrub_old_secrets(op, outcome):
    if op.action.name != "uninstall" or not outcome.ok:
        return
    for made in op.history.claims[:-1]:
        for name in made["parameters"]:
            schema = made["bundle"]["definitions"][made["bundle"]["parameters"][name]["definition"]]
            if isinstance(schema, dict) and schema.get("writeOnly"):
                made["parameters"][name] = "******"


# Uninstall wipes secrets from the history: the install's claim has its writeOnly value replaced afterwards.
mutant("claim.immutable", "secrets wiped on uninstall", at_end(_scrub_old_secrets))


mutant(
    "query.bundle-name",
    "by prefix",
    instead(
        store.matches,
        lambda original, history, space, name, labels: (
            original(history, space, None, labels) and history.bundle_name.startswith(name or "")
        ),
    ),
)
