"""The scenarios that `run --quick` plays: few launches that reach many requirements, of every profile."""

QUICK = (
    "lifecycle",
    "credentials",
    "outputs",
    "validation",
    "failed-installs",
    "write-only",
    "relocation",
    "wrong-digests",
    "thick",
    "namespaces",
    "labels",
    "parameter-source",
    "keywords-string",
    "push-fields",
    "pull-forms",
    "signed-thin",
    "tuf-versions",
)
