"""What a verdict holds for, where a profile can be met in several ways."""

from collections.abc import Collection

from cnab_conformance import features, profiles
from cnab_conformance.catalogue.unseen import unseen

_OF_REGISTRIES = ("push", "pull", "verified-pull", features.BY_REFERENCE)
_OF_SECURITY = ("thick-bundles", "in-toto")


def scope_of(profile: str, claimed: Collection[str]) -> list[str]:
    if profile in profiles.OUTSIDE:
        return [profiles.OUTSIDE[profile]]
    if profile == profiles.DEPENDENCIES:
        return ["It is no part of Core, and has the cases in which a bundle has dependencies."]
    if profile == profiles.REGISTRIES:
        return _untested(_OF_REGISTRIES, claimed)
    if profile != profiles.SECURITY:
        return []
    dialect = " and ".join(name for name in features.DIALECTS if name in claimed)
    form = ", with in-toto files inline" if features.IN_TOTO_INLINE in claimed else ""
    hidden = [f"Cannot be tested: {each.statement}" for each in unseen([profile])]
    return [f"In the dialect {dialect}{form}.", *_untested(_OF_SECURITY, claimed), *hidden]


def _untested(offered: Collection[str], claimed: Collection[str]) -> list[str]:
    missing = [name for name in offered if name not in claimed]
    return [f"Not claimed, and so not tested: {', '.join(missing)}."] if missing else []
