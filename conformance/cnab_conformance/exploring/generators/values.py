"""Texts and JSON values. They favour what a shell, a flag parser, a template, YAML or a number parser would read."""

from functools import cache
from typing import Any

from hypothesis import strategies as st

from cnab_conformance.scenarios import unusual
from cnab_conformance.scenarios.packing import of_size
from cnab_conformance.scenarios.values import TEXTS

_KNOWN = [*(text for texts in unusual.TEXTS.values() for text in texts), *TEXTS.values()]
_SHORT = [text for text in _KNOWN if len(text) < 100]
_PIECES = [
    *" \t\n\"'`\\$%{}[]()<>&|;,:=#*?!@~/.-+_^0aZé名🚀",
    "\r\n",
    "\n\n",
    "\\n",
    "${",
    "{{",
    "}}",
    "--",
    "..",
    "e\u0301",
]
WORDS = st.sampled_from(["a", "b", "ab", "abc", "red", "Red", "a.b", "a,b", "x1", "12", "é名", "🚀🚀", "true", "a b"])
_AROUND_A_POWER = st.builds(
    lambda bits, off: 2**bits + off, st.sampled_from([7, 8, 10, 12, 13, 14]), st.integers(-1, 1)
)

texts = st.one_of(
    st.sampled_from(_KNOWN),
    st.sampled_from(_SHORT),
    st.lists(st.sampled_from(_PIECES), min_size=1, max_size=6).map("".join),
    st.tuples(st.sampled_from(_PIECES), st.sampled_from(_SHORT), st.sampled_from(_PIECES)).map("".join),
    st.one_of(WORDS, st.just(""), st.builds(lambda size, tail: of_size(size - 1) + tail, _AROUND_A_POWER, WORDS)),
)
large_texts = st.sampled_from([33_000, 65_535, 65_537, 100_000]).map(of_size)
binary = st.builds(
    lambda head, rest: head + rest, st.sampled_from([b"\xff", b"\0", b"\x1f\x8b", b"\xe9t\xe9"]), st.binary(max_size=8)
)

_LARGEST = 2**53 - 1
integers = st.one_of(
    st.sampled_from([0, 1, -1, 2, 10, *unusual.VALUES["integers"][1]]),
    st.integers(-300, 300),
    st.builds(lambda digit, power: digit * 10**power, st.integers(-9, 9), st.integers(0, 15)),
    st.integers(-_LARGEST, _LARGEST),
)
fractions = st.sampled_from(unusual.FRACTIONS) | st.integers(-4000, 4000).map(lambda eighths: eighths / 8 + 1 / 16)
_keys = WORDS | st.sampled_from(["", "$ref", "type", "default", "__proto__", "10", "9", "a/b", "_id"])


@cache
def of_type(name: str, with_fractions: bool) -> st.SearchStrategy[Any]:
    scalars = st.one_of(
        st.sampled_from(_SHORT), integers, st.booleans(), st.none(), *([fractions] if with_fractions else [])
    )
    inner = st.recursive(
        scalars, lambda each: st.lists(each, max_size=3) | st.dictionaries(_keys, each, max_size=3), max_leaves=4
    )
    by_type: dict[str, st.SearchStrategy[Any]] = {
        "string": texts,
        "integer": integers,
        "number": fractions | integers,
        "boolean": st.booleans(),
        "null": st.none(),
        "array": st.lists(inner, max_size=4) | st.sampled_from(unusual.VALUES["arrays"][1]),
        "object": st.dictionaries(_keys, inner, max_size=4) | st.sampled_from(unusual.VALUES["objects"][1]),
    }
    return by_type[name]


def types(with_fractions: bool) -> st.SearchStrategy[str]:
    names = ["string"] * 6 + ["integer", "boolean", "object", "array"] * 2 + ["null"] + ["number"] * 2 * with_fractions
    return st.sampled_from(names)
