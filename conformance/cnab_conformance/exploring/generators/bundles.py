"""Valid bundles, and the values that may be supplied to them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from hypothesis import strategies as st

from cnab_conformance import profiles
from cnab_conformance.exploring.generators import values
from cnab_conformance.exploring.generators.definitions import constrained
from cnab_conformance.exploring.generators.drawing import one_in
from cnab_conformance.exploring.generators.images import ACTIONS, OVERWRITTEN, PlannedImage
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle, image_entry
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS
from cnab_conformance.probe.plan import OUTPUTS, PLAIN
from cnab_conformance.reduction.editing import unused
from cnab_conformance.scenarios import unusual
from cnab_conformance.scenarios.packing import adding, of_size

_NAMES = [name for names in unusual.NAMES.values() for name in names]
_VARIABLES = [name for names in unusual.VARIABLES.values() for name in names]
_PATHS = [OVERWRITTEN] * 3 + [path for paths in unusual.PATHS.values() for path in paths]
_VERSIONS = st.sampled_from(["1.0.0", "1.9.0", "1.10.0", "0.1.0", "10.0.0", "2.0.0-rc.1", "2.0.0+build.5", "0.0.0"])
_DESCRIBING: dict[str, Any] = {
    "keywords": ["b", "a", "b"],
    "license": "MIT",
    "maintainers": [{"name": "Example Team"}, {"name": "Søren", "email": "a@example.org"}],
    "images": {"component": {**image_entry(PLAIN), "description": "Never run."}},
}


@dataclass(frozen=True)
class Scope:
    """What the runtime claims."""

    profiles: Collection[str]
    features: Collection[str]

    @property
    def has_fractions(self) -> bool:
        return profiles.CORE_1_2 in self.profiles


@dataclass(frozen=True)
class Input:
    """A parameter or a credential."""

    declaration: dict[str, Any]
    valid: st.SearchStrategy[Any]
    definition: dict[str, Any] = field(default_factory=dict)
    invalid: Sequence[Any] = ()
    # A value from before its definition changed may no longer be valid.
    is_always_supplied: bool = False

    def applies_to(self, action: str) -> bool:
        return not self.declaration.get("applyTo") or action in self.declaration["applyTo"]


class BundleDraft:
    """A bundle that is drawn entry by entry, and may change from one upgrade to the next."""

    def __init__(self, draw: st.DrawFn, scope: Scope, pool: Sequence[PlannedImage]) -> None:
        self._draw = draw
        self._scope = scope
        self._pool = pool
        self._places: set[str] = set()
        self._names: dict[str, set[str]] = {"parameters": set(), "credentials": set()}
        # Which of the two has canaries. A search cannot tell a stored credential from a stored parameter.
        self._secret_section = draw(st.sampled_from(["credentials", "credentials", "parameters"]))
        self._is_unrestricted = draw(one_in(6))
        custom = draw(st.lists(st.sampled_from(list(ACTIONS)), min_size=2, max_size=5, unique=True))
        self.actions = {name: ACTIONS[name] for name in custom} if not draw(one_in(8)) else {}
        self._fields = self._draw_fields()
        self._choose_image()
        self.parameters = dict(self._parameter() for _ in range(draw(st.sampled_from([0, 1, 8, 12, 12, 16, 16, 24]))))
        self.credentials = dict(self._credential() for _ in range(draw(st.sampled_from([0, 1, 3, 3, 5, 12]))))

    def bundle(self) -> Bundle:
        definitions = {
            f"of-{name}" if self._renames else name: each.definition for name, each in self.parameters.items()
        }
        parameters = {
            name: {**each.declaration, "definition": key}
            for (name, each), key in zip(self.parameters.items(), definitions, strict=True)
        }
        outputs = {}
        for name, (declaration, definition) in self._outputs.items():
            outputs[name] = {**declaration, "definition": (key := unused(name, definitions))}
            definitions[key] = definition
        base = PLAIN_BUNDLE.using(self.image.image)
        return adding(
            replace(base, document={**base.document, **self._fields, "invocationImages": self._listed}),
            actions=self.actions,
            definitions=definitions,
            parameters=parameters,
            credentials={name: each.declaration for name, each in self.credentials.items()},
            outputs=outputs,
        )

    def change(self) -> None:
        """As an author would for a new version."""
        draw = self._draw
        self._fields["version"] = draw(_VERSIONS)
        if draw(st.booleans()):
            self._choose_image()
        for name, old in list(self.parameters.items()):
            match draw(st.sampled_from(["keep"] * 6 + ["drop", "redefine"])):
                case "drop":
                    del self.parameters[name]
                case "redefine":
                    self.parameters[name] = replace(self._defined(old.declaration), is_always_supplied=True)
        self.parameters |= dict(self._parameter() for _ in range(draw(st.integers(0, 2))))

    def _draw_fields(self) -> dict[str, Any]:
        draw = self._draw
        self._renames = draw(one_in(3))
        fields = {name: value for name, value in _DESCRIBING.items() if draw(one_in(5))}
        fields |= {"version": draw(_VERSIONS), "description": draw(values.texts)[:200] or "-"}
        if draw(one_in(3)):
            fields["name"] = draw(
                st.sampled_from(["a", "org.example.Probe", "probe_2", "123", "install", "Søren's 名前/2"])
            )
        if draw(one_in(4)):
            fields["custom"] = {"org.example.data": draw(values.of_type("object", self._scope.has_fractions))}
        if profiles.INSTALLATION_STATE in self._scope.profiles and draw(one_in(4)):
            fields["labels"] = {"tier": "back-end", "cnab.io/app": "probe"}
        return fields

    def _choose_image(self) -> None:
        draw = self._draw
        self.image = draw(st.sampled_from(self._pool))
        entry = image_entry(self.image.image, "pinned" if draw(one_in(6)) else "image")
        if draw(one_in(4)):
            entry = (
                {**entry, "imageType": "oci"}
                if draw(st.booleans())
                else {k: entry[k] for k in ("image", "contentDigest")}
            )
        # The order is judged only among images of one type.
        second = {**entry, **{key: image_entry(PLAIN)[key] for key in ("image", "contentDigest")}}
        self._listed = [entry, second] if draw(one_in(5)) else [entry]
        self._outputs: dict[str, tuple[dict[str, Any], dict[str, Any]]] = {}
        if "outputs" in self._scope.features and not draw(one_in(3)):
            for path, kind in self.image.outputs.items():
                self._output({"path": path}, {"type": kind} if kind != "string" or not draw(one_in(5)) else {})
            if draw(one_in(3)):
                kind = draw(values.types(self._scope.has_fractions))
                default = draw(values.of_type(kind, self._scope.has_fractions))
                self._output({"path": f"{OUTPUTS}/unwritten"}, {"type": kind, "default": default})

    def _output(self, declaration: dict[str, Any], definition: dict[str, Any]) -> None:
        name = unused(self._draw(st.sampled_from(_NAMES)), self._outputs)
        self._outputs[name] = {**declaration, **self._apply_to()}, definition

    def _parameter(self) -> tuple[str, Input]:
        draw = self._draw
        places = self._destination()
        if places.get("path", "").startswith("/data") and draw(one_in(8)):
            places["path"] = places["path"][1:]
        return self._name("parameters"), self._defined({"destination": places, **self._demands(), **self._apply_to()})

    def _defined(self, declaration: dict[str, Any]) -> Input:
        draw, with_fractions = self._draw, self._scope.has_fractions
        unique = f"n{len(self._places)}"
        self._places.add(unique)
        invalid: Sequence[Any] = ()
        if self._secret_section == "parameters" and draw(one_in(4)):
            secret = st.sampled_from(["", "a b", "-x="]).map(lambda lead: f"{lead}${{secret:parameter.{unique}}}")
            return Input(
                declaration,
                secret,
                {"type": "string", "writeOnly": True, "maxLength": 40},
                [f"${{secret:parameter.{unique}}}{'x' * 40}"],
            )
        if draw(one_in(3)):
            rules = draw(constrained(with_fractions, unique))
            definition, valid, invalid = rules.definition, st.sampled_from(rules.valid), rules.invalid
        else:
            definition = {"type": (kind := draw(values.types(with_fractions)))}
            valid = values.of_type(kind, with_fractions)
            if kind == "string" and self._is_unrestricted and draw(one_in(8)):
                valid = values.WORDS | values.large_texts
        if draw(one_in(3)):
            definition = {**definition, "default": draw(valid)}
        return Input(declaration, valid, definition, invalid)

    def _credential(self) -> tuple[str, Input]:
        draw, places = self._draw, self._destination()
        scoped = self._apply_to() if profiles.CORE_1_2 in self._scope.profiles else {}
        valid = values.texts.filter(bool)
        if self._secret_section == "credentials":
            valid = st.builds(
                lambda text, n: f"{text[:300]}${{secret:credential.{n}}}{text[-1:]}", values.texts, st.integers(0, 999)
            )
        if self._is_unrestricted and draw(one_in(3)):
            as_text = values.binary.map(lambda data: data.decode(errors="surrogateescape"))
            valid = values.large_texts if "env" in places else as_text | st.just(of_size(300_000))
        return self._name("credentials"), Input({**places, **self._demands(), **scoped}, valid)

    def _name(self, section: str) -> str:
        """Sections draw on the same few names, and so share some."""
        names = unusual.FREE_NAMES if self._is_unrestricted and self._draw(one_in(8)) else _NAMES
        self._names[section].add(name := unused(self._draw(st.sampled_from(names)), self._names[section]))
        return name

    def _destination(self) -> dict[str, str]:
        draw = self._draw
        variables = unusual.FREE_VARIABLES if self._is_unrestricted and draw(one_in(10)) else _VARIABLES
        kinds = draw(st.sampled_from([["env"], ["env"], ["path"], ["env", "path"]]))
        places = {
            kind: unused(draw(st.sampled_from(variables if kind == "env" else _PATHS)), self._places) for kind in kinds
        }
        self._places.update(places.values())
        return places

    def _demands(self) -> dict[str, bool]:
        return self._draw(st.sampled_from([{}, {}, {}, {"required": True}, {"required": True}, {"required": False}]))

    def _apply_to(self) -> dict[str, list[str]]:
        if not self._draw(one_in(4)):
            return {}
        return {
            "applyTo": self._draw(
                st.lists(st.sampled_from([*BUILT_IN_ACTIONS, *self.actions]), max_size=3, unique=True)
            )
        }
