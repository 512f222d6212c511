"""Whether a credential arrived."""

import posixpath

from cnab_conformance.harness.outcomes import assert_same
from cnab_conformance.harness.step import Step


def assert_credential(step: Step, name: str, *places: str) -> None:
    """Byte for byte, at those of the `places`, `env` and `path`, that it has."""
    declared, value = step.bundle["credentials"][name], step.credentials[name]
    if "env" in places and "env" in declared:
        assert_same(step.env.get(declared["env"]), value, f"${declared['env']}")
    if "path" in places and "path" in declared:
        assert_same(step.file(posixpath.normpath(declared["path"])), value, declared["path"])
