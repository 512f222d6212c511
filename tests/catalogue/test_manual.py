import re

import pytest

from cnab_conformance.catalogue.interpretations import interpretations
from cnab_conformance.catalogue.markdown import anchors
from tests.catalogue import manual


@pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.name)
def test_the_page_is_up_to_date(page):
    assert page.read_text(encoding="utf-8") == manual.refreshed(page), "run: python -m tests.catalogue.manual"


def test_every_ruling_has_an_anchor_and_the_links_to_rulings_hold():
    profiles, rulings = (page.read_text(encoding="utf-8") for page in manual.PAGES[:2])
    assert {*interpretations(), *re.findall(r"interpretations\.md#([\w-]+)", profiles)} <= anchors(rulings)
