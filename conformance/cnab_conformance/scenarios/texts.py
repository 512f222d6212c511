"""Text that means something to a shell, a flag parser, a template, YAML or a number parser."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.profiles import CORE, CORE_1_2
from cnab_conformance.scenarios.packing import STRING, adding, with_outputs, with_parameters
from cnab_conformance.scenarios.unusual import FRACTIONS, TEXTS, VALUES

_NAMES = {kind: [f"{kind}_{number}" for number in range(len(texts))] for kind, texts in TEXTS.items()}
_TEXTS = {name: text for kind, names in _NAMES.items() for name, text in zip(names, TEXTS[kind], strict=True)}
_PLAIN = {"plain": "plain"}


_strings = with_parameters(dict.fromkeys(_PLAIN | _TEXTS, STRING))
SUPPLIED = Scenario(
    "texts-supplied",
    Run("install", "install", _strings, _PLAIN | _TEXTS, tests="parameter.variable"),
    Run("upgrade", "upgrade", _strings, _PLAIN, tests="parameter.empty"),
)


_defaults = with_parameters({"plain": STRING} | {name: {**STRING, "default": text} for name, text in _TEXTS.items()})
DEFAULTS = Scenario(
    "texts-by-default", Run("install", "install", _defaults, _PLAIN, tests="parameter.default"), profiles=CORE
)


_nested = {kind: {"texts": texts, "keys": dict.fromkeys(texts[:-1], 1)} for kind, texts in TEXTS.items()}
_others = {f"{kind}_{number}": value for kind, (_, values) in VALUES.items() for number, value in enumerate(values)}
_types = {name: {"type": VALUES[name.rpartition("_")[0]][0]} for name in _others}
_by_default = {f"default_{name}": {**_types[name], "default": value} for name, value in _others.items()}
NO_STRINGS = Scenario(
    "unusual-values",
    Run(
        "install",
        "install",
        with_parameters({"plain": STRING} | {kind: {"type": "object"} for kind in _nested} | _types | _by_default),
        _PLAIN | _nested | _others,
        tests="parameter.variable",
    ),
)


_fractions = {f"fraction_{number}": value for number, value in enumerate(FRACTIONS)}
_numbers = with_parameters({"plain": STRING} | {name: {"type": "number"} for name in _fractions})
NUMBERS = Scenario(
    "unusual-numbers",
    Run("install", "install", _numbers, _PLAIN | _fractions, tests="definition.number"),
    profiles=(CORE_1_2,),
)


_places = {name: {"env": f"PROBE_C{n}", "path": f"/probe/c{n}"} for n, name in enumerate(_TEXTS)}
CREDENTIALS = Scenario(
    "texts-as-credentials",
    Run(
        "install", "install", adding(PLAIN_BUNDLE, credentials=_places), credentials=_TEXTS, tests="credential.variable"
    ),
    profiles=CORE,
)


_writing = with_outputs("writing-texts", {name: text.encode() for name, text in _TEXTS.items()})
OUTPUTS = Scenario(
    "texts-as-outputs",
    Run("install", "install", _writing, feature="outputs", tests="output.collected"),
    profiles=CORE,
)
