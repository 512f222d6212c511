"""The images of one search. They are drawn before its bundles, because an engine is given all of them at the start."""

import json
from dataclasses import dataclass
from typing import Any

from hypothesis import strategies as st

from cnab_conformance.exploring.generators import values
from cnab_conformance.exploring.generators.drawing import one_in
from cnab_conformance.probe.plan import ANY_ACTION, OUTPUTS, Behaviour, Image
from cnab_conformance.scenarios import unusual

OVERWRITTEN = "/probe/token"
# What each custom action declares.
ACTIONS: dict[str, dict[str, bool]] = {
    "org.example.modifying": {"modifies": True},
    "install-extras": {"modifies": True, "stateless": False},
    "up": {"modifies": True},
    "org.example.non-modifying": {"modifies": False},
    "uninstall.keep": {"modifies": False},
    "pre-upgrade": {},
    "org.example.stateless": {"modifies": False, "stateless": True},
    "status": {"stateless": True},
}
_PATHS = [f"{OUTPUTS}/{path}" for paths in unusual.OUTPUT_PATHS.values() for path in paths]
_ENDINGS: list[dict[str, Any]] = [*({"exit": status} for status in (1, 1, 2, 3, 125, 126, 127, 255)), {"die": True}]


@dataclass(frozen=True)
class PlannedImage:
    image: Image
    # For each file that it writes on every action, the type of its content.
    outputs: dict[str, str]

    def fails(self, action: str) -> bool:
        behaviour = self.image.behaviour(action)
        return bool(behaviour.exit or behaviour.die)


@st.composite
def images(draw: st.DrawFn, name: str, with_fractions: bool) -> PlannedImage:
    paths = draw(st.lists(st.sampled_from(_PATHS), min_size=3, max_size=8, unique=True))
    types = {path: draw(values.types(with_fractions)) for path in paths}

    def content(kind: str) -> bytes:
        if kind != "string":
            return (json.dumps(draw(values.of_type(kind, with_fractions))) + ("\n" if draw(one_in(4)) else "")).encode()
        return draw(
            values.binary | values.large_texts.map(str.encode) if draw(one_in(40)) else values.texts.map(str.encode)
        )

    written = {action: {path: content(kind) for path, kind in types.items()} for action in ("upgrade", ANY_ACTION)}
    candidates = st.sampled_from(["install", "upgrade", "upgrade", "uninstall", *ACTIONS])
    failing = draw(st.lists(candidates, min_size=1, max_size=4)) if draw(st.booleans()) else []
    actions = {
        action: Behaviour(
            write=written.get(action, written[ANY_ACTION]),
            overwrite=(OVERWRITTEN,),
            stderr="Error: this is only text" if draw(one_in(4)) else "",
            **(draw(st.sampled_from(_ENDINGS)) if action in failing else {}),
        )
        for action in (*written, *failing)
    }
    presets = ["CNAB_ACTION", "CNAB_BUNDLE_NAME", "CNAB_INSTALLATION_NAME", "VALUE", "DB"] if draw(one_in(4)) else []
    command = draw(st.sampled_from(["run tool"] * 4 + ["decoy", "none"]))
    image = Image(name, actions, default_command=command, env=dict.fromkeys(presets, "stale"))  # type: ignore[arg-type]
    return PlannedImage(image, types)
