"""The expressions of -k."""

import pytest

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.selection import select

INSTALL, UPGRADE = "actions.built_in[install]", "actions.built_in[upgrade]"


@pytest.mark.parametrize(
    ("expression", "selected"),
    [
        (INSTALL.upper(), [INSTALL]),
        (f" {INSTALL} or {UPGRADE} ", [INSTALL, UPGRADE]),
        (f"({INSTALL} or {UPGRADE}) and not [upgrade]", [INSTALL]),
        (f"{INSTALL} or {UPGRADE} and no.such", [INSTALL]),
        ("test_built_in[install] and test_actions.py and action.built-in", [INSTALL]),
    ],
)
def test_it_selects_as_pytest_does(expression, selected):
    assert [case.id for case in select(expression).cases] == selected


@pytest.mark.parametrize("expression", ["a b", "a and", "(a", "()", "a (b)", "a, b", "a == b", "not", "(" * 500 + "a"])
def test_a_malformed_one_is_named(expression):
    with pytest.raises(ConfigurationError, match=r"is no expression|unexpected character"):
        select(expression)
