"""A probe bundle on the Docker engine, and an installation of it through an adapter."""

import base64
import json
import subprocess
import uuid
from contextlib import closing, contextmanager

import docker

from cnab_conformance.probe import oci
from cnab_conformance.probe.frames import read_frames
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image
from cnab_conformance.resources import BUNDLES

WRITTEN = {f"{OUTPUTS}/plain": b"no final newline", f"{OUTPUTS}/private": b"hidden output\n"}
ACTIONS = {"install": Behaviour(write=WRITTEN), "fail": Behaviour(exit=3), "wait": Behaviour(wait_seconds=20)}


@contextmanager
def pulled_probe(folder):
    """Yields a bundle's entry for an image that no other test shares."""
    image = oci.assemble(Image(uuid.uuid4().hex, ACTIONS))
    oci.write_layout(folder, {"probe:test": image})
    with closing(docker.from_env()) as client:
        command = [BUNDLES / "bin" / f"registry-{client.version()['Arch']}", folder]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as registry:
            reference = f"{registry.stdout.readline().strip()}/probe:test"
            client.images.pull(reference)
            try:
                yield {"imageType": "docker", "image": reference, "contentDigest": image.top.digest}
            finally:
                for container in client.containers.list(all=True, filters={"ancestor": reference}, ignore_removed=True):
                    container.remove(force=True)
                client.images.remove(reference)


def probe_bundle(image):
    definitions = {
        "text": {"type": "string", "default": "unset"},
        "digits": {"type": "string", "default": "5"},
        "count": {"type": "integer", "default": 0},
        "settings": {"type": "object", "default": {"a": 1}},
        "hidden": {"type": "string", "default": "unset", "writeOnly": True},
    }
    return {
        "schemaVersion": "v1.0.0",
        "name": "probe",
        "version": "0.1.0",
        "invocationImages": [image],
        "actions": {"fail": {"modifies": True}, "wait": {"modifies": True}, "help": {"stateless": True}},
        "definitions": definitions,
        "parameters": {name: {"definition": name, "destination": {"env": name.upper()}} for name in definitions},
        "credentials": {"token": {"env": "TOKEN"}},
        "outputs": {
            "plain": {"definition": "text", "path": f"{OUTPUTS}/plain", "applyTo": ["install"]},
            "private": {"definition": "hidden", "path": f"{OUTPUTS}/private", "applyTo": ["install"]},
        },
    }


class Installation:
    def __init__(self, adapter, folder, image):
        self.adapter, self.folder = adapter, folder
        self.bundle = probe_bundle(image)
        self.home = folder / "home"
        self.home.mkdir()
        self.request = {"home": str(self.home), "installation": "-example"}

    def run(self, action, token=None, **fields):
        (self.folder / "bundle.json").write_text(json.dumps(self.bundle))
        (self.folder / "token").write_text(token or "")
        request = {
            "action": action,
            "bundle": str(self.folder / "bundle.json"),
            "parameters": {},
            "credentials": {"token": str(self.folder / "token")} if token else {},
            "imageLayout": "",
        }
        return self.adapter.run({**self.request, **request, **fields})

    def state(self, **fields):
        return self.adapter.state({**self.request, **fields})

    def listed(self, **fields):
        return self.adapter.list({"home": str(self.home), **fields})["installations"]


def environment(response):
    """The variables that the one launch saw."""
    frames = read_frames(response["output"]).whole
    assert len(frames) == 1, response["output"]
    return dict(base64.b64decode(entry).decode().split("=", 1) for entry in frames[0].report["environment"])
