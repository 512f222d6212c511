"""Faults in revisions."""

import time

from ulid import ULID

from cnab_reference import documents
from tests.proof.mutants.declaring import CORE_ONLY, DRAFT, MODIFYING, STATEFUL, mutant
from tests.proof.mutants.formats import BAD_ULIDS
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
mutant("revision.kept-after-failure", "last good one", _revision(lambda _, op: _last_good(op)), on="non-modifying")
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

mutant("last-revision.passed", "unset", _last_revision(lambda *_: GONE))
mutant("last-revision.value", "current", _last_revision(lambda _, env: env["CNAB_REVISION"]), on=MODIFYING[1:])
mutant(
    "last-revision.value", "first", _last_revision(lambda op, _: op.history.claims[0]["revision"]), on="second-upgrade"
)
mutant("last-revision.value", "last good one", _last_revision(lambda op, _: _last_good(op)))
mutant("last-revision.first", "current", _last_revision(lambda _, env: env["CNAB_REVISION"]), on="install")
