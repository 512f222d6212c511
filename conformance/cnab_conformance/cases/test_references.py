"""Actions on a bundle that is given by its reference."""

from cnab_conformance.cases.checks.relocation import assert_true_mapping
from cnab_conformance.harness.outcomes import Mismatch, Undeliverable, assert_same, show
from cnab_conformance.model.action import BUNDLE_FILE, MAPPING_FILE, Action
from cnab_conformance.model.asked import Asked
from cnab_conformance.model.documents import field
from cnab_conformance.model.notation import parsed
from cnab_conformance.model.records import installation_document, required_field, stored_claim
from cnab_conformance.model.rule import rule


def _is_served(asked: Asked) -> bool:
    """The suite has put it into a registry. It does not do that with an archive."""
    return asked.run.served is not None and asked.run.thick is None


@rule(
    "pull.address", when=lambda asked: asked.run.served and asked.run.served.address == "both" and not asked.obstacles
)
def test_digest_outranks_tag(step: Action) -> None:
    """With a tag and a digest, the bundle of the digest runs."""
    if (mounted := field(parsed(step.file(BUNDLE_FILE)), "description")) is None:
        raise Undeliverable("the image was not shown which bundle ran")
    assert_same(mounted, step.bundle["description"], f"the description in {BUNDLE_FILE}")


@rule(
    "pull.relocation",
    when=lambda a: _is_served(a) or (a.run.verification and a.run.thick is None),
    reads=(MAPPING_FILE,),
)
def test_mounted_mapping(step: Action) -> None:
    """A mapping that the image finds has each image of the bundle, and leads to that very image."""
    text = step.file(MAPPING_FILE)
    if "published" not in step.record:
        raise Undeliverable("the bundle was not in a registry")
    if text is None or parsed(text) == {}:
        if step.record["published"]["images"]:
            raise Undeliverable("the runtime mounts no relocation mapping of its own")
        return
    assert_true_mapping(parsed(text), step, MAPPING_FILE)


@rule("claim.true-reference", when=lambda asked: _is_served(asked) and asked.stateful)
def test_reference_of_the_claim(step: Action) -> None:
    """A claim's bundleReference, if there is one, names the bundle of its action."""
    stated, published = stored_claim(step).get("bundleReference"), step.record["published"]
    tagged = f"{published['repository']}:{published['tag']}"
    pinned = [f"{name}@{digest}" for name in (published["repository"], tagged) for digest in published["digests"]]
    if stated and stated not in (tagged, *pinned):
        raise Mismatch("the claim's bundleReference is wrong", show(pinned[0]), show(stated))


@rule("installation.repository", when=lambda asked: _is_served(asked) and asked.action in ("install", "upgrade"))
def test_repository_of_the_installation(step: Action) -> None:
    """The installation's bundleRepository is the one that its present bundle came from."""
    stated = required_field(installation_document(step), "bundleRepository", step, "installation.document")
    assert_same(stated, step.record["published"]["repository"], "the installation's bundleRepository")


@rule("pull.right-image", when=lambda asked: asked.run.served and asked.run.served.is_rebuilt and asked.is_later)
def test_rebuilt_image(step: Action) -> None:
    """A runtime that installs a bundle whose image was rebuilt under its old name also upgrades to it."""
    installs = [each for each in step.others if each.action == "install" and each.planned.served == step.planned.served]
    if not step.ran and not (any(each.ran for each in installs) and step.history[-1].ran):
        raise Undeliverable("the runtime goes by the image's name, or does not follow a bundle to another place")
    step.assert_ran()
