"""What an adapter claims, and whether that fits the profiles of the run."""

from collections.abc import Sequence

from cnab_conformance import features, profiles
from cnab_conformance.adapters.messages import Description
from cnab_conformance.errors import ConfigurationError


def runs_bundles(description: Description) -> bool:
    """An adapter that declares no profile leaves the choice to its user."""
    declared = set(description["profiles"])
    return not declared or not declared <= {profiles.REGISTRIES, profiles.SECURITY}


def completed(description: Description) -> Description:
    """With what follows from the rest."""
    description = description.copy()
    if not runs_bundles(description):
        description["images"] = "layout"
        if features.BY_REFERENCE in description["features"]:
            description["bundles"] = "registry"
            description["features"] = [name for name in description["features"] if name != features.BY_REFERENCE]
    elif description.get("bundles") == "registry" and features.BY_REFERENCE not in description["features"]:
        description["features"] = [*description["features"], features.BY_REFERENCE]
    return description


def check_claims(description: Description, chosen: Sequence[str]) -> None:
    """A profile whose every case would be skipped must not get a verdict."""
    name = description["name"]
    of_runtimes = [each for each in chosen if each in profiles.OF_RUNTIMES]
    if of_runtimes and not runs_bundles(description):
        raise ConfigurationError(
            f"{name} declares no Core profile, so it runs no bundle and cannot be tested for {of_runtimes[0]}"
        )
    check_features(name, set(description["features"]), chosen)


def check_features(name: str, claimed: set[str], chosen: Sequence[str]) -> None:
    if profiles.DEPENDENCIES in chosen and "dependencies" not in claimed:
        raise ConfigurationError(
            f"for {profiles.DEPENDENCIES}, the adapter of {name} must claim the feature dependencies"
        )
    if profiles.REGISTRIES in chosen and claimed.isdisjoint(("push", "pull", features.BY_REFERENCE)):
        raise ConfigurationError(
            f"for {profiles.REGISTRIES}, the adapter of {name} must claim one of the features push, pull and "
            f"{features.BY_REFERENCE}"
        )
    if profiles.SECURITY in chosen and len(claimed.intersection(features.DIALECTS)) != 1:
        raise ConfigurationError(
            f"for {profiles.SECURITY}, the adapter of {name} must claim one dialect among its features: "
            + " or ".join(features.DIALECTS)
        )
