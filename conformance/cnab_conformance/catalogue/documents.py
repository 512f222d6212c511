"""The documents of the specification that make up each profile, and links into them."""

from collections.abc import Collection, Sequence

from cnab_conformance import profiles

FILES = {
    "100": "100-CNAB.md",
    "101": "101-bundle-json.md",
    "102": "102-invocation-image.md",
    "103": "103-bundle-runtime.md",
    "104": "104-bundle-formats.md",
    "105": "105-labels.md",
    "106": "106-namespaces.md",
    "200": "200-CNAB-registries.md",
    "201": "201-representing-CNAB-in-OCI.md",
    "300": "300-CNAB-security.md",
    "301": "301-metadata-repositories.md",
    "302": "302-signing-workflows.md",
    "303": "303-verification-workflows.md",
    "400": "400-claims.md",
    "401": "401-installation-state.md",
    "500": "500-CNAB-dependencies.md",
    "810": "810-well-known-custom-extensions.md",
}
# The parts of other standards that a keyword takes in.
STANDARDS = {
    "json-schema": "https://datatracker.ietf.org/doc/html/draft-handrews-json-schema-validation-01#section-6",
    "oci-image": "https://github.com/opencontainers/image-spec/blob/v1.0.1/descriptor.md",
    "tuf": "https://theupdateframework.github.io/specification/v1.0.34/#detailed-client-workflow",
    "in-toto": "https://github.com/in-toto/docs/blob/e9806a0/in-toto-spec.md#52-verifying-the-final-product",
}

_CORE = ("100", "101", "102", "103", "104")
DOCUMENTS = {
    profiles.CORE_1_0: _CORE,
    profiles.CORE_1_1: _CORE,
    profiles.CORE_1_2: (*_CORE, "810"),
    profiles.CLAIMS_WD: ("400",),
    profiles.CLAIMS: ("400",),
    profiles.INSTALLATION_STATE: ("401", "105", "106", "101"),
    profiles.DEPENDENCIES: ("500",),
    profiles.REGISTRIES: ("200", "201"),
    profiles.SECURITY: ("300", "301", "302", "303"),
}

_COMMITS = {
    profiles.CORE_1_0: "ea8c1db",
    profiles.CORE_1_1: "7cea2c2",
    profiles.CORE_1_2: "5771c87",
    profiles.CLAIMS_WD: "d198f00",
    profiles.CLAIMS: "5771c87",
    profiles.INSTALLATION_STATE: "8f0ab81",
    profiles.DEPENDENCIES: "5771c87",
    profiles.REGISTRIES: "5771c87",
    profiles.SECURITY: "82335b7",
}
# The draft is pull request 411. No one commit of it has all four documents as the catalogue reads them.
_EARLIER_COMMITS = {"105": "2c1743e", "106": "2c1743e"}
# The working draft describes results within the claim.
_ELSEWHERE = {(profiles.CLAIMS_WD, "400#claim-results"): "400#anatomy-of-a-claim"}
# Links lead to a published text where one applies, and to the newest.
LINK_ORDER = tuple(dict.fromkeys((*reversed(profiles.CORE), profiles.CLAIMS, *profiles.PROFILES)))


def sections_in(profile: str, sections: Sequence[str]) -> list[str]:
    """Those of the sections that are in the profile's documents, as its version of the text names them."""
    return [
        _ELSEWHERE.get((profile, section), section)
        for section in sections
        if section.partition("#")[0] in DOCUMENTS[profile]
    ]


def best_source(among: Collection[str], sections: Sequence[str]) -> tuple[str, str]:
    """The profile and the section to send a reader to."""
    return next(
        (profile, section) for profile in LINK_ORDER if profile in among for section in sections_in(profile, sections)
    )


def link(profile: str, section: str) -> str:
    """The address of a section, written `103#mounting-files`, in the profile's version of the text."""
    document, _, anchor = section.partition("#")
    return f"{_address(profile, document)}#{anchor}"


def link_to_lines(profile: str, document: str, first: int, last: int) -> str:
    """GitHub numbers the lines of Markdown only where it shows the source."""
    return f"{_address(profile, document)}?plain=1#L{first}" + (f"-L{last}" if last > first else "")


def _address(profile: str, document: str) -> str:
    commit = _EARLIER_COMMITS.get(document, _COMMITS[profile])
    return f"https://github.com/cnabio/cnab-spec/blob/{commit}/{FILES[document]}"
