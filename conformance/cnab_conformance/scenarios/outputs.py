"""Actions that write outputs, and actions that should have."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image
from cnab_conformance.scenarios.kinds import STATEFUL, action_of

WRITING = ("install", "upgrade", "modifying", "uninstall")
_bundle = Bundle.load("outputs")
WRITTEN = {
    kind: {
        "word": f"written-by-{kind}".encode(),
        "lines": f"  {kind}\r\nSøren 名前\n{'0123456789' * 900}\n\n".encode(),
        "port": str(8080 + index).encode(),
        "renamed": f"renamed-by-{kind}".encode(),
        "nested": f"nested-by-{kind}".encode(),
    }
    for index, kind in enumerate(WRITING)
}
_writing = _bundle.running(
    Image(
        "writing",
        {
            action_of(kind): Behaviour(
                write={_bundle.document["outputs"][n]["path"]: data for n, data in files.items()}
            )
            for kind, files in WRITTEN.items()
        },
    )
)
WRITES = Scenario(
    "outputs",
    *(Run(kind, action_of(kind), _writing, feature="outputs", tests="output.collected") for kind in STATEFUL),
)


def with_output(definition: dict[str, object], content: bytes | None, image: str) -> Bundle:
    """A bundle with the one output `result`, whose image writes `content` on every action."""
    write = {} if content is None else {f"{OUTPUTS}/result": content}
    return (
        PLAIN_BUNDLE.running(Image(image, {"*": Behaviour(write=write)}))
        .set("/definitions/result", definition)
        .set("/outputs/result", {"definition": "result", "path": f"{OUTPUTS}/result"})
    )


_SECRET = "an-output-for-no-one-to-see"
_DEFAULTED: dict[str, object] = {"type": "string", "default": "the default"}


_written = Run(
    "over-default",
    "install",
    with_output(_DEFAULTED, b"a report", "reporting"),
    feature="outputs",
    tests="output.collected",
)
_silent = with_output({"type": "string"}, None, "silent")
SINGLE = Scenario(
    "single-outputs",
    _written,
    _written.also("empty", bundle=with_output({"type": "string"}, b"", "writing-nothing")),
    _written.also("default", bundle=with_output(_DEFAULTED, None, "silent"), tests="output.default"),
    _written.also("missing", bundle=_silent),
    _written.also(
        "for-uninstall", bundle=_silent.set("/outputs/result/applyTo", ["uninstall"]), tests="output.apply-to"
    ),
    Run(
        "upgrade",
        "upgrade",
        _silent.set("/outputs/result/applyTo", ["uninstall"]),
        installation=own("for-uninstall"),
        feature="outputs",
        tests="output.apply-to",
    ),
    _written.also(
        "write-only", bundle=with_output({"type": "string", "writeOnly": True}, _SECRET.encode(), "secretive")
    ),
)
