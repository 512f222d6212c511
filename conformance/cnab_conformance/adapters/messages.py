"""The messages of the adapter protocol. schemas/protocol/ has a JSON Schema for each."""

from typing import Any, Literal, NotRequired, TypedDict

PROTOCOL = 1
# Each process of a run inherits this variable, with the run's id.
RUN_MARK = "CNAB_CONFORMANCE_RUN"


class DescribeRequest(TypedDict):
    # The profiles that the user asked for, for runtimes with a mode for each. Absent: the adapter's choice.
    profiles: NotRequired[list[str]]


class Checkout(TypedDict):
    commit: str
    # It has changes that are not committed.
    dirty: bool


class Description(TypedDict):
    protocol: int
    name: str
    version: str
    profiles: list[str]
    features: list[str]
    images: Literal["layout", "docker", "registry"]
    # With `registry`, every bundle to run comes with a reference.
    bundles: NotRequired[Literal["file", "registry"]]
    # Thick bundles are to have what Porter's own archives have.
    stampedArchives: NotRequired[bool]
    # What a reader of the report must know, such as duties that fall to a host program.
    notes: NotRequired[list[str]]
    # The working copy that the runtime was built from.
    checkout: NotRequired[Checkout]
    # One scenario at a time.
    serial: NotRequired[bool]
    # How many scenarios it can take at once, if the user does not say.
    workers: NotRequired[int]
    # Call `cleanup` when a scenario ends.
    cleanup: NotRequired[bool]
    # Call `setup` before the first scenario, and `teardown` when the run ends.
    setup: NotRequired[bool]
    # Ask `running` whether an image runs, and do not look for it among this machine's processes.
    running: NotRequired[bool]


class HomeRequest(TypedDict):
    home: str
    # The profiles of this run.
    profiles: NotRequired[list[str]]


class SetupRequest(HomeRequest):
    # A probe image that prints its frame and exits with 0.
    image: str


class Trust(TypedDict):
    # Of the metadata, and of the in-toto files that it lists.
    url: str
    targetsUrl: str
    # The path of the root to pin.
    root: str
    # The reference that the bundle should be signed under.
    target: str
    # The step is about in-toto, for a tool that has a switch for that. The bundle need not have such metadata.
    inToto: bool


class RunRequest(HomeRequest):
    installation: str
    action: str
    bundle: str
    parameters: dict[str, Any]
    credentials: dict[str, str]
    imageLayout: str
    namespace: NotRequired[str]
    labels: NotRequired[dict[str, str]]
    relocationMapping: NotRequired[str]
    # For each bundle reference in io.cnab.dependencies, the bundle.json of every version on offer.
    dependencyBundles: NotRequired[dict[str, list[str]]]
    # Where a thin bundle is too, or where a thick one may be published.
    reference: NotRequired[str]
    trust: NotRequired[Trust]


class RunResponse(TypedDict):
    ok: bool
    output: str


class StateRequest(HomeRequest):
    installation: str
    namespace: NotRequired[str]


class StateResponse(TypedDict):
    claims: list[Any]
    results: list[Any]
    outputs: dict[str, str]
    installation: NotRequired[Any]
    # All else that the runtime stored outside `home`, by place, as any JSON. It is searched for secrets, not kept.
    stored: NotRequired[dict[str, Any]]


class RunningResponse(TypedDict):
    running: bool


class ListRequest(HomeRequest):
    namespace: NotRequired[str]
    bundleName: NotRequired[str]
    # Where the bundles of that name came from, for a runtime that takes them by reference.
    bundleRepository: NotRequired[str]
    labels: NotRequired[dict[str, str]]


class ListResponse(TypedDict):
    installations: list[str]


class Login(TypedDict):
    username: str
    password: str


class PullRequest(HomeRequest):
    reference: str
    login: NotRequired[Login]


class PushRequest(PullRequest):
    bundle: str
    imageLayout: str


class PullResponse(RunResponse):
    # In base64.
    bundle: NotRequired[str]
    relocationMapping: NotRequired[dict[str, str]]


class VerifyRequest(HomeRequest):
    # One of these two.
    reference: NotRequired[str]
    bundle: NotRequired[str]
    trust: Trust
