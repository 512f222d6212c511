"""Deliberately broken runtimes. Each is the reference runtime with one fault; families/ declares them."""

import importlib
from functools import cache
from pathlib import Path

from tests.proof.mutants.declaring import DECLARED


@cache
def all_mutants():
    """By id."""
    for path in sorted(Path(__file__).with_name("families").glob("*.py")):
        importlib.import_module(f"{__name__}.families.{path.stem}")
    return dict(sorted(DECLARED.items()))
