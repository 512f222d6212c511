"""Bundles that are given by their reference."""

from dataclasses import replace
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle, image_entry
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.probe.plan import Image
from cnab_conformance.profiles import CORE, REGISTRIES
from cnab_conformance.registry.forms import Form
from cnab_conformance.scenarios.components import COMPONENT, WITH_COMPONENT
from cnab_conformance.scenarios.forms import ALTERED, FORMS, uncached

_SECOND = Image("second")
_plain = Run("plain", "install", PLAIN_BUNDLE, served=Form(repository="plain"), tests="pull.form")
_components = WITH_COMPONENT.using(_SECOND).set("/images/other", image_entry(_SECOND))
# Its control shows whether a refusal is about a field of the bundle, and not about the registry.
_usual = Run("components-as-ever", "install", _components, tests="bundle.optional-fields").but(
    "components", served=_plain.served, tests=_plain.tests
)


def _in_form(name: str, form: Form, model: Run = _usual, **changes: Any) -> Run:
    return model.but(name, served=replace(form, repository=name), **changes)


def _gone() -> Bundle:
    """Its images are nowhere but in the bundle's repository."""
    image = Image("only-relocated")
    bundle = PLAIN_BUNDLE.using(image, COMPONENT).set("/images/component", image_entry(COMPONENT, "archived"))
    return bundle.set("/invocationImages", [image_entry(image, "archived")])


_OTHERS = {
    "several-invocation-images": PLAIN_BUNDLE.running(_SECOND, COMPONENT),
    "other-systems-first": PLAIN_BUNDLE.running(Image("many-platforms", packaging="more-platforms")),
    "docker-list": PLAIN_BUNDLE.running(Image("docker-list", packaging="docker-list")),
}
_unusable_first = PLAIN_BUNDLE.running(COMPONENT, _SECOND).set("/invocationImages/0/imageType", "org.example.unknown")
IN_FORMS = Scenario(
    "references",
    _plain,
    _usual,
    *(_in_form(name, form, tests=requirement) for name, (form, requirement) in FORMS.items()),
    *(_plain.but(name, bundle=bundle, served=Form(repository=name)) for name, bundle in _OTHERS.items()),
    _in_form("unusable-first", Form(), bundle=_unusable_first),
    _plain.but("originals-gone", bundle=_gone(), relocation={}, feature="relocation", tests="pull.relocation"),
    *(
        _in_form(name, form, _plain, feature="verified-pull", bundle=uncached(PLAIN_BUNDLE, name))
        for name, form in ALTERED.items()
    ),
    profiles=(REGISTRIES,),
)


_stamped = Run("install", "install", PLAIN_BUNDLE, thick={}, feature="thick-bundles", tests="thick.runs")
BARE_ARCHIVE = Scenario("bare-archive", _stamped.but("bare", served=Form()), profiles=CORE)
