"""Adapters connect the suite to a runtime. A Python adapter derives from `Adapter`."""

from cnab_conformance.adapters.base import Adapter

__all__ = ["Adapter"]
