"""The part of the evidence that a finding shows: one step, cut to a size that a page can hold."""

import json
from dataclasses import dataclass
from itertools import islice
from typing import Any

from cnab_conformance.results.transcript import Launch, StepRecord
from cnab_conformance.text.escaping import clipped

_ROWS = 60
_LAUNCHES = 3
_VALUE = 1200
_DOCUMENT = 4000


@dataclass(frozen=True)
class Excerpt:
    title: str
    # Name, remark and content.
    rows: list[tuple[str, str, str]]


def excerpts(step: StepRecord) -> list[Excerpt]:
    launches = step.get("launches", [])[-_LAUNCHES:]
    found = [
        Excerpt("What the probe saw" + (f" in image {launch['image']}" if len(launches) > 1 else ""), _seen(launch))
        for launch in launches
    ]
    found.append(Excerpt("What the runtime was asked", _documents(step["request"])))
    if output := step.get("output"):
        found.append(Excerpt("What the runtime printed", [("output", "", clipped(output, _DOCUMENT))]))
    if state := step.get("state"):
        stored = {
            "last claim": state["claims"][-1] if state["claims"] else None,
            "last result": state["results"][-1] if state["results"] else None,
            "outputs": state["outputs"],
            "installation": state["installation"],
        }
        found.append(Excerpt("What the runtime stored", _documents(stored)))
    held = step["holdings"]["content"].items() if "holdings" in step else ()
    rows = [
        (digest, each.get("mediaType", "blob"), each.get("text", f"{each['size']:,} bytes")) for digest, each in held
    ]
    found.append(Excerpt("What the registry holds", _bounded(rows)))
    given = {"bundle": step.get("bundle"), "relocation mapping": step.get("relocationMapping")}
    found.append(Excerpt("What the pull gave", _documents(given)))
    found.append(Excerpt("What the suite's servers were asked", _documents({"log": "\n".join(step.get("served", ()))})))
    secrets = [
        (each["secret"], each["encoding"], f"{each['place']}: {each['where']}") for each in step.get("sightings", ())
    ]
    found.append(Excerpt("Where secrets were found", _bounded(secrets)))
    return [excerpt for excerpt in found if excerpt.rows]


def _seen(launch: Launch) -> list[tuple[str, str, str]]:
    variables = [(name, "", value) for name, value in sorted(launch["env"].items())]
    files = [
        (
            path,
            f"mode {file['mode']:04o}, owner {file['uid']}:{file['gid']}{'' if file['readable'] else ', unreadable'}",
            file["content"],
        )
        for path, file in sorted(launch["files"].items())
    ]
    return [("user", "", f"{launch['uid']}:{launch['gid']}"), *_bounded(variables), *_bounded(files)]


def _documents(documents: dict[str, Any]) -> list[tuple[str, str, str]]:
    return [
        (name, "", clipped(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False), _DOCUMENT))
        for name, value in islice(documents.items(), _ROWS)
        if value
    ]


def _bounded(rows: list[tuple[str, str, str]]) -> list[tuple[str, str, str]]:
    shown = [(clipped(name, 200), remark, clipped(content, _VALUE)) for name, remark, content in rows[:_ROWS]]
    return [*shown, ("…", "", f"{len(rows) - _ROWS:,} more in the evidence")] if len(rows) > _ROWS else shown
