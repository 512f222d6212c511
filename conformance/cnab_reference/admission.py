"""Whether the request may go ahead on this installation."""

from cnab_reference import names
from cnab_reference.bundle import EXTENSION_SHAPES
from cnab_reference.errors import Refusal
from cnab_reference.request import Operation


def check(operation: Operation) -> None:
    warn_of_departures(operation)
    check_extensions(operation)
    check_installation_name(operation)
    check_namespace(operation)
    check_labels(operation)
    check_input_names(operation)
    if not operation.action.stateless:
        check_claim_form(operation)
        check_phase(operation)


def warn_of_departures(operation: Operation) -> None:
    for departure in operation.bundle.departures:
        operation.tell(f"warning: the bundle departs from the specification: {departure}")


def check_extensions(operation: Operation) -> None:
    required = operation.bundle.document.get("requiredExtensions", [])
    if unsupported := [name for name in required if name not in EXTENSION_SHAPES]:
        problem = f"the bundle requires extensions that this runtime does not support: {', '.join(unsupported)}"
        if not operation.request.allow_unsupported_extensions:
            raise Refusal(f"{problem}; --allow-unsupported-extensions runs it without them")
        operation.tell(f"warning: {problem}")


def check_installation_name(operation: Operation) -> None:
    if not names.is_graphic(name := operation.request.installation):
        raise Refusal(f"the installation name {name!r} must be one or more graphic characters")


def check_namespace(operation: Operation) -> None:
    namespace = operation.request.namespace
    if namespace and not operation.mode.installation_state:
        raise Refusal("namespaces need the profile installation-state-draft")
    if namespace and not names.is_namespace(namespace):
        raise Refusal(f"the namespace {namespace!r} must be 1 to 63 of A-Z a-z 0-9 . _ - with alphanumeric ends")


def check_labels(operation: Operation) -> None:
    if not operation.mode.installation_state:
        if operation.request.labels:
            raise Refusal("labels need the profile installation-state-draft")
        return
    of_outputs = [output.get("labels", {}) for output in operation.bundle.section("outputs").values()]
    for labels in (operation.request.labels, operation.bundle.section("labels"), *of_outputs):
        for key, value in labels.items():
            if not names.is_label(key, value):
                raise Refusal(
                    f"the label {key!r}={value!r} is malformed: its name and value must be 1 to 63 of "
                    "A-Z a-z 0-9 . _ - with alphanumeric ends, and its prefix a DNS subdomain"
                )


def check_input_names(operation: Operation) -> None:
    request = operation.request
    for section, supplied in (("parameters", request.parameters), ("credentials", request.credentials)):
        if unknown := sorted(set(supplied).difference(operation.bundle.section(section))):
            raise Refusal(f"the bundle's {section} do not include {', '.join(map(repr, unknown))}")


def check_claim_form(operation: Operation) -> None:
    claims = operation.history.claims
    if claims and ("result" in claims[-1]) != operation.mode.mutable_claim:
        made = "without" if operation.mode.mutable_claim else "with"
        raise Refusal(f"{operation.history.name!r} was installed {made} the profile claims-1.0-wd, and must stay so")


def check_phase(operation: Operation) -> None:
    history = operation.history
    if operation.action.name == "install" and history.phase == "installed":
        raise Refusal(f"{history.name!r} is already installed; upgrade or uninstall it")
    if operation.action.name != "install" and history.phase == "absent":
        raise Refusal(f"{history.name!r} is not installed")
