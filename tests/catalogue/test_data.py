"""The catalogue's files agree with each other and with the specification."""

import re
import tomllib

import pytest

from cnab_conformance import profiles
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.comparison import compare
from cnab_conformance.catalogue.entries import CLASSES, entries
from cnab_conformance.catalogue.interpretations import interpretations
from cnab_conformance.catalogue.markdown import anchors
from cnab_conformance.catalogue.requirements import DATA, requirements
from cnab_conformance.catalogue.unseen import unseen
from tests.catalogue import spec

each_profile = pytest.mark.parametrize("profile", profiles.PROFILES)
each_checkout = pytest.mark.parametrize(("profile", "name"), spec.CHECKOUTS)


def of_profile(profile):
    return [requirement for requirement in requirements().values() if profile in requirement.profiles]


def test_each_row_has_one_class_and_only_known_keys():
    for path in (DATA / "sentences").glob("*.toml"):
        for rows in tomllib.loads(path.read_text(encoding="utf-8")).values():
            for fingerprint, row in rows.items():
                assert set(row) <= {"hint", "tested", "unseen", "binds", "only", "also"}, fingerprint
                assert bool(row.get("tested") or row.get("unseen")) != ("binds" in row), fingerprint
                assert row.get("binds", "nobody") in CLASSES.keys() - {"tested", "unseen"}, fingerprint


@each_profile
def test_every_requirement_is_reached_from_a_sentence(profile):
    reached = {name for entry in entries(profile) for name in entry.tested}
    assert [requirement.id for requirement in of_profile(profile) if requirement.id not in reached] == []


@each_profile
def test_a_sentence_is_tested_in_its_own_profile_or_repeats_core(profile):
    allowed = {profile} if profile in profiles.CORE else {profile, *profiles.CORE}
    names = {name for entry in entries(profile) for name in entry.tested}
    assert [name for name in names if not requirements()[name].applies_to(allowed)] == []


def test_the_unseen_obligations_are_those_that_sentences_name():
    named = {name for profile in profiles.PROFILES for entry in entries(profile) for name in entry.unseen}
    assert named == tomllib.loads((DATA / "unseen.toml").read_text(encoding="utf-8")).keys()
    assert named == {obligation.id for obligation in unseen()}
    assert not named & requirements().keys()


def test_requirements_name_only_rulings_that_exist():
    assert {name for each in requirements().values() for name in each.interpretations} <= interpretations().keys()


@each_profile
def test_every_requirement_links_to_a_fixed_commit(profile):
    for requirement in of_profile(profile):
        assert re.search(r"/blob/[0-9a-f]{7}/\d{3}-[\w-]+\.md#.", requirement.link([profile])), requirement.id


@each_checkout
def test_every_sentence_is_classed_and_its_hint_is_true(profile, name):
    pairs = compare(entries(profile), spec.text(profile, name))
    assert [pair for pair in pairs if pair.state != "same"] == []
    corrected = [pair for pair in pairs if pair.sentence.fingerprint != pair.entry.fingerprints[0]]
    assert [pair for pair in pairs if pair.entry.hint != pair.sentence.hint and pair not in corrected] == []


@each_checkout
def test_every_section_of_a_requirement_exists(profile, name):
    existing = {
        f"{document}#{anchor}"
        for document in documents.DOCUMENTS[profile]
        for anchor in anchors(spec.source(name, document))
    }
    assert [
        (requirement.id, section)
        for requirement in of_profile(profile)
        for section in documents.sections_in(profile, requirement.sections)
        if section not in existing
    ] == []


@each_checkout
def test_no_sentence_is_quoted(profile, name):
    ours = " ".join(path.read_text(encoding="utf-8") for path in DATA.rglob("*.toml"))
    long = [s.text for found in spec.text(profile, name).values() for s in found if len(s.text.split()) > 6]
    assert [text for text in long if text in ours] == []
