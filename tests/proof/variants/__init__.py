"""Sound runtimes. Each is the reference runtime with one freedom taken; families/ declares them."""

import importlib
from functools import cache
from pathlib import Path

from tests.proof.variants.declaring import DECLARED


@cache
def all_variants():
    """By id, in the order in which their patches are applied."""
    families = [f"{__name__}.families.{path.stem}" for path in sorted(Path(__file__).parent.glob("families/*.py"))]
    for family in families:
        importlib.import_module(family)
    return dict(DECLARED)
