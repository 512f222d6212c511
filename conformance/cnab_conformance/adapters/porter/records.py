"""Porter's stored records as CNAB documents, by renaming and unpacking alone."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cnab_conformance.adapters.messages import StateResponse
from cnab_conformance.text.json_parsing import parse_json

Record = Mapping[str, Any]

# The CNAB field, and the path of Porter's.
_CLAIM = {
    "id": "_id",
    "installation": "installation",
    "revision": "revision",
    "created": "created",
    "action": "action",
    "bundleReference": "bundleReference",
}
_RESULT = {
    "id": "_id",
    "claimId": "runId",
    "created": "created",
    "status": "status",
    "message": "message",
    "outputs": "outputs",
}
_INSTALLATION = {
    "name": "name",
    "created": "status.created",
    "bundleRepository": "bundle.repository",
    "bundleVersion": "status.bundleVersion",
    "labels": "labels",
}
_PARSED_TYPES: dict[str, tuple[type, ...]] = {
    "integer": (int,),
    "number": (int, float),
    "boolean": (bool,),
    "array": (list,),
    "object": (dict,),
}


@dataclass(frozen=True)
class Records:
    collections: Mapping[str, Sequence[Record]]
    # Porter's secret store, by key.
    secrets: Mapping[str, bytes]
    # Only Installation State has a schemaVersion. Under Claims, Porter's is a detail of its storage.
    versioned: bool

    def state(self, namespace: str, name: str) -> StateResponse:
        def of(collection: str, name_field: str, order: str) -> list[Record]:
            found = self.collections.get(collection, [])
            own = [record for record in found if (record["namespace"], record[name_field]) == (namespace, name)]
            # ULIDs, which is how Porter orders them too.
            return sorted(own, key=lambda record: record[order])

        values = ((output["name"], self._output(output)) for output in of("outputs", "installation", "resultId"))
        state: StateResponse = {
            "claims": [self._claim(run) for run in of("runs", "installation", "_id")],
            "results": [self._result(result) for result in of("results", "installation", "_id")],
            "outputs": {output: value for output, value in values if value is not None},
        }
        if installations := of("installations", "name", "name"):
            state["installation"] = self._renamed(installations[0], _INSTALLATION)
        return state

    def _renamed(self, record: Record, paths: Mapping[str, str]) -> dict[str, Any]:
        shared = ["namespace", "custom", *(["schemaVersion"] if self.versioned else [])]
        fields = {name: _at(record, path) for name, path in {**paths, **{name: name for name in shared}}.items()}
        # Go writes a field that was never set as null or "".
        return {name: value for name, value in fields.items() if value not in (None, "")}

    def _result(self, record: Record) -> dict[str, Any]:
        """Porter keeps all that describes an output as text, and reads this flag back as a boolean."""
        result = self._renamed(record, _RESULT)
        if outputs := result.get("outputs"):
            result["outputs"] = {name: _with_a_boolean(entry, "generatedByBundle") for name, entry in outputs.items()}
        return result

    def _claim(self, run: Record) -> dict[str, Any]:
        bundle = parse_json(run["bundle"])
        claim = {**self._renamed(run, _CLAIM), "bundle": bundle}
        if entries := _at(run, "parameters.parameters"):
            texts = {entry["name"]: self._text(entry["source"]) for entry in entries}
            claim["parameters"] = {name: _typed(text, name, bundle) for name, text in texts.items() if text is not None}
        return claim

    def _text(self, source: Record) -> str | None:
        if "secret" not in source:
            return source.get("value")
        secret = self.secrets.get(source["secret"])
        return None if secret is None else secret.decode(errors="replace")

    def _output(self, output: Record) -> str | None:
        if not output.get("key"):
            return output["value"] or ""
        secret = self.secrets.get(output["key"])
        return None if secret is None else base64.b64encode(secret).decode()


def _typed(text: str, name: str, bundle: Record) -> Any:
    """Porter stores a value as text, and reads it back by its definition's type, or else as that text."""
    definition = bundle.get("parameters", {}).get(name, {}).get("definition")
    declared = bundle.get("definitions", {}).get(definition, {}).get("type")
    try:
        value = parse_json(text)
    except ValueError:
        return text
    return value if isinstance(declared, str) and type(value) in _PARSED_TYPES.get(declared, ()) else text


def _with_a_boolean(entry: Any, name: str) -> Any:
    is_flag = isinstance(entry, dict) and entry.get(name) in ("true", "false")
    return {**entry, name: entry[name] == "true"} if is_flag else entry


def _at(record: Any, path: str) -> Any:
    for name in path.split("."):
        record = (record or {}).get(name)
    return record
