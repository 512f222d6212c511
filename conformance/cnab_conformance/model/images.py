"""The invocation images of a step: which must run, which must not, and what the one that runs will do."""

from dataclasses import dataclass

from cnab_conformance.harness.scenario import Run
from cnab_conformance.probe.plan import PLAIN, Image

_USABLE = ("docker", "oci", "")


@dataclass(frozen=True)
class ListedImage:
    """An entry of `invocationImages`. Images go by the names that their probes report."""

    name: str
    # The image whose digest the entry states: empty if that is no image's, and None if it states none.
    digest_of: str | None
    # Empty if it states none, which means `oci`.
    type: str
    # Its tag names one image after another.
    is_floating: bool

    @property
    def is_usable(self) -> bool:
        return self.type in _USABLE

    @property
    def has_wrong_digest(self) -> bool:
        return self.digest_of not in (None, self.name)


def listed_images(run: Run) -> list[ListedImage]:
    """Of a step as its scenario has it, with placeholders such as `${image:plain}` and `${digest:plain}`."""
    found = []
    for entry in run.bundle.document.get("invocationImages") or ():
        kind, name = _placeholder(entry["image"])
        digest_kind, digest_name = _placeholder(entry.get("contentDigest", ""))
        digest_of = {"": None, "digest": digest_name}.get(digest_kind, "")
        if run.served and run.served.is_rebuilt and digest_of:
            # The registry has that other image under the entry's name.
            name = digest_of
        found.append(ListedImage(name, digest_of, entry.get("imageType", ""), kind == "floating"))
    return found


def image_named(run: Run, name: str) -> Image:
    """One that the step does not know counts as the plain image."""
    return next((image for image in run.bundle.images if image.name == name), PLAIN)


def _placeholder(text: str) -> tuple[str, str]:
    kind, _, name = text[2:-1].partition(":")
    return kind, name
