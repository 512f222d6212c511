import pytest

from cnab_conformance.catalogue.comparison import compare
from cnab_conformance.catalogue.entries import ClassedSentence
from cnab_conformance.catalogue.sentences import sentences

TEXT = """\
# Kettles

## Boiling

Tea is old. It MUST boil. It MAY sing. It SHOULD stop. The switch is red. It MUST cool.

## Pouring

It MUST pour. It MUST cool.
"""
NAMED = "The switch is red."
CLASSED = [
    ClassedSentence("101", s.section, (s.fingerprint,), s.hint, "tested", (s.text,), (s.text,), ())
    for s in sentences(TEXT)
    if s.normative or s.text == NAMED
]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("Tea is old.", "Tea is hot. So is coffee.", []),
        ("It MUST boil. It MAY sing.", "It MAY sing. It MUST boil.", []),
        ("MUST boil", "MUST simmer", [("changed", "It MUST boil.", "It MUST simmer.")]),
        ("MAY sing", "MUST sing", [("changed", "It MAY sing.", "It MUST sing.")]),
        ("MAY sing", "can sing", [("changed", "It MAY sing.", "It can sing.")]),
        ("is red", "is blue", [("changed", NAMED, "The switch is blue.")]),
        (NAMED, "Bells ring. Birds fly.", [("gone", NAMED, None)]),
        (NAMED, "Bells ring. The big switch is red.", [("changed", NAMED, "The big switch is red.")]),
        (" It MAY sing.", "", [("gone", "It MAY sing.", None)]),
        ("pour. It MUST cool.", "pour.", [("gone", "It MUST cool.", None)]),
        ("# Kettles", "# Kettles\n\nIt MUST shine.", [("new", None, "It MUST shine.")]),
        ("It MUST pour.", "It MUST pour. It MUST pour.", [("new", None, "It MUST pour.")]),
        (
            "It MAY sing. It SHOULD stop.",
            "It SHOULD stop soon.",
            [("changed", "It SHOULD stop.", "It SHOULD stop soon."), ("gone", "It MAY sing.", None)],
        ),
        ("## Pouring\n\nIt MUST pour.", "It MUST pour.\n\n## Pouring\n", [("moved", "It MUST pour.", "It MUST pour.")]),
    ],
)
def test_each_edit_is_tied_to_the_entry_that_it_touches(old, new, expected):
    assert old in TEXT
    pairs = compare(CLASSED, {"101": sentences(TEXT.replace(old, new))})
    assert [
        (pair.state, pair.entry and pair.entry.tested[0], pair.sentence and pair.sentence.text)
        for pair in pairs
        if pair.state != "same"
    ] == expected
