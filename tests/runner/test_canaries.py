import base64
import gzip
import json
import os
import string
from unittest import mock

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cnab_conformance.runner import leaks
from cnab_conformance.runner.canaries import CanarySearch, new_canary
from tests.support import frames

seeded = settings(derandomize=True, max_examples=100, deadline=None, database=None)

ALPHABET = string.ascii_letters + string.digits
canaries = st.randoms(use_true_random=True).map(lambda random: "".join(random.choices(ALPHABET, k=32)))
padding = st.binary(max_size=70)

ENCODERS = {
    "plain": lambda data: data,
    "JSON": lambda data: json.dumps(data.decode("latin-1")).encode(),
    "JSON escapes": lambda data: "".join(f"\\u{byte:04x}" for byte in data).encode(),
    "hex": lambda data: data.hex().encode(),
    "upper hex": lambda data: data.hex().upper().encode(),
    "base64": base64.b64encode,
    "URL base64": base64.urlsafe_b64encode,
    "MIME": base64.encodebytes,
    "indented CRLF": lambda data: base64.encodebytes(data).replace(b"\n", b"\r\n    "),
    "MIME in JSON in JSON": lambda data: json.dumps(json.dumps(base64.encodebytes(data).decode())).encode(),
    "UTF-16": lambda data: data.decode("latin-1").encode("utf-16"),
}
encoders = st.sampled_from(sorted(ENCODERS)).map(ENCODERS.get)


def seen_in(home, canary, state=None, output=""):
    return {(s["place"], s["where"]) for s in leaks.find_leaks({"it": canary}, output, [], state or {}, home)}


@seeded
@given(canaries, padding, padding, encoders)
def test_a_canary_is_found_at_any_alignment_and_another_is_not(canary, before, after, encode):
    search = CanarySearch({"it": canary, "other": canary[:16] + canary[:15:-1].swapcase()})
    assert set(search.find(encode(before + canary.encode() + after))) == {"it"}


@seeded
@given(canaries, st.integers(0, 300), encoders)
def test_a_canary_is_found_across_the_chunks_of_a_file(tmp_path_factory, canary, offset, encode):
    home = tmp_path_factory.mktemp("home")
    (home / "store").write_bytes(encode(b"." * offset + canary.encode() + b"..."))
    with mock.patch.object(leaks, "_CHUNK", 64):
        assert seen_in(home, canary) == {("file", "store")}


def test_a_wrapped_canary_is_found_anywhere_in_a_long_text():
    canary = new_canary()
    for offset in range(65_500, 65_540):
        assert CanarySearch({"it": canary}).find(b"." * offset + f"{canary[:9]}\\r\\n  {canary[9:]}".encode())


@seeded
@given(canaries, st.sampled_from(["", "\n", " ", "\\n"]))
def test_a_canary_counts_beside_a_frame_and_never_inside(canary, gap):
    line = frames.line("0123456789abcdef", f"0.1.{canary}")
    search = CanarySearch({"it": canary})
    assert not search.find(f"log: {line}{gap}{line[:-6]}".encode())
    assert search.find(f"{line}{gap}{canary}".encode())
    assert search.find(f"{canary}{gap}{line}".encode())


def test_each_place_is_named(tmp_path):
    canary = new_canary()
    (tmp_path / "logs").mkdir()
    (tmp_path / "logs" / "run").write_text(canary)
    (tmp_path / "claims.log").write_text(json.dumps({"revision": canary}))
    (tmp_path / "whole.gz").write_bytes(gzip.compress(canary.encode() * 9))
    (tmp_path / "unfinished.gz").write_bytes(gzip.compress(canary.encode() * 9)[:-8])
    (tmp_path / canary).touch()
    state = {
        "claims": [None, {canary: "\ud800"}],
        "results": [[canary]],
        "outputs": {"out": base64.b64encode(canary.encode()).decode()},
        "installation": canary,
        "stored": {"table": [canary]},
    }
    assert seen_in(tmp_path, canary, state, output=f"\ud800{canary}") == {
        *(("output", "what the user saw"), ("claim", "claims[1]"), ("result", "results[0]"), ("stored output", "out")),
        *(("installation", "the installation document"), ("store", "table"), ("log", "logs/run")),
        *(("file", name) for name in ("claims.log", "whole.gz", "unfinished.gz", canary)),
    }


@pytest.mark.parametrize("make", [lambda path, _: os.mkfifo(path), lambda path, source: path.symlink_to(source)])
def test_a_pipe_or_a_link_to_the_source_stores_nothing(tmp_path, make):
    canary = new_canary()
    (tmp_path / "source").write_text(canary)
    (tmp_path / "home").mkdir()
    make(tmp_path / "home" / "entry", tmp_path / "source")
    assert seen_in(tmp_path / "home", canary) == set()
