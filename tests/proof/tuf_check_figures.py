"""Removes one check after another from the TUF library under the reference runtime, and sees whether a case fails:
`python -m tests.proof.tuf_check_figures`. The checks are found in the library's source, so none is left out by choice.
"""

import ast
import inspect
import re
import sys
import textwrap
from copy import deepcopy
from unittest import mock

from tuf.api import _payload
from tuf.ngclient import Updater
from tuf.ngclient._internal import trusted_metadata_set

from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.profiles import SECURITY
from tests.proof.mutants.bench import Bench, play, scenarios_of

_OWNERS = {
    trusted_metadata_set: "_load_from_metadata",
    trusted_metadata_set.TrustedMetadataSet: r"update_\w+|_check_\w+|_load_trusted_root",
    Updater: r"refresh|download_target|_load_(root|timestamp|snapshot|targets)|_preorder\w+",
    _payload._DelegatorMixin: "verify_delegate",
    _payload.BaseFile: r"_verify_\w+",
    _payload.MetaFile: "verify_length_and_hashes",
    _payload.TargetFile: "verify_length_and_hashes",
    _payload.DelegatedRole: "_is_target_in_pathpattern",
}
_CHECKING = re.compile(r"verify|_check_|_persist_|_load_root|reverse")
# Errors that only a wrong use of the library can raise.
_MISUSE = re.compile(r"raise (RuntimeError|ValueError)")
# By a pattern for the name of a check, why no case can fail for it.
EXCUSED = {
    r"update_delegated_targets: self._check_final_snapshot": "update_snapshot has just made the same check",
    r"(contain|missing) info|not part of|Unsupported|role.type": "the library then crashes; a mutant goes on",
    r"_load_trusted_root": "the workflow takes the pinned root to be good",
    r"_load_root: (break|raise)$": "the workflow does not say which answers mean that there is no further root",
    r"_load_targets: self._persist": "the kept snapshot already rules out older targets",
    r"_verify_length": "the workflow only limits the download, which the library does elsewhere",
}


def _is_check(node):
    if isinstance(node, ast.Raise):
        return not _MISUSE.match(ast.unparse(node))
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Call):
        return bool(_CHECKING.search(ast.unparse(node.value.func)))
    return isinstance(node, ast.Break) or ast.unparse(node) in ("return False", "delegations_to_visit = []")


def removals():
    """By its name, the patch that removes each check."""
    for owner, pattern in _OWNERS.items():
        for name in (name for name in vars(owner) if re.fullmatch(pattern, name)):
            function = getattr(owner, name)
            tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
            for number, node in enumerate(ast.walk(tree)):
                if isinstance(node, ast.stmt) and _is_check(node):
                    said = " ".join(ast.unparse(node).split())[:110]
                    yield f"{function.__qualname__}: {said}", _without(owner, name, function, tree, number)


def _without(owner, name, function, tree, number):
    tree = deepcopy(tree)
    gone = list(ast.walk(tree))[number]

    class Removing(ast.NodeTransformer):
        def visit(self, node):
            return ast.copy_location(ast.Pass(), node) if node is gone else self.generic_visit(node)

    made = {}
    exec(f"from __future__ import annotations\n{ast.unparse(Removing().visit(tree))}", function.__globals__, made)
    return mock.patch.object(owner, name, made[name])


def first_to_notice(bench, patch, scenarios):
    """A case that fails, or else one that warns or crashes. The scenario that has noticed goes first next time."""
    session, warned = bench.session((SECURITY,)), None
    for scenario, cases in list(scenarios.items()):
        with patch:
            results = list(judge_all(cases, session.subject, play(scenario, session)))
        warned = warned or next((each for each in results if each["status"] in ("warned", "error")), None)
        # Without some checks the library crashes on some steps, and so takes nothing that it should deny.
        if failed := next((each for each in results if each["status"] == "failed"), None):
            rest = dict(scenarios)
            scenarios.clear()
            scenarios.update({scenario: cases} | rest)
            return failed
    return warned


def main(wanted):
    scenarios = dict(sorted(scenarios_of((SECURITY,)).items(), key=lambda each: not each[0].name.startswith("tuf-")))
    unexplained = 0
    with Bench() as bench:
        for name, patch in (each for each in removals() if re.search(wanted, each[0])):
            if excuse := next((why for pattern, why in EXCUSED.items() if re.search(pattern, name)), None):
                print(f"not tried, since {excuse} | {name}")
                continue
            result = first_to_notice(bench, patch, scenarios)
            unexplained += not (result and result["status"] in ("failed", "error"))
            print(f"{result['status']} {result['id']}" if result else "NOT NOTICED", name, sep=" | ", flush=True)
    return bool(unexplained)


if __name__ == "__main__":
    sys.exit(main("".join(sys.argv[1:])))
