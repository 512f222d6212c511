"""Verifications in which each flaw meets each way to arrange a repository, and those ways meet each other."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.scenarios.covering import Row, rows_for
from cnab_conformance.scenarios.signing import OTHER_VALUE, SOUND, Verifications, changed, with_metadata
from cnab_conformance.trust.plan import Role, SupplyChain

_PAIR = Role(("a", "b"), 2)
# For each way, its tier and what it changes in the metadata. The dialects have all of these in common.
_WAYS: dict[str, tuple[int, dict[str, Any]]] = {
    "delegated": (0, {"releases": Role(version=3)}),
    "rotated": (0, {"roots": (Role(), Role(("b",), signers=("a", "b"), version=2))}),
    "thresholds": (0, {"snapshot": _PAIR, "targets": _PAIR}),
    "digests": (0, {"with_digests": True}),
    "thick": (1, {}),
    "attested": (2, {"supply_chain": SupplyChain()}),
}


def _with_last_role(**fields: Any) -> Callable[[str, Verify], Verify]:
    def flawed(name: str, step: Verify) -> Verify:
        role = "releases" if step.metadata.releases else "targets"
        return with_metadata(name, step, **{role: replace(getattr(step.metadata, role), **fields)})

    return flawed


_FLAWS: dict[str, tuple[str, Callable[[str, Verify], Verify]]] = {
    "changed": ("verify.digest", lambda name, step: changed(name, OTHER_VALUE, step)),
    "unlisted": ("verify.listed", lambda name, step: with_metadata(name, step, listing="other tag")),
    "stale": ("tuf.expiry", lambda name, step: with_metadata(name, step, timestamp=Role(flaw="expired"))),
    "expired": ("tuf.expiry", _with_last_role(flaw="expired")),
    "edited": ("tuf.signature", _with_last_role(flaw="edited")),
}


def _is_legal(row: Row) -> bool:
    # The layout is written for a thin bundle.
    return not (row.get("thick") == row.get("attested") == "yes")


def _sound(name: str, ways: list[str]) -> Verify:
    step = with_metadata(name, **{field: value for way in ways for field, value in _WAYS[way][1].items()})
    needs = tuple(feature for way, feature in (("thick", "thick-bundles"), ("attested", "in-toto")) if way in ways)
    return replace(step, thick={} if "thick" in ways else None, needs=needs, is_never_run=bool(needs))


MEETINGS = Verifications("signed-pairs")
_tiers = {way: {"no": 0, "yes": tier} for way, (tier, _) in _WAYS.items()} | {"flaw": dict.fromkeys(_FLAWS, 0)}
for _, _row in rows_for(_tiers, _is_legal):
    _ways = [way for way in _WAYS if _row[way] == "yes"]
    _step = _sound("-".join(_ways), _ways) if _ways else SOUND
    if _step.name not in MEETINGS.sound:
        _breaks = (
            "verify.thick" if "thick" in _ways else "in-toto.accepted" if "attested" in _ways else "verify.accepted"
        )
        MEETINGS.take(_breaks, _step)
    _requirement, _flawed = _FLAWS[_row["flaw"]]
    MEETINGS.deny("verify.thick" if "thick" in _ways else _requirement, _flawed(f"{_step.name}-{_row['flaw']}", _step))
