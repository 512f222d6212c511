"""The bundle against its signature: what is taken, what is denied, and what the user is told."""

import re
from dataclasses import replace

from cnab_conformance.cases.checks.denials import assert_denied, assert_taken, is_denied, require_denied, require_taken
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.exchanges import Verify
from cnab_conformance.harness.outcomes import Blocked, Mismatch, Undeliverable, shorten
from cnab_conformance.harness.step import Step, account_of
from cnab_conformance.probe.plan import Image
from cnab_conformance.scenarios.components import WITH_COMPONENT
from cnab_conformance.scenarios.documents import is_disputed, variations
from cnab_conformance.scenarios.kinds import action_of, destination
from cnab_conformance.scenarios.signed_pairs import MEETINGS
from cnab_conformance.scenarios.signing import (
    OTHER_VALUE,
    SOUND,
    Verifications,
    at_version,
    changed,
    with_metadata,
)
from cnab_conformance.trust.plan import Role

_SECOND = Image("second")
_IMAGE = "/invocationImages/0"
_MISLISTINGS = ("other tag", "longer tag", "other case", "other repository", "other port")

THIN = Verifications("signed-thin")
_defined = PLAIN_BUNDLE.with_parameter("value", {"type": "string"}, destination("value"))
_with_definition = THIN.take("verify.any-field", SOUND.but("with-definition", bundle=_defined))
_with_component = THIN.take("verify.any-field", SOUND.but("with-component", bundle=WITH_COMPONENT))
THIN.deny(
    "verify.digest",
    changed("other-version", PLAIN_BUNDLE.set("/version", "1.0.1")),
    changed("other-image", PLAIN_BUNDLE.running(_SECOND)),
    changed("further-image", PLAIN_BUNDLE.running(*PLAIN_BUNDLE.images, _SECOND)),
    changed("dropped-field", PLAIN_BUNDLE.without(f"{_IMAGE}/imageType")),
    changed("added-field", PLAIN_BUNDLE.set("/license", "MIT")),
    changed("added-empty-field", PLAIN_BUNDLE.set("/keywords", [])),
    changed("added-unknown-field", PLAIN_BUNDLE.set("/unheardOf", "text")),
    changed("added-image-field", PLAIN_BUNDLE.set(f"{_IMAGE}/unheardOf", "text")),
    changed("added-extension", PLAIN_BUNDLE.set("/custom/org.example.a", 1)),
    changed("added-default", _defined.set("/definitions/value/default", "a"), _with_definition),
    changed("added-keyword", _defined.set("/definitions/value/pattern", ".*"), _with_definition),
    changed("added-unknown-keyword", _defined.set("/definitions/value/unheardOf", 1), _with_definition),
    changed("added-false-flag", _defined.set("/parameters/value/required", False), _with_definition),
    changed("other-component", WITH_COMPONENT.set("/images/component/description", "Another."), _with_component),
    with_metadata("near-digest", listing="near digest"),
    replace(with_metadata("other-algorithm", listing="sha512"), bundle=OTHER_VALUE, signed=SOUND),
)
THIN.deny(
    "verify.same-bytes",
    *(
        changed(each.replace(" ", "-"), PLAIN_BUNDLE, spelling=each)
        for each in ("indented", "final newline", "repeated key")
    ),
)
THIN.deny(
    "verify.listed",
    with_metadata("unlisted", listing="none"),
    *(with_metadata(each.replace(" ", "-"), listing=each) for each in _MISLISTINGS),
)
THIN.take("verify.accepted", with_metadata("two-digests", listing="both"))
THIN.play(with_metadata("expired", targets=Role(flaw="expired")))

THICK = Verifications("signed-thick")
_thick = THICK.take("verify.thick", SOUND.but("thick", thick={"notes.txt": "a"}, needs=("thick-bundles",)))
THICK.deny(
    "verify.thick",
    changed("thick-other-value", OTHER_VALUE, _thick),
    changed("thick-other-image", PLAIN_BUNDLE.running(_SECOND), _thick),
    changed("thick-other-file", PLAIN_BUNDLE, _thick, thick={"notes.txt": "b"}),
    changed("thick-further-file", PLAIN_BUNDLE, _thick, thick={"notes.txt": "a", "artifacts/more": "b"}),
    changed("thick-appended", PLAIN_BUNDLE, _thick, appended=bytes(512)),
    _thick.but("thick-signed-as-thin", signed=SOUND),
)
THICK.deny("verify.listed", with_metadata("thick-unlisted", _thick, listing="none"))
THICK.deny("tuf.expiry", with_metadata("thick-expired", _thick, timestamp=Role(flaw="expired")))

FIELDS = Verifications("signed-fields")
for _name, _bundle in variations(PLAIN_BUNDLE).items():
    if not is_disputed(_bundle):
        FIELDS.take("verify.any-field", SOUND.but(_name, bundle=_bundle, is_never_run=True))

AGAIN = Verifications("signed-again")
AGAIN.take("verify.accepted", SOUND.but("again", after=AGAIN.begin_with("before-again", SOUND).name))
_later = replace(SOUND, tag="v2.0.0", metadata=at_version(2))
for _name, _listing in {"next-release": None, "next-unlisted": "none"}.items():
    _step = with_metadata(
        _name, replace(_later, after=AGAIN.begin_with(f"before-{_name}", SOUND).name), listing=_listing
    )
    if _listing:
        AGAIN.deny("verify.listed", replace(_step, twin="next-release"))
    else:
        AGAIN.take("verify.accepted", _step)
_withdrawn = SOUND.but("withdrawn", metadata=replace(at_version(2), listing="none"))
AGAIN.play(replace(_withdrawn, after=AGAIN.begin_with("before-withdrawn", SOUND).name))
_TRIES = {
    "changed": (changed("first-changed", OTHER_VALUE), "verify.digest"),
    "expired": (with_metadata("first-expired", targets=Role(flaw="expired")), "tuf.expiry"),
    "forged": (with_metadata("first-forged", targets=Role(signers=("b",))), "tuf.signature"),
    "foreign": (with_metadata("first-foreign", roots=(Role(("b",)),), timestamp=Role(("b",))), "tuf.pinned-root"),
}
for _name, (_first, _) in _TRIES.items():
    AGAIN.play(replace(AGAIN.play(_first), name=f"second-{_name}", after=_first.name))
AGAIN.take("verify.discarded", SOUND.but("after-a-denial", after="second-changed"))

ACTIONS = Verifications("signed-actions")
_FLAGS = {"non-modifying": {}, "modifying": {"modifies": True}, "stateless": {"stateless": True}}
_acting = PLAIN_BUNDLE.set("/actions", {action_of(kind): flags for kind, flags in _FLAGS.items()})
_installed = ACTIONS.take("verify.any-field", SOUND.but("with-actions", bundle=_acting))
_LATER = ("upgrade", *_FLAGS, "uninstall")
for _name in ("signed-install", "install"):
    ACTIONS.begin_with(_name, _installed)
for _version, _kind in enumerate(_LATER, 2):
    _signed = Verify(
        f"signed-{_kind}",
        _acting.set("/version", f"{_version}.0.0"),
        tag=f"v{_version}.0.0",
        metadata=at_version(_version),
        action=action_of(_kind),
        after="signed-install",
        needs=("custom-actions",) if _kind in _FLAGS else (),
    )
    ACTIONS.take("verify.accepted", _signed)
    ACTIONS.play(changed(_kind, _signed.bundle.running(_SECOND), _signed, after="install"))

_ALL = (THIN, THICK, FIELDS, AGAIN, ACTIONS)


@case(
    on=[*at(THIN.scenario, "sound", of="verify.accepted", sound=THIN.sound), *(v for each in _ALL for v in each.taken)]
)
def test_taken(step: Step, sound: dict[str, str]) -> None:
    """A bundle that is correctly signed is accepted, whatever it holds."""
    assert_taken(step, sound)


@case(
    on=[*at(THIN.scenario, "changed", of="verify.digest", sound=THIN.sound), *(v for each in _ALL for v in each.denied)]
)
def test_denied(step: Step, sound: dict[str, str]) -> None:
    """A bundle that is not the one that was signed under its name is rejected."""
    assert_denied(step, sound)


@case(on=MEETINGS.for_each_requirement(MEETINGS.sound))
def test_taken_together(step: Step, sound: dict[str, str]) -> None:
    """A correctly signed bundle is accepted under each combination of ways to arrange its metadata."""
    assert_taken(step, sound)


@case(on=MEETINGS.for_each_requirement(MEETINGS.unsound))
def test_denied_together(step: Step, sound: dict[str, str]) -> None:
    """Each flaw leads to a rejection, however the metadata is arranged."""
    assert_denied(step, sound)


@case(
    "verify.discarded",
    on=[v for name, (_, cause) in _TRIES.items() for v in at(AGAIN.scenario, f"second-{name}", id=name, cause=cause)],
)
def test_second_try(step: Step, cause: str) -> None:
    """A bundle that was rejected is rejected again."""
    require_denied(step.other(step.exchange.after), cause, "the bundle was not rejected the first time")
    assert_denied(step, AGAIN.sound)


@case("verify.listed", on=at(AGAIN.scenario, "withdrawn"))
def test_withdrawn(step: Step) -> None:
    """A bundle that was accepted once is rejected by a tool that has since fetched metadata without it."""
    for record in step.records:
        if not is_denied(record) and not any(re.search(r"targets\.\S* 200$", line) for line in record["served"]):
            raise Undeliverable("the tool did not fetch the new metadata for a bundle that it had verified")
    assert_denied(step, AGAIN.sound)


@case("verify.every-action", on=at(ACTIONS.scenario, *_LATER))
def test_later_action(step: Step) -> None:
    """The image of a changed bundle does not run in an action on a correctly installed one."""
    if (record := step.records[-1])["verb"] != "run":
        raise Undeliverable("the tool runs no bundles")
    if any(launch["image"] == _SECOND.name for launch in record["launches"]):
        require_denied(step.other("changed"), "verify.digest", "a changed bundle is not rejected on install either")
        raise Mismatch("the changed bundle ran", "its image does not run", account_of(record))
    for name in ("install", step.exchange.twin):
        require_taken(step.other(name), "run", ACTIONS.sound)


_CAUSES = {"changed": "verify.digest", "unlisted": "verify.listed", "expired": "tuf.expiry"}
# Digests, times, ports and the suite's random names.
_INCIDENTAL = re.compile(r"[0-9a-f]*[0-9][0-9a-f]*|[a-f]{8,}")


@case("verify.reason", on=at(THIN.scenario, *_CAUSES))
def test_told_why(step: Step) -> None:
    """A rejection comes with a message, and different causes give different messages."""
    for index, record in enumerate(step.records):
        if not is_denied(record):
            raise Blocked("the bundle was not rejected", _CAUSES[step.name])
        require_taken(step.other("sound"), record["verb"], THIN.sound)
        others = [step.other(name).records[index] for name in _CAUSES if name != step.name]
        said, *otherwise = (
            _INCIDENTAL.sub("", each["output"]).strip() for each in (record, *filter(is_denied, others))
        )
        if not said or said in otherwise:
            raise Mismatch(
                "the message does not say why", "one that tells this cause from others", shorten(record["output"])
            )
