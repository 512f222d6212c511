"""The messages of the adapter protocol. schemas/protocol/ has a JSON Schema for each."""

from typing import Any, Literal, NotRequired, TypedDict

PROTOCOL = 1


class DescribeRequest(TypedDict):
    # The profiles that the user asked for, for runtimes with a mode for each. Absent: the adapter's choice.
    profiles: NotRequired[list[str]]


class Description(TypedDict):
    protocol: int
    name: str
    version: str
    profiles: list[str]
    features: list[str]
    images: Literal["layout", "docker", "registry"]
    # What a reader of the report must know, such as duties that fall to a host program.
    notes: NotRequired[list[str]]
    # One scenario at a time.
    serial: NotRequired[bool]
    # Call `cleanup` when a scenario ends.
    cleanup: NotRequired[bool]


class HomeRequest(TypedDict):
    home: str
    # The profiles of this run.
    profiles: NotRequired[list[str]]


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


class ListRequest(HomeRequest):
    namespace: NotRequired[str]
    bundleName: NotRequired[str]
    labels: NotRequired[dict[str, str]]


class ListResponse(TypedDict):
    installations: list[str]
