"""All that a file for --cases needs, in one place. docs/changing-the-specification.md explains it."""

from cnab_conformance.catalogue.requirements import Requirement
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Mismatch, assert_same
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.model.action import Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.rule import rule
from cnab_conformance.probe.plan import Behaviour, Image

__all__ = [
    "PLAIN_BUNDLE",
    "Action",
    "Asked",
    "Behaviour",
    "Bundle",
    "Image",
    "Mismatch",
    "Requirement",
    "Run",
    "Scenario",
    "assert_same",
    "at",
    "case",
    "rule",
]
