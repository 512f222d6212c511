"""Chooses the checks for a step. Most are the functions of the fixed cases, on whichever steps they fit."""

from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from typing import Any

from cnab_conformance.cases import (
    test_actions,
    test_annotations,
    test_claims,
    test_credentials,
    test_images,
    test_injection,
    test_installations,
    test_labels,
    test_outputs,
    test_results,
    test_revisions,
    test_validation,
)
from cnab_conformance.cases.any_step import expectations as expect
from cnab_conformance.cases.any_step.breaches import Breach, breaches_of
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.outcomes import Excused, Undeliverable
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.harness.unrestricted import is_unrestricted_value
from cnab_conformance.reduction.entries import entries_of
from cnab_conformance.reduction.entry_parts import keyword_requirement
from cnab_conformance.reduction.shrinking import parts_of
from cnab_conformance.reduction.step_parts import fails_by_plan

# A function, its requirements with spaces between (by default those of its fixed cases), and its arguments.
Check = tuple[Callable[..., None], str, dict[str, Any]]


def checks_of(scenario: Scenario, *, only_last: bool = False) -> list[Case]:
    """A case's id is the name of its check, which is the same on every step."""
    runs = [step for step in scenario.steps if isinstance(step, Run)]
    cases = []
    leeways: dict[object, str] = {}
    for index, run in enumerate(runs):
        if not run.may_be_refused:
            leeways[run.target] = leeways.get(run.target) or _leeway(run)
        if only_last and run is not runs[-1]:
            continue
        breaches = breaches_of(run, runs[:index])
        is_breach = run.may_be_refused and breaches
        for function, named, arguments in _checks(run, runs[:index], breaches, leeways.get(run.target, "")):
            tested = tuple(named.split()) or function.cases[0].requirements  # type: ignore[attr-defined]
            family = function.__module__.rpartition(".")[2].removeprefix("test_").replace("expectations", "")
            name = f"{family}_{function.__name__.removeprefix('test_')}".lstrip("_")
            check = _guarded(function) if is_breach else _unless_declined(_guarded(function))
            cases.append(Case(name, check, scenario, run.name, tested, run.features, arguments))
    return cases


def _guarded(function: Callable[..., None]) -> Callable[..., None]:
    @wraps(function)
    def check(step: Step, **arguments: Any) -> None:
        installed = [each for each in step.history if each.ran and each.action in ("install", "upgrade")][-1:]
        if step.action not in ("install", "upgrade") and any(
            e.request["bundle"] != step.request["bundle"] for e in installed
        ):
            # The runtime may run the installed bundle in the place of this one.
            raise Excused
        if function in _NEED_AN_UNBROKEN_HISTORY and not all(each.ran for each in _since_last_change(step)):
            # The runtime may have stored a claim for the action that it refused.
            raise Excused
        function(step, **arguments)

    return check


def _unless_declined(function: Callable[..., None]) -> Callable[..., None]:
    """A step that the runtime was free to decline, and did, shows nothing of the rules for a step that runs."""

    @wraps(function)
    def check(step: Step, **arguments: Any) -> None:
        try:
            function(step, **arguments)
        except Excused:
            if step.ran:
                raise
            raise Undeliverable("the runtime declined this step, as it may") from None

    return check


def _since_last_change(step: Step) -> list[Step]:
    changes = [index for index, each in enumerate(step.history) if each.ran and each.modifies]
    return step.history[changes[-1] if changes else 0 :]


_NEED_AN_UNBROKEN_HISTORY = (
    test_claims.test_outlives_other_actions,
    test_claims.test_modified,
    test_revisions.test_kept,
    test_revisions.test_none_is_generated,
    test_revisions.test_last_is_the_one_before,
    expect.failed_revision_kept,
)


def _each(*checks: Callable[..., None] | tuple[Callable[..., None], str]) -> Iterator[Check]:
    for check in checks:
        yield (*check, {}) if isinstance(check, tuple) else (check, "", {})


def _checks(run: Run, earlier: Sequence[Run], breaches: Sequence[Breach], leeway: str) -> Iterator[Check]:
    history = [step for step in earlier if step.target == run.target and not step.may_be_refused]
    if breaches:
        yield from _on_breach(run, breaches[0]) if run.may_be_refused and len(breaches) == 1 else ()
    elif run.action == "install" and history:
        # What becomes of the records of an earlier installation of that name is left open.
        yield from _on_image(run, earlier)
    else:
        yield from _on_image(run, earlier)
        yield from _on_ending(run, leeway)
        if run.stateless:
            yield from _each((expect.nothing_stored, "stateless.no-record"))
        else:
            yield from _on_records(run, history)
            yield from _on_revision(run, history, is_first=not earlier)
    yield from _on_secrets(run, history)


def _on_image(run: Run, earlier: Sequence[Run]) -> Iterator[Check]:
    listed = run.bundle.document["invocationImages"]
    has_rival = listed[1:] or any(step.bundle.document["invocationImages"] != listed for step in earlier)
    if not run.may_be_refused and requirements()[run.tests].level == "MUST":
        yield from _each((expect.runs, run.tests))
    yield from _each(
        test_injection.test_action_variable,
        test_injection.test_bundle_variable,
        test_injection.test_bundle_is_mounted,
        test_injection.test_installation_variable_exists
        if run.stateless
        else test_injection.test_installation_variable,
        *[(expect.first_image, "image.first-match" if listed[1:] else "action.changed-bundle")] * bool(has_rival),
        *[(expect.run_tool, "image.run-tool")] * any(each.default_command != "run tool" for each in run.bundle.images),
        test_images.test_no_other_image,
        *[test_images.test_mapping_is_mounted] * bool(run.relocation),
        *[(expect.extension_data, "extension.preserved")] * ("custom" in run.bundle.document),
    )
    yield from _on_parameters(run)
    if run.credentials:
        delivery = [
            (expect.credential_in_variable, "credential.variable"),
            (expect.credential_in_file, "credential.file"),
        ]
        yield from _each(
            *([(expect.credentials_of_stateless, "credential.stateless-passed")] if run.stateless else delivery),
            (expect.sources_untouched, "credential.source-untouched"),
        )


def _on_parameters(run: Run) -> Iterator[Check]:
    """A check with no parameter to look at would pass whatever the runtime does."""
    entries = [entry for entry in entries_of(run) if entry.section == "parameters"]
    supplied = [entry for entry in entries if entry.name in run.parameters and entry.applies_to(run.action)]
    others = [entry for entry in entries if entry.name not in run.parameters]
    paths = [entry.places["path"] for entry in supplied if "path" in entry.places]
    fitting = {
        (expect.in_variable, "parameter.variable"): any("env" in entry.places for entry in supplied),
        (expect.in_file, "parameter.file"): any(path[0] == "/" for path in paths),
        (expect.in_relative_file, "parameter.relative-path"): any(path[0] != "/" for path in paths),
        (expect.supplied_wins, "parameter.supplied-wins"): any(
            run.action != "install" or "default" in entry.keywords for entry in supplied
        ),
        (expect.by_default, "parameter.default"): any("default" in entry.keywords for entry in others),
        (expect.left_empty, "parameter.empty"): any(
            "default" not in entry.keywords or not entry.applies_to(run.action) for entry in others
        ),
        (expect.notation, "parameter.plain-text"): any(isinstance(entry.value, str) for entry in supplied),
        (expect.json_notation, "parameter.json-text"): any(not isinstance(entry.value, str) for entry in supplied),
    }
    yield from _each(*(check for check, fits in fitting.items() if fits))


def _on_ending(run: Run, leeway: str) -> Iterator[Check]:
    if fails_by_plan(run):
        yield from _each(test_results.test_error_is_reported, *[test_results.test_failed] * (not run.stateless))
        return
    outputs = [entry for entry in entries_of(run) if entry.section == "outputs" and entry.applies_to(run.action)]
    written = _written(run)
    yield from _each(test_actions.test_one_launch)
    if leeway:
        yield from _each((expect.succeeds, leeway))
    elif any(entry.places["path"] not in written and "default" not in entry.keywords for entry in outputs):
        # It may end in an error.
        return
    elif any(entry.places["path"] not in written for entry in outputs):
        yield from _each((expect.output_by_default, "output.default"))
    else:
        yield from _each((expect.succeeds, "exit.success"), *[test_results.test_succeeded] * (not run.stateless))
    if len(outputs) < len(run.bundle.document.get("outputs", ())) and run.action != "install" and not run.stateless:
        yield from _each((expect.outputs_untouched, "output.apply-to"))
    if outputs and run.modifies and run.action != "uninstall" and not run.stateless:
        yield from _each((expect.collected, "output.collected"), (expect.outputs_listed, "output.listed"))
        if all(entry.places["path"] in written for entry in outputs) and len(outputs) == len(
            run.bundle.document["outputs"]
        ):
            yield from _each(test_outputs.test_digest, test_outputs.test_generated_by_bundle)
            yield from _each((expect.values_apart, "output.value-apart"))


def _written(run: Run) -> dict[str, bytes]:
    first = run.bundle.document["invocationImages"][0]["image"].partition(":")[2][:-1]
    return {
        p: c for image in run.bundle.images if image.name == first for p, c in image.behaviour(run.action).write.items()
    }


def _leeway(run: Run) -> str:
    """The requirement under which an error only warns from now on, if the step asks for more than the text does."""
    paths = {entry.places["path"] for entry in entries_of(run) if entry.section == "outputs"}
    if any(is_unrestricted_value(content) for path, content in _written(run).items() if path in paths):
        return "output.unrestricted"
    return next((part.requirement for part in parts_of(run) if part.requirement.endswith(".unrestricted")), "")


def _on_records(run: Run, history: Sequence[Run]) -> Iterator[Check]:
    is_own = run.name == "install" or any(step.name == "install" for step in history)
    write_only = {
        bool(entry.keywords.get("writeOnly"))
        for entry in entries_of(run)
        if entry.section == "parameters" and (entry.name in run.parameters or "default" in entry.keywords)
    }
    yield from _each(
        test_injection.test_claims_version,
        test_injection.test_claim_is_mounted,
        test_injection.test_mounted_claim_is_valid,
        test_injection.test_mounted_claim_is_current,
        test_injection.test_mounted_claim_is_the_stored_one,
        test_claims.test_is_stored if run.modifies else test_claims.test_outlives_other_actions,
        test_claims.test_is_valid,
        test_claims.test_action,
        test_claims.test_installation,
        test_claims.test_bundle,
        test_claims.test_id,
        test_results.test_final_status_is_recorded,
        test_results.test_is_valid,
        test_results.test_points_to_its_claim,
        test_results.test_id,
        test_results.test_created,
        test_labels.test_stored_labels_are_well_formed,
        *[test_labels.test_added_labels_have_a_prefix] * (not history),
        (expect.namespace_recorded, "namespace.recorded"),
        *[(expect.in_claim, "claim.parameters claim.parameters-advised")] * (False in write_only),
        *[(expect.write_only_in_claim, "claim.write-only")] * (True in write_only),
        *[(expect.in_mounted_claim, "claim.mounted-current")] * (False in write_only),
        *[test_claims.test_created] * is_own,
        *[test_claims.test_modified] * (is_own and run.modifies),
    )
    if history:
        yield from _each(
            test_claims.test_never_changes,
            test_results.test_never_changes,
            test_injection.test_mounted_claim_is_the_earlier_one,
            *[test_results.test_earlier_claims_keep_their_result, test_claims.test_created_is_kept] * is_own,
        )
    for kind in ("claim", "result"):
        yield test_installations.test_schema_version, "", {"kind": kind}
    if run.action in ("install", "upgrade") and not any(map(fails_by_plan, (*history, run))):
        for function, named, arguments in _on_installation(run, is_own=is_own, is_first=not history):
            yield _unless_after_an_error(function), named, arguments


def _on_installation(run: Run, *, is_own: bool, is_first: bool) -> Iterator[Check]:
    yield from _each(test_installations.test_is_valid, test_installations.test_is_current)
    yield from _each(*[test_installations.test_created] * is_own)
    yield test_installations.test_schema_version, "", {"kind": "installation"}
    for requirement, labels in (
        ("label.from-user", run.labels),
        ("label.from-bundle", run.bundle.document.get("labels")),
    ):
        yield from [(expect.labelled, requirement, {"labels": labels})] * bool(labels and is_first)


def _unless_after_an_error(function: Callable[..., None]) -> Callable[..., None]:
    """A runtime may count a missing output as a failure, and what a failure does to the installation is left open."""

    @wraps(function)
    def check(step: Step, **arguments: Any) -> None:
        if any(each.ran and not each.ok for each in (*step.history, step)):
            raise Excused
        function(step, **arguments)

    return check


def _on_revision(run: Run, history: Sequence[Run], *, is_first: bool) -> Iterator[Check]:
    passed = {"install": "revision.passed-on-install revision.always-passed"}
    passed |= dict.fromkeys(("upgrade", "uninstall"), "revision.passed")
    yield from _each(
        (test_revisions.test_passed, passed.get(run.action, "revision.always-passed")), test_revisions.test_stored
    )
    changes = [step for step in history if step.modifies]
    if run.modifies:
        yield from _each(*[test_revisions.test_new] * (not is_first), test_revisions.test_is_a_ulid)
    elif changes and fails_by_plan(changes[-1]):
        yield from _each(
            test_revisions.test_none_is_generated, (expect.failed_revision_kept, "revision.kept-after-failure")
        )
    else:
        yield from _each(test_revisions.test_kept)
    yield from _each(test_revisions.test_last_is_the_one_before if history else test_revisions.test_no_last_at_first)


def _on_secrets(run: Run, history: Sequence[Run]) -> Iterator[Check]:
    """The search after a step looks for the canaries of all steps before it too."""
    if "${secret:parameter" in str([step.parameters for step in (*history, run)]):
        yield from _each(test_annotations.test_write_only_is_not_shown)
    if "${secret:credential" in str([step.credentials for step in (*history, run)]):
        yield from _each(
            test_credentials.test_not_in_a_claim, test_credentials.test_not_stored, test_credentials.test_not_shown
        )
        yield from _each(*[test_credentials.test_no_temporary_copy] * bool(run.credentials))
        yield from _each(*[(expect.not_remembered, "credential.not-remembered")] * bool(history))


def _on_breach(run: Run, breach: Breach) -> Iterator[Check]:
    if breach.kind == "invalid value":
        # A keyword is blamed only if it is not enforced on the plainest way that a value can take.
        entry = run.bundle.document["parameters"][breach.name]
        is_plain = run.action == "install" and "env" in entry["destination"] and len(run.parameters) == 1
        definition = run.bundle.document["definitions"][entry["definition"]]
        requirement = keyword_requirement(definition, breach.detail) if is_plain else "parameter.validated"
        yield expect.kept_out, requirement, {"name": breach.name}
        yield test_validation.test_refused_not_mended, "", {"name": breach.name}
    elif breach.kind == "protected variable":
        is_core = breach.detail != "CNAB_CLAIMS_VERSION"
        yield expect.not_overridden, "env.protected" if is_core else "env.claims-version", {"variable": breach.detail}
    elif breach.kind == "collision":
        yield expect.credential_wins, "credential.not-overridden", {"name": breach.name}
    else:
        yield from _each(_ON_OTHER_BREACHES[breach.kind])


_ON_OTHER_BREACHES: dict[str, Callable[..., None] | tuple[Callable[..., None], str]] = {
    "missing parameter": (expect.refused, "parameter.required"),
    "missing credential": (expect.refused, "credential.required"),
    "reserved name": (expect.refused, "action.reserved-names"),
    "undeclared action": test_actions.test_undeclared,
    "wrong digest": (expect.not_started, "image.digest"),
    "required extension": (expect.told_of_extension, "extension.required"),
}
