"""What an adapter may claim besides profiles. docs/profiles.md says what each means."""

BY_REFERENCE = "by-reference"
LOGIN = "login"
TUF = "tuf-1.0"
NOTARY = "notary-v1"
DIALECTS = (TUF, NOTARY)
IN_TOTO_INLINE = "in-toto-inline"

FEATURES = (
    *("custom-actions", "outputs", "interrupt", "thick-bundles", "relocation"),
    *("parameter-sources", "dependencies", "dependency-graph"),
    *("push", "pull", "verified-pull", LOGIN, BY_REFERENCE, *DIALECTS, "in-toto", IN_TOTO_INLINE),
)
