"""Faults in which actions run, and in what the user is told of their end."""

from dataclasses import replace
from unittest import mock

from semver import Version

from cnab_reference import bundle, bundle_rules, images, outputs, recording
from cnab_reference.bundle import BUILT_IN_ACTIONS, OUTPUTS_FOLDER, Action, Bundle
from cnab_reference.console import Console
from cnab_reference.engines.confinement import Confinement
from cnab_reference.engines.rootfs import RootFolder
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.shapes import Breach
from cnab_reference.store import Store
from tests.proof.mutants.declaring import KINDS, mutant
from tests.proof.mutants.lookups import modifying_claims, status_of
from tests.proof.mutants.patches import after, also, ending, instead, on_refusal, refuses, reports, returns

mutant("action.built-in", "refused", refuses(), on=[*BUILT_IN_ACTIONS, "second-upgrade", "second-installation"])
mutant(
    "action.built-in",
    "skipped when nothing changed",
    refuses(lambda op: op.history.claims[-1]["bundle"] == op.bundle.document),
    on="upgrade",
)
mutant("action.custom", "refused", refuses(), on=["modifying", "non-modifying"])
mutant("action.custom", "not once installed", refuses(lambda op: op.history.claims), on="stateless")
mutant("stateless.runs", "refused", refuses(), on="stateless")


def _image_refused(condition):
    def check(image, *_):
        if condition(image):
            raise Refusal("this image is not supported")

    return instead(SandboxImage.run, lambda original, *args: check(*args) or original(*args))


mutant(
    "action.built-in",
    "image with CNAB_ variables refused",
    _image_refused(lambda image: "CNAB_" in str(image.settings)),
)
mutant(
    "action.built-in",
    "image without an outputs folder refused",
    _image_refused(lambda image: all(m.path != OUTPUTS_FOLDER for layer in image.layers for m in layer)),
)
mutant(
    "action.custom",
    "needs modifies stated",
    refuses(lambda op: "modifies" not in op.bundle.section("actions")[op.action.name]),
    on="custom",
)
mutant("action.declaration-tolerated", "refused", refuses(lambda op: op.bundle.section("actions")), on=BUILT_IN_ACTIONS)


def _reserve_last_segments(original, document):
    yield from original(document)
    for name in document.get("actions", {}):
        if "." in name and name.rpartition(".")[2] in bundle.BUILT_IN_ACTIONS:
            yield Breach(("actions", name), "a custom action cannot have the name of a built-in one")


# The reserved names are checked without the prefix: a bundle that declares `com.example.db.upgrade` cannot install.
mutant(
    "action.declaration-tolerated", "reserved last segment", instead(bundle_rules.action_names, _reserve_last_segments)
)


def _also_running(is_taken):
    def action(original, bundle, name):
        is_known = name in (*BUILT_IN_ACTIONS, *bundle.section("actions"))
        return Action(name, False, False) if not is_known and is_taken(bundle, name) else original(bundle, name)

    return instead(Bundle.action, action)


mutant("action.undeclared", "any name", _also_running(lambda bundle, name: True))
mutant("action.undeclared", "any case", _also_running(lambda bundle, name: name.lower() in bundle.section("actions")))
mutant("action.undeclared", "well-known names", _also_running(lambda bundle, name: name.startswith("io.cnab.")))
mutant("action.undeclared", "if none is declared", _also_running(lambda bundle, name: not bundle.section("actions")))


def _by_title(original, bundle, name):
    declared = bundle.section("actions")
    if name not in BUILT_IN_ACTIONS and name not in declared:
        for key, entry in declared.items():
            if entry.get("title") == name:
                return replace(original(bundle, key), name=name)
    return original(bundle, name)


# An action is also looked up by its title, and the image is given what the user typed.
# Input: {"com.example.backup": {"title": "Backup"}}; the undeclared action "Backup" runs.
mutant("action.undeclared", "title is taken for a name", instead(Bundle.action, _by_title))


def _keep_dropped_actions(original, runtime, request):
    claims = runtime.store.load(request.installation, request.namespace).claims
    declaring = [made["bundle"] for made in claims if request.action in made["bundle"].get("actions", {})]
    look_up = bundle.Bundle.action

    def action(self, name):
        is_dropped = declaring and name == request.action and name not in self.section("actions")
        return look_up(bundle.Bundle(declaring[-1], b"") if is_dropped else self, name)

    with mock.patch.object(bundle.Bundle, "action", action):
        return original(runtime, request)


# Actions are registered and never removed: an upgrade drops the action "backup", and "backup" still reaches the image.
mutant("action.undeclared", "remembered from an older bundle", instead(Runtime.perform, _keep_dropped_actions))


def _match_by_suffix(original, self, name):
    declared = self.section("actions")
    longer = [each for each in declared if each.endswith(f".{name}")]
    if name in declared or name in bundle.BUILT_IN_ACTIONS or not longer:
        return original(self, name)
    return replace(original(self, longer[0]), name=name)


# The lookup matches the last segment: only `io.cnab.status` is declared, and `status` reaches the image.
mutant("action.undeclared", "matched by last segment", instead(bundle.Bundle.action, _match_by_suffix))


def _well_known_action(original, self, name):
    stateless = {"io.cnab.dry-run": True, "io.cnab.help": True, "io.cnab.log": False, "io.cnab.status": False}
    if name in stateless and name not in self.section("actions"):
        return bundle.Action(name, modifies=False, stateless=stateless[name])
    return original(self, name)


# io.cnab.status, or another well-known action, on a bundle that does not declare it.
mutant("action.undeclared", "well known actions need no declaration", instead(bundle.Bundle.action, _well_known_action))

for _name in BUILT_IN_ACTIONS:
    mutant(
        "action.reserved-names",
        f"allows {_name}",
        after(bundle_rules.action_names, lambda found, _, name=_name: [b for b in found if b.where[-1] != name]),
    )


def _by_version(is_refused):
    def condition(op):
        return is_refused(Version.parse(op.bundle.version), Version.parse(op.history.claims[-1]["bundle"]["version"]))

    return refuses(condition)


mutant("action.any-version", "no downgrade", _by_version(lambda new, old: new < old), on=["upgrade", "uninstall"])
mutant("action.any-version", "only the installed one", _by_version(lambda new, old: new != old), on=KINDS[2:4])
mutant("action.any-version", "no new major", _by_version(lambda new, old: new.major > old.major), on="upgrade")
mutant("action.any-version", "compared as text", _by_version(lambda new, old: str(new) < str(old)), on="upgrade")


def _leaves_stable(op):
    def is_prerelease(version):
        return "-" in version.partition("+")[0]

    if op.action.name != "upgrade" or not op.history.claims:
        return False
    return is_prerelease(op.bundle.version) and not is_prerelease(op.history.claims[-1]["bundle"]["version"])


# A SemVer library's rule that prereleases are opt-in is applied to upgrades.
# Input: install 1.0.0, then upgrade to 1.1.0-rc.1; it is refused.
mutant("action.any-version", "no upgrade from stable to prerelease", refuses(_leaves_stable))


def _cannot_be_ordered(op):
    if op.action.name != "upgrade" or not op.history.claims:
        return False
    old, new = (Version.parse(text) for text in (op.history.claims[-1]["bundle"]["version"], op.bundle.version))
    if old.finalize_version() != new.finalize_version() or not (old.prerelease and new.prerelease):
        return False
    pairs = zip(old.prerelease.split("."), new.prerelease.split("."), strict=False)
    return next((first.isdigit() != second.isdigit() for first, second in pairs if first != second), False)


# Telling an upgrade from a downgrade compares a number with a word and throws: from 1.0.0-rc.1 to 1.0.0-rc.final.
mutant("action.any-version", "mixed prerelease identifiers", refuses(_cannot_be_ordered))

mutant(
    "action.changed-bundle",
    "dropped parameter refused",
    refuses(lambda op: op.history.kept_parameters.keys() - op.bundle.section("parameters")),
    seen_in="getporter/porter#2929",
)


def _keep_image_of_equal_version(image, op):
    if op.action.name != "upgrade" or not op.history.claims:
        return image
    old = op.history.claims[-1]["bundle"]
    if old["version"] == op.bundle.version or Version.parse(old["version"]) != Version.parse(op.bundle.version):
        return image
    return next(filter(images.is_usable, old["invocationImages"]), image)


# The image is looked up again only if SemVer sees a change: from 1.0.0+1 to 1.0.0+2, the old image runs.
mutant("action.changed-bundle", "build metadata is no change", after(images.choose_image, _keep_image_of_equal_version))

mutant("stateless.runs", "not with outputs", refuses(lambda op: op.bundle.section("outputs")), on="stateless")
mutant(
    "stateless.runs",
    "needs an installation",
    refuses(lambda op: op.history.phase == "absent"),
    on="stateless",
    seen_in="getporter/porter#828",
)


def _stateful_if_modifying(action, *_):
    return replace(action, stateless=False) if action.modifies else action


# Two flags are folded into one kind, with `modifies` asked first: an action that has both needs an installation.
mutant("stateless.modifying", "outranked by modifies", after(bundle.Bundle.action, _stateful_if_modifying))

# A stateless action takes no lock, which is what makes the store's folder.
_with_folder = also(Store.load, lambda self, *_: self.folder.mkdir(exist_ok=True))
mutant("stateless.no-record", "recorded", _with_folder, returns(recording.is_recorded, True))
mutant(
    "stateless.no-record",
    "recorded if installed",
    after(recording.is_recorded, lambda is_so, op: is_so or op.history.phase != "absent"),
)
mutant(
    "stateless.no-record",
    "recorded if it has outputs",
    _with_folder,
    after(recording.is_recorded, lambda is_so, op: is_so or bool(op.bundle.section("outputs"))),
)
mutant(
    "stateless.no-record",
    "name is registered",
    _with_folder,
    also(Runtime.record_end, lambda self, plan, _: self.store.save(plan.operation.history)),
)


def _keep_outputs(runtime, plan, outcome):
    for name, output in outcome.outputs.items():
        plan.operation.history.keep_output(name, output.content, secret=False)
        runtime.store.save(plan.operation.history)


mutant("stateless.no-record", "outputs are stored", _with_folder, also(Runtime.record_end, _keep_outputs))


def _keep_stateless_outputs(runtime, plan, outcome):
    op = plan.operation
    if op.action.stateless and op.history.claims and outcome.outputs:
        for name, output in outcome.outputs.items():
            op.history.keep_output(name, output.content, secret=outputs.is_secret(op, name))
        runtime.store.save(op.history)


# Outputs are saved apart from claims: a stateless action under an installed name replaces that installation's output.
mutant("stateless.no-record", "outputs saved on a namesake", also(Runtime.record_end, _keep_stateless_outputs))

mutant("output.collected", "error reported with outputs", reports(lambda outcome: outcome.ok and not outcome.outputs))
mutant("exit.success", "error reported", reports(lambda _: False), on=[*KINDS, "after-failure"])


def _failing_on_error_text(original, confinement, command, console):
    seen = bytearray()
    status, stopped = original(confinement, command, Console(seen.extend))
    console.relay(bytes(seen))
    return status or int(b"Error:" in seen), stopped


def _needing_outputs_folder(_, command, __):
    if not RootFolder(command.root).resolve(OUTPUTS_FOLDER).is_dir():
        raise Refusal(f"cannot copy {OUTPUTS_FOLDER}")


mutant("exit.success", "error text fails", instead(Confinement.run, _failing_on_error_text))
mutant("result.succeeded", "error text fails", instead(Confinement.run, _failing_on_error_text))
mutant(
    "exit.success",
    "needs an outputs folder",
    also(Confinement.run, _needing_outputs_folder),
    seen_in="cnabio/cnab-go#110",
)


def _skip_hidden_files(original, op, files):
    return original(op, {path: content for path, content in files.items() if "/." not in path})


# Outputs are gathered with the glob *: /cnab/app/outputs/.env is taken to be missing.
mutant("output.collected", "hidden file skipped", instead(outputs.collect, _skip_hidden_files))


def _is_broken(history):
    changes = modifying_claims(history)
    return bool(changes) and status_of(history, changes[-1]) == "failed"


def _report_installation_status(outcome, runtime, plan, _):
    op = plan.operation
    if outcome.ok and not (op.action.modifies or op.action.stateless) and _is_broken(op.history):
        return replace(outcome, status="failed", message="the installation is in a failed state")
    return outcome


# The installation's status is reported, not the action's: an upgrade fails, and then a status action that exits 0 errs.
mutant("exit.success", "status of the installation", after(Runtime.execute, _report_installation_status))

mutant("exit.error", "success reported", reports(lambda _: True), on=KINDS)
mutant("exit.error", "status ignored", ending(lambda end: replace(end, status=0)), seen_in="cnabio/duffle#556")
for _name, _is_missed in {
    "only 1 fails": lambda status: status != 1,
    "signed status": lambda status: status > 127,
    "signal is success": lambda status: 128 < status < 160,
    "255 is success": lambda status: status == 255,
    "engine statuses ignored": lambda status: status in (125, 126, 127),
}.items():
    _blind = ending(lambda end, is_missed=_is_missed: replace(end, status=0) if is_missed(end.status) else end)
    mutant("exit.error", _name, _blind)
    mutant("result.failed", _name, _blind)

_masked = after(Runtime.launch, lambda end, _, plan, __: replace(end, status=0) if plan.launch.collect else end)
mutant("exit.error", "masked by collecting outputs", _masked)


def _force_cleanup(outcome, runtime, plan, _):
    op = plan.operation
    is_forced = op.action.name == "uninstall" and op.history.phase == "attempted" and outcome.status == "failed"
    return replace(outcome, status="succeeded") if is_forced else outcome


# What never got installed is removed by force: install fails, uninstall exits 1 too, and success is reported.
mutant("exit.error", "forced after a failed install", after(Runtime.execute, _force_cleanup))

mutant("result.failed", "masked by collecting outputs", _masked)

mutant("recovery.uninstall", "refused", refuses(lambda op: op.action.name == "uninstall"), on="after-failure")
mutant(
    "recovery.upgrade", "refused", refuses(lambda op: op.action.name == "upgrade"), on=["after-failure", "once-failed"]
)

mutant(
    "recovery.install",
    "refused",
    refuses(lambda op: op.action.name == "install"),
    on="after-failure",
    seen_in="docker/app#514",
)

_REFUSED = set()


def _note_refusal(_, op):
    if op.action.modifies:
        _REFUSED.add(op.request.installation)


# It counts a refused action as a failure, and takes no upgrade after one.
mutant(
    "recovery.upgrade",
    "refused after a refusal",
    on_refusal(_note_refusal),
    refuses(lambda op: op.request.installation in _REFUSED and op.action.name == "upgrade"),
)

mutant(
    "recovery.install",
    "name taken by a refused install",
    on_refusal(_note_refusal),
    refuses(lambda op: op.request.installation in _REFUSED and op.action.name == "install"),
)

mutant(
    "interrupt.reported",
    "success reported",
    reports(lambda outcome: outcome.status != "failed"),
    on=["install", "upgrade"],
)
_deaf = instead(
    Confinement.run, lambda original, self, command, console: original(self, command, Console(console.relay))
)
mutant("interrupt.stops-image", "runs on", _deaf, seen_in="getporter/porter#2234")
