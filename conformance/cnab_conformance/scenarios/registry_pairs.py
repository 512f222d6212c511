"""Pushes and pulls in which every two of these meet: a form, a kind of image or of reference, a registry's answer."""

from collections.abc import Callable, Iterator
from dataclasses import fields, replace
from functools import partial
from typing import Any, cast

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.exchanges import Pull, Push, source_entry
from cnab_conformance.probe import oci
from cnab_conformance.probe.plan import Image
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.forms import BUNDLE_CONFIG, EXAMPLE_CONFIG, Form
from cnab_conformance.registry.repository import Switches
from cnab_conformance.scenarios import published
from cnab_conformance.scenarios.combining import Combinations, Dimensions, Tier, Value
from cnab_conformance.scenarios.covering import Row, rows_for
from cnab_conformance.scenarios.forms import uncached
from cnab_conformance.scenarios.published import INVOCATION, WEB, WITH_COMPONENTS, WITH_IMAGES, with_images

_USUAL = Value()
# More than 64 KiB.
_LARGE = ("0123456789" * 10 + "名") * 650
_ATTESTED, _NESTED = Image("attested", packaging="attested"), Image("nested", packaging="nested")


def _value(tier: Tier, requirement: str, words: str = "", **settings: Any) -> Value:
    return Value(tier, requirement, words, settings)


def _or_not(value: Value) -> dict[str, Value]:
    return {"no": _USUAL, "yes": value}


def _of_any_registry(verb: str) -> Dimensions:
    advised = partial(_value, Tier.ADVISED, f"{verb}.any-registry")
    rare = partial(_value, Tier.RARE, f"{verb}.any-registry")
    logging_in = partial(_value, Tier.OPTIONAL, "registry.login")
    return {
        "tag": {
            "version": _USUAL,
            "longest": advised("a tag of 128 characters", tag="_1-A." + "b" * 123),
            "latest": advised("the tag latest", tag="latest"),
            "number": advised("a tag that is a number", tag="5000"),
        },
        "path": {
            "plain": _USUAL,
            "separators": advised("dots, dashes and underscores in a repository's name", path="a.b__c--d/0/e_f"),
            "like-the-api": advised("words of the API in a repository's name", path="v2/blobs/manifests"),
        },
        "redirects": {
            "none": _USUAL,
            "blobs": advised("a registry that redirects blobs to another host", redirects="blobs"),
            "reads": advised("a registry that redirects to a relative location", redirects="reads"),
        },
        "login": {
            "none": _USUAL,
            "basic": logging_in("a login by Basic authentication", login="basic"),
            "token": logging_in("a login that gives a token", login="token"),
        },
        "digest-header": {
            "usual": _USUAL,
            "none": rare("a registry that sends no Docker-Content-Digest and has no referrers", is_old=True),
        },
        "exact-accept": _or_not(advised("a registry that wants each type named in Accept", wants_exact_accept=True)),
        "content": {"plain": _USUAL, "large": _value(Tier.ADVISED, f"{verb}.any-bundle", is_large=True)},
    }


def _only(kind: Callable[..., Any], settings: dict[str, Any]) -> Any:
    """Made of the settings that are its fields. None if there are none."""
    own = {each.name: settings[each.name] for each in fields(kind) if each.name in settings}  # type: ignore[arg-type]
    return kind(**own) if own else None


def _common(bundle: Bundle, settings: dict[str, Any]) -> dict[str, Any]:
    if settings.get("is_large"):
        bundle = bundle.set("/custom/org.example.large", _LARGE)
    named: dict[str, Any] = {name: settings[name] for name in ("tag", "path") if name in settings}
    return {"bundle": bundle, "answers": _only(Answers, settings), **named}


# Pulls

_form = partial(_value, Tier.DEMANDED, "pull.form")
_unannotated = partial(_value, Tier.ADVISED, "pull.unannotated")
_unusual = partial(_value, Tier.ADVISED, "pull.any-registry")
_undigested = WITH_COMPONENTS.without("/invocationImages/0/contentDigest")
for _name in WITH_COMPONENTS.document["images"]:
    _undigested = _undigested.without(f"/images/{_name}/contentDigest")

_PULLS: Dimensions = {
    "top": {"index": _USUAL, "list": _form(top=oci.DOCKER_LIST)},
    "config": {"example": _USUAL, "bundle": _form(config_type=BUNDLE_CONFIG), "oci": _form(config_type=oci.CONFIG)},
    "layers": {"none": _USUAL, "null": _form(layers="null"), "empty": _form(layers="empty blob")},
    "untyped": _or_not(_form(untyped=True)),
    "embedded": _or_not(_form(embedded="same")),
    "platforms": _or_not(_form(with_platforms=True)),
    "wordy": _or_not(_form("manifests that are indented and have further fields", is_wordy=True)),
    "annotations": {
        "all": _USUAL,
        "further": _form(annotations="further"),
        **{each: _unannotated(annotations=each) for each in ("entries", "roles", "none")},
    },
    "entries": {
        "listed": _USUAL,
        "reversed": _form(images="reversed"),
        "absent": _form(images="absent"),
        "grouped": _value(Tier.ADVISED, "pull.grouped-images", images="grouped", bundle=published.SEVERAL),
    },
    "images": {
        "components": _USUAL,
        "several": _form(bundle=published.SEVERAL),
        "platforms": _form(bundle=WITH_IMAGES["platforms-before-components"]),
        "twice": _form(bundle=WITH_IMAGES["invocation-image-as-component"].set("/images/again", source_entry(WEB))),
        "no-digests": _value(Tier.ADVISED, "pull.any-bundle", "images without a contentDigest", bundle=_undigested),
    },
    "further-entry": _or_not(_unusual("further entries at the end of the index", has_further_entry=True)),
    "sha512": _or_not(_unusual("a bundle that is stored under its SHA-512 digest", uses_sha512=True)),
    # A registry should not send it, and a client should overlook it.
    "charset": _or_not(_value(Tier.RARE, "pull.any-registry", "a Content-Type with a charset", states_charset=True)),
    "address": {"tag": _USUAL, **{e: _value(Tier.ADVISED, "pull.address", address=e) for e in ("digest", "both")}},
    **_of_any_registry("pull"),
}
_PULLS["redirects"]["twice"] = _unusual("a storage service that redirects once more", redirects="twice")
_PULLS["login"]["anonymous"] = _unusual("a registry that gives tokens to anybody", login="anonymous")
_PULLS["digest-header"]["sha512"] = _value(
    Tier.RARE, "pull.any-registry", "a Docker-Content-Digest of another algorithm", states_sha512=True
)


def _pull(name: str, settings: dict[str, Any]) -> Pull:
    common = _common(settings.get("bundle", WITH_COMPONENTS), settings)
    form = _only(Form, {name: each for name, each in settings.items() if name != "tag"})
    if form and (form.has_further_entry or form.uses_sha512):
        # The user's registry may not take it.
        common["answers"] = common["answers"] or Answers()
    return Pull(name, form=form or Form(), **common)


def _is_legal_pull(row: Row) -> bool:
    if row.get("entries") == "grouped" and row.get("images", "several") != "several":
        return False
    # Docker's list states its type. Without digests, only annotations say which entry is which image.
    is_untyped_list = row.get("top") == "list" and row.get("untyped") == "yes"
    return not (is_untyped_list or (row.get("images") == "no-digests" and row.get("annotations") in ("roles", "none")))


PULLS = Combinations(
    "pull-pairs",
    _PULLS,
    _pull,
    _is_legal_pull,
    dict.fromkeys(Tier, "pull.any-registry") | {Tier.DEMANDED: "pull.form"},
)


def altered_pulls() -> Iterator[Pull]:
    """Each part is altered beside each value that bears on how a tool gets it. The step before it is its twin."""
    varied = ("top", "embedded", "wordy", "sha512", "address", "redirects", "digest-header")
    tiers = {name: dict.fromkeys(_PULLS[name], 0) for name in varied}
    parts = {"part": dict.fromkeys(("index", "manifest", "bundle"), 0), "consistent": {"no": 0, "yes": 0}}

    def is_legal(row: Row) -> bool:
        # By tag, nothing vouches for the index.
        return not (row.get("part") == "index" and row.get("address") == "tag")

    for number, (_, row) in enumerate(rows_for(tiers | parts, is_legal), 1):
        name, part, is_consistent = f"altered-{number:02}", row.pop("part"), row.pop("consistent") == "yes"
        sound = replace(cast(Pull, PULLS.step_for(f"before-{name}", row)), twin="", needs=("verified-pull",))
        form = replace(sound.form or Form(), altered=cast(Any, part), is_consistent=is_consistent)
        yield from (sound, sound.but(name, bundle=uncached(sound.bundle, name), form=form))


# Pushes

_image = partial(_value, Tier.ADVISED, "push.any-bundle")
_answer = partial(_value, Tier.ADVISED, "push.any-registry")
_refusing = partial(_value, Tier.OPTIONAL, "push.any-registry")
_PUSHES: Dimensions = {
    "invocation": {
        "oci": _USUAL,
        "docker": _image(invocation=(published.DOCKER,)),
        "attested": _image("an image with an attestation and manifests of two types", invocation=(_ATTESTED,)),
        "several": _image(invocation=(published.THIRD, INVOCATION)),
    },
    "components": {
        "none": _USUAL,
        "twice": _image(components={"web": WEB, "again": WEB, "worker": INVOCATION}),
        "docker-list": _image(components={"web": published.DOCKER_LIST}),
        "nested": _image("an image whose index is within an index", components={"z": _NESTED}),
    },
    "reference": {"tag": _USUAL, **{e: _image(kind=e) for e in ("source-pinned", "retagged", "beside")}},
    "elsewhere": _or_not(_answer("images that are in another registry", is_from_elsewhere=True)),
    "location": {
        "absolute": _USUAL,
        "relative": _answer("a relative location for an upload", location="relative"),
        "bare": _answer("a location for an upload that has no query", location="bare"),
        "elsewhere": _value(Tier.RARE, "push.any-registry", "an upload to another host", location="elsewhere"),
    },
    "least-chunk": _or_not(_answer("a registry that states OCI-Chunk-Min-Length", has_least_chunk=True)),
    "no-mounts": _or_not(_image(declines_mounts=True)),
    "no-single-post": _or_not(_answer("a registry that takes no blob in a single POST", declines_single_posts=True)),
    "lenient": _or_not(_answer("a registry that does not check what a manifest refers to", is_lenient=True)),
    "refused": {
        "nothing": _USUAL,
        "cnab-types": _refusing(refused_types=(BUNDLE_CONFIG, EXAMPLE_CONFIG)),
        "index": _refusing(refused_types=(oci.INDEX,)),
    },
    **_of_any_registry("push"),
}
_PUSHES["redirects"]["writes"] = _value(
    Tier.RARE, "push.any-registry", "a registry that redirects uploads", redirects="writes"
)


def _push(name: str, settings: dict[str, Any]) -> Push:
    images, components = settings.get("invocation", (INVOCATION,)), settings.get("components", {})
    step = Push(name, **_common(with_images(*images, kind=settings.get("kind", "source"), **components), settings))
    if settings.get("is_from_elsewhere"):
        step = replace(step, is_from_elsewhere=True, answers=step.answers or Answers())
    if types := settings.get("refused_types"):
        step = replace(step, switches=Switches(refused_types=types), may_be_refused=True)
    return step


def _is_legal_push(row: Row) -> bool:
    has_index = row.get("invocation") == "attested" or row.get("components") == "nested"
    is_beside_and_elsewhere = row.get("reference") == "beside" and row.get("elsewhere") == "yes"
    # A step that may be refused would show nothing of the login.
    hides_login = row.get("refused", "nothing") != "nothing" and row.get("login") in ("basic", "token")
    return not (is_beside_and_elsewhere or hides_login or (has_index and row.get("refused") == "index"))


PUSHES = Combinations(
    "push-pairs",
    _PUSHES,
    _push,
    _is_legal_push,
    dict.fromkeys(Tier, "push.any-registry") | {Tier.DEMANDED: "push.accepted"},
)
