"""What revisions and ids look like, and when the image is told of them."""

import itertools
import time
import uuid

from ulid import ULID

from cnab_conformance import profiles
from cnab_reference import bundle, documents
from tests.proof.mutants.patches import GONE, after, variables
from tests.proof.variants.declaring import claims, core_only, variant

_EARLIER = itertools.count(int(time.time()), -1)


def _revisions(make):
    return after(documents.next_revision, lambda revision, op: make(op) if op.action.modifies else revision)


def _of_last_success(op, given):
    succeeded = {result["claimId"] for result in op.history.results if result["status"] == "succeeded"}
    revisions = [claim["revision"] for claim in op.history.claims if claim["id"] in succeeded]
    return {"CNAB_REVISION": revisions[-1]} if revisions and not op.action.modifies and "CNAB_REVISION" in given else {}


def _before_core_1_2(chosen):
    return not {profiles.CORE_1_0, profiles.CORE_1_1}.isdisjoint(chosen)


variant(
    "counts revisions",
    _revisions(lambda op: str(int(op.history.revision or 0) + 1)),
    under=core_only,
    group="revision",
    ruling="revision-format",
    warns="revision.ulid-advised",
)
variant(
    "takes UUIDs as revisions",
    _revisions(lambda _: str(uuid.uuid4())),
    under=core_only,
    group="revision",
    ruling="revision-format",
    warns="revision.ulid-advised",
)
variant(
    "dates revisions backwards",
    _revisions(lambda _: str(ULID.from_timestamp(float(next(_EARLIER))))),
    under=claims,
    group="revision",
    ruling="revision-format",
    warns="revision.ordered",
)
variant("writes ULIDs in lower case", after(documents.new_id, str.lower), ruling="revision-format")
variant(
    "passes no revision to install",
    variables(lambda op, _: {"CNAB_REVISION": GONE} if op.action.name == "install" else {}),
    under=core_only,
    ruling="revision-on-install",
    warns="revision.passed-on-install",
)
variant(
    "passes no revision to custom actions",
    variables(lambda op, _: {} if op.action.name in bundle.BUILT_IN_ACTIONS else {"CNAB_REVISION": GONE}),
    under=core_only,
    ruling="revision-on-install",
)
variant(
    "passes no last revision",
    variables(lambda *_: {"CNAB_LAST_REVISION": GONE}),
    under=_before_core_1_2,
    group="last-revision",
    ruling="last-revision",
    warns="last-revision.passed",
)
variant(
    "passes 0 as the first last revision",
    variables(lambda op, _: {"CNAB_LAST_REVISION": op.history.revision or "0"}),
    under=_before_core_1_2,
    group="last-revision",
    ruling="last-revision",
    warns="last-revision.first",
)
variant(
    "passes anything as the last revision",
    variables(lambda *_: {"CNAB_LAST_REVISION": "none"}),
    under=lambda chosen: not _before_core_1_2(chosen),
    ruling="last-revision",
)
variant("keeps the revision of the last success", variables(_of_last_success), under=core_only)
