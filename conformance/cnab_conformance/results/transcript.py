"""The shape of a piece of evidence: all that came back from one scenario. See schemas/transcript.schema.json.

Bytes that are not UTF-8 are kept as lone surrogates (Python's `surrogateescape`).
"""

from typing import Any, Literal, NotRequired, TypedDict

SCHEMA_VERSION = 1

# Stands for the value of a variable or file that neither the bundle nor the specification asked for.
WITHHELD = "[withheld]"


class SeenFile(TypedDict):
    content: str
    mode: int
    uid: int
    gid: int
    readable: bool


class Launch(TypedDict):
    """What the probe saw, and what it did next."""

    id: str
    image: str
    arguments: list[str]
    uid: int
    gid: int
    env: dict[str, str]
    files: dict[str, SeenFile]
    # Its exit status, or how else it was to end.
    ending: int | Literal["signal", "wait"]
    # It waited to the end of its time.
    waited: bool
    # Files of its plan that it could not write.
    problems: list[str]


class State(TypedDict):
    """The adapter's answer to `state`. Claims and results may be any JSON."""

    claims: list[Any]
    results: list[Any]
    outputs: dict[str, str]
    installation: Any


class Leak(TypedDict):
    secret: str
    place: Literal[
        "output",
        "claim",
        "mounted claim",
        "result",
        "stored output",
        "installation",
        "store",
        "file",
        "log",
        "temporary file",
    ]
    where: str
    encoding: str


class Interruption(TypedDict):
    # The signal went out while the action was in progress.
    sent: bool
    # The probe was still running when the runtime had returned.
    ranOn: bool


class StepRecord(TypedDict):
    name: str
    verb: Literal["run", "state", "list"]
    # What was asked, with documents and values in the place of paths.
    request: dict[str, Any]
    # Seconds since 1970.
    started: float
    ended: float
    # The adapter or the engine failed. Later steps are not played.
    error: NotRequired[str]
    ok: NotRequired[bool]
    output: NotRequired[str]
    launches: NotRequired[list[Launch]]
    # Read after the action, if the scenario asks for it.
    state: NotRequired[State]
    stateError: NotRequired[str]
    sightings: NotRequired[list[Leak]]
    # Credentials whose source file was changed or removed.
    changedSources: NotRequired[list[str]]
    interruption: NotRequired[Interruption]
    installations: NotRequired[list[str]]


class Subject(TypedDict):
    """What was under test. Each transcript states it, so that a report cannot claim otherwise."""

    name: str
    version: str
    features: list[str]
    profiles: list[str]


class Transcript(TypedDict):
    schemaVersion: int
    scenario: str
    # Of the scenario's definition. Evidence with another fingerprint cannot be judged by this suite's cases.
    fingerprint: str
    subject: Subject
    retries: int
    # The random value behind each secret of the scenario.
    secrets: dict[str, str]
    steps: list[StepRecord]
