"""The steps in which a tool moves or verifies a bundle. Each has a fresh home and a repository of its own."""

from dataclasses import dataclass, field, replace
from typing import Any, Literal, Self

from cnab_conformance.features import LOGIN
from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.probe.plan import Image
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.forms import Form
from cnab_conformance.registry.repository import Switches
from cnab_conformance.trust.plan import Metadata

Spelling = Literal["indented", "final newline", "repeated key", "exact integers"]


def as_run(step: str) -> str:
    """The name of the second record of a step that verifies."""
    return f"{step}/run"


def unsigned(step: str) -> str:
    """The name of the record that shows whether a runtime runs a step's bundle if it is not asked to verify it."""
    return f"{step}/unsigned"


def stamped(bundle: Bundle) -> Bundle:
    """Porter publishes no bundle without its own extension. That one fault must not hide all else."""
    return bundle.set("/custom/sh.porter", {})


def source_entry(image: Image, kind: str = "source") -> dict[str, Any]:
    """An image with its exact description, as pushers want it. runner.publisher explains `${...}`."""
    return {
        "image": f"${{{kind}:{image.name}}}",
        "imageType": "docker",
        "contentDigest": f"${{digest:{image.name}}}",
        "size": f"${{size:{image.name}}}",
        "mediaType": f"${{media-type:{image.name}}}",
    }


@dataclass(frozen=True)
class Exchange:
    name: str
    bundle: Bundle
    tag: str = "v1.0.0"
    # An earlier step, whose home and repository this one goes on with.
    after: str = ""
    # The step that differs from this one in the thing under test, and must succeed.
    twin: str = ""
    needs: tuple[str, ...] = ()
    # Other than canonical JSON.
    spelling: Spelling | None = None
    # A sound tool may refuse it.
    may_be_refused: bool = False
    # It gets a registry of its own, which answers in this way.
    answers: Answers | None = None
    # The end of its repository's name.
    path: str | None = None
    # It has one thing of each of these steps, and is played only to say why one of them was refused.
    explains: tuple[str, ...] = ()

    @property
    def features(self) -> frozenset[str]:
        return frozenset((*self.needs, *([LOGIN] if self.answers and self.answers.needs_credentials else ())))

    def but(self, name: str, **changes: Any) -> Self:
        """The same step with one change. This one is its twin."""
        return replace(self, name=name, **{"twin": self.name, **changes})


@dataclass(frozen=True)
class Push(Exchange):
    switches: Switches | None = None
    # Its images are in another registry than the one that it goes to.
    is_from_elsewhere: bool = False

    @property
    def features(self) -> frozenset[str]:
        return super().features | {"push"}


@dataclass(frozen=True)
class Pull(Exchange):
    # With None the suite publishes nothing: what the repository holds is from earlier steps.
    form: Form | None = field(default_factory=Form)
    # The tag names an ordinary image.
    is_image: bool = False

    @property
    def features(self) -> frozenset[str]:
        return super().features | {"pull"}


@dataclass(frozen=True)
class Verify(Exchange):
    """Played with `verify`, and on a runtime also with `run`, in a second home."""

    metadata: Metadata = field(default_factory=Metadata)
    # The step whose bundle was signed, if it is not this one.
    signed: "Verify | None" = None
    # Further files of a thick bundle's archive. With None the bundle is thin.
    thick: dict[str, str] | None = None
    # Bytes after the end of the archive.
    appended: bytes | None = None
    # Any other than install is on the installation of the first step in the home.
    action: str = "install"
    # It waits until metadata with the flaw `expiring` has expired.
    waits: bool = False
    # It is played with `verify` alone: running it is a question for Core, or would show nothing new.
    is_never_run: bool = False
