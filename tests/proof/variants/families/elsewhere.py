"""Runtimes whose images run on another machine."""

from cnab_reference.engines import layout
from tests.proof.mutants.patches import instead
from tests.proof.remote_patches import LOGS_LATE, OUT_OF_SIGHT
from tests.proof.variants.declaring import variant


def _by_digest(original, folder, references, digest):
    return original(folder, (f"@{digest}", *references), digest)


variant("runs the image elsewhere", OUT_OF_SIGHT, group="elsewhere")
variant("shows logs late", LOGS_LATE, group="elsewhere")
variant("pulls by digest", instead(layout._entry, _by_digest), ruling="missing-digest")
