"""Places for the values of parameters."""

from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.scenarios.packing import STRING, with_parameters

_PLACES = {
    "top-level": {"path": "/value.txt"},
    "deep": {"path": "/var/run/probe/a/b/value"},
    "beside-run-tool": {"path": "/cnab/app/value"},
    "unusual": {"path": "/probe/.søren's file"},
    "same-file-name": {"path": "/probe/a/value"},
    "other": {"path": "/probe/b/value"},
    "lower-case-variable": {"env": "probe_Value"},
    "1ST": {"env": "PROBE_VALUE"},
    "relative": {"path": "probe/relative/value"},
}
_bundle = with_parameters(dict.fromkeys(_PLACES, STRING), _PLACES)
PLACES = Scenario(
    "destinations",
    Run("install", "install", _bundle, {name: f"for {name}" for name in _PLACES}, tests="parameter.file"),
)
