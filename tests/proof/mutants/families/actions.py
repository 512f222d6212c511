"""Faults in which actions run, and in what the user is told of their end."""

from dataclasses import replace

from semver import Version

from cnab_reference import bundle_rules, recording
from cnab_reference.bundle import BUILT_IN_ACTIONS, OUTPUTS_FOLDER, Action, Bundle
from cnab_reference.console import Console
from cnab_reference.engines.confinement import Confinement
from cnab_reference.engines.rootfs import RootFolder
from cnab_reference.engines.sandbox import SandboxImage
from cnab_reference.errors import Refusal
from cnab_reference.runtime import Runtime
from cnab_reference.store import Store
from tests.proof.mutants.declaring import KINDS, mutant
from tests.proof.mutants.patches import after, also, ending, instead, refuses, reports, returns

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


def _also_running(is_taken):
    def action(original, bundle, name):
        is_known = name in (*BUILT_IN_ACTIONS, *bundle.section("actions"))
        return Action(name, False, False) if not is_known and is_taken(bundle, name) else original(bundle, name)

    return instead(Bundle.action, action)


mutant("action.undeclared", "any name", _also_running(lambda bundle, name: True))
mutant("action.undeclared", "any case", _also_running(lambda bundle, name: name.lower() in bundle.section("actions")))
mutant("action.undeclared", "well-known names", _also_running(lambda bundle, name: name.startswith("io.cnab.")))
mutant("action.undeclared", "if none is declared", _also_running(lambda bundle, name: not bundle.section("actions")))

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
mutant("action.any-version", "no new major", _by_version(lambda new, old: new.major > old.major), on="upgrade")
mutant("action.any-version", "compared as text", _by_version(lambda new, old: str(new) < str(old)), on="upgrade")
mutant(
    "action.changed-bundle",
    "dropped parameter refused",
    refuses(lambda op: op.history.kept_parameters.keys() - op.bundle.section("parameters")),
    seen_in="getporter/porter#2929",
)

mutant("stateless.runs", "not with outputs", refuses(lambda op: op.bundle.section("outputs")), on="stateless")
mutant(
    "stateless.runs",
    "needs an installation",
    refuses(lambda op: op.history.phase == "absent"),
    on="stateless",
    seen_in="getporter/porter#828",
)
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

mutant("exit.success", "error reported with outputs", reports(lambda outcome: outcome.ok and not outcome.outputs))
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
mutant("result.failed", "masked by collecting outputs", _masked)

mutant("recovery.uninstall", "refused", refuses(lambda op: op.action.name == "uninstall"), on="after-failure")
mutant(
    "recovery.upgrade", "refused", refuses(lambda op: op.action.name == "upgrade"), on=["after-failure", "once-failed"]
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
