"""Each requirement's basis fits the sentences that it cites, and each link leads to the lines of its sentence."""

import re
from typing import get_args

import pytest

from cnab_conformance import __version__, profiles
from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.grounds import LINES, citations, links_to_sentences
from cnab_conformance.catalogue.requirements import Basis, Level, requirements
from cnab_conformance.releases.corrections import corrections
from cnab_conformance.releases.manifest import released, released_versions
from cnab_conformance.reporting.grounds import BASES
from tests.catalogue import spec
from tests.catalogue.manual import lines_of_sentences

# The documents that define a document which an implementation reads or writes.
OF_FORMATS = {"101", "400", "401", "500"}


def with_basis(*names):
    """Each requirement in each of its profiles where it has one of these."""
    pairs = ((each, profile) for each in requirements().values() for profile in each.profiles)
    return [(each, profile) for each, profile in pairs if each.basis_in([profile]) in names]


def test_every_basis_is_known_and_has_words():
    assert set(BASES) == set(get_args(Basis))
    assert with_basis(*BASES) == [(each, profile) for each in requirements().values() for profile in each.profiles]


def test_every_requirement_cites_a_sentence_in_each_of_its_profiles():
    assert [(each.id, p) for each, p in with_basis(*BASES) if not links_to_sentences(each, [p])] == []


def test_a_keyword_is_cited_that_is_as_strong_as_the_level():
    def is_founded(requirement, profile):
        enough = {"MUST", requirement.level_in([profile])}
        return any(each.has_keyword(level) for each in citations(requirement, [profile]) for level in enough)

    assert [(each.id, p) for each, p in with_basis("keyword", "reference") if not is_founded(each, p)] == []


def test_just_the_references_name_another_standard():
    naming = {each.id for each in requirements().values() if each.standard in documents.STANDARDS}
    assert naming == {each.id for each, _ in with_basis("reference")}


def test_a_format_is_cited_from_the_definition_of_a_document():
    def is_founded(requirement, profile):
        return any(each.sentence.document in OF_FORMATS for each in citations(requirement, [profile]))

    assert [(each.id, p) for each, p in with_basis("format") if not is_founded(each, p)] == []


def test_what_defines_a_feature_is_tested_only_if_that_is_claimed():
    names = {each.id for each, _ in with_basis("feature")}
    assert [case.id for case in all_cases() if names.intersection(case.requirements) and not case.features] == []


def test_an_inference_only_warns():
    assert [(each.id, p) for each, p in with_basis("inferred") if each.level_in([p]) != "SHOULD"] == []


def test_a_profile_may_only_lower_a_level():
    order = get_args(Level)
    for each in requirements().values():
        assert each.under.keys() <= set(each.profiles), each.id
        assert all(stated.keys() <= {"level", "basis"} for stated in each.under.values()), each.id
        assert all(order.index(level) > order.index(each.level) for level in each.levels.values()), each.id


def test_each_change_of_level_is_a_listed_correction():
    last = [version for version in released_versions() if version != __version__][-1]
    then = {name: entry.level for name, entry in released(last).requirements.items()}
    changed = {name: requirements()[name].level for name, level in then.items() if requirements()[name].level != level}
    listed = {name: level for each in corrections() if each.release == last for name, level in each.levels.items()}
    assert changed.items() <= listed.items()
    assert listed == {name: requirements()[name].level for name in listed}


def test_the_stored_lines_are_those_of_the_text():
    assert LINES.read_text(encoding="utf-8") == lines_of_sentences(), "run `python -m tests.catalogue.manual`"


@pytest.mark.parametrize("profile", profiles.PROFILES)
def test_the_linked_lines_have_the_keywords_of_their_sentence(profile):
    """Read from the file, and not by the code that numbered them."""
    for requirement in (each for each in requirements().values() if profile in each.profiles):
        for citation in citations(requirement, [profile]):
            folder = next(name for each, name in spec.CHECKOUTS if each == citation.profile)
            first, last = re.search(r"\?plain=1#L(\d+)(?:-L(\d+))?$", citation.link).groups()
            lines = spec.source(folder, citation.sentence.document).split("\n")[int(first) - 1 : int(last or first)]
            assert all(map(str.strip, lines)), citation.link
            keywords = filter(str.isupper, citation.sentence.hint.split())
            assert all(word in " ".join(lines) for word in keywords), citation.link
