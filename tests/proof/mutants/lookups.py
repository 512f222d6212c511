"""What mutants of several families look up in an operation or its history, and how they compare values."""

from cnab_reference import bundle, jsontext
from cnab_reference.parameters import UNSET


def is_same_value(first, second):
    return first is not UNSET and second is not UNSET and jsontext.encode(first) == jsontext.encode(second)


def installed_bundle(op):
    return op.history.claims[-1]["bundle"] if op.history.claims else {}


def source_of(op, name):
    entry = op.bundle.section("custom").get(bundle.PARAMETER_SOURCES, {}).get(name, {})
    return entry.get("sources", {}).get("output", {}).get("name")


def status_of(history, made):
    if "result" in made:
        return made["result"]["status"]
    return next((result["status"] for result in reversed(history.results) if result["claimId"] == made["id"]), None)


def modifying_claims(history):
    return [made for made in history.claims if bundle.Bundle(made["bundle"], b"").action(made["action"]).modifies]
