"""An independent validator agrees with each row, on every reading of a value's text."""

import pytest

from cnab_conformance.model.validity import verdict_on
from cnab_conformance.scenarios.reported import ROWS
from cnab_conformance.scenarios.schema_rows import GROUPS as ROWS_BY_GROUP

GROUPS = {**ROWS_BY_GROUP, "reported": ROWS}


@pytest.mark.parametrize("group", GROUPS)
def test_the_rows_are_right(group):
    verdicts = {row.name: [verdict_on(row.definition, v) for v in (row.valid, *row.invalid)] for row in GROUPS[group]}
    assert verdicts == {row.name: [True, *[False] * len(row.invalid)] for row in GROUPS[group]}
