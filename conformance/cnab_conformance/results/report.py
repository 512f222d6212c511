"""The shape of report.json. schemas/report.schema.json is its schema."""

from typing import Literal, NotRequired, TypedDict

from cnab_conformance.adapters.messages import Description

SCHEMA_VERSION = 1

Status = Literal["passed", "failed", "warned", "blocked", "skipped", "error"]
Verdict = Literal["conformant", "nonconformant", "incomplete"]

# Worst first.
STATUSES: tuple[Status, ...] = ("failed", "error", "warned", "blocked", "passed", "skipped")


class Input(TypedDict):
    """Steps that show a fault: their actions, and the last one's bundle and other inputs, as JSON."""

    actions: list[str]
    bundle: str
    supplied: str
    # What sets that step apart from the plainest one, as JSON. Release 0.2.0 did not write these two.
    gist: NotRequired[str]
    # What the runtime printed.
    said: NotRequired[str]


class RefusedPart(Input):
    """A part of a bundle with which no image ran, and the smallest steps that show it."""

    requirement: str
    part: str
    observed: str
    # From steps that ran.
    difference: NotRequired[list[str]]
    # The image did run, and exited with 0. The part is an output for which the runtime reported an error.
    ran: NotRequired[bool]


class Clues(TypedDict, total=False):
    """What helps to group a case and to name its fault. A report does not keep them."""

    # The two halves of a title.
    subject: str
    shape: str
    # The kind of action in which the breach showed.
    action: str
    # The requirements of the keywords in the definition at fault: for each refused part, or else under "".
    keywords: dict[str, list[str]]
    input: Input


class Intermittence(TypedDict):
    """It showed in some plays of the same steps, and not in others."""

    seen: int
    plays: int


class CaseResult(TypedDict):
    id: str
    # Those of the case's requirements that belong to a profile of this run. For `parts.accepted`, if it does not
    # pass, those of the refused parts.
    requirements: list[str]
    status: Status
    # Empty for a pass.
    message: str
    # The situation that the case tests, in one sentence.
    summary: str
    scenario: str
    # The step that the case is about, or at which it was blocked.
    step: NotRequired[str]
    # Text for people, on `failed` and `warned`. `difference` has a line for each place, path first.
    expected: NotRequired[str]
    observed: NotRequired[str]
    difference: NotRequired[list[str]]
    refused: NotRequired[list[RefusedPart]]
    # The replay in its evidence that it was judged on, counted from 1.
    replay: NotRequired[int]
    # The requirement whose breach kept this case from being judged. It has failed or warned in the same report.
    blockedBy: NotRequired[str]
    # For each unclear point of the specification (an interpretation's id), the reading that the runtime took.
    readings: NotRequired[dict[str, str]]
    # The release that judged it. Its scenario has changed since, so `judge` kept that status.
    carriedOver: NotRequired[str]
    intermittent: NotRequired[Intermittence]
    clues: NotRequired[Clues]


class Example(TypedDict):
    """The plainest case of a fault."""

    case: str
    input: NotRequired[Input]
    difference: list[str]


class Fault(TypedDict):
    """One thing to fix in the runtime."""

    id: str
    title: str
    level: Literal["MUST", "SHOULD"]
    # The first is the one that the others follow from.
    requirements: list[str]
    # Those that it fails or makes warn, and then those that it blocks. No case belongs to two faults.
    cases: list[str]
    example: Example
    # That of one of its cases.
    intermittent: NotRequired[Intermittence]


class RequirementResult(TypedDict):
    id: str
    # The strictest in these profiles. `levels` has those in which it is another.
    level: Literal["MUST", "SHOULD", "MAY"]
    levels: NotRequired[dict[str, Literal["MUST", "SHOULD", "MAY"]]]
    profiles: list[str]
    # `blocked` also when some of its cases did not run.
    status: Status
    # In our words.
    statement: str
    # To its section.
    link: str
    # What it rests on, and links to those lines. Reports before release 0.3.0 have neither.
    basis: NotRequired[str]
    sentences: NotRequired[list[str]]
    # For the basis `reference`, a link to the other standard.
    standard: NotRequired[str]
    # Ids of the rulings in docs/interpretations.md; `Report.interpretations` has their text.
    interpretations: list[str]


class ProfileResult(TypedDict):
    verdict: Verdict
    # Cases by status, and under `notRun`.
    counts: dict[str, int]
    # What the verdict holds for, and what it leaves out.
    notes: NotRequired[list[str]]
    # It was loaded with --cases.
    outside: NotRequired[Literal[True]]


class Interpretation(TypedDict):
    title: str
    ruling: str


class Suite(TypedDict):
    version: str
    # By architecture.
    probeDigests: dict[str, str]
    # The release that played the scenarios, if a later one judged them.
    playedBy: NotRequired[str]


class FlakeCount(TypedDict):
    message: str
    count: int


class RunFacts(TypedDict):
    started: str
    seconds: float
    # The arguments of `cnab-conformance run` that choose this runtime and these profiles.
    arguments: list[str]
    launches: int
    # Scenarios played again because a frame was torn.
    retries: int
    # Absences that did not happen again, and reads of the state that lagged.
    flakes: NotRequired[list[FlakeCount]]
    # Cases of the profiles that were filtered out or never reached.
    notRun: list[str]
    # Why the run ended early. With it, every verdict is `incomplete`.
    stopped: NotRequired[str]
    # "I/N"
    shard: NotRequired[str]
    # It was a run with --quick.
    quick: NotRequired[Literal[True]]


class EvidenceFile(TypedDict):
    # Relative to the result folder.
    path: str
    sha256: str
    # Of the scenario as it was played.
    fingerprint: NotRequired[str]


class CorpusCounts(TypedDict):
    played: int
    # Values, by the reason.
    leftOut: dict[str, int]


class Exploration(TypedDict):
    # Where the result was written, for the command that plays a finding alone.
    folder: str
    seed: NotRequired[int]
    # Of examples, actions, launches and supplied values.
    counts: dict[str, int]
    # For each requirement, the checks that passed.
    met: dict[str, int]
    corpus: NotRequired[CorpusCounts]


class Report(TypedDict):
    schemaVersion: int
    suite: Suite
    runtime: Description
    run: RunFacts
    profiles: dict[str, ProfileResult]
    # The most important first. Before release 0.3.0 there were none: see `faults.faults_of`.
    faults: NotRequired[list[Fault]]
    requirements: list[RequirementResult]
    cases: list[CaseResult]
    interpretations: dict[str, Interpretation]
    # By scenario.
    evidence: dict[str, EvidenceFile]
    # Only in a result of `explore`.
    exploration: NotRequired[Exploration]
