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
        return ["This profile has every case whose bundle has dependencies, so those cases do not count for Core."]
    if profile == profiles.REGISTRIES:
        return _untested(_OF_REGISTRIES, claimed)
    if profile != profiles.SECURITY:
        return []
    dialect = " and ".join(name for name in features.DIALECTS if name in claimed)
    form = ", with in-toto files inline" if features.IN_TOTO_INLINE in claimed else ""
    hidden = " ".join(f"({number}) {each.statement}" for number, each in enumerate(unseen([profile]), 1))
    return [
        f"Tested in the dialect {dialect}{form}.",
        *_untested(_OF_SECURITY, claimed),
        f"The verdict leaves out these rules, which the suite cannot observe: {hidden}",
    ]


def _untested(offered: Collection[str], claimed: Collection[str]) -> list[str]:
    missing = [name for name in offered if name not in claimed]
    return [f"These features were not claimed, and so not tested: {', '.join(missing)}."] if missing else []
