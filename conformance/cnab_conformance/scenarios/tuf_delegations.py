"""Graphs of delegations in TUF 1.0. Unless a step says otherwise, the role `targets` does not list the bundle."""

from dataclasses import replace
from typing import Any

from cnab_conformance.features import TUF
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.scenarios.signing import Verifications, with_metadata
from cnab_conformance.trust.plan import Delegated, Role

GRAPHS = Verifications("tuf-delegations")
_ELSEWHERE = ("other/*",)


def _true(name: str, by: str = "targets", **fields: Any) -> Delegated:
    return Delegated(name, by, lists="the bundle", **fields)


def _false(name: str, by: str = "targets") -> Delegated:
    return Delegated(name, by, lists="another bundle")


def _graph(name: str, model: Verify, *graph: Delegated, **changes: Any) -> Verify:
    return with_metadata(name, model, graph=graph, **changes)


def _take(name: str, model: Verify, *graph: Delegated, of: str = "tuf.delegation", **changes: Any) -> Verify:
    return GRAPHS.take(of, _graph(name, model, *graph, **changes))


def _deny(name: str, model: Verify, *graph: Delegated, of: str = "tuf.delegation", **changes: Any) -> None:
    GRAPHS.deny(of, _graph(name, model, *graph, **changes))


_a, _b = Delegated("a"), Delegated("b")
_one = with_metadata("one-role", graph=(_true("a"),), listing="none")
_one = GRAPHS.take("tuf.delegation", replace(_one, needs=(TUF,), is_never_run=True))

# Every role on the way counts.
_nested = _take("nested", _one, _a, Delegated("b", "a"), _true("c", "b"))
_deny("nested-outside-the-first-paths", _nested, replace(_a, paths=_ELSEWHERE), Delegated("b", "a"), _true("c", "b"))
_deny("nested-outside-the-middle-paths", _nested, _a, Delegated("b", "a", paths=_ELSEWHERE), _true("c", "b"))
_deny("nested-outside-the-last-paths", _nested, _a, Delegated("b", "a"), _true("c", "b", paths=_ELSEWHERE))
_deny("nested-by-the-key-above", _nested, _a, Delegated("b", "a"), _true("c", "b", role=Role(signers=("b:a",))))
_UNSOUND = {
    "expired": ("tuf.expiry", Role(flaw="expired")),
    "forged": ("tuf.delegation", Role(signers=("z",))),
    "missing": ("tuf.complete", Role(flaw="missing")),
    "below-its-threshold": ("tuf.threshold", Role(("a", "b"), 2, ("a",))),
    "not-in-the-snapshot": ("tuf.consistency", Role(flaw="unlisted")),
}
for _name, (_requirement, _role) in _UNSOUND.items():
    _deny(f"middle-role-{_name}", _nested, _a, Delegated("b", "a", _role), _true("c", "b"), of=_requirement)

# The first role that lists the name decides, depth first.
_first = _take("first-role-wins", _one, _true("b"), _false("a"))
_deny("first-role-lists-another", _first, _false("b"), _true("a"))
_above = _take("role-above-wins", _one, _false("a"), listing=None)
_deny("role-above-lists-another", _above, _true("a"), listing="another bundle")
_deep = _take("depth-first", _first, _a, _true("c", "a"), _false("b"))
_deny("depth-first-lists-another", _deep, _a, _false("c", "a"), _true("b"))
_back = _take("back-from-a-dead-end", _nested, _a, Delegated("c", "a"), _true("b"))
_take("search-ends-when-found", _one, _true("a"), replace(_b, role=Role(flaw="missing")))
for _name in ("expired", "forged", "missing"):
    _deny(f"earlier-role-{_name}", _back, replace(_a, role=_UNSOUND[_name][1]), _true("b"))
_broken = Delegated("a", role=Role(flaw="expired"), paths=_ELSEWHERE)
_take("role-for-other-paths-expired", _back, _broken, _true("b"), of="tuf.any-repository")

# Nothing counts after a terminating delegation, but the roles below it do.
_last = replace(_a, is_terminating=True)
_take("terminating-role-lists-it", _one, _true("a", is_terminating=True), _false("b"))
_take("below-a-terminating-role", _nested, _last, Delegated("c", "a"), _true("d", "a"))
_take("terminating-role-for-other-paths", _back, replace(_last, paths=_ELSEWHERE), _true("b"))
_deny("back-from-a-terminating-role", _back, _last, Delegated("c", "a"), _true("b"))
_deny("back-from-an-inner-terminating-role", _back, _a, Delegated("c", "a", is_terminating=True), _true("b"))

# A role is visited once, and is checked against the delegation by which it was reached.
_CYCLE = (_a, Delegated("c", "a"), Delegated("a", "c"))
_past = _take("past-a-cycle", _back, *_CYCLE, _true("b"))
_deny("only-a-cycle", _past, *_CYCLE, _b, of="verify.listed")
_near, _far = Delegated("c", "a", Role(("x",)), paths=_ELSEWHERE), _true("c", "b", role=Role(("y",)))
_diamond = _take("diamond", _back, _a, _b, _far, _near, of="tuf.any-repository")
_deny("diamond-by-the-other-key", _diamond, _a, _b, replace(_far, role=Role(("y",), signers=("x",))), _near)

# Patterns are those of a shell, and are about the whole name.
for _name, _paths in {
    "exact-path": ("{name}",),
    "second-pattern": (*_ELSEWHERE, "{repository}:v*"),
    "question-marks": ("{repository}:v?.?.?",),
    "star-for-a-folder": ("{host}/*/*:v*0",),
}.items():
    _take(_name, _one, _true("a", paths=_paths))
for _name, _paths in {
    "no-paths": (),
    "folder-above": ("{host}",),
    "start-of-the-name": ("{repository}:v1",),
    "end-of-the-name": ("v1.0.0",),
    "one-question-mark": ("{repository}:v?",),
    "pattern-in-capitals": ("{repository}:V*",),
    "regular-expression": ("{repository}:v1.+", "{repository}:.*"),
}.items():
    _deny(_name, _one, _true("a", paths=_paths))
_deny("star-across-folders", _one, _true("a", paths=("{host}/*",)), of="tuf.strict")
_hashed = _take("hash-prefix", _one, _true("a", hash_prefix="fitting"), of="tuf.any-repository")
_deny("other-hash-prefix", _hashed, _true("a", hash_prefix="other"))
_take("odd-role-names", _nested, Delegated("é ?#%41"), _true("a.json", "é ?#%41"), of="tuf.any-repository")
