"""What a fault shows of a step: its input, what the runtime said, and how it differs from one that works."""

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, cast

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.differences import ABSENT, as_text, changes
from cnab_conformance.harness.outcomes import shorten
from cnab_conformance.harness.play import Play
from cnab_conformance.harness.step import account_of, said_in
from cnab_conformance.model.entries import SECTIONS, Owner
from cnab_conformance.profiles import SCHEMA_VERSIONS
from cnab_conformance.results.report import Input, RefusedPart
from cnab_conformance.results.transcript import Refusal, StepRecord, Transcript
from cnab_conformance.text.escaping import clipped, encodable

_LONGEST_STRING = 400
_MOST_DIFFERENCES = 8
_MOST_ENTRIES = 2
# Each trial has its own of these.
_INCIDENTAL = ("installation", "reference")
_USUAL_IMAGE = {"image", "imageType", "contentDigest"}


def refused_part(refusal: Refusal, transcript: Transcript) -> RefusedPart:
    if "smallest" in refusal:
        steps = transcript["trials"][refusal["smallest"]]["steps"]
    else:
        steps = steps_up_to(Play(transcript, refusal["play"]), refusal["steps"][0])
    names = {"requirement": refusal["requirement"], "part": encodable(refusal["part"])}
    part = cast(RefusedPart, {**names, **input_of(steps), "observed": encodable(account_of(steps[-1]))})
    if steps[-1]["launches"]:
        part["ran"] = True
    if "ran" in refusal:
        part["difference"] = list(map(encodable, _difference(steps, transcript["trials"][refusal["ran"]]["steps"])))
    return part


def steps_up_to(play: Play, name: str) -> list[StepRecord]:
    """The record of that step, after those of the actions that ran before it on the same installation."""
    last = play.by_name[name]
    earlier = (each for each in play.records[: play.records.index(last)] if each.get("launches"))
    return [*(each for each in earlier if _target(each) == _target(last)), last]


def input_of(steps: Sequence[StepRecord], entry: Owner | None = None) -> Input:
    """With an entry, the gist of a bundle that has many leaves out the others."""
    request = steps[-1]["request"]
    bundle = request["bundle"] if isinstance(request.get("bundle"), dict) else {}
    supplied = {
        key: value for key, value in request.items() if value and key not in ("bundle", "action", "installation")
    }
    unusual = {key: value for key, value in bundle.items() if not _is_usual(key, value)}
    given = {key: value for key, value in supplied.items() if key not in _INCIDENTAL and steps[-1]["verb"] == "run"}
    is_crowded = sum(len(bundle.get(section, ())) for section in SECTIONS) > _MOST_ENTRIES
    if entry and is_crowded and entry[1] in bundle.get(entry[0], ()):
        unusual, given = _only(entry, bundle), {entry[0]: _picked(given.get(entry[0], {}), entry[1])}
    gist = unusual | ({"supplied": given} if any(given.values()) else {})
    return Input(
        actions=[step["request"].get("action", step["verb"]) for step in steps],
        bundle=_json(bundle),
        supplied=_json(supplied),
        gist=_json(gist),
        said=encodable(said_in(steps[-1])),
    )


def _target(record: StepRecord) -> list[Any]:
    return [record["request"].get(key) for key in ("installation", "namespace")]


def _is_usual(key: str, value: Any) -> bool:
    if key == "invocationImages":
        return len(value) == 1 and value[0].keys() >= _USUAL_IMAGE and value[0]["imageType"] == "docker"
    if key == "name":
        return str(value).startswith("probe-")
    return key == "description" or value in (PLAIN_BUNDLE.document.get(key, ABSENT), *SCHEMA_VERSIONS.values())


def _only(entry: Owner, bundle: Mapping[str, Any]) -> dict[str, Any]:
    section, name = entry
    definitions = _picked(bundle.get("definitions", {}), bundle[section][name].get("definition"))
    return {section: _picked(bundle[section], name)} | ({"definitions": definitions} if definitions else {})


def _picked(entries: Mapping[str, Any], name: str) -> dict[str, Any]:
    return {name: entries[name]} if name in entries else {}


def _difference(refused: Sequence[StepRecord], ran: Sequence[StepRecord]) -> Iterator[str]:
    ours, theirs = ([step["request"]["action"] for step in steps] for steps in (refused, ran))
    if ours != theirs:
        yield f"actions: it works with {', then '.join(theirs)} alone"
        return
    for one, other in zip(reversed(refused), reversed(ran), strict=True):
        requests = ({**step["request"], **dict.fromkeys(_INCIDENTAL)} for step in (one, other))
        if found := changes(*requests)[:_MOST_DIFFERENCES]:
            where = "" if one is refused[-1] else f" in the earlier {one['request']['action']}"
            if any(
                each.path.endswith(".contentDigest") and ABSENT not in (each.expected, each.observed) for each in found
            ):
                # Two digests would not tell the reader how the images differ.
                yield f"the invocation image: it works with an ordinary image{where}"
                return
            for change in found:
                how = "without this" if change.observed is ABSENT else f"with {shorten(as_text(change.observed), 200)}"
                yield f"{change.path}: it works {how}{where}"
            return
    yield "installation: it works under another name"


def _json(value: Any) -> str:
    """Valid JSON of a bearable size: only what is inside a long string is cut."""

    def cut(node: Any) -> Any:
        if isinstance(node, dict):
            return {cut(key): cut(item) for key, item in node.items()}
        if isinstance(node, list):
            return list(map(cut, node))
        return clipped(node, _LONGEST_STRING) if isinstance(node, str) else node

    # JSON's own escapes for what a terminal or a page would show in another way.
    text = json.dumps(cut(value), ensure_ascii=False)
    return (
        text
        if text.isprintable()
        else "".join(c if c.isprintable() else json.dumps(c)[1:-1].replace("\x7f", "\\u007f") for c in text)
    )
