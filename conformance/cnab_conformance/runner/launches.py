"""Turns a frame into the record of a launch, keeping only the values that the runtime was asked to deliver."""

import base64
import posixpath
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from cnab_conformance import schemas
from cnab_conformance.cases import names_read
from cnab_conformance.errors import AdapterError
from cnab_conformance.probe.frames import Frame
from cnab_conformance.results.transcript import WITHHELD, Launch, SeenFile


def destinations(bundles: Iterable[Mapping[str, Any]]) -> set[str]:
    """The variables and paths that the rules read, or these bundles name."""
    names = names_read()
    for bundle in bundles:
        places = [parameter["destination"] for parameter in bundle.get("parameters", {}).values()]
        for place in (*places, *bundle.get("credentials", {}).values()):
            names.update([place["env"]] if "env" in place else [])
            names.update([posixpath.normpath(posixpath.join("/", place["path"]))] if "path" in place else [])
    return names


def record_launch(frame: Frame, wanted: set[str] | None) -> Launch:
    """Given what is wanted, all else is withheld: a runtime may pass on its host's variables and files."""
    report = frame.report
    if problem := schemas.first_problem("probe-report", report):
        raise AdapterError(f"a frame in the output is not the probe's: {problem}")
    for path, file in report["files"].items():
        if wanted and path in wanted and file.get("truncated"):
            raise AdapterError(f"{path} is larger than the probe reads, and a part of it cannot be judged")
    env: dict[str, str] = {}
    for entry in report["environment"]:
        name, _, value = _text(entry).partition("=")
        # Of two entries with one name, getenv gives the first.
        env.setdefault(name, value if wanted is None or name in wanted else WITHHELD)
    return {
        "id": frame.launch_id,
        "image": report["image"],
        "arguments": report["arguments"],
        "uid": report["uid"],
        "gid": report["gid"],
        "env": env,
        "files": {path: _seen_file(file, wanted is None or path in wanted) for path, file in report["files"].items()},
        "ending": _ending(report["behaviour"]),
        "waited": frame.waited,
        "problems": report.get("problems", []),
    }


def _seen_file(file: Mapping[str, Any], wanted: bool) -> SeenFile:
    content = _text(file.get("content", "")) if wanted else WITHHELD
    return {
        "content": content,
        "mode": file["mode"],
        "uid": file["uid"],
        "gid": file["gid"],
        "readable": file["readable"],
    }


def _ending(behaviour: Mapping[str, Any]) -> int | Literal["signal", "wait"]:
    if behaviour.get("waitSeconds"):
        return "wait"
    return "signal" if behaviour.get("die") else int(behaviour["exit"])


def _text(encoded: str) -> str:
    try:
        return base64.b64decode(encoded).decode(errors="surrogateescape")
    except ValueError:
        raise AdapterError("a frame in the output is not the probe's: a value is not in base64") from None
