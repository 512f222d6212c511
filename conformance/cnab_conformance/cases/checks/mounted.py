"""The bundle that an action really ran."""

from typing import Any

from cnab_conformance.cases.checks.documents import field
from cnab_conformance.cases.checks.values import parsed
from cnab_conformance.harness.outcomes import Blocked
from cnab_conformance.harness.step import Step


def mounted_bundle(step: Step) -> dict[str, Any]:
    if not isinstance(bundle := parsed(step.file("/cnab/bundle.json")), dict):
        raise Blocked(f"no bundle was mounted in the step {step.name}", "bundle.mounted", step.name)
    return bundle


def excuse_installed_bundle(step: Step) -> None:
    """For a step whose bundle has a version of its own: uninstall may run the installed bundle in its place."""
    if step.action == "uninstall" and step.ran:
        version = field(parsed(step.file("/cnab/bundle.json")), "version")
        if version is not None and version != step.bundle["version"]:
            step.excuse("bundle-of-an-action", "uninstall runs the installed bundle")
