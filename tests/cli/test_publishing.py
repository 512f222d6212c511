"""No secret or path of the host reaches a result folder."""

import base64
import re
import zlib
from contextlib import suppress

from tests.support.needs import long_test
from tests.support.workspace import FOUR_SCENARIOS, contents

HOST = {
    "HOST_TOKEN": "t0kQ9z",
    "HOST_ANYTHING": "Vx81kqPz7LmW40sYtB2c",
    "HOST_DATABASE": "db://me:Pw4Zx8Qe@h",
    "HOST_PEM": "Kd93jfL0aa7Qm1zx\nUu71bbX9ppE3r5tw",
}
TELLTALES = ["t0kQ9z", "Vx81kqPz", "W40sYtB2c", "Pw4Zx8Qe", "Kd93jfL0aa", "Uu71bbX9pp", "from-a-host-file", "0pti0nZ"]


def decodings(data, depth=4):
    """The bytes, and all that gzip, base64 or hex make of them or of any part."""
    yield data
    flat = re.sub(rb"\\+n|\n", b"", data)
    decoded = set()
    with suppress(zlib.error):
        decoded.add(zlib.decompressobj(31).decompress(data))
    for run in set(re.findall(rb"[\w+/-]{16,}", flat)):
        decoded.update(base64.urlsafe_b64decode(run[start:][: (len(run) - start) // 4 * 4]) for start in range(4))
    for run in set(re.findall(rb"[0-9a-f]{16,}", flat)):
        decoded.update(bytes.fromhex(run[start:][: (len(run) - start) // 2 * 2].decode()) for start in range(2))
    for inner in decoded if depth else ():
        yield from decodings(inner, depth - 1)


def run_and_search(workspace, keyword, cues):
    home = workspace.cwd.parent / "home-of-someone"
    home.mkdir()
    outcome = workspace.run(
        keyword, "-o", "password=0pti0nZ", cues=cues, env={**HOST, "HOME": str(home), "SHORT": "Zk3pQ"}
    )
    telltales = [*TELLTALES, "Zk3pQ", *map(str, (home, workspace.cwd, workspace.tmp))]
    for name, data in contents(outcome.folder).items():
        everything = b"\0".join(decodings(data))
        assert [text for text in telltales if text.encode() in everything] == [], name
        assert b"CNABPROBE." not in everything, name
    return outcome


def test_the_search_of_these_tests_sees_through_encodings():
    packer = zlib.compressobj(wbits=31)
    hidden = base64.encodebytes(packer.compress(b"a telltale in the open".hex().encode()) + packer.flush())
    assert any(b"telltale" in data for data in decodings(b'"' + hidden + b'"'))


@long_test
def test_a_runtime_that_shows_and_stores_all_of_its_host(workspace):
    keyword = "parts.accepted[failing-cleanup] or parts.accepted[output-names]"
    outcome = run_and_search(workspace, keyword, dict.fromkeys(("describe", "run", "state"), "leak"))
    assert "error" not in outcome.statuses.values()
    step = outcome.transcripts[0]["steps"][0]
    assert "HOST_TOKEN=REDACTED" in step["output"]
    assert step["launches"][0]["env"]["HOST_TOKEN"] == "[withheld]"


@long_test
def test_an_adapter_whose_errors_show_the_host(workspace):
    outcome = run_and_search(
        workspace,
        FOUR_SCENARIOS + " or actions.undeclared[ or actions.built_in[",
        {"run": "leak_in_wrong_type,leak_in_error"},
    )
    assert "REDACTED" in outcome.report["run"]["stopped"]
