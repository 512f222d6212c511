"""A conformance suite for CNAB runtimes."""

__version__ = "0.1.0"
