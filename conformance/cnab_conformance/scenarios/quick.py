"""The scenarios that `run --quick` plays: few launches that reach many requirements, of every profile."""

QUICK = (
    # Histories in which many features meet.
    *("lifecycle", "pairs-03", "pairs-06", "write-only-in-trouble"),
    # Values, and requests that must be rejected.
    *("values", "unusual-values", "unusual-numbers", "required", "one-credential", "overrides"),
    *("texts-supplied", "texts-by-default", "texts-as-credentials", "texts-as-outputs", "destinations"),
    *("keywords-string", "keywords-integer", "keywords-number", "keywords-array", "keywords-object", "keywords-other"),
    # The bundle and its images.
    *("complete-bundle", "collisions", "image-choice"),
    # Optional features, and the other profiles.
    *("relocation", "pairs-76", "parameter-source", "dependencies", "namespaces", "labels"),
    *("push-fields", "pull-forms", "signed-thin", "tuf-versions"),
)
