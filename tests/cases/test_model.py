"""What the model works out from the inputs of a step, and from the evidence of those before it."""

import pytest

from cnab_conformance.exploring.cases import cases_for
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.definitions import definition_of, scenario_in
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.model.asked import Asked, asked_in
from cnab_conformance.model.dependencies import dependencies_of
from cnab_conformance.model.notation import carries
from cnab_conformance.scenarios import action_scenarios

SUBJECT = {"name": "any", "version": "1", "features": [], "profiles": ["core-1.2"]}


def asked(place):
    scenario, step = place.split("/")
    return asked_in(action_scenarios()[scenario])[step]


def test_the_model_finds_a_reason_for_just_the_steps_that_a_scenario_does_not_reduce():
    differing = [
        f"{scenario.name}/{name}"
        for scenario in action_scenarios().values()
        for name, each in asked_in(scenario).items()
        # A bundle in a registry must run, but the form that it is stored in cannot be reduced.
        if isinstance(each, Asked) and not (each.run.served or each.run.needed_by)
        if bool(each.obstacles) != each.run.may_be_refused
    ]
    assert differing == []


@pytest.mark.parametrize(
    ("place", "kind", "demands"),
    [
        ("required/install-without", "missing value", "parameter.required"),
        ("crossed-sources/never-written", "missing value", "parameter.required"),
        ("alike-actions-credential/upgrade-without", "missing value", "credential.apply-to"),
        ("write-only-in-trouble/wrong-type", "invalid value", ""),
        ("keyword-pattern-dialect-ascii/arabic", "invalid value", ""),
        ("tightened-definition/tightened", "outgrown value", ""),
        ("image-choice/swapped", "wrong digest", ""),
        ("image-choice/unknown-type", "no usable image", "image.none-usable"),
        ("collisions/relative-file", "shared destination", "credential.collision-refused"),
        ("extensions/required-second", "unsupported extension", ""),
    ],
)
def test_an_obstacle(place, kind, demands):
    assert (asked(place).obstacles[0].kind, asked(place).obstacles[0].demands) == (kind, demands)


def test_the_first_usable_image_is_chosen():
    assert asked("image-choice/first-usable").image.name == "plain"
    assert asked("moving-bundle/rebuilt").image.name == "plain"


@pytest.mark.parametrize(
    ("place", "version"),
    [
        ("dependency-versions/wildcard", "1.2.5"),
        ("dependency-versions/span", "3.9.0"),
        ("dependency-versions/prerelease", "1.2.6-rc.1"),
        ("dependency-ranges/inside", "2.10.0"),
        ("dependency-ranges/two-digits", "1.10.0"),
        ("dependency-ranges/exact", "1.2.5"),
        ("dependency-ranges/second-range", "3.9.0"),
    ],
)
def test_one_version_of_a_dependency_fits(place, version):
    (dependency,) = dependencies_of(asked(place))
    assert [image for image, fits in dependency.offers.items() if fits] == [f"cache-{version}"]


@pytest.mark.parametrize(("text", "is_carried"), [("{}", True), ("map[]", True), ("anything", False), ("", False)])
def test_not_any_text_is_an_empty_object(text, is_carried):
    assert carries(text, {}) == is_carried


def test_the_evidence_of_a_scenario_holds_all_that_it_asks():
    for scenario in action_scenarios().values():
        again = scenario_in({"scenario": scenario.name, "definition": definition_of(scenario)})
        assert (again.fingerprint, again.steps, again.profiles) == (
            scenario.fingerprint,
            scenario.steps,
            scenario.profiles,
        )


def statuses_of_the_last(*steps):
    """Each step comes with the variables that its image saw, or with None if it was refused."""
    scenario, records = Scenario("any", *(run for run, _ in steps)), []
    for run, env in steps:
        launch = {"image": "plain", "uid": 0, "env": env, "files": {}, "ending": 0, "problems": [], "arguments": []}
        request = {key: getattr(run, key) for key in ("action", "installation", "parameters", "credentials")}
        records.append(
            {
                "name": run.name,
                "verb": "run",
                "request": {**request, "bundle": run.bundle.document},
                "ok": env is not None,
                "output": "",
                "launches": [] if env is None else [launch],
            }
        )
    transcript = {"subject": SUBJECT, "steps": records, "secrets": {}, "refusals": []}
    cases = cases_for(scenario, SUBJECT["profiles"], only_last=True)
    return {result["id"]: result["status"] for result in judge_all(cases, SUBJECT, transcript)}


def with_value(variable="VALUE", **definition):
    return PLAIN_BUNDLE.with_parameter("value", {"type": "string", **definition}, {"env": variable})


@pytest.mark.parametrize(("seen", "status"), [("second", "passed"), ("default", "passed"), ("first", "failed")])
def test_only_the_last_stored_value_may_have_been_kept(seen, status):
    bundle = with_value(default="default")
    statuses = statuses_of_the_last(
        (Run("install", "install", bundle, {"value": "first"}), {"VALUE": "first"}),
        (Run("second", "upgrade", bundle, {"value": "second"}), {"VALUE": "second"}),
        (Run("left-out", "upgrade", bundle), {"VALUE": seen}),
    )
    assert statuses["parameters_by_default"] == status


@pytest.mark.parametrize("parameters", [{}, {"value": ""}])
@pytest.mark.parametrize(("variable", "is_accused"), [("HOME", False), ("VALUE", True)])
def test_an_engine_may_refill_an_empty_home(parameters, variable, is_accused):
    statuses = statuses_of_the_last((Run("install", "install", with_value(variable), parameters), {variable: "/root"}))
    of_parameters = {status for name, status in statuses.items() if name.startswith("parameters_")}
    assert (of_parameters != {"passed"}, "failed" in of_parameters) == (is_accused, is_accused)


def test_a_step_that_rightly_lacks_a_required_parameter_breaks_nothing():
    bundle = with_value().set("/parameters/value/required", True).set("/labels", {"a": "b"})
    sound = Run(
        "install", "install", bundle.with_parameter("é", {"type": "string"}, {"env": "app.port"}), {"value": "a"}
    )
    statuses = statuses_of_the_last((sound, {"VALUE": "a"}), (sound.but("without", parameters={}), None))
    assert statuses["actions_refused"] == "passed"
    assert set(statuses.values()) == {"passed", "skipped"}
