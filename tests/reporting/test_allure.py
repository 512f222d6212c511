import json
import os
import subprocess

from tests.reporting import samples
from tests.reporting.samples import BOOLEAN, DEFAULT, FAULTY, HOSTILE, ORDER, STRING
from tests.support.needs import need


def results(folder):
    documents = (json.loads(path.read_bytes()) for path in folder.glob("allure-results/cnab-*-result.json"))
    return {result["name"]: result for result in documents}


def test_a_result_has_steps_severity_links_and_evidence(tmp_path):
    found = results(samples.write(tmp_path, samples.report(FAULTY)))
    result = found[STRING]
    steps = [(step["name"], step["status"]) for step in result["steps"]]
    assert steps == [("install", "passed"), ("upgrade", "failed"), ("uninstall", "passed")]
    assert {"name": "severity", "value": "critical"} in result["labels"]
    assert {"name": "severity", "value": "normal"} in found[ORDER]["labels"]
    assert result["links"][0]["url"] == "https://example.invalid/spec#parameter.empty"
    attached = tmp_path / "allure-results" / result["attachments"][0]["source"]
    assert json.loads(attached.read_bytes()) == samples.transcript("null")


def test_history_follows_a_case_across_releases_but_not_across_runtimes(tmp_path):
    old = results(samples.write(tmp_path / "old", samples.report(FAULTY)))
    new = results(samples.write(tmp_path / "new", samples.report(version="2.0.0")))
    other = results(samples.write(tmp_path / "other", samples.report(name="other")))
    assert old[STRING]["historyId"] == new[STRING]["historyId"]
    assert old[STRING]["uuid"] != new[STRING]["uuid"]
    assert len({result["historyId"] for result in (old[STRING], old[BOOLEAN], other[STRING])}) == 3


def test_allure_renders_the_results(tmp_path):
    need("allure", "java")
    folder = samples.write(tmp_path, samples.report(FAULTY | {DEFAULT: "error"}, text=HOSTILE), text=HOSTILE)
    site = tmp_path / "site"
    environment = os.environ | {"ALLURE_NO_ANALYTICS": "1"}
    subprocess.run(
        ["allure", "generate", folder / "allure-results", "-o", site], check=True, env=environment, timeout=180
    )

    def widget(name):
        return json.loads((site / "widgets" / f"{name}.json").read_bytes())

    counts = {"failed": 2, "broken": 1, "skipped": 0, "passed": 2, "unknown": 0, "total": 5}
    assert widget("summary")["statistic"] == counts
    categories = {item["name"]: item["statistic"]["total"] for item in widget("categories")["items"]}
    assert categories == {"A MUST is broken": 2, "A SHOULD is not met": 1, "The adapter or the engine failed": 1}
    assert {"name": "core-1.2", "values": ["nonconformant"]} in widget("environment")
    for path in site.glob("data/test-cases/*.json"):
        session = json.loads(path.read_bytes())["testStage"]
        assert len(session["steps"]) == 3
        assert (site / "data" / "attachments" / session["attachments"][0]["source"]).is_file()
