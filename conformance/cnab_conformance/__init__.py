"""A conformance suite for CNAB runtimes."""

import sys

from cnab_conformance.moved_modules import MovedModules

__version__ = "0.3.0"

sys.meta_path.append(MovedModules())
