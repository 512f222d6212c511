"""Whether an action whose image exits 0 must be reported as a success, and by which requirement."""

from cnab_conformance.harness.unrestricted import is_unrestricted_name, is_unrestricted_place, is_unrestricted_value
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.derived import derived
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.obstacles import Kind

_DOUBTFUL: set[Kind] = {
    "unsupported extension",
    "wrong digest",
    "missing value",
    "invalid value",
    "outgrown value",
    "escaping output",
    "failing dependency",
    "dependency",
}
# Entries in one section.
_MANY = 200


def success_demanded_by(asked: Asked) -> str:
    """Empty if the runtime may report an error although the image ran."""
    if not asked.ends_well or any(each.demands or each.kind in _DOUBTFUL for each in asked.obstacles):
        return ""
    if asked.invalid_outputs:
        return ""
    # What the runtime could not take in an earlier action may still be in its way.
    for each in (*asked.history, asked):
        if section := _unrestricted_section(each):
            return f"{section.removesuffix('s')}.unrestricted"
    if asked.unwritten_outputs:
        return "output.default" if all(entry.defaults for entry in asked.unwritten_outputs) else ""
    return "output.linked" if linked_outputs(asked) else "exit.success"


def must_succeed(asked: Asked) -> bool:
    return success_demanded_by(asked) == "exit.success"


def linked_outputs(asked: Asked) -> list[Entry]:
    """Those that the image leaves as symbolic links, which a runtime need not follow."""
    paths = {link.path for link in asked.behaviour.links if not link.is_hard}
    return [entry for entry in asked.written_outputs if entry.places["path"] in paths] if paths else []


def crowded_section(asked: Asked) -> str:
    """The first that has more entries than the text makes a runtime take."""
    return next((name for name in ("parameters", "credentials", "outputs") if len(getattr(asked, name)) > _MANY), "")


@derived
def _unrestricted_section(asked: Asked) -> str:
    """Of the first entry that asks for more than the text makes a runtime take."""
    if section := crowded_section(asked):
        return section
    for entry in (*asked.written_outputs, *asked.parameters, *asked.credentials):
        values = [asked.content_of(entry)] if entry.section == "outputs" else entry.defaults.copy()
        if entry.is_supplied:
            values.append(entry.value)
        if (
            any(map(is_unrestricted_value, values))
            or (entry.section == "credentials" and entry.value == "")
            or is_unrestricted_name(entry.name)
            or any(is_unrestricted_place(*place) for place in entry.places.items())
        ) and entry not in asked.intruders.values():
            return entry.section
    return ""
