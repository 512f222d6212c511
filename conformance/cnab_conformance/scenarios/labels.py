"""Labels of the Installation State draft."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import PLAIN_CONTROL, ListInstallations, Scenario
from cnab_conformance.profiles import INSTALLATION_STATE
from cnab_conformance.scenarios.outputs import with_output

_OF_BUNDLE = {"cnab.io/app": "probe", "cnab.io/appVersion": "1.2.3", "tier": "back-end"}
_OF_USER = {"env": "dev", "example.org/owner": "A.b_c-9", "k" * 63: "v" * 63}
_OF_OUTPUT = {"format": "text"}
_labelled_output = with_output({"type": "string"}, b"a report", "reporting").set("/outputs/result/labels", _OF_OUTPUT)
LABELLED = Scenario(
    "labels",
    PLAIN_CONTROL.also("none"),
    PLAIN_CONTROL.also("bundle", bundle=PLAIN_BUNDLE.set("/labels", _OF_BUNDLE), tests="label.from-bundle"),
    PLAIN_CONTROL.also("user", labels=_OF_USER, tests="label.from-user"),
    PLAIN_CONTROL.also("other-user", labels={"env": "dev2", "example.org/owner": "A.b_c-9"}, tests="label.from-user"),
    PLAIN_CONTROL.also("output", bundle=_labelled_output, feature="outputs", tests="label.on-outputs"),
    ListInstallations("one-label", labels={"env": "dev"}),
    ListInstallations("two-labels", labels={"example.org/owner": "A.b_c-9", "env": "dev"}),
    profiles=(INSTALLATION_STATE,),
)

_MALFORMED = {
    "long-key": {"k" * 64: "a"},
    "dash-first-key": {"-key": "a"},
    "two-slashes": {"example.org/a/b": "a"},
    "bad-prefix": {"not_dns/key": "a"},
    "empty-prefix-part": {"example..org/key": "a"},
    "dash-last-prefix-part": {"example-.org/key": "a"},
    "long-prefix": {".".join(["p" * 50] * 5) + "/key": "a"},
    "empty-value": {"key": ""},
    "long-value": {"key": "v" * 64},
    "space-in-value": {"key": "a b"},
    "dot-last-value": {"key": "a."},
}
MALFORMED = Scenario(
    "malformed-labels",
    *(PLAIN_CONTROL.but(name, labels=labels) for name, labels in _MALFORMED.items()),
    PLAIN_CONTROL.but("from-bundle", bundle=PLAIN_BUNDLE.set("/labels", {"key": "a b"})),
    profiles=(INSTALLATION_STATE,),
)
