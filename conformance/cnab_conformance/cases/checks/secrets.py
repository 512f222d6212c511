"""Whether a canary turned up where it must not."""

from cnab_conformance.harness.outcomes import Blocked, Mismatch
from cnab_conformance.harness.step import Step


def assert_unseen(step: Step, what: str, *places: str) -> None:
    """A runtime that never takes the secret up has none to give away, and proves nothing."""
    if found := step.leaks(*places):
        where = "; ".join(f"{seen['place']} {seen['where']} ({seen['encoding']})" for seen in found[:5])
        raise Mismatch(f"{what} was found", "no trace of it", where)
    require_handed_over(witness(step), what)


def witness(step: Step) -> Step:
    """The step that shows what the runtime does with such secrets: this one, if it had to hand them over."""
    step.require_control()
    if step.may_be_refused and not step.ran:
        return step.control if step.control.parameters or step.control.credentials else step.other("install")
    if not step.stateless and (step.ran or not any(earlier.ran and not earlier.ok for earlier in step.history)):
        return step
    # Nor need a runtime allow an action after a failed one.
    return step.other("install")


def require_handed_over(step: Step, what: str) -> None:
    """Blocks the case unless one of the step's secrets reached the image."""
    section = "credentials" if "credential" in what else "parameters"
    step.require_ran()
    supplied = str(getattr(step, section))
    files = (file["content"] for path, file in step.probe["files"].items() if not path.startswith("/cnab/"))
    seen = " ".join((*step.probe["env"].values(), *files))
    if not any(secret in seen and secret in supplied for secret in step.secrets):
        entries = step.bundle.get(section, {}).values()
        kind = "variable" if any("env" in entry.get("destination", entry) for entry in entries) else "file"
        raise Blocked(f"{what} never reached the image in the step {step.name}", f"{section[:-1]}.{kind}", step.name)
