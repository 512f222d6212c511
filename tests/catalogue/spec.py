"""The specification's text, for the tests that have it."""

from functools import cache

from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.checkout import read_checkout
from tests.support.needs import SPEC, need

_ON_MAIN = ("core-1.2", "claims-1.0", "dependencies-1.0-draft", "registries-1.0-draft")
# Claims 1.0 is read both as first published and as later corrected.
CHECKOUTS = [(profile, "main" if profile in _ON_MAIN else profile) for profile in documents.DOCUMENTS] + [
    ("claims-1.0", "claims-1.0")
]


def folder(name):
    need("spec")
    return SPEC / name


def source(name, document):
    return (folder(name) / documents.FILES[document]).read_text(encoding="utf-8")


@cache
def text(profile, name):
    return read_checkout(folder(name), profile)
