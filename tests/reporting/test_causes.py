from cnab_conformance.judging.blockers import with_root_causes
from cnab_conformance.reporting.causes import causes_of
from cnab_conformance.reporting.views import render_views
from tests.reporting import samples
from tests.reporting.samples import BOOLEAN, DEFAULT, MOUNTED, ORDER, STRING
from tests.reporting.test_terminal import printed


def case(report, name):
    return next(each for each in report["cases"] if each["id"] == name)


def test_every_view_opens_with_the_cause_that_fails_or_blocks_most(tmp_path):
    report = samples.report(
        {STRING: "failed", BOOLEAN: "failed", DEFAULT: "failed", ORDER: "blocked", MOUNTED: "blocked"}
    )
    for name in (ORDER, MOUNTED):
        case(report, name)["blockedBy"] = "parameter.default"
    assert [(cause.requirement, cause.effect) for cause in causes_of(report)] == [
        ("parameter.default", "fails 1 case, blocks 2"),
        ("parameter.empty", "fails 2 cases"),
    ]
    views = dict(render_views(report, samples.write(tmp_path, report, derived=False)))
    for text in (printed(report), views["summary.md"].decode(), views["report.html"].decode()):
        assert text.index("parameter.default") < text.index("fails 1 case, blocks 2") < text.index("parameter.empty")


def test_the_same_error_in_other_steps_is_one_cause_and_keeps_its_lines():
    report = samples.report({STRING: "error", BOOLEAN: "error"})
    case(report, STRING)["message"] = "in the step install, no engine for install-0badc0de\nstart one"
    case(report, BOOLEAN)["message"] = "in the step upgrade, no engine for other-1234abcd\nstart one"
    assert printed(report).count("no engine for") == 1
    assert "no engine for install-0badc0de\n    start one" in printed(report)


def test_a_blocker_is_followed_to_a_requirement_that_is_broken():
    def blocked(requirement, by):
        return {"requirements": [requirement], "status": "blocked", "message": "why", "blockedBy": by}

    results = [blocked("a", "b"), blocked("b", "c"), blocked("d", "e"), blocked("e", "d"), blocked("f", "absent")]
    resolved = with_root_causes(results, dict.fromkeys("abdef", "blocked") | {"c": "failed"})
    assert [each.get("blockedBy") for each in resolved] == ["c", "c", None, None, None]
    assert ["evidence is merely lacking" in each["message"] for each in resolved] == [False, False, True, True, True]
