"""What a runtime does with fields and extensions that it does not know."""

from cnab_conformance.cases.checks.witnesses import says_more, usual_steps
from cnab_conformance.harness.outcomes import Mismatch, assert_same
from cnab_conformance.model.action import BUNDLE_FILE, Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import field
from cnab_conformance.model.obstacles import unknown_fields, unsupported_extensions
from cnab_conformance.model.records import mounted_bundle, new_claims
from cnab_conformance.model.rule import rule


def _has_unknown_field(asked: Asked, *, at_the_top: bool = False) -> bool:
    return asked.has("unknown field") and (not at_the_top or len(unknown_fields(asked.bundle)[0]) == 1)


@rule(
    when=lambda asked: _has_unknown_field(asked) and any(_has_unknown_field(e, at_the_top=True) for e in asked.earlier),
    of=lambda asked: "bundle.unknown-fields" + ("" if _has_unknown_field(asked, at_the_top=True) else "-anywhere"),
)
def test_unknown_field(step: Action) -> None:
    """One unknown field is treated like another."""
    first = next(each for each in step.before if _has_unknown_field(each.asked, at_the_top=True))
    for each in (first, step):
        each.require_control()
    step.note("unknown-fields", "ignores" if first.ran else "refuses")
    if step.ran != first.ran:
        raise Mismatch("one unknown field was rejected and another was ignored", first.account(), step.account())


@rule("extension.preserved", when=lambda asked: asked.bundle.get("custom"))
def test_extension_data_is_kept(step: Action) -> None:
    """The mounted bundle, and the stored one if there are claims, have the data of each extension."""
    given, bundles = step.bundle["custom"], {BUNDLE_FILE: mounted_bundle(step)}
    for claim in new_claims(step)[-1:] if step.claims_profiles and "state" in step.record else ():
        bundles["the stored claim's bundle"] = field(claim, "bundle")
    for what, bundle in bundles.items():
        assert_same({name: field(bundle, "custom", name) for name in given}, given, f"`custom` in {what}")


@rule("extension.required", when=lambda asked: asked.has("unsupported extension"))
def test_required_extension(step: Action) -> None:
    """The user is told that the runtime lacks a required extension, whether or not the action goes on."""
    step.require_control()
    step.note("required-extension", "goes on" if step.ran else "refuses")
    is_named = any(name in step.output for name in unsupported_extensions(step.asked.run))
    if not (is_named or says_more(step, "extension", usual_steps(step))):
        raise Mismatch("an unsupported required extension went unmentioned", "a notice or an error", step.account())
