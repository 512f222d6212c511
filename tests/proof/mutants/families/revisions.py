"""Faults in revisions."""

import re
import time

from ulid import ULID

from cnab_reference import bundle, documents
from cnab_reference.bundle import BUILT_IN_ACTIONS
from tests.proof.mutants.declaring import CORE_ONLY, DRAFT, MODIFYING, STATEFUL, mutant
from tests.proof.mutants.formats import BAD_ULIDS
from tests.proof.mutants.lookups import modifying_claims
from tests.proof.mutants.patches import GONE, after, stored_claim, variables


def _revision(change):
    return after(documents.next_revision, change)


def _new_as(change):
    return _revision(lambda revision, op: change(revision) if op.action.modifies else revision)


def _last_revision(value):
    return variables(lambda op, env: {"CNAB_LAST_REVISION": value(op, env)})


def _last_good(op):
    good = [result["claimId"] for result in op.history.results if result["status"] == "succeeded"]
    return next((claim["revision"] for claim in reversed(op.history.claims) if claim["id"] in good), "")


_unset = variables(lambda *_: {"CNAB_REVISION": GONE})
mutant("revision.passed", "unset", _unset, seen_in="cnabio/duffle#882")
mutant("revision.passed", "unset", _unset, on=["upgrade", "uninstall", "after-failure"])
mutant("revision.always-passed", "unset", _unset, on=["install", "modifying", "non-modifying"])
mutant("revision.passed-on-install", "unset", _unset, on="install", profiles=CORE_ONLY)

_reused = _revision(lambda _, op: op.history.revision)
mutant("revision.new", "reused", _reused, on=[*MODIFYING[1:], "second-upgrade", "after-failure"])
mutant("revision.new", "reused", _reused, on=["upgrade", "modifying"], profiles=CORE_ONLY)
mutant("revision.new", "reused", _reused, on="upgrade", profiles=DRAFT)
mutant("revision.new", "from the bundle", _new_as(lambda _: "01ARZ3NDEKTSV4RRFFQ69G5FAV"), on="install")
mutant("revision.new", "back to the first", _revision(lambda _, op: op.history.claims[0]["revision"]), on="uninstall")
mutant(
    "revision.new",
    "only if something changed",
    _revision(
        lambda new, op: (
            op.history.revision
            if op.request.parameters.items() <= op.history.kept_parameters.items()
            and op.history.claims[-1]["bundle"] == op.bundle.document
            else new
        )
    ),
    on="upgrade",
)


def _repeat_is_idempotent(revision, op):
    history = op.history
    if op.action.name in BUILT_IN_ACTIONS or not history.results or history.results[-1]["status"] != "succeeded":
        return revision
    last = history.claims[-1]
    is_repeat = last["action"] == op.action.name and last["bundle"] == op.bundle.document
    return history.revision if is_repeat and op.request.parameters.items() <= last["parameters"].items() else revision


# As in an operator, a custom action is a resource whose revision moves only when its specification changes.
# Input: install, then the modifying action com.example.rotate-keys twice in a row with the same inputs.
mutant("revision.new", "repeated custom action keeps revision", after(documents.next_revision, _repeat_is_idempotent))


def _modifies_as_at_install(revision, op):
    installs = [each for each in op.history.claims if each["action"] == "install"]
    declared = installs[-1]["bundle"].get("actions", {}).get(op.action.name) if installs else None
    return op.history.revision if declared is not None and not declared.get("modifies") else revision


# Upgrade to a bundle in which a custom action has become modifying, and run it: the revision stays.
mutant("revision.new", "modifies flag cached at install", after(documents.next_revision, _modifies_as_at_install))


def _reuse_on_rollback(revision, op):
    claims = op.history.claims
    if op.action.name != "upgrade" or not claims or claims[-1]["bundle"] == op.bundle.document:
        return revision
    return next((made["revision"] for made in claims if made["bundle"] == op.bundle.document), revision)


# Going back to an earlier bundle restores its revision: install 1.0.0, upgrade to 2.0.0, then upgrade to 1.0.0.
mutant("revision.new", "restored on a rollback", after(documents.next_revision, _reuse_on_rollback))


def _resumed(revision, op):
    claims, results = op.history.claims, op.history.results
    if not results or results[-1]["status"] != "failed":
        return revision
    is_retry = (claims[-1]["action"], claims[-1]["bundle"]) == (op.action.name, op.bundle.document)
    return op.history.revision if is_retry else revision


# A failed modifying action that is run again with the same bundle.
mutant("revision.new", "retry resumes the failed revision", after(documents.next_revision, _resumed))

_renewed = _revision(lambda *_: documents.new_id())
mutant("revision.kept", "renewed", _renewed)
mutant("revision.kept", "renewed", _renewed, profiles=CORE_ONLY)
mutant(
    "revision.kept",
    "modifies by default",
    _revision(
        lambda revision, op: (
            revision if "modifies" in op.bundle.section("actions")[op.action.name] else documents.new_id()
        )
    ),
    on="custom",
)
mutant("revision.kept", "of the install", _revision(lambda _, op: op.history.claims[0]["revision"]), on="non-modifying")


def _by_short_name(revision, op):
    is_namesake = op.action.name.rpartition(".")[2] in BUILT_IN_ACTIONS
    return documents.new_id() if is_namesake and not op.action.modifies and not op.action.stateless else revision


# Whether an action is built in, and so modifies, is decided by the last part of its dotted name.
# Input: the action com.example.preview.upgrade with "modifies": false gets a new revision.
mutant("revision.kept", "dotted name that ends like a built-in", after(documents.next_revision, _by_short_name))


def _revise_if_named_like_a_built_in(revision, op):
    is_match = re.search("|".join(bundle.BUILT_IN_ACTIONS), op.action.name)
    return documents.new_id() if is_match and not (op.action.modifies or op.action.stateless) else revision


# Built-in actions are told by a pattern without anchors: the non-modifying `com.example.upgrade-check` gets a revision.
mutant("revision.kept", "name holds a built-in one", after(documents.next_revision, _revise_if_named_like_a_built_in))


def _of_last_built_in(revision, op):
    built_in = [claim["revision"] for claim in op.history.claims if claim["action"] in bundle.BUILT_IN_ACTIONS]
    return built_in[-1] if built_in and not op.action.modifies else revision


# A non-modifying action after a modifying custom one.
mutant("revision.kept", "current revision ignores custom actions", after(documents.next_revision, _of_last_built_in))

mutant("revision.kept-after-failure", "last good one", _revision(lambda _, op: _last_good(op)), on="non-modifying")


def _skip_failed_uninstall(revision, op):
    changes = [made for made in op.history.claims if made["action"] == "uninstall"]
    if op.action.modifies or op.action.stateless or not changes or changes[-1]["revision"] != revision:
        return revision
    earlier = [made for made in modifying_claims(op.history) if made["action"] != "uninstall"]
    return earlier[-1]["revision"] if earlier else revision


# An uninstall is not expected to have a successor: it fails, and a status action gets the revision from before it.
mutant(
    "revision.kept-after-failure", "failed uninstall skipped", after(documents.next_revision, _skip_failed_uninstall)
)

for _name, _change in BAD_ULIDS.items():
    mutant("revision.ulid", _name, _new_as(_change))
mutant("revision.ulid-advised", "uuid", _new_as(BAD_ULIDS["uuid"]), profiles=CORE_ONLY)
mutant("revision.ordered", "counts down", _new_as(lambda _: str(ULID.from_timestamp(4e9 - time.time()))))
mutant(
    "revision.stored",
    "another",
    stored_claim(lambda *_: {"revision": documents.new_id()}),
    on=[*STATEFUL, "after-failure"],
)
mutant(
    "revision.stored", "earlier one passed", variables(lambda op, _: {"CNAB_REVISION": op.history.revision}), on="later"
)
mutant("revision.stored", "another", stored_claim(lambda *_: {"revision": documents.new_id()}), profiles=DRAFT)


def _revise_for_outputs(op, made):
    wrote = not op.mode.mutable_claim and op.history.results[-1].get("outputs")
    is_first = wrote and not any(set(wrote) & set(each.get("outputs", {})) for each in op.history.results[:-1])
    return {"revision": documents.new_id()} if is_first and not op.action.modifies else {}


# A new output counts as a change: a non-modifying action is the first to write one, and is stored with a new revision.
mutant("revision.stored", "bumped for a new output", stored_claim(_revise_for_outputs))

mutant("last-revision.passed", "unset", _last_revision(lambda *_: GONE))
mutant("last-revision.value", "current", _last_revision(lambda _, env: env["CNAB_REVISION"]), on=MODIFYING[1:])
mutant(
    "last-revision.value", "first", _last_revision(lambda op, _: op.history.claims[0]["revision"]), on="second-upgrade"
)
mutant("last-revision.value", "last good one", _last_revision(lambda op, _: _last_good(op)))


def _last_by_text_order(op, environment):
    claims = dict(enumerate(op.history.claims, 1))
    if not claims or "CNAB_LAST_REVISION" not in environment:
        return {}
    return {"CNAB_LAST_REVISION": claims[max(claims, key=str)]["revision"]}


# Claims are numbered and sorted as text, so 9 follows 10: the eleventh action is given the revision of the ninth.
mutant("last-revision.value", "numbers sorted as text", variables(_last_by_text_order))

mutant("last-revision.first", "current", _last_revision(lambda _, env: env["CNAB_REVISION"]), on="install")
