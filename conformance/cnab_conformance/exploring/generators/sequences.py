"""Sequences of actions, with failures, changes of bundle, and steps that must be refused between them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from hypothesis import strategies as st

from cnab_conformance import profiles
from cnab_conformance.exploring.generators.bundles import BundleDraft, Scope
from cnab_conformance.exploring.generators.drawing import one_in
from cnab_conformance.exploring.generators.images import PlannedImage
from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.model.entries import omit
from cnab_conformance.scenarios.packing import STRING, adding

_NAMES = st.sampled_from(["", "", "", "", "-2", ".json", "_A", " b", "/c", "é名"])
_PROTECTED = st.sampled_from(
    ["CNAB_ACTION", "CNAB_INSTALLATION_NAME", "CNAB_BUNDLE_NAME", "CNAB_REVISION", "CNAB_CLAIMS_VERSION"]
)
_MOST_INVALID = 4


@st.composite
def scenarios(draw: st.DrawFn, name: str, scope: Scope, pool: Sequence[PlannedImage]) -> Scenario:
    return Scenario(name, *_Life(draw, scope, pool).steps())


def _recovery(action: str) -> str:
    return "recovery.uninstall" if action == "uninstall" else "recovery.upgrade"


class _Life:
    """Of one installation."""

    def __init__(self, draw: st.DrawFn, scope: Scope, pool: Sequence[PlannedImage]) -> None:
        self._draw = draw
        self._scope = scope
        self._draft = BundleDraft(draw, scope, pool)
        self._bundle = self._draft.bundle()
        self._installation = own("install") + draw(_NAMES)
        self._supplied: set[str] = set()
        self._has_failed = False
        self._count = 0
        has_state = profiles.INSTALLATION_STATE in scope.profiles
        self._namespace = draw(st.sampled_from(["team", "A.b_c-9"])) if has_state and draw(one_in(4)) else None
        self._labels = {"env": "dev", "example.org/owner": "A.b"} if has_state and draw(one_in(4)) else None
        self._form = draw(st.sampled_from([""] * 18 + ["relocation"] * 2 + ["thick-bundles"]))

    def steps(self) -> Iterator[Run]:
        draw, draft = self._draw, self._draft
        custom = list(draft.actions) if "custom-actions" in self._scope.features else []
        install = self._run("install")
        yield from self._with_refusals(install)
        is_unsettled = False
        for _ in range(draw(st.sampled_from([0, 1, 2, 3, 4, 5, 6, 8, 14]))):
            # After a new bundle has failed, the text does not say which one the other actions run.
            action = "upgrade" if is_unsettled else draw(st.sampled_from(["upgrade"] * (len(custom) // 2 + 1) + custom))
            if action == "upgrade" and draw(one_in(3)):
                draft.change()
                self._bundle, is_unsettled = draft.bundle(), True
            yield from self._with_refusals(self._run(action))
            is_unsettled = is_unsettled and draft.image.fails("upgrade")
            if draw(one_in(10)):
                yield replace(install, name=self._name("other"), installation=own(f"other-{self._count}"))
        if not is_unsettled and not draw(one_in(3)):
            yield from self._with_refusals(self._run("uninstall"))

    def _name(self, stem: str) -> str:
        self._count += 1
        return f"{stem}-{self._count}"

    def _run(self, action: str) -> Run:
        draw, draft = self._draw, self._draft
        is_stateless = bool(draft.actions.get(action, {}).get("stateless"))
        parameters = {
            name: draw(each.valid)
            for name, each in draft.parameters.items()
            if each.applies_to(action)
            and (each.is_always_supplied or each.declaration.get("required") or not draw(one_in(3)))
        }
        credentials = {
            name: draw(each.valid)
            for name, each in draft.credentials.items()
            if each.applies_to(action)
            and ((each.declaration.get("required") and not is_stateless) or not draw(one_in(3)))
        }
        tests = _recovery(action) if self._has_failed else "action.built-in"
        self._has_failed |= draft.image.fails(action)
        run = Run(
            "install" if action == "install" else self._name("step"),
            action,
            self._bundle,
            parameters,
            credentials,
            self._installation,
            self._namespace,
            self._labels if action == "install" else None,
            tests=tests,
        )
        return self._in_its_form(run)

    def _in_its_form(self, run: Run) -> Run:
        if self._form not in self._scope.features or "${pinned:" in run.documents:
            return run
        if self._form == "thick-bundles":
            return replace(run, thick={}, feature=self._form)
        listed = (*run.bundle.document["invocationImages"], *run.bundle.document.get("images", {}).values())
        moved = {entry["image"]: entry["image"].replace("${image:", "${moved:") for entry in listed}
        return replace(run, relocation=moved, feature=self._form)

    def _with_refusals(self, run: Run) -> Iterator[Run]:
        """The step is the control of those that come before it. An install has them after it, under other names."""
        draw = self._draw
        changes = list(self._invalid_values(run))
        if draw(one_in(2)):
            changes += [each for each in [draw(st.sampled_from([None, *self._other_breaches(run)]))] if each]
        if changes and run.action != "install" and self._draft.image.fails(run.action):
            # A runtime may run one of those after all, which then fails before this step.
            run = replace(run, tests=_recovery(run.action))
        refused = [run.but(self._name("refused"), **change) for change in changes]
        self._supplied.update(run.parameters)
        # An uninstall that runs with a sanitized value leaves nothing for a second one.
        yield from (
            [run, *refused] if run.action == "install" else [*refused[: 1 if run.action == "uninstall" else None], run]
        )

    def _invalid_values(self, run: Run) -> Iterator[dict[str, Any]]:
        inputs = self._draft.parameters
        names = [name for name in run.parameters if inputs[name].invalid]
        most = _MOST_INVALID * 2 if run.action == "install" else self._draw(st.sampled_from([0, 0, 1, 2]))
        for name in self._draw(st.permutations(names * 2))[:most]:
            yield {"parameters": {**run.parameters, name: self._draw(st.sampled_from(inputs[name].invalid))}}

    def _other_breaches(self, run: Run) -> Iterator[dict[str, Any]]:
        draft, bundle = self._draft, run.bundle
        for name in run.parameters:
            each = draft.parameters[name]
            if each.declaration.get("required") and "default" not in each.definition and name not in self._supplied:
                yield {"parameters": omit(run.parameters, name)}
        for name in run.credentials if not run.stateless else ():
            if draft.credentials[name].declaration.get("required"):
                yield {"credentials": omit(run.credentials, name)}
        if run.action == "upgrade" and "custom-actions" in self._scope.features:
            yield {"action": "org.example.undeclared"}
        if run.action in ("install", "upgrade"):
            digest = bundle.document["invocationImages"][0]["contentDigest"].replace("${digest:", "${wrong-digest:")
            yield {"bundle": bundle.set("/invocationImages/0/contentDigest", digest)}
        if run.action == "install":
            yield from self._intrusions(run)
            yield {
                "bundle": adding(bundle, custom={"org.example.unheard-of": {}}).set(
                    "/requiredExtensions", ["org.example.unheard-of"]
                )
            }
            yield {"bundle": adding(bundle, actions={"install": {"modifies": True}})}

    def _intrusions(self, run: Run) -> Iterator[dict[str, Any]]:
        def aimed_at(place: dict[str, str]) -> Bundle:
            declared = {"intruder": {"definition": "intruder", "destination": place}}
            return adding(run.bundle, definitions={"intruder": STRING}, parameters=declared)

        supplied = {**run.parameters, "intruder": "intruder"}
        variable = {"env": self._draw(_PROTECTED)}
        yield {"bundle": aimed_at(variable), "parameters": supplied}
        yield {
            "bundle": adding(run.bundle, credentials={"intruder": variable}),
            "credentials": {**run.credentials, "intruder": "intruder"},
        }
        for name in list(run.credentials)[:2]:
            place = {
                kind: text
                for kind, text in self._draft.credentials[name].declaration.items()
                if kind in ("env", "path")
            }
            yield {"bundle": aimed_at(place), "parameters": supplied}
