"""Faults in an action that depend on how its bundle came: in an archive, from a registry, or after a verification.

A runtime may have a code path for each of these, and leave out on one what it does on the others.
"""

from cnab_reference.bundle import CLAIM_FILE
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import GONE, at_end, files, forget_claim, variables

_WRONG_INSTALLATION = variables(lambda op, _: {"CNAB_INSTALLATION_NAME": f"{op.request.installation}-copy"})
_WRONG_BUNDLE = variables(lambda op, _: {"CNAB_BUNDLE_NAME": f"library/{op.bundle.name}"})
_NO_REVISION = variables(lambda *_: {"CNAB_REVISION": GONE})
_NO_CLAIMS_VERSION = variables(lambda *_: {"CNAB_CLAIMS_VERSION": GONE})
_NO_CLAIM_FILE = files(lambda *_: {CLAIM_FILE: GONE})

mutant(
    "env.installation-name",
    "wrong and without claim data",
    _WRONG_INSTALLATION,
    _NO_REVISION,
    _NO_CLAIMS_VERSION,
    _NO_CLAIM_FILE,
    on="thick",
)
mutant("revision.passed", "unset", _NO_REVISION, on=["thick", "upgrade-by-reference", "verified-upgrade"])
mutant("env.claims-version", "unset", _NO_CLAIMS_VERSION, on="thick")
mutant("claim.mounted", "absent", _NO_CLAIM_FILE, on=["thick", "by-reference", "verified"])
mutant("env.bundle-name", "with a prefix", _WRONG_BUNDLE, on=["by-reference", "verified"])
mutant("claim.retained", "not stored", at_end(forget_claim), on=["by-reference", "verified"])
