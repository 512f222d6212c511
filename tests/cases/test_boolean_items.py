import pytest

from cnab_conformance.schemas import validator_of
from cnab_reference.keywords import LinkedValidator


@pytest.mark.parametrize("make", [validator_of, LinkedValidator])
@pytest.mark.parametrize(("items", "is_valid"), [(True, True), (False, False), ({}, True), ([{}], False)])
def test_additional_items_count_only_beside_a_list(make, items, is_valid):
    assert make({"items": items, "additionalItems": False}).is_valid([1, 2]) == is_valid
