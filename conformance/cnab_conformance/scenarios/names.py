"""Installation names and bundle names from all over the graphic characters."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario, own
from cnab_conformance.profiles import INSTALLATION_STATE

_ENDING = own("x")
INSTALLATION_NAMES = {
    "space": f"a b {_ENDING}",
    "letters": f"Søren名前{_ENDING}",
    "symbols": f"a/b:c=d%41+🚀{_ENDING}",
    "capitals": f"Web_App.{_ENDING}",
    # With `capitals`, two names that a careless store would take for one.
    "lower-case": f"web_app.{_ENDING}",
    "long": "n" * 90 + _ENDING,
}
NAMED = Scenario(
    "installation-names",
    *(
        PLAIN_CONTROL.also(label, installation=name, tests="installation-name.accepted")
        for label, name in INSTALLATION_NAMES.items()
    ),
    PLAIN_CONTROL.but("newline", installation=f"two\nlines{_ENDING}"),
)

BUNDLE_NAMES = {"dotted": "org.example.Probe", "graphic": "Søren's 名前 bundle/2"}
NAMED_BUNDLES = Scenario(
    "bundle-names",
    *(
        PLAIN_CONTROL.also(label, bundle=PLAIN_BUNDLE.set("/name", name), tests="bundle.valid-identity")
        for label, name in BUNDLE_NAMES.items()
    ),
)


RENAMED = Scenario(
    "renamed-bundle",
    Run("install", "install", PLAIN_BUNDLE),
    Run("renamed", "upgrade", PLAIN_BUNDLE.set("/name", "probe-renamed"), may_be_refused=True),
)


RENAMED_LATER = Scenario(
    "renamed-later",
    Run("install", "install", PLAIN_BUNDLE),
    Run("renamed", "upgrade", PLAIN_BUNDLE.set("/name", "probe-renamed"), pause=1.1, may_be_refused=True),
    profiles=(INSTALLATION_STATE,),
)
