"""Files that are large, or would grow with each action."""

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.runner.playing import play
from cnab_conformance.runner.session import Session, Settings
from tests.support.needs import need


def installed_with_file(content):
    need("sandbox")
    bundle = PLAIN_BUNDLE.with_parameter("log", {"type": "string"}, {"path": "/probe/log"})
    scenario = Scenario("file", Run("install", "install", bundle, {"log": content}))
    with Session(Settings(AdapterChoice(runtime="reference"), ["core-1.2"])) as session:
        session.prepare([scenario])
        return play(scenario, session)["steps"][0]


def test_the_probe_leaves_out_the_frames_of_earlier_launches():
    step = installed_with_file('{"message": "log: CNABPROBE.0123456789abcdef.0.1.H4sI-_A.0123abcd.END\\nend"}')
    assert step["launches"][0]["files"]["/probe/log"]["content"] == '{"message": "log: \\nend"}'


def test_a_file_that_the_probe_cannot_read_whole_is_an_error_and_no_finding():
    assert "is larger than the probe reads" in installed_with_file("x" * (4 * 2**20 + 1))["error"]
