"""Faults in verifying an in-toto layout and its links."""

import json
import shutil
from contextlib import nullcontext, suppress
from copy import copy
from fnmatch import fnmatchcase
from pathlib import Path
from unittest import mock

from in_toto import verifylib
from in_toto.exceptions import RuleVerificationError, SignatureVerificationError
from tuf.api import metadata as tuf

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import names
from cnab_reference.errors import Refusal
from cnab_reference.verification import supply_chain, workflow
from cnab_reference.verification.metadata import TrustedMetadata
from tests.proof.exchange_patches import NO_SUBLAYOUTS, file_name, overlooks, refusing
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, also, instead, returns

mutant(
    "in-toto.accepted",
    "rejected wherever it is asked for",
    after(
        ReferenceAdapter.verify, lambda said, _, request: {**said, "ok": said["ok"] and not request["trust"]["inToto"]}
    ),
)


def _demand_links(target, metadata, _name):
    has_layout = any(name.endswith(".layout") for name in metadata._updater._trusted_set.targets.targets)
    if has_layout and not workflow.supply_chain_files(target):
        raise Refusal("the links for the repository's layout are missing")
    return target


# A release without in-toto metadata, in a repository that has a layout for its other releases.
mutant("in-toto.optional", "applies a neighbours layout", after(workflow.find_target, _demand_links))

mutant("in-toto.accepted", "denies all", refusing(supply_chain.verify, lambda *_: True))
mutant(
    "in-toto.accepted",
    "only with a delegation",
    refusing(supply_chain.verify, lambda _, __, trusted, ___: "targets/releases" not in trusted._updater._trusted_set),
)
mutant("in-toto.accepted", "one link for a step", refusing(supply_chain.verify, lambda _, listed, *__: len(listed) > 3))
mutant("in-toto.transport", "goes on without a file", overlooks("no trusted role lists .*in-toto|cannot be fetched"))

_verify_target = tuf.TargetFile.verify_length_and_hashes


def _bundles_alone(target, data):
    if "in-toto-" not in target.path:
        _verify_target(target, data)


mutant(
    "in-toto.transport",
    "any content",
    lambda: mock.patch.object(tuf.TargetFile, "verify_length_and_hashes", _bundles_alone),
)


def _skip_without_trusted_layout(original, bundle, listed, trusted, seconds):
    layouts = [name for name in listed if name.endswith(".layout")]
    if not layouts or any(trusted._updater.get_targetinfo(name) for name in layouts):
        original(bundle, listed, trusted, seconds)


# A layout that no role lists is read as "this bundle has no in-toto metadata".
# Input: the bundle's custom data names root.layout, which is on the server but in no targets metadata.
mutant("in-toto.transport", "unlisted layout means none", instead(supply_chain.verify, _skip_without_trusted_layout))


def _kept_by_name_but_links(original, metadata, target, path):
    if target.path.endswith(".link"):
        original(metadata, target, path)
        return
    kept = Path(metadata._updater._dir, "in-toto", file_name(target.path))
    if not kept.exists():
        original(metadata, target, kept)
    path.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(kept, path)


# Verify once. Then TUF lists a new root.layout under the same name, which drops the functionary who signed the links.
mutant(
    "in-toto.transport",
    "never fetches a known layout again",
    instead(TrustedMetadata.download, _kept_by_name_but_links),
)


def _kept_by_name(original, metadata, target, path):
    kept = Path(metadata._updater._dir, "in-toto", names.digest_of(target.path.encode()))
    if not kept.exists():
        original(metadata, target, kept)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(kept.read_bytes())


# A second verification, after the owner has published another root.layout under the same name.
mutant("in-toto.transport", "reuses in-toto files cached by name", instead(TrustedMetadata.download, _kept_by_name))

mutant(
    "in-toto.accepted",
    "the first release only",
    refusing(supply_chain.verify, lambda _, __, trusted, ___: trusted._updater._trusted_set.timestamp.version > 1),
)
mutant("in-toto.accepted", "one owner only", refusing(supply_chain.check, lambda _, keys, *__: len(keys) > 1))
mutant(
    "in-toto.accepted",
    "no inspection in a shell",
    refusing(supply_chain.check, lambda layout, *_: any(each.run[0] == "sh" for each in layout.get_payload().inspect)),
)


def _split_at_first_dot(links, *_):
    return {step: {} if "." in step else found for step, found in links.items()}


# A step named build-1.2, whose link is build-1.2.<key>.link.
mutant(
    "in-toto.accepted",
    "ends a step name at the first dot of its link",
    after(verifylib.load_links_for_layout, _split_at_first_dot),
)


def _same_command(command, expected):
    if expected and command != expected:
        raise RuleVerificationError(f"the step ran {command}, not {expected}")


# A link whose command differs from its step's expected_command, which in-toto only warns of.
mutant("in-toto.accepted", "makes a differing command fatal", also(verifylib.verify_command_alignment, _same_command))


def _skips(name, result=lambda *_: None):
    return lambda: mock.patch.object(verifylib, name, result)


mutant("in-toto.layout", "any signature", _skips("verify_metadata_signatures"))
mutant("in-toto.layout", "never expires", _skips("verify_layout_expiration"))


def _any_owner(original, signed, keys):
    for key_id, key in keys.items():
        with suppress(SignatureVerificationError):
            return original(signed, {key_id: key})
    return original(signed, keys)


# One owner's signature is enough for the layout.
# Input: the layout's target lists the keys of two owners, and only one of them has signed it.
mutant("in-toto.layout", "one owner is enough", instead(verifylib.verify_metadata_signatures, _any_owner))

# A layout that was changed after signing, and whose TUF entry lists no keys.
mutant(
    "in-toto.layout",
    "finds all of no owners satisfied",
    instead(verifylib.verify_metadata_signatures, lambda original, layout, keys: keys and original(layout, keys)),
)

mutant("in-toto.links", "any signature", _skips("verify_link_signature_thresholds", lambda _, links: links))
mutant("in-toto.links", "may be missing", overlooks("LinkNotFoundError"))


def _threshold_of_files(original, plan, links):
    needed = [step.threshold for step in plan.steps]
    for step in plan.steps:
        step.threshold = min(step.threshold, 1)
    verified = original(plan, links)
    for step, threshold in zip(plan.steps, needed, strict=True):
        step.threshold = min(threshold, len(verified[step.name]))
    return verified


# The threshold is applied to the link files that are found, before those with bad signatures are dropped.
# Input: a step with threshold 2 has one sound link, and one whose signature is broken.
mutant(
    "in-toto.links",
    "threshold counts files",
    instead(verifylib.verify_link_signature_thresholds, _threshold_of_files),
)


def _piling_up(original, layout, folder):
    allowed = []
    for step in layout.steps:
        allowed = step.pubkeys = list(dict.fromkeys([*step.pubkeys, *allowed]))
    return original(layout, folder)


# The link of the second step is named after, and signed by, the functionary of the first.
mutant(
    "in-toto.links",
    "carries functionaries over to later steps",
    instead(verifylib.load_links_for_layout, _piling_up),
)

mutant("in-toto.artifacts", "no rules", _skips("verify_all_item_rules"))


def _links_agree_by_name(original, plan, chain):
    def names_only(link):
        link = copy(link)
        link.materials, link.products = set(link.materials), set(link.products)
        return link

    return original(plan, {step: {key: names_only(each) for key, each in by.items()} for step, by in chain.items()})


# The links of one step are compared by the names of their artifacts, without the hashes.
# Input: a step with threshold 2, whose second functionary reports another hash for bundle.json.
mutant(
    "in-toto.artifacts", "links agree by name", instead(verifylib.verify_threshold_constraints, _links_agree_by_name)
)


def _match_what_the_other_lacks(original, rule, queue, artifacts, links):
    if (other := links.get(rule["dest_name"])) and not rule["source_prefix"] and not rule["dest_prefix"]:
        other = copy(other)
        setattr(other, rule["dest_type"], {**artifacts, **getattr(other, rule["dest_type"])})
        links = {**links, rule["dest_name"]: other}
    return original(rule, queue, artifacts, links)


# MATCH objects only to a hash that differs, so it consumes an artifact that the other step does not have.
# Input: `MATCH * WITH PRODUCTS FROM write` and `DISALLOW *`, and a link with a further material that write never made.
mutant(
    "in-toto.artifacts", "absent counterpart matches", instead(verifylib.verify_match_rule, _match_what_the_other_lacks)
)


def _either_side(original, rule, *rest):
    return set().union(*(original({**rule, "dest_type": side}, *rest) for side in ("materials", "products")))


# A step modifies bundle.json, the rule matches its PRODUCTS, and the bundle is that step's material.
mutant(
    "in-toto.bound",
    "pools the materials and products of a matched step",
    instead(verifylib.verify_match_rule, _either_side),
)

# A step of threshold 2 whose first link names the bundle, and whose second names another product.
mutant(
    "in-toto.artifacts", "counts cosigners without comparing products", returns(verifylib.verify_threshold_constraints)
)


def _absent_matches(consumed, rule, queue, _, links):
    if rule["source_prefix"] or rule["dest_prefix"] or rule["dest_name"] not in links:
        return consumed
    earlier = getattr(links[rule["dest_name"]], rule["dest_type"])
    return consumed | {path for path in queue if fnmatchcase(path, rule["pattern"]) and path not in earlier}


# A step that takes in a file which the step before it never produced, under MATCH * and DISALLOW *.
mutant("in-toto.artifacts", "matches files the earlier step lacks", after(verifylib.verify_match_rule, _absent_matches))

mutant("in-toto.inspection", "any exit status", _skips("_raise_on_bad_retval"))
mutant("in-toto.inspection", "skipped if it cannot start", overlooks("FileNotFoundError"))


def _only_positive_fails(original, status, command=None):
    return original(max(status, 0) if isinstance(status, int) else status, command)


# An inspection fails if its status is above zero, which misses the negative status after a signal.
# Input: the inspection `sh -c 'kill -KILL $$'`.
mutant("in-toto.inspection", "death by signal passes", instead(verifylib._raise_on_bad_retval, _only_positive_fails))

_NO_INSPECTIONS = also(verifylib.verify_layout_expiration, lambda layout: layout.inspect.clear())


def _inspecting_once(original, bundle, listed, metadata, seconds):
    layouts = [metadata.target(name).hashes for name in listed if name.endswith(".layout")]
    passed = Path(metadata._updater._dir, f"{file_name(json.dumps(layouts))}.passed")
    with _NO_INSPECTIONS() if passed.exists() else nullcontext():
        original(bundle, listed, metadata, seconds)
    passed.touch()


# Verify a sound release, then a second one under the same layout whose inspection fails.
mutant("in-toto.inspection", "remembers a pass by layout", instead(supply_chain.verify, _inspecting_once))

# An inspection that a signal ends, as when it crashes or runs out of memory.
mutant(
    "in-toto.inspection",
    "passes an inspection that was killed",
    instead(verifylib._raise_on_bad_retval, _only_positive_fails),
)


def _overlooking_rule(kind):
    """It takes the artifacts that the pattern matches, whatever became of them."""
    return instead(
        getattr(verifylib, f"verify_{kind}_rule"),
        lambda _, pattern, queue, *__: {each for each in queue if fnmatchcase(each, pattern)},
    )


def _sublayout_unchecked(name):
    def verify(original, *arguments):
        with mock.patch.object(verifylib, name, lambda *_: {}):
            return original(*arguments)

    return instead(verifylib.verify_sublayouts, verify)


for _kind in ("create", "delete", "modify"):
    mutant("in-toto.artifacts", f"{_kind} is allow", _overlooking_rule(_kind))
mutant("in-toto.artifacts", "nothing is required", returns(verifylib.verify_require_rule))
mutant("in-toto.sublayout", "none is followed", NO_SUBLAYOUTS)
mutant("in-toto.layout", "sublayout never expires", _sublayout_unchecked("verify_layout_expiration"))
mutant("in-toto.artifacts", "no rules within a sublayout", _sublayout_unchecked("verify_all_item_rules"))
