"""Ways to vary the reference runtime, besides those that the mutants use."""

from dataclasses import replace

from cnab_conformance.adapters.reference import ReferenceAdapter
from cnab_reference import documents, names
from cnab_reference.engines.base import File
from tests.proof.mutants.patches import after, edited, every_result, files, mounted_claim


def results(edit):
    """`edit(result)` gives changes to each result, in the draft's form too."""
    inner = after(documents.make_inner_result, lambda made, *_: edited(made, edit(made)))
    return every_result(lambda _, made: edit(made)), inner


def state(edit):
    """`edit(state)` gives changes to what is found in the store."""
    return after(ReferenceAdapter.state, lambda found, *_: edited(found, edit(found)))


def claim_form(edit):
    """`edit(claim)` gives changes to each claim as it is stored and mounted, while the runtime works on its own."""
    stored = state(lambda found: {"claims": [edited(claim, edit(claim)) for claim in found["claims"]]})
    return stored, mounted_claim(lambda _, claim: edit(claim))


def output(change):
    """`change(text, request)` gives what the user sees."""
    return after(ReferenceAdapter.run, lambda done, _, request: {**done, "output": change(done["output"], request)})


def lines(change):
    return output(lambda text, _: "".join(change(line) + "\n" for line in text.split("\n")))


def features(change):
    return after(ReferenceAdapter.describe, lambda told, *_: {**told, "features": change(told["features"])})


def paths_of(destinations):
    return {names.rooted(destination["path"]) for destination in destinations if "path" in destination}


def credential_paths(op):
    return paths_of(op.bundle.section("credentials").values())


def parameter_paths(op):
    """Those that no credential and no file of the runtime has."""
    paths = paths_of(parameter["destination"] for parameter in op.bundle.section("parameters").values())
    return paths - credential_paths(op) - {"/cnab/bundle.json", "/cnab/claim.json"}


def parameter_files(change):
    """`change(content)` gives the content of each parameter's file."""
    return files(
        lambda op, given: {
            path: File(change(given[path].content), given[path].mode) for path in parameter_paths(op) & given.keys()
        }
    )


def file_mode(mode, paths=lambda op, given: given):
    return files(
        lambda op, given: {path: replace(given[path], mode=mode) for path in given if path in paths(op, given)}
    )
