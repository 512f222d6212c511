"""Faults in speaking to a registry, and in the manifests that a tool writes."""

import json
from contextlib import suppress
from dataclasses import replace
from urllib.parse import unquote

from cnab_reference.distribution import client, content, logins, pulling, pushing
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.errors import Refusal
from tests.proof.exchange_patches import (
    FOLLOWS_NO_REDIRECT,
    NAMES_NO_TYPES,
    SWAPS_TITLE_AND_VERSION,
    TOUCHES_ON_PULL,
    WANTS_ABSOLUTE_LOCATIONS,
    in_chunks,
    lists,
)
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead, returns


def _appends_a_question_mark(_, repository, location, digest, data):
    repository._request("PUT", f"{location}?digest={digest}", data=data, stream=False)


def _overlooks_a_refused_blob(original, *arguments):
    with suppress(Declined):
        original(*arguments)


def _forwards_the_login(original, repository, *arguments, **options):
    original(repository, *arguments, **options)
    repository._session.rebuild_auth = lambda *_: None


def _trusts_storage(original, found, wanted, what):
    if not getattr(_trusts_storage, "is_redirected", False):
        original(found, wanted, what)


def _noting_redirects(response, *_):
    _trusts_storage.is_redirected = bool(response.history)
    return response


def _with_a_key_twice(manifests, *_):
    twice = [(each, each.data.replace(b'"annotations":{', b'"annotations":{"a":"1","a":"2",', 1)) for each in manifests]
    return [content.Manifest(each.media_type, data, json.loads(data)) for each, data in twice]


def _labels_every_image_as_oci(original, repository, manifest, version):
    is_docker = manifest.media_type == content.DOCKER_MANIFEST
    return original(repository, replace(manifest, media_type=content.MANIFEST) if is_docker else manifest, version)


def _takes_small_manifests(original, repository, manifest, version):
    if len(manifest.data) > 1_000_000:
        raise Refusal("manifest over the size limit")
    return original(repository, manifest, version)


def _knows_every_entry(index, *_):
    if unknown := {entry.get("mediaType") for entry in index.children} - {None, *content.MANIFEST_TYPES}:
        raise Refusal(f"unknown type {min(unknown)}")
    return index


mutant(
    "registry.requests",
    "unescapes the upload's location",
    instead(Repository.upload, lambda original, self, location, *blob: original(self, unquote(location), *blob)),
)
mutant("registry.requests", "wrong Content-Type", instead(Repository.put_manifest, _labels_every_image_as_oci))
mutant("push.any-bundle", "small manifests only", instead(Repository.put_manifest, _takes_small_manifests))
mutant("pull.any-registry", "unknown entry is an error", after(pulling.fetch_index, _knows_every_entry))
mutant("push.accepted", "second question mark", instead(Repository.upload, _appends_a_question_mark))
mutant("push.accepted", "exclusive range", in_chunks(1 << 20, past_the_end=1))
mutant("push.any-registry", "small chunks", in_chunks(1 << 19))
mutant("push.any-registry", "absolute locations only", WANTS_ABSOLUTE_LOCATIONS)
mutant("pull.any-registry", "follows no redirect", FOLLOWS_NO_REDIRECT)
mutant("registry.requests", "no Accept header", NAMES_NO_TYPES)
mutant("registry.requests", "first location throughout", in_chunks(1 << 20, keeps_location=True))
mutant("registry.requests", "forwards the login", instead(Repository.__init__, _forwards_the_login))
mutant("registry.login", "no stored login", returns(logins.stored_login, {}))
mutant("pull.read-only", "begins an upload", TOUCHES_ON_PULL)
mutant(
    "pull.verified",
    "trusts what it is redirected to",
    instead(client.check_digest, _trusts_storage),
    after(Repository._first_send, _noting_redirects),
)
mutant("push.reports-failure", "overlooks a refused blob", instead(Repository.upload, _overlooks_a_refused_blob))
mutant(
    "push.well-formed",
    "number in an annotation",
    lists(lambda entries: [{**each, "annotations": {**each["annotations"], "n": 1}} for each in entries]),
)
mutant("push.well-formed", "platform without a system", lists(lambda es: [{**e, "platform": {}} for e in es]))
mutant("push.well-formed", "wrong data", lists(lambda entries: [{**entries[0], "data": "e30="}, *entries[1:]]))
mutant("push.well-formed", "annotation twice", after(pushing.indexes, _with_a_key_twice))
mutant("push.true-annotations", "title and version swapped", SWAPS_TITLE_AND_VERSION)
mutant(
    "push.true-annotations",
    "every image is an invocation image",
    lists(lambda es: [es[0], *({**e, "annotations": {content.ROLE: "invocation"}} for e in es[1:])]),
)
