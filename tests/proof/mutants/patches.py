"""Ways to break the reference runtime. A patch is a function that gives a context manager.

In an edit, `op` is the reference runtime's `Operation`, and a field that is set to GONE is removed.
"""

import sys
from dataclasses import replace
from functools import reduce
from unittest import mock

from cnab_reference import admission, bundle, documents, injection, jsontext, keywords, parameters, recording
from cnab_reference.definitions import Definition
from cnab_reference.engines.base import File
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime

GONE = object()


def edited(document, changes):
    return {name: value for name, value in {**document, **changes}.items() if value is not GONE}


def instead(function, replacement):
    """`replacement(original, *arguments)` takes the place of a function or method."""
    *path, name = function.__qualname__.split(".")
    owner = reduce(getattr, path, sys.modules[function.__module__])

    def patch():
        original = getattr(owner, name)
        return mock.patch.object(owner, name, lambda *args, **options: replacement(original, *args, **options))

    return patch


def after(function, change):
    """The function returns `change(result, *arguments)`."""
    return instead(function, lambda original, *args: change(original(*args), *args))


def also(function, effect):
    """`effect(*arguments)` follows each call."""
    return after(function, lambda result, *args: (effect(*args), result)[1])


def returns(function, value=()):
    return instead(function, lambda *_: value)


def tolerates(function, value=None):
    """The function returns `value` where it would refuse."""

    def attempt(original, *args):
        try:
            return original(*args)
        except Refusal:
            return value

    return instead(function, attempt)


def refuses(condition=lambda op: True):
    def check(op):
        if condition(op):
            raise Refusal("this is not supported")

    return also(admission.check, check)


def on_refusal(effect):
    """`effect(runtime, op)` follows when the action's inputs are refused."""

    def resolve(original, runtime, op):
        try:
            return original(runtime, op)
        except Refusal:
            effect(runtime, op)
            raise

    return instead(Runtime.resolve_inputs, resolve)


def variables(edit):
    """`edit(op, environment)` gives changes to the image's variables."""
    return after(injection.build_environment, lambda env, op, *_: edited(env, edit(op, env)))


def files(edit):
    """`edit(op, files)` gives changes to the image's files, by path."""
    return after(injection.build_files, lambda given, op, *_: edited(given, edit(op, given)))


def mounted(path, edit):
    """`edit(op, document)` gives changes to a JSON file of the image."""

    def rewrite(op, given):
        if path not in given:
            return {}
        document = jsontext.parse(given[path].content, path)
        return {path: File(jsontext.encode(edited(document, edit(op, document))))}

    return files(rewrite)


def mounted_claim(edit):
    return mounted(bundle.CLAIM_FILE, edit)


def claim(edit):
    """`edit(op, claim)` gives changes to the claim, both as mounted and as stored."""
    return after(documents.make_claim, lambda made, op, *_: edited(made, edit(op, made)))


def at_end(effect):
    """`effect(op, outcome)` works on `op.history` just before it is saved."""
    return also(recording.record_end, lambda op, _, outcome: effect(op, outcome))


def forget_claim(op, _):
    """An effect for `at_end`: the action leaves no claim and no result."""
    latest = op.history.claims.pop()
    op.history.results = [result for result in op.history.results if result["claimId"] != latest.get("id")]


def stored_claim(edit):
    """`edit(op, claim)` gives changes to the latest claim in the store alone."""

    def rewrite(op, _):
        op.history.claims[-1] = edited(op.history.claims[-1], edit(op, op.history.claims[-1]))

    return at_end(rewrite)


def final_result(edit):
    """`edit(op, result)` gives changes to the action's last result, in the draft's form too."""

    def rewrite(op, _):
        holder, key = (op.history.claims[-1], "result") if op.mode.mutable_claim else (op.history.results, -1)
        holder[key] = edited(holder[key], edit(op, holder[key]))

    return at_end(rewrite)


def every_result(edit):
    return after(documents.make_result, lambda made, op, *_: edited(made, edit(op, made)))


def installation(edit):
    return after(documents.make_installation, lambda made, op, _: edited(made, edit(op, made)))


def ending(change):
    """`change(exit)` gives the run tool's exit as the runtime takes it."""
    return after(Runtime.launch, lambda exit_, *_: change(exit_))


def reports(change):
    """`change(outcome)` gives whether the user is told of success. The record stays true."""
    return instead(
        Runtime.report,
        lambda original, self, request, outcome: original(
            self, request, replace(outcome, status="succeeded" if change(outcome) else "failed")
        ),
    )


def definition_of(op, name):
    return Definition(op.bundle, op.bundle.section("parameters")[name]["definition"])


def delivery(place, change, only=lambda op, name, value: True):
    """`change(text, value)` gives the bytes of each chosen parameter at `place`: `env`, `path` or `both`."""

    def deliver(original, op, inputs):
        names = iter(op.bundle.applying("parameters", op.action))
        for destination, text in original(op, inputs):
            name = next(names, None)
            value = inputs.parameters.get(name, parameters.UNSET)
            for key in {"env", "path"}.intersection(destination):
                is_chosen = name is not None and place in (key, "both") and only(op, name, value)
                if (content := change(text, value) if is_chosen else text) is not GONE:
                    yield {key: destination[key]}, content

    return instead(injection.deliveries, deliver)


def unreadable(is_chosen):
    """The files with chosen paths are as if root owned them: closed to an image that runs as another user."""

    def run(original, image, launch, console):
        closed = {path: replace(file, mode=0) for path, file in launch.files.items() if is_chosen(path)}
        is_root = not image.settings.get("User")
        return original(image, launch if is_root else replace(launch, files=launch.files | closed), console)

    return instead(SandboxImage.run, run)


def applying(section, applies):
    """`applies(action, applyTo)` decides for the entries of a section that have an applyTo."""

    def choose(original, self, name, action):
        if name != section:
            return original(self, name, action)
        entries = self.section(name).items()
        return {
            key: entry for key, entry in entries if "applyTo" not in entry or applies(action.name, entry["applyTo"])
        }

    return instead(bundle.Bundle.applying, choose)


def keyword(name, check):
    """`check(original, validator, argument, value, schema)` gives the errors of a JSON Schema keyword."""

    def patch():
        table = keywords.LinkedValidator.VALIDATORS
        original = table[name]
        return mock.patch.dict(table, {name: lambda *args: check(original, *args)})

    return patch


def remember_first_output(original, history, name, content, **options):
    original(history, name, content, **options)
    history.outputs.setdefault(f"first {name}", history.outputs[name])
