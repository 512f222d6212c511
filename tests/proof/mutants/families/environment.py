"""Faults in the CNAB_ variables, and in installation names."""

import re
import unicodedata
from urllib.parse import quote

from cnab_reference import admission, bundle_rules, injection
from cnab_reference.engines.sandbox import SandboxImage
from tests.proof.mutants.declaring import DRAFT, KINDS, STATEFUL, mutant
from tests.proof.mutants.patches import GONE, after, refuses, returns, stored_claim, variables

_REQUIREMENTS = {
    "CNAB_ACTION": "env.action",
    "CNAB_BUNDLE_NAME": "env.bundle-name",
    "CNAB_INSTALLATION_NAME": "env.installation-name",
}


def _changed(name, change):
    return variables(lambda op, env: {name: change(env[name], op)})


def _image_wins(name):
    def merge(env, image, _):
        return env | dict(entry.split("=", 1) for entry in image.settings.get("Env", ()) if entry.startswith(name))

    return after(SandboxImage.environment, merge)


for _variable, _requirement in _REQUIREMENTS.items():
    mutant(_requirement, "unset", _changed(_variable, lambda *_: GONE), on=KINDS)
    mutant(_requirement, "image's value wins", _image_wins(_variable))

mutant("env.action", "prefix cut", _changed("CNAB_ACTION", lambda name, _: name.rpartition(".")[2]))
mutant("env.action", "delete", _changed("CNAB_ACTION", lambda *_: "delete"), on="uninstall")
mutant("env.action", "install again", _changed("CNAB_ACTION", lambda *_: "install"), on="after-failure")
mutant("env.action", "lower case", _changed("CNAB_ACTION", lambda name, _: name.lower()))


def _resume_install(op, _):
    return {"CNAB_ACTION": "install"} if op.action.name == "upgrade" and op.history.phase == "attempted" else {}


# The verb is derived from the state: after a failed first install, an upgrade arrives as CNAB_ACTION=install.
mutant("env.action", "derived from the state", variables(_resume_install))

mutant("env.bundle-name", "with version", _changed("CNAB_BUNDLE_NAME", lambda name, op: f"{name}:{op.bundle.version}"))
mutant("env.bundle-name", "last segment", _changed("CNAB_BUNDLE_NAME", lambda name, _: name.rpartition(".")[2]))
mutant("env.bundle-name", "escaped", _changed("CNAB_BUNDLE_NAME", lambda name, _: quote(name)))
mutant(
    "env.bundle-name",
    "of the installed bundle",
    _changed("CNAB_BUNDLE_NAME", lambda _, op: op.history.bundle_name),
    on="upgrade",
)


def _name_from_the_old_record(op, _):
    is_reused = op.action.name == "install" and op.history.bundle_name
    return {"CNAB_BUNDLE_NAME": op.history.bundle_name} if is_reused else {}


# A leftover record supplies the name: install bundle a, uninstall, install bundle b under that name, and b is told a.
mutant("env.bundle-name", "from an uninstalled namesake", variables(_name_from_the_old_record))

_NAME_CHANGES = {
    "lower case": str.lower,
    "upper case": str.upper,
    "escaped": quote,
    "cut at 63": lambda name: name[:63],
    "dashes for spaces": lambda name: name.replace(" ", "-"),
    "last path segment": lambda name: name.rpartition("/")[2],
    "ascii": lambda name: unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode(),
}
for _name, _change in _NAME_CHANGES.items():
    mutant("env.installation-name", _name, _changed("CNAB_INSTALLATION_NAME", lambda n, _, change=_change: change(n)))
    mutant(
        "claim.installation",
        _name,
        stored_claim(lambda _, c, change=_change: {"installation": change(c["installation"])}),
    )


def _name_as_a_scalar(op, _):
    name = op.request.installation
    if not re.fullmatch(r"[0-9]{1,15}(\.[0-9]+)?", name):
        return {}
    return {"CNAB_INSTALLATION_NAME": str(float(name) if "." in name else int(name))}


# The name goes unquoted through a template and is read back as a number: `1.10` arrives as `1.1`, and `007` as `7`.
mutant("env.installation-name", "read back as a number", variables(_name_as_a_scalar))


def _unqualify(op, _):
    name, prefix = op.request.installation, op.request.namespace
    if prefix and re.match(rf"{re.escape(prefix)}[-./_].", name):
        return {"CNAB_INSTALLATION_NAME": name[len(prefix) + 1 :]}
    return {}


# A name that starts with its namespace is taken as qualified: `prod-db` in the namespace `prod` arrives as `db`.
mutant("env.installation-name", "namespace prefix stripped", variables(_unqualify))

mutant("env.claims-version", "unset", _changed("CNAB_CLAIMS_VERSION", lambda *_: GONE), on=STATEFUL)
mutant("env.claims-version", "empty", _changed("CNAB_CLAIMS_VERSION", lambda *_: ""), profiles=DRAFT)
mutant("env.claims-version-spelling", "bare", _changed("CNAB_CLAIMS_VERSION", lambda *_: "1.0.0"))


def _overridable(is_open):
    """`is_open(op, variable)` tells which of the runtime's variables give way."""

    def give_way(own, op, _):
        taken = {destination.get("env") for _, destination in bundle_rules.destinations(op.bundle.document)}
        return {name: value for name, value in own.items() if not (name in taken and is_open(op, name))}

    return returns(bundle_rules.reserved_variables), after(injection.runtime_variables, give_way)


for _variable in (*_REQUIREMENTS, "CNAB_REVISION"):
    mutant("env.protected", _variable, *_overridable(lambda _, name, variable=_variable: name == variable))
mutant("env.protected", "any", *_overridable(lambda *_: True), on=["install", "upgrade", "uninstall"])
mutant("env.protected", "by a credential", *_overridable(lambda op, _: op.request.credentials))
mutant(
    "env.protected", "by a default", *_overridable(lambda op, _: not (op.request.credentials or op.request.parameters))
)
mutant(
    "env.protected",
    "by an entry that also has a path",
    *_overridable(lambda op, _: any(each.get("path") for _, each in bundle_rules.destinations(op.bundle.document))),
)
mutant("env.claims-version", "overridden", *_overridable(lambda _, name: name == "CNAB_CLAIMS_VERSION"))
mutant("env.prefix-refused", "unchecked", returns(bundle_rules.reserved_variables))

mutant(
    "installation-name.accepted",
    "ascii words only",
    refuses(lambda op: not re.fullmatch(r"[\w.-]+", op.request.installation, re.ASCII)),
    seen_in="cnabio/cnab-go#126",
)
mutant(
    "installation-name.accepted",
    "dns label only",
    refuses(lambda op: not re.fullmatch(r"[a-z0-9-]{1,63}", op.request.installation)),
)
mutant("installation-name.graphic", "unchecked", returns(admission.check_installation_name))
