"""Keeps each installation's history in one file, which is replaced atomically."""

import base64
import hashlib
import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from cnab_reference import jsontext
from cnab_reference.errors import MachineError, Refusal
from cnab_reference.jsontext import Document


@dataclass
class History:
    """The specification's documents, oldest first, and what the runtime itself must remember."""

    name: str
    namespace: str
    installation: Document | None = None
    claims: list[Document] = field(default_factory=list)
    results: list[Document] = field(default_factory=list)
    # The latest value of each, in base64.
    outputs: dict[str, str] = field(default_factory=dict)
    secret_outputs: list[str] = field(default_factory=list)
    # "absent", "attempted" (no action has succeeded yet) or "installed".
    phase: str = "absent"
    bundle_name: str = ""
    kept_parameters: dict[str, Any] = field(default_factory=dict)
    user_labels: dict[str, str] = field(default_factory=dict)
    # The installation that this one is a dependency of.
    dependent: str = ""

    @property
    def revision(self) -> str:
        return str(self.claims[-1]["revision"]) if self.claims else ""

    @property
    def labels(self) -> dict[str, str]:
        return dict((self.installation or {}).get("labels", {}))

    def output(self, name: str) -> bytes | None:
        return base64.b64decode(self.outputs[name]) if name in self.outputs else None

    def keep_output(self, name: str, content: bytes, *, secret: bool) -> None:
        self.outputs[name] = base64.b64encode(content).decode()
        if secret and name not in self.secret_outputs:
            self.secret_outputs.append(name)


class Store:
    def __init__(self, home: Path) -> None:
        self.home = home
        self.folder = home / "installations"

    def path(self, name: str, namespace: str) -> Path:
        # A hash, because a name may be `../x` or longer than a file name can be.
        return self.folder / f"{hashlib.sha256(json.dumps([namespace, name]).encode()).hexdigest()}.json"

    @contextmanager
    def lock(self, name: str, namespace: str) -> Iterator[None]:
        lock = FileLock(self.path(name, namespace).with_suffix(".lock"), timeout=0)
        try:
            self.folder.mkdir(0o700, parents=True, exist_ok=True)
            lock.acquire()
        except Timeout:
            raise Refusal(f"another action on {name!r} is in progress") from None
        except OSError as error:
            raise MachineError(f"cannot keep state in {self.folder}: {error.strerror}") from None
        try:
            yield
        finally:
            lock.release()

    def load(self, name: str, namespace: str) -> History:
        return self._read(self.path(name, namespace)) or History(name, namespace)

    def save(self, history: History) -> None:
        """The caller holds the lock."""
        path = self.path(history.name, history.namespace)
        draft = path.with_suffix(".new")
        try:
            draft.write_bytes(jsontext.encode(vars(history)))
            draft.replace(path)
        except OSError as error:
            raise MachineError(f"cannot write {path}: {error.strerror}") from None

    def find(self, namespace: str, bundle_name: str | None, labels: Mapping[str, str]) -> list[History]:
        histories = filter(None, map(self._read, self.folder.glob("*.json")))
        found = (history for history in histories if matches(history, namespace, bundle_name, labels))
        return sorted(found, key=lambda history: history.name)

    def _read(self, path: Path) -> History | None:
        try:
            return History(**json.loads(path.read_bytes()))
        except FileNotFoundError:
            return None
        except (OSError, ValueError, TypeError) as error:
            raise MachineError(f"cannot read the state in {path}: {error}") from None


def matches(history: History, namespace: str, bundle_name: str | None, labels: Mapping[str, str]) -> bool:
    return (
        history.namespace == namespace
        and bundle_name in (None, history.bundle_name)
        and labels.items() <= history.labels.items()
    )
