"""Runs the reference runtime on probe images, through its adapter."""

import base64
import io
import tarfile
from dataclasses import dataclass
from pathlib import Path

import rfc8785

from cnab_conformance.probe import oci
from cnab_conformance.probe.frames import read_frames
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image

IMAGES = {
    image.name: oci.assemble(image)
    for image in (
        Image("plain"),
        Image(
            "odd",
            {"*": Behaviour(write={f"{OUTPUTS}/out": b"42"}, overwrite=("/secret/key", "/cnab/app/probe/plan.json"))},
            user="1000",
            default_command="decoy",
            outputs_folder=False,
            env={"OWN": "kept", "CNAB_ACTION": "stale"},
        ),
        Image("failing", {"install": Behaviour(exit=3, stderr="it broke"), "upgrade": Behaviour(die=True)}),
        Image("waiting", {"*": Behaviour(wait_seconds=60)}),
    )
}
REPOSITORY = "example.invalid/probe"


def parameter(schema, **fields):
    """The sections of a bundle with one parameter, `p`."""
    entry = {"definition": "d", "destination": {"env": "P"}, **fields}
    return {"definitions": {"d": schema}, "parameters": {"p": entry}}


def output(schema, **fields):
    return {"definitions": {"d": schema}, "outputs": {"out": {"definition": "d", "path": f"{OUTPUTS}/out", **fields}}}


def document(image="plain", repository=REPOSITORY, **fields):
    images = [{"image": f"{repository}:{image}", "contentDigest": IMAGES[image].top.digest}]
    return {"schemaVersion": "v1.2.0", "name": "demo", "version": "1.0.0", "invocationImages": images, **fields}


def write_archive(path, members):
    """Each member is bytes, or the target of a link."""
    with tarfile.open(path, "w:gz", compresslevel=0) as archive:
        for name, content in members.items():
            info = tarfile.TarInfo(name)
            if isinstance(content, str):
                info.type, info.linkname, content = tarfile.SYMTYPE, content, b""
            info.size = len(content)
            archive.addfile(info, io.BytesIO(content))
    return path


def thick_members(bundle, image="plain"):
    layout = oci.layout_files({bundle["invocationImages"][0]["image"]: IMAGES[image]})
    return {"bundle.json": rfc8785.dumps(bundle), **{f"artifacts/layout/{name}": data for name, data in layout.items()}}


@dataclass
class Seen:
    ok: bool
    output: str

    @property
    def reports(self):
        return [frame.report for frame in read_frames(self.output).whole]

    @property
    def environments(self):
        return [dict(base64.b64decode(v).decode().split("=", 1) for v in r["environment"]) for r in self.reports]

    @property
    def env(self):
        (environment,) = self.environments
        return environment

    def file(self, path):
        (report,) = self.reports
        return base64.b64decode(report["files"][path].get("content", ""))


class Bench:
    def __init__(self, adapter, folder, layout, repository=REPOSITORY):
        self.adapter, self.folder, self.layout, self.repository = adapter, folder, layout, repository
        self.home = folder / "home"
        self.profiles = []

    def document(self, image="plain", **fields):
        return document(image, self.repository, **fields)

    def write(self, content, name="bundle.json"):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else rfc8785.dumps(content))
        return path

    def run(self, action, bundle, **fields):
        path = bundle if isinstance(bundle, Path) else self.write(bundle)
        request = {"action": action, "bundle": str(path), "imageLayout": str(self.layout)}
        return Seen(**self.adapter.run(self._request(**request, **{"parameters": {}, "credentials": {}, **fields})))

    def refusal(self, action, bundle, **fields):
        """What the user is told of an action that must neither run nor be recorded."""
        before = self.state()
        seen = self.run(action, bundle, **fields)
        assert (seen.ok, seen.reports, self.state()) == (False, [], before)
        return seen.output

    def state(self, **fields):
        return self.adapter.state(self._request(**fields))

    def names(self, **fields):
        return self.adapter.list(self._request(**fields))["installations"]

    def _request(self, **fields):
        return {"home": str(self.home), "profiles": self.profiles, "installation": "one", **fields}
