"""Reduction on dense bundles, images with several settings, and histories in which install comes again."""

import json
from contextlib import ExitStack
from dataclasses import replace

import pytest

from cnab_conformance import schemas
from cnab_conformance.cases import all_cases
from cnab_conformance.exploring.cases import cases_for
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.probe.plan import Behaviour, Image
from cnab_conformance.reduction.search import _after_install
from cnab_conformance.reduction.shrinking import is_in_order, is_sound
from cnab_reference.engines import users
from cnab_reference.errors import Refusal
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants.bench import play
from tests.proof.mutants.patches import instead, refuses
from tests.support.needs import long_test

pytestmark = long_test

OUTPUT = "/cnab/app/outputs/port"
WRITES = Behaviour(write={OUTPUT: b"80"})
FAILS = Behaviour(exit=1)


def dense(name, path="/probe/config", **image):
    bundle = PLAIN_BUNDLE.with_parameter("config", {"type": "string", "default": name}, {"path": path})
    for number in range(6):
        definition = {"type": "integer", "minimum": number, "default": 9}
        bundle = bundle.with_parameter(f"{name}-{number}", definition, {"env": f"N{number}"}, description=name)
    bundle = bundle.set("/definitions/port", {"type": "integer"}).set("/license", "MIT")
    bundle = bundle.set("/outputs/port", {"definition": "port", "path": OUTPUT})
    return bundle.running(Image(name, **{"actions": {"*": WRITES}, **image}))


def life(name, bundle, *actions, **fields):
    """An action may be followed by the requirement that it tests."""
    steps = []
    for number, (action, *tests) in enumerate(map(str.split, actions)):
        step = Run(f"{action}-{number}", action, bundle, installation=own(name), **fields)
        steps.append(replace(step, tests=tests[0]) if tests else step)
    return Scenario(name, *steps)


def _refuse_a_name(resolve, setting, read):
    if setting.isalpha():
        raise Refusal("stat /cnab/app/run: permission denied")
    return resolve(setting, read)


def has_failed(op):
    return any(result["status"] == "failed" for result in op.history.results[-1:])


def has_path(path):
    return lambda op: any(each["destination"].get("path") == path for each in op.bundle.section("parameters").values())


NO_NAMED_USER = instead(users.resolve_user, _refuse_a_name)


def transcripts_of(bench, patches, *scenarios, is_quick=False):
    session = bench.session(DEFAULT_PROFILES, is_exploring=True)
    session.prepare(scenarios)
    session.is_quick = is_quick
    with ExitStack() as applied:
        for patch in patches:
            applied.enter_context(patch())
        return [play(scenario, session) for scenario in scenarios]


def blamed(transcript):
    return [(each["requirement"], each["part"]) for each in transcript["refusals"]]


def results_of(scenario, transcript):
    return list(judge_all(cases_for(scenario, DEFAULT_PROFILES), transcript["subject"], transcript))


def broken(scenario, transcript):
    results = results_of(scenario, transcript)
    return {
        name for each in results if each["status"] in ("failed", "warned", "error") for name in each["requirements"]
    }


def launches_in_trials(transcript):
    return sum(len(r["launches"]) for each in transcript["trials"] if "recalled" not in each for r in each["steps"])


def test_one_setting_of_an_image_is_blamed_and_the_others_stay(bench):
    actions = {"*": WRITES, "install": FAILS}
    bundle = dense("app", user="app", default_command="decoy", env={"N0": "stale"}, actions=actions)
    moved = {"${image:app}": "${moved:app}"}
    scenario = life("user", bundle, "install", "upgrade recovery.upgrade", "uninstall", relocation=moved)
    (transcript,) = transcripts_of(bench, [NO_NAMED_USER], scenario)
    assert blamed(transcript) == [("parameter.readable", "an image whose user is given by name")]
    (replay,) = transcript["replays"]
    assert [[(each["image"], each["uid"]) for each in r["launches"]] for r in replay["steps"]] == [[("app", 0)]] * 3
    assert broken(scenario, transcript) == {"parameter.readable"}
    results = results_of(scenario, transcript)
    assert "passed" not in {each["status"] for each in results if each["id"].startswith("readable_")}
    assert {each["status"] for each in results if each["id"] == "images_run_tool"} == {"passed"}


def test_a_refused_part_is_not_put_down_to_the_failure_before_it(bench):
    failing = Run("install", "install", dense("root", actions={"install": FAILS}))
    upgrade = Run("upgrade", "upgrade", dense("app", user="app"), tests="recovery.upgrade")
    (transcript,) = transcripts_of(bench, [NO_NAMED_USER], Scenario("later", failing, upgrade))
    assert blamed(transcript) == [("parameter.readable", "an image whose user is given by name")]


def test_a_refused_second_install_only_warns_and_explains_the_steps_after_it(bench):
    first = Run("install", "install", dense("failing", actions={"install": FAILS}))
    again = Run("again", "install", dense("sound"), installation=first.installation, tests="recovery.install")
    scenario = Scenario("retried", first, again, Run("upgrade", "upgrade", again.bundle))
    (transcript,) = transcripts_of(bench, [refuses(has_failed)], scenario)
    assert [(each["requirement"], each["steps"]) for each in transcript["refusals"]] == [
        ("recovery.install", ["again"])
    ]
    assert broken(scenario, transcript) == {"recovery.install"}


def test_a_step_after_a_reinstall_is_reduced(bench):
    install, uninstall, again, upgrade = life("x", dense("x"), "install", "uninstall", "install", "upgrade").steps
    steps = install, uninstall, replace(again, may_be_refused=True), replace(upgrade, bundle=dense("x", "/probe/odd"))
    is_odd = has_path("/probe/odd")
    patch = refuses(lambda op: op.action.name == "upgrade" and is_odd(op))
    (transcript,) = transcripts_of(bench, [patch], Scenario("reinstalled", *steps))
    assert blamed(transcript) == [("parameter.file", 'a parameter in the file "/probe/odd"')]


@pytest.mark.parametrize("tests", ["", "recovery.upgrade"])
def test_an_error_for_a_missing_output_counts_as_a_failure(bench, tests):
    bundle = dense("forgetful", actions={"*": WRITES, "upgrade": Behaviour()})
    scenario = life("forgetful", bundle, "install", "upgrade", f"upgrade {tests}")
    (transcript,) = transcripts_of(bench, [refuses(has_failed)], scenario)
    assert [each["ok"] for each in transcript["steps"][:2]] == [True, False]
    assert [requirement for requirement, _ in blamed(transcript)] == ["recovery.upgrade"]
    assert broken(scenario, transcript) == {"recovery.upgrade"}
    assert "blocked" not in {each["status"] for each in results_of(scenario, transcript)}


def test_install_may_follow_only_a_failed_install_or_an_uninstall():
    install, upgrade, uninstall = life("x", PLAIN_BUNDLE, "install", "upgrade", "uninstall").steps
    failing = replace(install, bundle=PLAIN_BUNDLE.running(Image("failing", {"install": FAILS})))
    assert is_in_order((failing, failing, install, upgrade))
    assert is_in_order((install, uninstall, replace(install, may_be_refused=True), upgrade))
    assert not is_in_order((install, install))
    assert not is_in_order((failing, upgrade, install))
    assert not is_in_order((install, uninstall, upgrade))


@pytest.mark.parametrize(
    ("patch", "fields", "launches"),
    [(NO_NAMED_USER, {"user": "app"}, 0), (refuses(has_path("/probe/odd")), {"path": "/probe/odd"}, 1)],
    ids=["a setting", "an entry"],
)
def test_a_known_fault_costs_next_to_nothing_and_is_blamed_alike(bench, patch, fields, launches):
    """An entry that is to be dropped takes one launch, which shows that it has no other fault."""
    scenarios = [life(name, dense(name, **fields), "install", "upgrade", "uninstall") for name in ("a", "b", "c", "d")]
    first, *others = transcripts_of(bench, [patch], *scenarios)
    assert [blamed(each) for each in others] == [blamed(first)] * 3
    assert [launches_in_trials(each) for each in others] == [launches] * 3
    for transcript in others:
        (refusal,) = transcript["refusals"]
        shown = [transcript["trials"][refusal[key]]["steps"][-1] for key in ("smallest", "ran")]
        assert [len(each["launches"]) for each in shown] == [0, 1]


def test_a_known_fault_hides_no_other_in_the_same_step(bench):
    patches = [NO_NAMED_USER, refuses(has_path("/probe/odd"))]
    one = life("one", dense("one", user="app"), "install")
    both = life("both", dense("both", "/probe/odd", user="app"), "install")
    alone, after = transcripts_of(bench, patches, both)[0], transcripts_of(bench, patches, one, both)[1]
    assert broken(both, alone) == broken(both, after) == {"parameter.readable", "parameter.file"}


def test_a_replay_ends_with_the_last_step_that_did_not_run(bench):
    install, odd, *rest = life("x", dense("x"), "install", "upgrade", "upgrade", "uninstall").steps
    scenario = Scenario("early", install, replace(odd, bundle=dense("x", "/probe/odd")), *rest)
    (transcript,) = transcripts_of(bench, [refuses(has_path("/probe/odd"))], scenario)
    assert [each["name"] for each in transcript["replays"][-1]["steps"]] == [install.name, odd.name]
    assert broken(scenario, transcript) == {"parameter.file"}


@pytest.mark.parametrize(
    ("path", "image", "failed"),
    [
        ("/probe/odd", {}, {"action.built-in"}),
        # A runtime that shows nothing of a failing image looks the same.
        ("/probe/odd", {"actions": {"install": FAILS}}, set()),
        # Only a SHOULD asks for such a path.
        ("/probe/" + "long/" * 300 + "file", {}, set()),
    ],
)
def test_a_quick_run_names_a_rejected_bundle_and_fails_only_a_certain_must(bench, path, image, failed):
    scenario = life("quick", dense("quick", path, **image), "install", "upgrade")
    (transcript,) = transcripts_of(bench, [refuses(has_path(path))], scenario, is_quick=True)
    assert [part for _, part in blamed(transcript)] == ["the bundle of the step install-0"]
    assert transcript["replays"] == transcript["trials"] == []
    assert broken(scenario, transcript) == failed
    assert schemas.problems("transcript", json.loads(json.dumps(transcript))) == []


def test_the_install_that_a_trial_puts_before_a_later_action_is_valid():
    steps = [run for scenario in {case.scenario for case in all_cases()} for run in scenario.runs]
    later = [run for run in steps if not (run.may_be_refused or run.stateless or run.action == "install")]
    assert len(later) > 100
    assert [run.name for run in later if not is_sound(_after_install(run)[:1])] == []
