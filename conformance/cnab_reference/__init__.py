"""A CNAB runtime written from the specification. `runtime.py` is the place to start reading."""

from importlib import metadata


def version() -> str:
    return metadata.version("cnab-conformance")
