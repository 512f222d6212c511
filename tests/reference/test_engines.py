import base64
import signal
import sys
from types import SimpleNamespace

import pytest
from docker.errors import DockerException

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_conformance.errors import ConfigurationError, UnavailableError
from cnab_conformance.probe.engine import Engine
from cnab_conformance.probe.layers import TarEntry, tar
from cnab_reference import names
from cnab_reference.console import Console
from cnab_reference.engines import confinement, layers, rootfs, sandbox, users
from cnab_reference.engines.docker import DockerEngine, DockerImage
from cnab_reference.errors import MachineError, Refusal
from tests.reference.bench import IMAGES, output, parameter, thick_members, write_archive


def test_the_run_tool_gets_private_copies_as_the_images_user(engine_bench):
    bench = engine_bench
    bundle = bench.document("odd", **output({}), credentials={"key": {"path": "/secret/key", "env": "KEY"}})
    source = bench.write('a="é"\n'.encode(), "key")
    # Twice, because the image overwrites a file of its own.
    for action in ("install", "upgrade"):
        seen = bench.run(action, bundle, credentials={"key": str(source)})
        assert seen.ok, seen.output
        assert (seen.reports[0]["uid"], seen.reports[0]["arguments"]) == (1000, ["/cnab/app/run"])
        assert (seen.env["OWN"], seen.env["CNAB_ACTION"]) == ("kept", action)
        assert seen.file("/secret/key") == seen.env["KEY"].encode() == source.read_bytes() == 'a="é"\n'.encode()
    assert base64.b64decode(bench.state()["outputs"]["out"]) == b"42"


def test_an_exit_status_and_a_signal_are_failures(engine_bench):
    bundle = engine_bench.document("failing", **output({}))
    seen = engine_bench.run("install", bundle)
    assert not seen.ok and "it broke" in seen.output and "status 3" in seen.output
    assert not engine_bench.run("upgrade", bundle).ok
    assert [result["status"] for result in engine_bench.state()["results"]] == ["running", "failed"] * 2


def test_a_wrong_digest_or_unknown_image_never_runs(engine_bench):
    bundle = engine_bench.document()
    bundle["invocationImages"][0]["contentDigest"] = IMAGES["odd"].top.digest
    assert "contentDigest" in engine_bench.refusal("install", bundle)
    bundle["invocationImages"][0]["image"] += "-absent"
    assert "plain-absent" in engine_bench.refusal("install", bundle)


def test_an_interrupt_stops_the_image_and_is_recorded(engine_bench, monkeypatch):
    relay = Console.relay

    def interrupt_on_output(self, chunk):
        relay(self, chunk)
        if b"CNABPROBE" in chunk and not self.interrupted:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(Console, "relay", interrupt_on_output)
    handler = signal.getsignal(signal.SIGINT)
    seen = engine_bench.run("install", engine_bench.document("waiting"))
    assert not seen.ok and "waited" not in seen.output
    assert engine_bench.state()["results"][-1]["status"] == "cancelled"
    assert signal.getsignal(signal.SIGINT) is handler


def test_a_thick_bundle_runs_from_its_archive_and_is_verified(engine_bench):
    bench, path = engine_bench, engine_bench.folder / "bundle.tgz"
    bundle = bench.document()
    bundle["invocationImages"][0].update(image="example.invalid/only:here", size=len(IMAGES["plain"].top.data))
    seen = bench.run("install", write_archive(path, thick_members(bundle)))
    assert seen.ok and seen.reports[0]["image"] == "plain"

    members = thick_members(bundle)
    members["artifacts/layout/blobs/" + IMAGES["plain"].parts[0].digest.replace(":", "/")] += b"\0"
    assert "does not match its digest" in bench.refusal("upgrade", write_archive(path, members))
    bundle["invocationImages"][0]["size"] += 1
    assert "size" in bench.refusal("upgrade", write_archive(path, thick_members(bundle)))


def test_a_destination_below_a_file_fails_the_action(engine_bench):
    bundle = engine_bench.document(credentials={"key": {"path": "/cnab/app/probe/plan.json/key"}})
    seen = engine_bench.run("install", bundle, credentials={"key": str(engine_bench.write(b"k", "key"))})
    assert not seen.ok and "cannot place" in seen.output


def test_a_run_tool_that_cannot_start_fails_the_action_and_not_the_engine(bench):
    bundle = bench.document(**parameter({}))
    seen = bench.run("install", bundle, parameters={"p": "x" * (4 << 20)})
    assert not seen.ok and "cannot start /cnab/app/run" in seen.output
    assert bench.run("install", bundle).ok


def test_a_broken_engine_is_no_verdict_on_the_bundle(bench):
    launcher = bench.adapter.engine.confinement._launcher
    launcher.kill()
    launcher.wait()
    with pytest.raises(UnavailableError, match="the sandbox broke"):
        bench.run("install", bench.document())
    assert bench.state()["results"][-1]["status"] == "unknown"


@pytest.mark.skipif(sys.platform != "linux", reason="starts the sandbox's launcher")
@pytest.mark.parametrize(("system", "advice"), [("linux", "userns=0"), ("darwin", "on macOS, start Docker Desktop")])
def test_without_an_engine_the_user_is_told_what_to_do(monkeypatch, tmp_path, system, advice):
    def refuse(_):
        raise MachineError("cannot enter a user namespace")

    (tmp_path / "switch").write_text("1\n")
    monkeypatch.setattr(confinement.Confinement, "check", refuse)
    monkeypatch.setattr(sandbox, "APPARMOR_SWITCH", tmp_path / "switch")
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setenv("DOCKER_HOST", f"unix://{tmp_path}/absent")
    with pytest.raises(UnavailableError, match=f"(?s){advice}.*set DOCKER_HOST"):
        ReferenceAdapter({}).describe({})


def test_wrong_options_are_configuration_errors():
    with pytest.raises(ConfigurationError, match="sandbox, docker"):
        ReferenceAdapter({"engine": "vm"})
    with pytest.raises(ConfigurationError, match="contradict"):
        ReferenceAdapter({}).describe({"profiles": ["claims-1.0", "claims-1.0-wd"]})


@pytest.fixture
def layer(tmp_path):
    def read(*entries, compress=bytes):
        blob = compress(tar(entries))
        path = tmp_path / "blobs" / names.digest_of(blob).replace(":", "/")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(blob)
        return layers.read_layer(tmp_path, names.digest_of(blob))

    return read


@pytest.mark.parametrize("lower", [TarEntry("data", link_target="srv"), TarEntry("data", b"a file")])
@pytest.mark.parametrize(
    "hiding", [("data", "data/.wh..wh..opq"), ("data/.wh..wh..opq",), ("data", "data/.wh.keep"), (".wh.data",)]
)
def test_a_whiteout_does_not_reach_through_what_its_folder_replaces(layer, scratch, lower, hiding):
    with rootfs.temporary_root() as root:
        root.apply(layer(TarEntry("srv/keep", b"kept"), lower))
        root.apply(
            layer(*(TarEntry(path, b"" if ".wh." in path else None) for path in hiding), TarEntry("data/a", b"a"))
        )
        assert [root.read(path) for path in ("/srv/keep", "/data/keep", "/data/a", "/srv/a")] == [
            b"kept",
            None,
            b"a",
            None,
        ]


def test_an_upper_layer_sets_the_mode_of_a_folder_and_keeps_its_files(layer, scratch):
    with rootfs.temporary_root() as root:
        root.apply(layer(TarEntry("d", mode=0o700), TarEntry("d/a", b"a")))
        root.apply(layer(TarEntry("d", mode=0o777)))
        assert ((root.path / "d").stat().st_mode & 0o777, root.read("/d/a")) == (0o777, b"a")


def test_a_layer_may_be_compressed_with_zstd(layer):
    assert [member.content for member in layer(TarEntry("a", b"a"), compress=layers.zstd.compress)] == [b"a"]
    with pytest.raises(Refusal, match="gzip or zstd"):
        layer(TarEntry("a", b"a"), compress=lambda data: layers.zstd.compress(data)[:12])


def test_layers_follow_links_inside_the_root_and_honour_whiteouts(layer, tmp_path, scratch):
    outside = tmp_path / "outside"
    outside.mkdir()
    with rootfs.temporary_root() as root:
        root.apply(
            layer(TarEntry("link", link_target=f"/..{outside}"), TarEntry("gone", b"x"), TarEntry("d/old", b"x"))
        )
        root.apply(
            layer(
                TarEntry("link/a", b"a"),
                TarEntry(".wh.gone", b""),
                TarEntry("d/b", b"b"),
                TarEntry("d/.wh..wh..opq", b""),
            )
        )
        found = [root.read(path) for path in (f"{outside}/a", "/gone", "/d/old", "/d/b")]
        (root.path / "d").chmod(0)
    assert found == [b"a", None, None, b"b"]
    assert list(outside.iterdir()) == []


def test_users_are_looked_up_in_the_image():
    read = {"/etc/passwd": b"app:x:7:8::/:/bin/sh\n", "/etc/group": b"staff:x:9:\n"}.get
    settings = ("", "app", "7", "app:staff", "5", "5:6")
    assert [users.resolve_user(each, read) for each in settings] == [(0, 0), (7, 8), (7, 8), (7, 9), (5, 0), (5, 6)]
    with pytest.raises(Refusal, match="nobody"):
        users.resolve_user("nobody", read)


@pytest.mark.parametrize("kept", [0, 514])
def test_a_copy_that_comes_empty_or_cut_short_is_made_again(kept):
    whole = tar([TarEntry("out", b"value")])

    def read(*copies):
        answers = iter(copies)
        api = SimpleNamespace(get_archive=lambda *_: ([next(answers)], {"size": 5}))
        return DockerImage(api, "image", "", offline=True).read("container", "/out")

    assert read(whole[:kept], whole) == b"value"
    with pytest.raises(MachineError, match="no whole copy of /out"):
        read(*[whole[:kept]] * 3)


@pytest.mark.parametrize("event", [{"error": "no space"}, {"errorDetail": {"message": "no space"}}])
def test_an_error_in_dockers_progress_is_read_in_either_field(event):
    api = SimpleNamespace(load_image=lambda _: [{"stream": "a"}, event], pull=lambda *_, **__: [{"status": "a"}, event])
    image = SimpleNamespace(layer_digests=[], config={})
    with pytest.raises(Refusal, match="no space"):
        DockerEngine.load(SimpleNamespace(api=api), image)
    with pytest.raises(DockerException, match="no space"):
        Engine._pull(SimpleNamespace(_api=api), "a", {}, False)
