"""The adapter for cnab-go, the Go library that Porter is built on."""

from cnab_conformance.adapters.cnab_go.adapter import CnabGoAdapter

__all__ = ["CnabGoAdapter"]
