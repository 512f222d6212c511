"""Faults in the dependencies extension."""

import json
import re

from cnab_reference import dependencies, jsontext
from tests.proof.mutants.declaring import mutant
from tests.proof.mutants.patches import after, instead, returns


def _criteria(changes):
    return instead(dependencies.is_allowed, lambda original, version, criteria: original(version, criteria | changes))


mutant("dependency.executed", "none", returns(dependencies.resolve, []))
mutant(
    "dependency.executed", "last one skipped", after(dependencies.sequence, lambda aliases, _: aliases[:-1] or aliases)
)


def _once_per_bundle(aliases, extension):
    first = {}
    for alias in aliases:
        first.setdefault(jsontext.encode(extension["requires"][alias]), alias)
    return list(first.values())


# Equal requirements are merged, as a package manager would merge them.
# Input: the sequence ["primary", "replica"], both of which require example/mysql; only the first runs.
mutant("dependency.executed", "equal requirements run once", after(dependencies.sequence, _once_per_bundle))


def _any_record_means_present(request, op, dependency, store):
    has_failed = store.load(dependency.installation, op.request.namespace).phase == "attempted"
    return None if has_failed and op.action.name == "install" else request


# A dependency fails on install, and the user installs again: it is skipped, and the bundle runs without it.
mutant(
    "dependency.executed",
    "failed dependency counts as present",
    after(dependencies.request_for, _any_record_means_present),
)


def _once_for_each_bundle(needed, _):
    return list({dependency.bundle: dependency for dependency in needed}.values())


# The graph's nodes are bundles, not aliases: "cache" and "queue" both require the same bundle, and only one runs.
mutant("dependency.executed", "once for each bundle", after(dependencies.resolve, _once_for_each_bundle))


def _each_bundle_once(aliases, extension):
    first = {}
    for alias in aliases:
        first.setdefault(json.dumps(extension["requires"][alias], sort_keys=True), alias)
    return list(first.values())


# Two dependencies on the same bundle under different keys, such as a cache and a queue that are both redis.
mutant(
    "dependency.executed", "same bundle under two aliases runs once", after(dependencies.sequence, _each_bundle_once)
)

mutant("dependency.sequence", "sorted", after(dependencies.sequence, lambda aliases, _: sorted(aliases)))
mutant("dependency.sequence", "reversed", after(dependencies.sequence, lambda aliases, _: aliases[::-1]))


def _integer_keys_first(aliases, _):
    return sorted(aliases, key=lambda alias: (0, int(alias)) if re.fullmatch("0|[1-9][0-9]{0,8}", alias) else (1, 0))


# The plan is a JavaScript object, which lists keys that look like integers first and in ascending order.
# Input: the sequence ["storage", "389"]; "389" runs first.
mutant("dependency.sequence", "numeric aliases run first", after(dependencies.sequence, _integer_keys_first))


def _group_by_bundle(aliases, extension):
    references = [extension["requires"][alias]["bundle"] for alias in aliases]
    return sorted(aliases, key=lambda alias: references.index(extension["requires"][alias]["bundle"]))


# Dependencies are grouped so that each bundle is pulled once: in a, b, c, where a and c share a bundle, c runs second.
mutant("dependency.sequence", "grouped by bundle", after(dependencies.sequence, _group_by_bundle))

mutant("dependency.version", "ranges ignored", _criteria({"ranges": []}))
mutant("dependency.version", "always prereleases", _criteria({"prereleases": True}))
mutant("dependency.version", "never prereleases", _criteria({"prereleases": False}))
