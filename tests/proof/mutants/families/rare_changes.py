"""Faults of the core runtime that show on few inputs or histories.

They were written by a model that had not seen the cases or the generators.
"""

import gzip
import zlib
from pathlib import Path
from tempfile import TemporaryDirectory

from jsonschema import ValidationError

from cnab_reference import (
    bundle,
    credentials,
    dependencies,
    documents,
    images,
    keywords,
    loading,
)
from cnab_reference.definitions import Definition
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import (
    after,
    at_end,
    instead,
    keyword,
)


def installed_bundle(op):
    return op.history.claims[-1]["bundle"] if op.history.claims else {}


def forgets(memory):
    """Each validation starts with an empty `memory`."""
    return instead(Definition.violation, lambda original, *args: (memory.clear(), original(*args))[1])


LAST_INDEX = {}


def global_regex_test(original, validator, pattern, value, schema):
    if isinstance(value, str):
        start = LAST_INDEX.pop(pattern, 0)
        spans = (match.range() for match in keywords.ecma_regex(pattern).find_iter(value) or ())
        if span := next((span for span in spans if span.start >= start), None):
            LAST_INDEX[pattern] = span.stop
        else:
            yield ValidationError("no match")


# A RegExp with the g flag keeps lastIndex: {"items":{"pattern":"^[a-z]+$"}} refuses ["ab","cd"].
mutant("definition.items", "regex keeps its lastIndex", keyword("pattern", global_regex_test), forgets(LAST_INDEX))


def known_before(required, op, credential):
    if op.action.name != "upgrade":
        return required
    name = next(name for name, entry in op.bundle.section("credentials").items() if entry is credential)
    return required and name in installed_bundle(op).get("credentials", {})


# Upgrade to a bundle that adds a required credential, and do not supply it: the image runs.
mutant("credential.required", "checklist of the installed bundle", after(credentials.is_required, known_before))


def modifying_is_upgrade(found, self, section, action):
    if section != "credentials" or not action.modifies or action.name in bundle.BUILT_IN_ACTIONS:
        return found
    return found | {name: entry for name, entry in self.section(section).items() if bundle.applies_to(entry, "upgrade")}


# A required credential with applyTo ["upgrade"] is demanded by a custom action with modifies true.
mutant("credential.apply-to", "modifying action counts as upgrade", after(bundle.Bundle.applying, modifying_is_upgrade))


def stay_with_earlier_image(chosen, op):
    used = next(filter(images.is_usable, installed_bundle(op).get("invocationImages", ())), None)
    return used if op.action.name != "install" and used in op.bundle.document["invocationImages"] else chosen


# Install with the images [A], and upgrade with [B, A]: A runs again.
mutant("image.first-match", "sticks to the image of the install", after(images.choose_image, stay_with_earlier_image))


def first_gzip_member(original, path, folder):
    stream = zlib.decompressobj(wbits=31)
    try:
        first = stream.decompress(path.read_bytes())
    except (zlib.error, OSError):
        return original(path, folder)
    if not stream.unused_data:
        return original(path, folder)
    with TemporaryDirectory() as scratch:
        cut = Path(scratch, "cut.tgz")
        cut.write_bytes(gzip.compress(first, 1))
        return original(cut, folder)


# The decoder stops after one gzip member, as flate2's GzDecoder does: an archive compressed by bgzip is refused.
mutant("thick.runs", "reads one gzip member", instead(loading.unpack, first_gzip_member))


def unlink_outputs(op, outcome):
    if op.action.name == "uninstall" and outcome.ok:
        for result in op.history.results[:-1]:
            result.pop("outputs", None)


# Install a bundle with an output, then uninstall: the install's result loses its `outputs`.
mutant("result.immutable", "uninstall unlinks earlier outputs", at_end(unlink_outputs))


def modifies_as_at_install(revision, op):
    installs = [each for each in op.history.claims if each["action"] == "install"]
    declared = installs[-1]["bundle"].get("actions", {}).get(op.action.name) if installs else None
    return op.history.revision if declared is not None and not declared.get("modifies") else revision


# Upgrade to a bundle in which a custom action has become modifying, and run it: the revision stays.
mutant("revision.new", "modifies flag cached at install", after(documents.next_revision, modifies_as_at_install))


def any_record_means_present(request, op, dependency, store):
    has_failed = store.load(dependency.installation, op.request.namespace).phase == "attempted"
    return None if has_failed and op.action.name == "install" else request


# A dependency fails on install, and the user installs again: it is skipped, and the bundle runs without it.
mutant(
    "dependency.executed",
    "failed dependency counts as present",
    after(dependencies.request_for, any_record_means_present),
)
