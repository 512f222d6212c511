"""The adapter for Porter."""

from cnab_conformance.adapters.porter.adapter import PorterAdapter

__all__ = ["PorterAdapter"]
