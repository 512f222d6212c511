"""The shape of a piece of evidence: all that came back from one scenario. See schemas/transcript.schema.json.

Bytes that are not UTF-8 are kept as lone surrogates (Python's `surrogateescape`).
"""

from collections.abc import Iterator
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
        "container",
    ]
    where: str
    encoding: str
    # The line that holds it, in a place that the evidence does not keep. A long line is left out.
    line: NotRequired[str]


class Interruption(TypedDict):
    # The signal went out while the action was in progress.
    sent: bool
    # The probe was still running when the runtime had returned.
    ranOn: bool
    # The probe may have ended by itself before the signal went out.
    late: NotRequired[bool]
    # The probe said that it was stopped, or was seen to end before its time. Earlier releases did not look for that.
    stopped: NotRequired[bool]


class Held(TypedDict):
    size: int
    # Of a manifest, as the registry serves it.
    mediaType: NotRequired[str]
    # Of all but layers.
    text: NotRequired[str]


class Holdings(TypedDict):
    """What a tag leads to in a registry."""

    top: str | None
    # By digest.
    content: dict[str, Held]


class SourceImage(TypedDict):
    digest: str
    # The digest of the config of each.
    platforms: list[str]


class Published(TypedDict):
    """Where the suite put a bundle."""

    repository: str
    tag: str
    # Of the index, the bundle's manifest and the bundle.
    digests: list[str]
    # For each image that is in that repository too, its digest.
    images: dict[str, str]


class StepRecord(TypedDict):
    name: str
    verb: Literal["run", "state", "list", "push", "pull", "verify"]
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
    # Read after the action. Before release 0.3.0, only in some scenarios.
    state: NotRequired[State]
    stateError: NotRequired[str]
    # What the state lacked at first and had when it was read again; and what it still lacked after that.
    lagged: NotRequired[str]
    behind: NotRequired[str]
    sightings: NotRequired[list[Leak]]
    # Credentials whose source file was changed or removed.
    changedSources: NotRequired[list[str]]
    interruption: NotRequired[Interruption]
    installations: NotRequired[list[str]]
    published: NotRequired[Published]
    # What the suite's registry and its metadata server were asked, and the status of each answer.
    served: NotRequired[list[str]]
    # What the tool did against the OCI distribution specification, each with the first request that showed it.
    mistakes: NotRequired[dict[str, str]]
    # Of a push: the images that the bundle names, and what its tag and those of earlier steps lead to afterwards.
    sources: NotRequired[dict[str, SourceImage]]
    holdings: NotRequired[Holdings]
    tags: NotRequired[dict[str, str | None]]
    # What a pull gave.
    bundle: NotRequired[str]
    relocationMapping: NotRequired[dict[str, str]]


class Subject(TypedDict):
    """What was under test. Each transcript states it, so that a report cannot claim otherwise."""

    name: str
    version: str
    features: list[str]
    profiles: list[str]


class Refusal(TypedDict):
    """Why steps that should have run did not."""

    # Empty if they may have run and only left no evidence.
    requirement: str
    # In words.
    part: str
    # 0 for `steps`, and from 1 for `replays`.
    play: int
    steps: list[str]
    # The next play does without the part.
    leftOut: bool
    # Places in `trials`: the smallest that does not run, and one that runs and differs from it in this part alone.
    smallest: NotRequired[int]
    ran: NotRequired[int]
    # A quick run has not looked for the part. The requirement is empty if the runtime may have been free to refuse.
    unreduced: NotRequired[bool]
    # The adapter or the engine failed during the search.
    error: NotRequired[str]


class Trial(TypedDict):
    """Steps in a fresh home, to see whether the last one runs. Their launches keep no variables and no files."""

    steps: list[StepRecord]
    # It was played for another scenario of the run.
    recalled: NotRequired[bool]


class Loss(TypedDict):
    """What a step of a replay lacks."""

    step: str
    # A place in `refusals`.
    refusal: int
    # The section and the name of the parameter, credential, output or action that was changed.
    entry: NotRequired[list[str]]
    # Variables and paths that it no longer names.
    places: NotRequired[list[str]]
    # The whole entry is gone.
    dropped: NotRequired[bool]
    # The step means nothing without the part, and was not played.
    omitted: NotRequired[bool]


class Replay(TypedDict):
    """The scenario again in a fresh home, without the parts that were refused so far."""

    losses: list[Loss]
    secrets: dict[str, str]
    steps: list[StepRecord]


class Attempt(TypedDict):
    """A further play in a fresh home, of the whole scenario or of some steps."""

    # The play that it repeats: 0 for `steps`, and from 1 for `replays`. A trial has none, and is not judged.
    play: NotRequired[int]
    secrets: dict[str, str]
    steps: list[StepRecord]
    # The steps that lack something which they have in that play.
    spoilt: list[str]
    # Only some steps were to be played.
    partial: NotRequired[bool]


class Flake(TypedDict):
    """An absence that did not happen again."""

    step: str
    message: str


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
    # Release 0.1.0 did not reduce, and its evidence lacks these three.
    refusals: NotRequired[list[Refusal]]
    trials: NotRequired[list[Trial]]
    replays: NotRequired[list[Replay]]
    # Outputs with which the image ran and exited with 0, and the runtime reported an error.
    failingOutputs: NotRequired[list[Refusal]]
    attempts: NotRequired[list[Attempt]]
    flakes: NotRequired[list[Flake]]
    # Each rejection in `steps` has repeated, also those that the runtime was free to make.
    rejectionsRepeated: NotRequired[bool]
    # The steps and images of a scenario of actions. Before release 0.3.0, only those of `explore` had it.
    definition: NotRequired[dict[str, Any]]


def all_records(transcript: Transcript, *, with_trials: bool = True) -> Iterator[StepRecord]:
    """Those of the calls that were made for this scenario, but for its other attempts."""
    yield from transcript["steps"]
    for replay in transcript.get("replays", ()):
        yield from replay["steps"]
    for trial in transcript.get("trials", ()) if with_trials else ():
        yield from () if trial.get("recalled") else trial["steps"]


def attempted_records(transcript: Transcript) -> Iterator[StepRecord]:
    return (record for attempt in transcript.get("attempts", ()) for record in attempt["steps"])


def ended_as_planned(record: StepRecord) -> bool:
    """For an action that ran: the runtime reported an error only if the image failed, or could not write."""
    return record["ok"] or has_failed(record["launches"][0])


def has_failed(launch: Launch) -> bool:
    return launch["ending"] != 0 or bool(launch["problems"])
