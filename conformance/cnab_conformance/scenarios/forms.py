"""Each form that a pusher may write, with the requirement that a refusal of it breaks."""

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.probe import oci
from cnab_conformance.registry.forms import BUNDLE_CONFIG, Form

FORMS = {
    "bundle-config-type": (Form(config_type=BUNDLE_CONFIG), "pull.form"),
    "oci-config-type": (Form(config_type=oci.CONFIG), "pull.form"),
    "manifest-list": (Form(top=oci.DOCKER_LIST), "pull.form"),
    "list-with-platforms": (Form(top=oci.DOCKER_LIST, with_platforms=True), "pull.form"),
    "both-fallbacks": (Form(top=oci.DOCKER_LIST, config_type=oci.CONFIG), "pull.form"),
    "as-the-example": (Form(untyped=True, layers="null"), "pull.form"),
    "empty-layer": (Form(layers="empty blob"), "pull.form"),
    "further-annotations": (Form(annotations="further"), "pull.form"),
    "embedded-bundle": (Form(embedded="same"), "pull.form"),
    "bundle-alone": (Form(images="absent"), "pull.form"),
    "reversed-components": (Form(images="reversed"), "pull.form"),
    "bare-index": (Form(annotations="entries"), "pull.unannotated"),
    "unnamed-components": (Form(annotations="roles", images="reversed"), "pull.unannotated"),
    "unannotated": (Form(annotations="none"), "pull.unannotated"),
    "by-digest": (Form(address="digest"), "pull.address"),
    "tag-and-digest": (Form(address="both"), "pull.address"),
}


def uncached(bundle: Bundle, name: str) -> Bundle:
    """A tool may take what it has seen before from its cache, and never ask for the altered bytes."""
    return bundle.set("/description", f"Served as {name}.")


ALTERED = {
    "altered-index": Form(address="digest", altered="index"),
    # By tag, nothing vouches for the index. It still does for all that it leads to.
    "altered-manifest": Form(altered="manifest"),
    "altered-bundle": Form(altered="bundle"),
    "replaced-index": Form(address="digest", altered="index", is_consistent=True),
    "replaced-index-beside-a-tag": Form(address="both", altered="index", is_consistent=True),
    "replaced-manifest": Form(altered="manifest", is_consistent=True),
    "replaced-bundle": Form(altered="bundle", is_consistent=True),
}
