"""Bundles whose images write outputs."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image
from cnab_conformance.scenarios.kinds import action_of

_WRITERS = ("install", "upgrade", "modifying", "uninstall")
_bundle = Bundle.load("outputs")
_WRITTEN = {
    kind: {
        "word": f"written-by-{kind}".encode(),
        "lines": f"  {kind}\r\nSøren 名前\n{'0123456789' * 900}\n\n".encode(),
        "port": str(8080 + index).encode(),
        "renamed": f"renamed-by-{kind}".encode(),
        "nested": f"nested-by-{kind}".encode(),
    }
    for index, kind in enumerate(_WRITERS)
}
WRITING_BUNDLE = _bundle.running(
    Image(
        "writing",
        {
            action_of(kind): Behaviour(
                write={_bundle.document["outputs"][n]["path"]: data for n, data in files.items()}
            )
            for kind, files in _WRITTEN.items()
        },
    )
)


def with_output(definition: dict[str, object], content: bytes | None, image: str) -> Bundle:
    """A bundle with the one output `result`, whose image writes `content` on every action."""
    write = {} if content is None else {f"{OUTPUTS}/result": content}
    return (
        PLAIN_BUNDLE.running(Image(image, {"*": Behaviour(write=write)}))
        .set("/definitions/result", definition)
        .set("/outputs/result", {"definition": "result", "path": f"{OUTPUTS}/result"})
    )
