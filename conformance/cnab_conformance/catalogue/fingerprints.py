"""Fingerprints of sentences: a hash that tells them apart, then a sketch that tells how alike they are."""

import hashlib
import re
from collections.abc import Sequence

_HASH_DIGITS = 8
_SKETCH_DIGITS = 16


def fingerprint(fields: Sequence[str], text: str) -> str:
    # MinHash: each digit comes from the word that hashes lowest, so shared words give shared digits.
    words = [hashlib.sha512(word.encode()).hexdigest() for word in re.findall(r"\w+", text.lower()) or [""]]
    sketch = "".join(min(word[8 * n : 8 * n + 8] for word in words)[-1] for n in range(_SKETCH_DIGITS))
    return hashlib.sha256("\n".join([*fields, text]).encode()).hexdigest()[:_HASH_DIGITS] + sketch


def likeness(first: str, second: str) -> float:
    """An estimate of the share of words that two sentences have in common."""
    places = range(_HASH_DIGITS, _HASH_DIGITS + _SKETCH_DIGITS)
    return sum(first[place] == second[place] for place in places) / _SKETCH_DIGITS
