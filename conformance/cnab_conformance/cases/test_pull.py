"""What a pull gives."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from cnab_conformance.cases.checks.combined import assert_row_is_taken, assert_value_is_taken
from cnab_conformance.cases.checks.documents import excuse_newer_fields
from cnab_conformance.cases.checks.pushes import lenient_json, stored_bundle
from cnab_conformance.cases.checks.relocation import assert_true_mapping
from cnab_conformance.harness.case import Variant, at, case, on_every
from cnab_conformance.harness.exchanges import Pull, Push
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, Undeliverable, assert_same
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.forms import Form
from cnab_conformance.scenarios.documents import is_disputed
from cnab_conformance.scenarios.forms import ALTERED, FORMS, uncached
from cnab_conformance.scenarios.published import (
    BASE,
    DOCUMENTS,
    LARGE_INTEGERS,
    NEXT,
    SEVERAL,
    SHORT_NAMES,
    WITH_COMPONENTS,
    WITH_IMAGES,
)
from cnab_conformance.scenarios.registry_pairs import PULLS, altered_pulls

_plain = Pull("plain", BASE)
_components = _plain.but("components", bundle=WITH_COMPONENTS)
_several = _plain.but("several-invocation-images", bundle=SEVERAL)
# No text demands that these are accepted.
_ADVISED = {
    **{name: requirement for name, (_, requirement) in FORMS.items() if requirement == "pull.unannotated"},
    "several-unannotated": "pull.unannotated",
    "grouped-images": "pull.grouped-images",
}

IN_FORMS = Scenario(
    "pull-forms",
    _plain,
    *(_plain.but(name, bundle=each) for name, each in WITH_IMAGES.items()),
    _plain.but("short-names", bundle=SHORT_NAMES),
    *(_components.but(name, form=form) for name, (form, _) in FORMS.items()),
    _several.but("several-unannotated", form=Form(annotations="none")),
    _several.but("grouped-images", form=Form(images="grouped")),
)
FIELDS = Scenario(
    "pull-fields",
    _plain,
    *(_plain.but(name, bundle=each, may_be_refused=is_disputed(each)) for name, each in DOCUMENTS.items()),
    _plain.but("no-extension", bundle=BASE.without("/custom")),
)
_by_digest = _plain.but("by-digest", form=Form(address="digest"), needs=("verified-pull",))
_NEAR_TAGS = {"without-the-v": "1.0.0", "other-case": "V1.0.0", "shorter-tag": "v1.0", "latest": "latest"}
TAGS = Scenario(
    "pull-tags",
    _plain,
    _plain.but("second-tag", bundle=NEXT, tag="v2.0.0", after="plain"),
    _plain.but("first-tag-again", after="second-tag"),
    _plain.but("no-such-tag", tag="v1.0.1", form=None, after="first-tag-again"),
    *(_plain.but(name, tag=tag, form=None, after="no-such-tag") for name, tag in _NEAR_TAGS.items()),
    _plain.but("moved-tag", bundle=NEXT.set("/version", "3.0.0"), after="no-such-tag"),
    _plain.but("odd-tag", tag="_Build.7-a"),
    _plain.but("numeric-tag", tag="20240131"),
    _plain.but("bare-version", tag="1.0.0"),
    _plain.but("with-a-v", form=None, after="bare-version"),
    _plain.but("no-such-digest", form=Form(address="unknown")),
    _plain.but("no-such-repository", form=None),
    _plain.but("an-image", bundle=WITH_IMAGES["platforms"], is_image=True),
    _by_digest,
    _plain.but("embedded-other", bundle=uncached(BASE, "data"), form=Form(embedded="other"), needs=_by_digest.needs),
    *(
        (_plain if form.address == "tag" else _by_digest).but(
            name, bundle=uncached(BASE, name), form=form, needs=_by_digest.needs
        )
        for name, form in ALTERED.items()
    ),
)

TROUBLES = Scenario(
    "pull-troubles",
    _plain,
    _plain.but("large-integers", bundle=LARGE_INTEGERS, spelling="exact integers", may_be_refused=True),
    _plain.but("large-manifests", form=Form(annotations="large"), answers=Answers()),
    *altered_pulls(),
)

_REQUIREMENTS = dict.fromkeys(("plain", *WITH_IMAGES, "short-names"), "pull.form")
_REQUIREMENTS |= {name: requirement for name, (_, requirement) in FORMS.items()} | _ADVISED
_DOCUMENTED = [*DOCUMENTS, "no-extension"]
_TAGGED = ("second-tag", "first-tag-again", "odd-tag", "numeric-tag", "bare-version")


def _is_pulled(step: Step) -> bool:
    """A tool need not show the bundle. Then the registry's log must show that it fetched it."""
    if not step.ok or "bundle" in step.record:
        return step.ok
    if "served" not in step.record:
        raise Undeliverable("the adapter gives no bundle, and a registry that is named with --registry keeps no log")
    # It may have kept the bundle from an earlier step.
    served, earlier = list(step.record["served"]), step
    while earlier.exchange.after:
        earlier = step.other(earlier.exchange.after)
        served += earlier.record["served"]
    return f"GET blobs/{step.record['published']['digests'][-1]} 200" in served


def _require_pulled(step: Step) -> None:
    if _is_pulled(step):
        return
    if step.exchange.twin:
        _require_pulled(step.other(step.exchange.twin))
    excuse_newer_fields(step)
    if step.exchange.may_be_refused and not step.ok:
        raise Excused
    if step.name in _ADVISED:
        raise Undeliverable("the tool does not accept this form, which is only advised")
    by = _REQUIREMENTS.get(step.name) or PULLS.breaks.get(step.name)
    by = by or ("pull.any-bundle" if step.name in _DOCUMENTED else "pull.address")
    raise Blocked(f"nothing was pulled in the step {step.name}", by, step.name)


def _given_bundle(step: Step) -> Any:
    if "bundle" not in step.record:
        raise Undeliverable("the adapter does not give the bundle that was pulled")
    return lenient_json(step.record["bundle"]) or step.record["bundle"]


@case(
    on=[
        *(variant for name, requirement in _REQUIREMENTS.items() for variant in at(IN_FORMS, name, of=requirement)),
        *at(
            FIELDS,
            *(step.name for step in FIELDS.exchanges if step.twin and not step.may_be_refused),
            of="pull.any-bundle",
        ),
        *at(TAGS, *_TAGGED, of="pull.address"),
        *at(TROUBLES, "large-manifests", of="pull.any-registry"),
    ]
)
def test_taken(step: Step) -> None:
    """A valid bundle is pulled, in each form that a pusher may write."""
    if not _is_pulled(step):
        if step.exchange.twin:
            _require_pulled(step.other(step.exchange.twin))
        excuse_newer_fields(step)
        what = (
            "the tool reported success, but never fetched the bundle"
            if step.ok
            else "the pull of a valid bundle was rejected"
        )
        raise Mismatch(what, "the bundle", step.account())


@case(on=PULLS.for_each_value())
def test_taken_with(step: Step) -> None:
    """A valid bundle is pulled in each form and under each name, whichever legal answers the registry gives."""
    assert_value_is_taken(step, PULLS, "pull", _is_pulled)


@case(on=PULLS.for_the_rows())
def test_taken_together(step: Step) -> None:
    """If a pull works with each of two things alone, it also works with both together."""
    assert_row_is_taken(step, PULLS, "pull", _is_pulled)


def _in_pairs(named: list[Variant], when: Callable[[Pull], object] = lambda _: True) -> list[Variant]:
    return on_every([PULLS.scenario], lambda pull: pull.twin and when(pull), named)


def _is_named_once(pull: Pull) -> bool:
    return bool(pull.form and pull.form.address != "both")


_UNMODIFIED = [*at(IN_FORMS, *(n for n in _REQUIREMENTS if n != "tag-and-digest")), *at(FIELDS, *_DOCUMENTED)]


@case("pull.unmodified", on=_in_pairs([*_UNMODIFIED, *at(TROUBLES, "large-integers")], _is_named_once))
def test_unmodified(step: Step) -> None:
    """The pulled bundle has every field and value of the stored one, and no other."""
    _require_pulled(step)
    assert_same(_given_bundle(step), step.request["bundle"], "the pulled bundle")


@case(
    on=[
        *at(TAGS, *_TAGGED, of="pull.address"),
        *at(IN_FORMS, "tag-and-digest", of="pull.address"),
        *at(TAGS, "moved-tag", of="pull.current"),
        *(replace(each, requirements=("pull.address",)) for each in _in_pairs([], lambda p: not _is_named_once(p))),
    ]
)
def test_right_bundle(step: Step) -> None:
    """Of several bundles in a repository, the pull gives the one that its reference now names."""
    # Without the bundle there is nothing to compare, and a stale one would seem not to have been pulled at all.
    _require_pulled(step if "bundle" in step.record or not step.ok else step.other("plain"))
    given, stored = _given_bundle(step), step.request["bundle"]
    names = ("version", "description")
    observed = {name: given.get(name) for name in names} if isinstance(given, dict) else given
    assert_same(observed, {name: stored[name] for name in names}, "the pulled bundle")


_NAMED = [*at(IN_FORMS, "plain", "components"), *at(TAGS, "second-tag", "first-tag-again")]


@case("pull.named-bundle", on=_in_pairs(_NAMED, lambda pull: PULLS.breaks[pull.name] == "pull.form"))
def test_no_other_bundle(step: Step) -> None:
    """A pull by an ordinary tag gives the bundle of that name and version."""
    _require_pulled(step)
    given, stored, names = _given_bundle(step), step.request["bundle"], ("name", "version")
    observed = {name: given.get(name) for name in names} if isinstance(given, dict) else given
    assert_same(observed, {name: stored[name] for name in names}, "the pulled bundle")


@case("pull.relocation", on=_in_pairs([*at(IN_FORMS, *_REQUIREMENTS), *at(TAGS, "second-tag")]))
def test_relocation_mapping(step: Step) -> None:
    """A mapping that the pull gives has each image of the bundle, and leads to that very image."""
    _require_pulled(step)
    if not (mapping := step.record.get("relocationMapping")):
        if step.record["published"]["images"]:
            raise Undeliverable("the tool gives no relocation mapping")
        raise Excused
    assert_true_mapping(mapping, step, "the relocation mapping")


@case(
    on=[
        *at(TAGS, "no-such-tag", "no-such-digest", "no-such-repository", *_NEAR_TAGS, "with-a-v", of="pull.absent"),
        *at(TAGS, "an-image", of="pull.not-a-bundle"),
    ]
)
def test_nothing_to_pull(step: Step) -> None:
    """A reference that names no bundle gives an error."""
    _require_pulled(step.other("plain"))
    step.assert_error("a pull of a reference that names no bundle was reported as a success")


@case("pull.verified", on=at(TAGS, *ALTERED))
def test_altered_bytes(step: Step) -> None:
    """A pull fails if the registry answers with other bytes than a digest stands for."""
    _require_pulled(step.other(step.exchange.twin))
    step.assert_error("a pull accepted bytes that are not those of their digest")


@case("pull.verified", on=at(TAGS, "embedded-other"))
def test_embedded_bytes(step: Step) -> None:
    """The `data` of a descriptor is not taken for the bundle if it is not what the digest stands for."""
    _require_pulled(step.other("plain"))
    if step.ok:
        assert_same(_given_bundle(step), step.request["bundle"], "the pulled bundle")


@case("pull.verified", on=on_every([TROUBLES], lambda pull: pull.form.altered))
def test_altered_in_any_form(step: Step) -> None:
    """Altered bytes are not used, whatever the form of the bundle and the answers of the registry."""
    if not _is_pulled(step.other(step.exchange.twin)):
        raise Undeliverable("the tool does not accept the unaltered bundle in this form")
    # A tool that reads the copy in the descriptor never meets the altered blob.
    if step.ok:
        assert_same(_given_bundle(step), step.request["bundle"], "the pulled bundle")


_TRIPS = {"plain": BASE, **{name: WITH_IMAGES[name] for name in ("components", "component-platforms")}}
_TRIPS |= {name: DOCUMENTS[name] for name in ("parameters", "texts")}
ROUND_TRIPS = Scenario(
    "round-trips",
    *(
        step
        for name, bundle in _TRIPS.items()
        for step in (
            Push(f"push-{name}", bundle, needs=("pull",)),
            Pull(name, bundle, form=None, after=f"push-{name}", needs=("push",)),
        )
    ),
)


SCENARIOS = (IN_FORMS, FIELDS, TAGS, TROUBLES, ROUND_TRIPS, PULLS.scenario)


@case("pull.round-trip", on=at(ROUND_TRIPS, *_TRIPS))
def test_round_trip(step: Step) -> None:
    """A tool pulls what it has pushed, and gives the bundle that it stored."""
    stored = stored_bundle(step.other(step.exchange.after))
    step.assert_success("the tool did not pull what it had pushed")
    assert_same(_given_bundle(step), lenient_json(stored.text), "the pulled bundle")
