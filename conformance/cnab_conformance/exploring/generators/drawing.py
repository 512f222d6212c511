"""Takes examples from Hypothesis one at a time, so that a seed gives the same ones however many are asked for."""

import warnings
from typing import TypeVar

import hypothesis
from hypothesis import strategies as st
from hypothesis.errors import HypothesisWarning
from hypothesis.internal.conjecture import providers

_Value = TypeVar("_Value")
# Its first example is always the simplest, and those after the second are variations of that one.
_SETTINGS = hypothesis.settings(
    max_examples=2,
    phases=[hypothesis.Phase.generate],
    database=None,
    deadline=None,
    derandomize=False,
    suppress_health_check=list(hypothesis.HealthCheck),
    verbosity=hypothesis.Verbosity.quiet,
)

# Hypothesis would mix in constants from whichever modules of a checkout are imported by then, and has no setting
# against that. A seed would then give other examples in another install, or with other options.
providers._get_local_constants = providers.Constants  # type: ignore[attr-defined]


def drawn(strategy: st.SearchStrategy[_Value], seed: str) -> _Value:
    found: list[_Value] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(_SETTINGS)
    @hypothesis.given(strategy)
    def collect(value: _Value) -> None:
        found.append(value)

    with warnings.catch_warnings():
        # About the length of a strategy's repr, which is of no use to the user.
        warnings.simplefilter("ignore", HypothesisWarning)
        collect()
    return found[-1]


def one_in(count: int) -> st.SearchStrategy[bool]:
    return st.sampled_from([False] * (count - 1) + [True])
