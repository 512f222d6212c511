"""Where files are put, and who can read them."""

from cnab_conformance.cases.checks.values import assert_arrived, require_arrived
from cnab_conformance.cases.scenarios.plainest import (
    ONE_CREDENTIAL,
    ONE_PARAMETER,
    ONE_USER,
    plainly,
)
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Excused
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import Image


def _to(destination: dict[str, str], name: str = "value") -> Bundle:
    return PLAIN_BUNDLE.with_parameter(name, {"type": "string"}, destination)


_simple = Run("simple", "install", _to({"path": "/probe/value"}), {"value": "given"}, tests="parameter.file")
_PATHS = {
    "top-level": "/value.txt",
    "deep": "/var/run/probe/a/b/value",
    "beside-run-tool": "/cnab/app/value",
    "unusual": "/probe/.søren's file",
}
PLACES = Scenario(
    "destinations",
    _simple,
    *(_simple.also(label, bundle=_to({"path": path})) for label, path in _PATHS.items()),
    _simple.also(
        "same-file-name",
        bundle=_to({"path": "/probe/a/value"}).with_parameter("other", {"type": "string"}, {"path": "/probe/b/value"}),
        parameters={"value": "given", "other": "another"},
    ),
    _simple.also("relative", bundle=_to({"path": "probe/relative/value"}), tests="parameter.relative-path"),
    _simple.also("lower-case-variable", bundle=_to({"env": "probe_Value"})),
    _simple.also("digit-first-name", bundle=_to({"env": "PROBE_VALUE"}, "1ST"), parameters={"1ST": "given"}),
)


@case(
    on=[
        *at(PLACES, *_PATHS, "same-file-name", of="parameter.file"),
        *at(PLACES, "relative", of="parameter.relative-path"),
        *at(PLACES, "lower-case-variable", "digit-first-name", of="parameter.variable"),
    ]
)
def test_exact_place(step: Step) -> None:
    """A value arrives just where its destination says, and a relative path counts from the root."""
    if step.name == "relative":
        require_arrived(step.control, "value")
    step.assert_ran()
    for name, value in step.parameters.items():
        assert_arrived(step, name, value)


_FILES = ("/probe/private/parameter", "/probe/private/default", "/probe/secret/credential")
_files = (
    _to({"path": _FILES[0]})
    .with_parameter("other", {"type": "string", "default": "for its user only", "writeOnly": True}, {"path": _FILES[1]})
    .set("/credentials/key", {"path": _FILES[2]})
)
_as_root = Run("root", "install", _files, {"value": "given"}, {"key": "the credential"}, tests="parameter.file")
USERS = Scenario(
    "image-users",
    _as_root,
    *(
        _as_root.also(label, bundle=_files.running(Image(label, user=user, watch=_FILES)), tests="parameter.readable")
        for label, user in (("user-1000", "1000"), ("user-and-group", "65532:65532"))
    ),
    _as_root.also(
        "upgrade",
        action="upgrade",
        installation=own("user-1000"),
        bundle=_files.running(Image("user-1000", user="1000", watch=_FILES)),
        tests="parameter.readable",
    ),
)


def _assert_readable(step: Step, path: str, otherwise: str) -> None:
    if step.control.file(path) is None:
        raise Blocked(f"not even root finds {path}", otherwise, "root")
    seen = step.probe["files"].get(path)
    assert seen, f"{path} is not there"
    details = f"mode {seen['mode']:o}, owner {seen['uid']}:{seen['gid']}" if seen["mode"] else "or its folder"
    assert seen["readable"], f"user {step.probe['uid']} cannot read {path} ({details})"


@case("parameter.readable", on=at(USERS, "user-1000", "user-and-group", "upgrade"))
def test_parameter_is_readable(step: Step) -> None:
    """An image that does not run as root can read its parameter files."""
    step.assert_ran()
    _assert_readable(step, _FILES[0], "parameter.file")
    _assert_readable(step, _FILES[1], "parameter.default")


@case(
    on=[
        *at(USERS, "user-1000", id="credential", path=_FILES[2], by="credential.file", of="credential.readable"),
        *at(USERS, "user-1000", id="bundle", path="/cnab/bundle.json", by="bundle.mounted", of="bundle.readable"),
        *at(USERS, "user-1000", id="claim", path="/cnab/claim.json", by="", of="bundle.readable"),
        *at(
            ONE_CREDENTIAL,
            "user",
            id="plain-credential",
            path="/probe/token",
            by="credential.file",
            of="credential.readable",
        ),
        *at(ONE_USER, "user", id="plain-bundle", path="/cnab/bundle.json", by="bundle.mounted", of="bundle.readable"),
        *plainly("user", on=ONE_PARAMETER, path="/probe/value", by="parameter.file", of="parameter.readable"),
    ]
)
def test_other_file_is_readable(step: Step, path: str, by: str) -> None:
    """An image that does not run as root can read a file that it is given."""
    if not by and step.control.file(path) is None:
        # Core demands no claim.
        raise Excused
    _assert_readable(step, path, by)
