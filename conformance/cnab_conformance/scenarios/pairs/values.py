"""A value of a dimension: how to tell that an input has it, and how to give it to one."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

EVERYTHING = ("",)
# The name of a value for each dimension.
Choice = Mapping[str, str]


@dataclass(frozen=True)
class Value:
    # Reads the model of a step, or of an entry, so it also measures the scenarios that are written by hand.
    holds: Callable[..., object]
    make: Callable[..., Any] = lambda thing, *_: thing
    # The features and the profile without which a runtime is not given it, with spaces between.
    needs: str = ""
    # The values that it cannot occur with, and those of other dimensions of which it needs one: `action=a,b user=c`.
    never: str = ""
    only: str = ""
    # A fault in the dimensions whose names begin so cannot show beside this value, so their pairs do not count there.
    hides: tuple[str, ...] = ()
    # For a costly value: it has to meet only the dimensions whose names begin so.
    meets: tuple[str, ...] = EVERYTHING
    # Widely used runtimes refuse it, and then play the scenario again without it. So a scenario has it in all steps or
    # in none.
    is_often_refused: bool = False


# The first value of a dimension is the usual one.
Dimensions = Mapping[str, Mapping[str, Value]]


def parsed_choice(text: str, dimensions: Dimensions) -> dict[str, str]:
    """From words like `action=upgrade`. A dimension that is left out has its usual value."""
    return {name: next(iter(values)) for name, values in dimensions.items()} | dict(
        word.split("=") for word in text.split()
    )


def choice_text(choice: Choice, dimensions: Dimensions) -> str:
    usual = parsed_choice("", dimensions)
    return " ".join(f"{name}={choice[name]}" for name in choice if choice[name] != usual.get(name))


def made(thing: Any, choice: Choice, dimensions: Dimensions, *further: Any) -> Any:
    for name, values in dimensions.items():
        thing = values[choice[name]].make(thing, *further)
    return thing


def words_for(dimensions: Dimensions, *subject: Any) -> Iterable[str]:
    return (
        f"{dimension}={name}"
        for dimension, values in dimensions.items()
        for name, value in values.items()
        if value.holds(*subject)
    )
