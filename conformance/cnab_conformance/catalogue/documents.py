"""The documents of the specification that make up each profile, and links into them."""

from cnab_conformance import profiles

FILES = {
    "100": "100-CNAB.md",
    "101": "101-bundle-json.md",
    "102": "102-invocation-image.md",
    "103": "103-bundle-runtime.md",
    "104": "104-bundle-formats.md",
    "105": "105-labels.md",
    "106": "106-namespaces.md",
    "400": "400-claims.md",
    "401": "401-installation-state.md",
    "500": "500-CNAB-dependencies.md",
    "810": "810-well-known-custom-extensions.md",
}

_CORE = ("100", "101", "102", "103", "104")
DOCUMENTS = {
    profiles.CORE_1_0: _CORE,
    profiles.CORE_1_1: _CORE,
    profiles.CORE_1_2: (*_CORE, "500", "810"),
    profiles.CLAIMS_WD: ("400",),
    profiles.CLAIMS: ("400",),
    profiles.INSTALLATION_STATE: ("401", "105", "106", "101"),
}

_COMMITS = {
    profiles.CORE_1_0: "ea8c1db",
    profiles.CORE_1_1: "7cea2c2",
    profiles.CORE_1_2: "5771c87",
    profiles.CLAIMS_WD: "d198f00",
    profiles.CLAIMS: "5771c87",
    profiles.INSTALLATION_STATE: "main",
}


def link(profile: str, section: str) -> str:
    """The address of a section, written `103#mounting-files`, in the profile's version of the text."""
    document, _, anchor = section.partition("#")
    return f"https://github.com/cnabio/cnab-spec/blob/{_COMMITS[profile]}/{FILES[document]}#{anchor}"
