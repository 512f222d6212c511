"""Places for files, and images that do not run as root."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.probe.plan import Image
from cnab_conformance.profiles import CORE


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
    profiles=CORE,
)
