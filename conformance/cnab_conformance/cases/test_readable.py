"""An image that does not run as root can read what it is given."""

from cnab_conformance.cases.checks.witnesses import usual_steps
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch
from cnab_conformance.model.action import BUNDLE_FILE, CLAIM_FILE, Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.entries import Entry
from cnab_conformance.model.rule import rule


def _is_unprivileged(asked: Asked) -> bool:
    return bool(asked.image.user)


def _gets_file(step: Action, entry: Entry) -> bool:
    due = (*step.asked.due_parameters, *step.asked.due_credentials)
    return step.file(entry.destinations[-1]) is not None and any(each.declaration == entry.declaration for each in due)


def _assert_readable(step: Action, path: str, otherwise: str, entry: Entry | None = None) -> None:
    """`otherwise` is the requirement that is broken if there is no such file, and empty if there need be none."""
    # A replay without the image's user runs as root, who can read anything.
    step.require_kept("parameter.readable")
    file = step.probe["files"].get(path)
    as_root = [each for each in usual_steps(step) if not _is_unprivileged(each.asked)]
    if not file and all(each.file(path) is None for each in as_root):
        if not otherwise:
            raise Excused
        if as_root:
            raise Blocked(f"not even root finds {path}", otherwise, as_root[0].name)
    if not file and entry and not any(_gets_file(each, entry) for each in as_root if each.action == step.action):
        raise Blocked(f"{path} is not there, and nothing shows that the image's user is the cause", otherwise)
    kind = path if path.startswith("/cnab/") else f"the file of a {otherwise.partition('.')[0]}"
    title = f"an image that does not run as root cannot read {kind}"
    if not file:
        raise Mismatch(f"{path} is not there", "a file", "none", title=title)
    details = f"mode {file['mode']:o}, owner {file['uid']}:{file['gid']}" if file["mode"] else "or its folder"
    if not file["readable"]:
        raise Mismatch(f"user {step.probe['uid']} cannot read {path}", "a readable file", details, title=title)


@rule("parameter.readable", when=_is_unprivileged, each=lambda a: (e for e in a.due_parameters if "path" in e.places))
def test_parameter(step: Action, parameter: Entry) -> None:
    """An image that does not run as root can read its parameter files."""
    otherwise = "parameter.file" if parameter.is_supplied else "parameter.default"
    _assert_readable(step, parameter.destinations[-1], otherwise, parameter)


@rule("credential.readable", when=_is_unprivileged, each=lambda a: (e for e in a.due_credentials if "path" in e.places))
def test_credential(step: Action, credential: Entry) -> None:
    """An image that does not run as root can read its credential files."""
    path = credential.destinations[-1]
    if step.stateless and path not in step.probe["files"]:
        # That a stateless action gets its credentials is advice, and has a rule of its own.
        raise Excused
    _assert_readable(step, path, "credential.file", credential)


@rule("bundle.readable", when=_is_unprivileged)
def test_bundle(step: Action) -> None:
    """An image that does not run as root can read /cnab/bundle.json."""
    _assert_readable(step, BUNDLE_FILE, "bundle.mounted")


@rule("bundle.readable", when=lambda asked: _is_unprivileged(asked) and asked.stateful)
def test_claim(step: Action) -> None:
    """An image that does not run as root can read /cnab/claim.json, if the runtime mounts one."""
    _assert_readable(step, CLAIM_FILE, "")
