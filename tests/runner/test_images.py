import gzip
import hashlib
import io
import json
import platform
import subprocess
import sys
import tarfile
from http.client import HTTPConnection

import pytest

from cnab_conformance.errors import UnavailableError
from cnab_conformance.probe import oci
from cnab_conformance.probe.frames import read_frames
from cnab_conformance.probe.image_store import ImageName, ImageStore
from cnab_conformance.probe.layers import stored_gzip
from cnab_conformance.probe.plan import PLAIN, Behaviour, Image
from tests.support.needs import need

NAME = ImageName("image", "plain")
ELF_MACHINES = {"amd64": 62, "arm64": 183}


def blob(layout, descriptor):
    data = (layout / "blobs" / descriptor["digest"].replace(":", "/")).read_bytes()
    assert (descriptor["digest"], descriptor["size"]) == ("sha256:" + hashlib.sha256(data).hexdigest(), len(data))
    return data


def files_of(layout, architecture):
    """Follows the layout as a runtime would, and checks each digest on the way."""
    (entry,) = json.loads((layout / "index.json").read_bytes())["manifests"]
    listed = json.loads(blob(layout, entry))["manifests"]
    (chosen,) = (m for m in listed if m["platform"] == {"architecture": architecture, "os": "linux"})
    manifest = json.loads(blob(layout, chosen))
    config = json.loads(blob(layout, manifest["config"]))
    archives = [gzip.decompress(blob(layout, layer)) for layer in manifest["layers"]]
    assert config["architecture"] == architecture
    assert config["rootfs"]["diff_ids"] == ["sha256:" + hashlib.sha256(data).hexdigest() for data in archives]
    files = {}
    for data in archives:
        with tarfile.open(fileobj=io.BytesIO(data)) as archive:
            files |= {m.name: (m.mode, archive.extractfile(m).read()) for m in archive if m.isfile()}
    return files


@pytest.fixture
def layout(tmp_path):
    oci.write_layout(tmp_path / "layout", {"example.invalid/probe:plain": oci.assemble(PLAIN)})
    return tmp_path / "layout"


@pytest.fixture
def served(tmp_path):
    image_store = ImageStore(tmp_path / "layout", "0123456789ab", "registry")
    image_store.open([PLAIN], [NAME])
    yield image_store
    image_store.close()


def ask(image_store, method, path):
    connection = HTTPConnection(image_store.reference(NAME).partition("/")[0], timeout=60)
    connection.request(method, path)
    response = connection.getresponse()
    answer = response.status, response.read()
    connection.close()
    return answer


@pytest.mark.parametrize("architecture", ELF_MACHINES)
def test_the_layout_holds_a_program_for_each_architecture(layout, architecture):
    assert json.loads((layout / "oci-layout").read_bytes()) == {"imageLayoutVersion": "1.0.0"}
    mode, program = files_of(layout, architecture)["cnab/app/run"]
    assert (mode, program[:4], program[18]) == (0o755, b"\x7fELF", ELF_MACHINES[architecture])


def test_digests_do_not_depend_on_the_process(tmp_path):
    script = "from cnab_conformance.probe import oci, plan; print(oci.assemble(plan.PLAIN).top.digest)"
    environment = {"TZ": "Asia/Tokyo", "PYTHONHASHSEED": "7", "LANG": "C", "PYTHONDONTWRITEBYTECODE": "1"}
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment, umask=0o77)
    assert printed.decode().strip() == oci.assemble(PLAIN).top.digest


@pytest.mark.parametrize("size", [0, 1, 0xFFFF, 0x10000, 2 * 0xFFFF])
def test_a_layer_is_gzip_at_each_block_boundary(size):
    assert gzip.decompress(stored_gzip(b"x" * size)) == b"x" * size


def test_the_probe_needs_nothing_but_its_image(layout, tmp_path):
    need("sandbox")
    root = tmp_path / "root"
    for name, (mode, content) in files_of(layout, "arm64" if platform.machine() == "aarch64" else "amd64").items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content)
        (root / name).chmod(mode)
    (root / "given").write_bytes(b"\xff")
    command = ["env", "-i", "unshare", "--user", "--map-root-user", f"--root={root}", "/cnab/app/run"]
    (frame,) = read_frames(subprocess.check_output(command, text=True)).whole
    assert {path: file["content"] for path, file in frame.report["files"].items()} == {"/given": "/w=="}


def test_the_loopback_registry_serves_the_layout(served):
    address, _, name = served.reference(NAME).partition("/")
    repository, tag = name.split(":")
    image = oci.assemble(PLAIN)
    assert address.startswith("127.0.0.1:")
    assert ask(served, "GET", f"/v2/{repository}/manifests/{tag}") == (200, image.top.data)
    assert all(ask(served, "GET", f"/v2/{repository}/blobs/{p.digest}") == (200, p.data) for p in image.parts)


def test_the_loopback_registry_serves_nothing_else_and_takes_nothing(served, tmp_path):
    (tmp_path / "beside").write_text("not for the registry")
    for path in (
        *("/", "/index.json", "/v2/_catalog", "/v2/x/manifests/latest", f"/v2/x/blobs/sha256:{'0' * 64}"),
        *("/v2/x/blobs/../../../beside", "/v2/x/blobs/sha256:..%2f..%2f..%2fbeside", "/../beside"),
    ):
        assert ask(served, "GET", path)[0] == 404
    known = f"/v2/x/manifests/{served.digest('plain')}"
    assert {ask(served, method, known)[0] for method in ("PUT", "POST", "PATCH", "DELETE")} == {405}
    assert ask(served, "GET", known)[0] == 200


def test_the_loopback_registry_ends_with_the_run_and_is_then_missed(served):
    served.check()
    served.close()
    with pytest.raises(ConnectionRefusedError):
        ask(served, "GET", "/v2/")
    with pytest.raises(UnavailableError, match="registry has stopped"):
        served.check()


@pytest.mark.parametrize(("status", "frames_on_stderr"), [(0, 0), (3, 1)])
def test_a_probe_that_is_about_to_fail_also_reports_on_standard_error(tmp_path, status, frames_on_stderr):
    need("sandbox")
    plan = Image("any", {"*": Behaviour(exit=status)}).plan()
    (tmp_path / "cnab/app/probe").mkdir(parents=True)
    (tmp_path / "cnab/app/probe/plan.json").write_text(json.dumps(plan))
    (tmp_path / "run").write_bytes(oci.program("probe", {"x86_64": "amd64", "aarch64": "arm64"}[platform.machine()]))
    (tmp_path / "run").chmod(0o755)
    command = ["unshare", "--user", "--map-root-user", f"--root={tmp_path}", "/run"]
    done = subprocess.run(command, capture_output=True, text=True)
    counts = [len(read_frames(text).whole) for text in (done.stdout, done.stderr, done.stdout + done.stderr)]
    assert (done.returncode, counts) == (status, [1, frames_on_stderr, 1])
