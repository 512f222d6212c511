"""What in a request lets a runtime refuse it, or obliges it to."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, Literal

from semver import Version

from cnab_conformance.harness.outcomes import same_json
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, Run
from cnab_conformance.model.entries import DEPENDENCIES, SOURCES, Entry
from cnab_conformance.model.labels import is_well_formed_label, is_well_formed_name
from cnab_conformance.model.notation import as_value
from cnab_conformance.model.validity import is_valid
from cnab_conformance.probe.plan import OUTPUTS
from cnab_conformance.profiles import CORE_1_0, CORE_1_1, SCHEMA_VERSIONS

if TYPE_CHECKING:
    from cnab_conformance.model.asked import Asked

Kind = Literal[
    "undeclared action",
    "reserved action name",
    "malformed identity",
    "malformed installation name",
    "malformed namespace",
    "malformed label",
    "unknown field",
    "unsupported extension",
    "no usable image",
    "wrong digest",
    "no digest",
    "wrong size",
    "altered bytes",
    "missing value",
    "invalid value",
    "outgrown value",
    "read-only value",
    "value for other actions",
    "destination of the runtime",
    "shared destination",
    "shared name",
    "escaping output",
    "failing dependency",
    "unclaimed form",
    "packed",
    "unusual history",
    "name in use",
    "verification",
    "dependency",
]
# Requests that the text gives no meaning.
UNDEFINED: set[Kind] = {
    "undeclared action",
    "reserved action name",
    "malformed identity",
    "malformed installation name",
    "malformed namespace",
    "no usable image",
    "altered bytes",
}
# A sound runtime all but always refuses these.
GRAVE = UNDEFINED | {"invalid value", "wrong digest", "failing dependency"}
# If the action runs, an entry with one of these must arrive like any other.
SETTLED: set[Kind] = {"shared name", "value for other actions"}

_SUPPORTED = {SOURCES: "parameter-sources", DEPENDENCIES: "dependencies"}
_FIELDS = {
    "": "schemaVersion name version description keywords license maintainers invocationImages images actions "
    "definitions parameters credentials outputs custom requiredExtensions labels",
    "invocationImages": "image imageType contentDigest size mediaType labels",
    "parameters": "definition destination required applyTo description",
    "credentials": "env path required applyTo description",
    "actions": "modifies stateless title description",
}
# The versions of Core that lack a field.
_LACKING = {("actions", "title"): (CORE_1_0,), ("credentials", "applyTo"): (CORE_1_0, CORE_1_1)}


@dataclass(frozen=True)
class Obstacle:
    kind: Kind
    # The requirement that a runtime breaks by not refusing. Empty if it has other ways to meet the text.
    demands: str = ""
    entry: Entry | None = None


def obstacles_of(asked: "Asked") -> Iterator[Obstacle]:
    for holds, kind, demands in (*_of_document(asked), *_of_images(asked), *_of_circumstances(asked)):
        if holds:
            yield Obstacle(kind, demands)
    for parameter in asked.parameters:
        yield from _of_parameter(asked, parameter)
    for credential in asked.credentials:
        yield from _of_credential(asked, credential)
    yield from (Obstacle("destination of the runtime", entry=entry) for entry in asked.intruders.values())
    yield from (Obstacle("escaping output", entry=entry) for entry in asked.outputs if escapes(entry))


def escapes(output: Entry) -> bool:
    return not output.destinations[0].startswith(f"{OUTPUTS}/")


def unknown_fields(bundle: Mapping[str, Any]) -> list[tuple[Any, ...]]:
    """The path of each field that the bundle's version of Core does not define."""
    found: list[tuple[Any, ...]] = [(name,) for name in bundle if name not in _known_fields("", "")]
    for section in filter(None, _FIELDS):
        entries, known = bundle.get(section, {}), _known_fields(section, bundle.get("schemaVersion"))
        for key, entry in entries.items() if isinstance(entries, dict) else enumerate(entries):
            found += [(section, key, name) for name in entry if name not in known]
    return found


def unsupported_extensions(run: Run) -> list[str]:
    """The suite plays a step with an extension that it knows only for a runtime that claims it."""
    return [name for name in run.bundle.document.get("requiredExtensions", ()) if name not in _SUPPORTED]


@cache
def _known_fields(section: str, schema_version: str) -> set[str]:
    def is_known(name: str) -> bool:
        return schema_version not in (SCHEMA_VERSIONS[profile] for profile in _LACKING.get((section, name), ()))

    return set(filter(is_known, _FIELDS[section].split()))


def _of_document(asked: "Asked") -> list[tuple[object, Kind, str]]:
    bundle, run, actions = asked.bundle, asked.run, asked.bundle.get("actions", ())
    has_identity = bundle.get("name", "\n").isprintable() and Version.is_valid(bundle.get("version", ""))
    labels = {**bundle.get("labels", {}), **(run.labels or {})}
    return [
        (asked.action not in (*BUILT_IN_ACTIONS, *actions), "undeclared action", ""),
        (asked.action in BUILT_IN_ACTIONS and asked.action in actions, "reserved action name", "action.reserved-names"),
        (not has_identity, "malformed identity", "bundle.invalid-identity"),
        (not run.installation.isprintable(), "malformed installation name", "installation-name.graphic"),
        (run.namespace and not is_well_formed_name(run.namespace), "malformed namespace", ""),
        (not all(is_well_formed_label(*label) for label in labels.items()), "malformed label", ""),
        (unknown_fields(bundle), "unknown field", ""),
        (unsupported_extensions(run), "unsupported extension", ""),
    ]


def _of_images(asked: "Asked") -> list[tuple[object, Kind, str]]:
    planned, chosen = asked.planned, asked.chosen
    # A true size is a placeholder, since a scenario cannot know it.
    sizes = [entry.get("size") for entry in planned.bundle.document.get("invocationImages", ())]
    offered = (image for bundle in planned.bundles[1:] for image in bundle.images)
    return [
        (not chosen, "no usable image", "image.none-usable"),
        (chosen and chosen.has_wrong_digest, "wrong digest", ""),
        (chosen and chosen.digest_of is None, "no digest", ""),
        (planned.thick is not None and any(isinstance(size, int) for size in sizes), "wrong size", "thick.size"),
        (any(image.behaviour(asked.action).exit for image in offered), "failing dependency", ""),
    ]


def _of_circumstances(asked: "Asked") -> list[tuple[object, Kind, str]]:
    run, served, verified = asked.run, asked.run.served, asked.run.verification
    earlier = [each for each in asked.history if each.stateful]
    places = {each.run.served.repository for each in (*earlier, asked) if each.run.served}
    is_inspection = asked.stateful and not asked.modifies
    return [
        (served and served.altered, "altered bytes", "pull.verified"),
        (verified, "verification", ""),
        (run.needed_by, "dependency", ""),
        # If it is refused, each step that it stands in for is played.
        (run.may_be_refused and not (run.control or verified or run.needed_by), "packed", ""),
        (verified and (verified.signed or verified.spelling), "altered bytes", ""),
        (run.thick is not None and "thick-bundles" not in run.features, "unclaimed form", ""),
        # A tool that goes by the order of the index may take the first image for the one to run.
        (served and asked.chosen is not asked.images[0], "unclaimed form", ""),
        (served and (served.is_rebuilt or len(places) > 1), "unusual history", ""),
        (asked.action == "install" and asked.is_installed, "name in use", ""),
        # A runtime may hand the action on to dependencies that do not declare it.
        (run.dependencies and asked.action not in BUILT_IN_ACTIONS, "unusual history", ""),
        # The name has been taken, unless all that came before were installs that did not succeed.
        (asked.action == "install" and not all(map(_is_vain_install, earlier)), "unusual history", ""),
        (
            asked.action == "upgrade" and earlier and earlier[0].bundle["name"] != asked.bundle["name"],
            "unusual history",
            "",
        ),
        (
            is_inspection and any(e.modifies and e.may_fail and not e.is_bound_to_be_refused for e in earlier),
            "unusual history",
            "",
        ),
    ]


def _is_vain_install(asked: "Asked") -> bool:
    return asked.action == "install" and (asked.fails or asked.is_bound_to_be_refused)


def _of_parameter(asked: "Asked", entry: Entry) -> Iterator[Obstacle]:
    before = [e for each in asked.since_uninstall if (e := each.entries.get(entry.owner)) and e.is_supplied]
    if entry.is_supplied:
        if not is_valid(entry.definition, entry.value):
            yield Obstacle("invalid value", entry=entry)
        elif entry.keywords.get("readOnly") and before:
            is_changed = any(not same_json(each.value, entry.value) for each in before)
            yield Obstacle("read-only value", entry=entry if is_changed else None)
        if not entry.applies_to(asked.action):
            yield Obstacle("value for other actions", entry=entry)
    elif entry.applies_to(asked.action):
        written = [as_value(entry, content) for _, content in asked.source_writers(entry)]
        redefined = [e.value for e in before if e.definition != entry.definition and is_valid(e.definition, e.value)]
        if not all(is_valid(entry.definition, value) for value in (*redefined, *written)):
            yield Obstacle("outgrown value", entry=entry)
        elif entry.declaration.get("required") and not (entry.defaults or written):
            # A runtime may have kept a value, and need not have.
            yield Obstacle("missing value", "" if before else "parameter.required", entry)


def _of_credential(asked: "Asked", entry: Entry) -> Iterator[Obstacle]:
    if not entry.applies_to(asked.action):
        if entry.is_supplied:
            yield Obstacle("value for other actions", entry=entry)
    elif not entry.is_supplied and entry.declaration.get("required") and asked.stateful:
        yield Obstacle(
            "missing value", "credential.apply-to" if "applyTo" in entry.declaration else "credential.required", entry
        )
    for parameter in asked.parameters:
        if not set(parameter.destinations).isdisjoint(entry.destinations):
            yield Obstacle("shared destination", "credential.collision-refused", entry)
            yield Obstacle("shared destination", entry=parameter)
        elif parameter.name == entry.name:
            yield Obstacle("shared name", entry=entry)
