"""A bundle with an image map."""

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.probe.plan import Image

# A probe too, so that a runtime which starts it is seen.
COMPONENT = Image("component")
WITH_COMPONENT = Bundle.load("metadata").using(COMPONENT)
