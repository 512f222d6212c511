import pytest

from cnab_conformance.catalogue.markdown import anchors
from cnab_conformance.catalogue.sentences import sentences

TEXT = """\
---
title: Kettles MUST not count
---

# Kettles 1.0

Tea is old. A kettle MUST boil _all_ of its water, e.g. Rain, to `100 C`. It MAY whistle.

## The `lid` (Top)

- `lid`: Keeps the steam in.
  - `size`: In metres. MUST be a number. (OPTIONAL)
  - `weight`: In grams.
- [Contents](#kettles-10)

| part | material |
|---|---|
| spout | steel |
"""


def normative(text):
    return [sentence for sentence in sentences(text) if sentence.normative]


def identity(text):
    return [(sentence.section, sentence.fingerprint) for sentence in normative(text)]


def test_keyword_sentences_list_items_and_rows_are_normative():
    assert [(s.line, s.section, s.hint, s.text) for s in normative(TEXT)] == [
        (7, "top", "MUST", "A kettle MUST boil all of its water, e.g. Rain, to `100 C`."),
        (7, "top", "MAY", "It MAY whistle."),
        (11, "the-lid-top", "lid", "`lid`: Keeps the steam in."),
        (12, "the-lid-top", "size", "`size`: In metres."),
        (12, "the-lid-top", "size MUST OPTIONAL", "MUST be a number. (OPTIONAL)"),
        (13, "the-lid-top", "weight", "`weight`: In grams."),
        (16, "the-lid-top", "", "part | material"),
        (18, "the-lid-top", "", "spout | steel"),
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("MUST boil", "MUST\nboil"),
        ("MUST boil", "MUST  \n   boil"),
        ("`100 C`", "`100\nC`"),
        ("e.g. Rain", "e.g.\nRain"),
        (". It MAY", ".\n\nIt MAY"),
        ("number. (OPTIONAL)", "number.\n    (OPTIONAL)"),
        ("- `", "* `"),
        ("  - `", "  1. `"),
        ("_all_", "**all**"),
        ("MUST boil", "**MUST** [boil](boiling.md)"),
        ("`size`:", "**`size`**:"),
        ("Kettles 1.0", "Kettles 1.1"),
        ("Tea is old.", "Tea is hot. <!-- It MUST be. -->"),
        ("| spout | steel |", "|spout|   steel|"),
    ],
)
def test_style_changes_no_fingerprint(old, new):
    assert old in TEXT
    assert identity(TEXT.replace(old, new)) == identity(TEXT)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("MUST boil", "SHOULD boil"),
        ("MUST boil", "MUST NOT boil"),
        ("MUST boil", "must boil"),
        ("water", "milk"),
        ("`100 C`", "`100 c`"),
        ("`100 C`", "100 C"),
        ("grams", "ounces"),
        ("steel", "tin"),
        ("  - `weight`", "- `weight`"),
        (
            " MUST be a number. (OPTIONAL)\n  - `weight`: In grams.",
            "\n  - `weight`: In grams. MUST be a number. (OPTIONAL)",
        ),
    ],
)
def test_a_change_of_words_or_field_changes_a_fingerprint(old, new):
    assert old in TEXT
    assert set(identity(TEXT)) - set(identity(TEXT.replace(old, new)))


@pytest.mark.parametrize(
    "addition",
    [
        "It SHALL pour.",
        "> It SHALL pour.",
        "### It SHALL pour",
        "```\nspout # It SHALL pour\n```",
        "    It SHALL pour",
        "<div>\nIt <b>SHALL</b> pour.\n</div>",
        "".join("  " * depth + "-\n" for depth in range(12)) + "  " * 12 + "- It SHALL pour.",
    ],
)
def test_a_keyword_is_found_in_any_kind_of_block(addition):
    assert "It SHALL pour" in normative(f"{TEXT}\n{addition}\n")[-1].text


def test_a_repeated_sentence_counts_twice():
    first, second = normative("It MUST pour. It MUST pour.")
    assert second.fingerprint == f"{first.fingerprint}-2"


def test_a_sentence_has_the_line_on_which_it_begins():
    assert [sentence.line for sentence in sentences("\nOne\nline. Two.\nThree.\n\n```\nfour\n```")] == [2, 3, 4, 7]


def test_a_stop_inside_a_code_span_ends_no_sentence():
    assert len(sentences("It MUST print `Done. Bye` last.")) == 1


def test_anchors_are_those_of_github():
    text = '# A: b/c\n## Files\n## Files\n## <a name="old"></a>The `x_y` Key'
    assert anchors(text) == {"top", "a-bc", "files", "files-1", "old", "the-x_y-key"}
