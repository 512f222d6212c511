"""Histories that a runtime's author may not have had in mind, and names that resemble others."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle, image_entry
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario, own
from cnab_conformance.probe.plan import PLAIN, Image
from cnab_conformance.scenarios.components import WITH_COMPONENT
from cnab_conformance.scenarios.kinds import action_of, destination
from cnab_conformance.scenarios.packing import STRING, adding

_SECOND = Image("second")
_MODIFY = action_of("modifying")

_RESEMBLING = ("org.example.upgrade-check", "org.example.install", "org.example.db.uninstall", "io.cnab.status")
_resembling = adding(
    PLAIN_BUNDLE.with_parameter("last", STRING, destination("last"), required=True, applyTo=["uninstall"]),
    actions={name: {"modifies": False} for name in _RESEMBLING}
    | {"org.example.both": {"modifies": True, "stateless": True}, _MODIFY: {"modifies": True}},
)
_declared = Run("declared", _RESEMBLING[0], _resembling, tests="action.custom")
_fewer = _resembling.without(f"/actions/{_RESEMBLING[0]}").set("/version", "2.0.0")
RESEMBLING = Scenario(
    "resembling-actions",
    Run("install", "install", _resembling, tests="action.declaration-tolerated"),
    *(Run(name, name, _resembling, tests="action.custom") for name in _RESEMBLING[:2]),
    Run("like-uninstall", _RESEMBLING[2], _resembling, tests="parameter.apply-to"),
    # With those, more inspections in a row than a runtime may look back over for the last revision.
    *(Run(f"inspection-{number}", _RESEMBLING[3], _resembling, tests="action.custom") for number in range(4, 12)),
    _declared.but("last-segment", action="status"),
    *(Run(name, _MODIFY, _resembling, tests="action.custom") for name in ("modifying", "modifying-again")),
    Run("both-flags", "org.example.both", _resembling, installation=own("unused"), tests="stateless.modifying"),
    Run("upgrade", "upgrade", _fewer, tests="action.changed-bundle"),
    Run("still-declared", _RESEMBLING[1], _fewer, tests="action.custom").but("dropped", action=_RESEMBLING[0]),
)

_FLIPPING = ("org.example.first", "org.example.second")


def _modifying_by(action: str) -> Bundle:
    return PLAIN_BUNDLE.set("/actions", {name: {"modifies": name == action} for name in _FLIPPING})


_flipped = _modifying_by(_FLIPPING[1])
_redeclaring = Run("upgrade", "upgrade", _flipped, tests="action.changed-bundle")
REDECLARED = Scenario(
    "changed-declarations",
    Run("install", "install", _modifying_by(_FLIPPING[0]), tests="action.declaration-tolerated"),
    _redeclaring,
    Run("now-modifying", _FLIPPING[1], _flipped, tests="action.custom"),
    Run("no-longer-modifying", _FLIPPING[0], _flipped, tests="action.custom"),
    _redeclaring.but(
        "new-credential", bundle=_flipped.set("/credentials/token", {**destination("token"), "required": True})
    ),
    Run("new-first-image", "upgrade", _flipped.running(_SECOND, PLAIN), tests="image.first-match"),
)

# They have no random ending, which would make them plain text.
_LIKE_VALUES = ("1.10", "007", "true", "null")
NAMES = Scenario(
    "names-like-values",
    *(
        PLAIN_CONTROL.also(
            f"named-{name}",
            bundle=PLAIN_BUNDLE.set("/name", name),
            installation=name,
            tests="installation-name.accepted",
        )
        for name in _LIKE_VALUES
    ),
)

_TEAM = {"name": "Example Team", "email": "team@example.org"}
_described = (
    WITH_COMPONENT.set("/maintainers", [_TEAM, {**_TEAM, "name": "Søren"}, {"name": "No Address"}])
    .set("/keywords", ["b", "a", "b"])
    .set("/description", 'Two\nlines: <a href="?x=1&y=2">, \\u0026 and ${HOME}')
    .set("/images/twin", image_entry(Image("component"), "pinned"))
    .set("/images/installer", image_entry(PLAIN))
)
_MOVES = {"${image:component}": "${moved:component}", "${pinned:component}": "${moved:component}"}
_two = PLAIN_BUNDLE.running(_SECOND, PLAIN)
DESCRIPTIONS = Scenario(
    "repeated-descriptions",
    Run("install", "install", _described, tests="bundle.optional-fields"),
    Run(
        "relocated",
        "install",
        _described,
        relocation={**_MOVES, "${image:plain}": "${image:plain}"},
        feature="relocation",
        tests="relocation.mounted",
    ),
    Run(
        "pinned-second",
        "install",
        _two.set("/invocationImages/1", image_entry(PLAIN, "pinned")),
        tests="image.first-match",
    ),
    *(
        PLAIN_CONTROL.but(
            f"extension-{number}", bundle=adding(PLAIN_BUNDLE, custom={name: {}}).set("/requiredExtensions", [name])
        )
        for number, name in enumerate(("io.cnab.dependencies.unheard-of", "io.cnab.parameter"), start=1)
    ),
)
