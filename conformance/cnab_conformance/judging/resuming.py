"""What `run --resume` keeps of a run that was interrupted or killed."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from cnab_conformance import __version__
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.judging.report_builder import RunHeader
from cnab_conformance.judging.shards import Shard
from cnab_conformance.probe.oci import probe_digests
from cnab_conformance.profiles import played
from cnab_conformance.results.reading import REPORT, read_evidence, read_report, read_transcript
from cnab_conformance.results.report import EvidenceFile, Suite
from cnab_conformance.results.writing import killed_run_in

# The profiles are compared by themselves, and a run may well be resumed with more time for each call.
_FREE_OPTIONS = ("--profile", "--timeout")

Identity = dict[str, Any]


def identity_of(
    header: RunHeader, shard: Shard | str | None, suite: Suite | None = None, *, is_quick: bool
) -> Identity:
    """All that must be the same in both parts of a run, by the words for it."""
    runtime, words = header["runtime"], header["arguments"]
    suite = suite or Suite(version=__version__, probeDigests=probe_digests())
    return {
        "version of the suite": suite.get("playedBy", suite["version"]),
        "probe": sorted(suite["probeDigests"].values()),
        "runtime": f"{runtime['name']} {runtime['version']}",
        "list of options": [
            word for before, word in pairwise(["", *words]) if {before, word}.isdisjoint(_FREE_OPTIONS)
        ],
        "list of features": sorted(runtime["features"]),
        "way of taking images and bundles": [runtime["images"], runtime.get("bundles") or "file"],
        "list of profiles": sorted(header["profiles"]),
        "shard": str(shard or "none"),
        "kind": "a run with --quick" if is_quick else "a run without --quick",
    }


@dataclass(frozen=True)
class Unfinished:
    out: Path
    # Where the evidence is.
    folder: Path
    identity: Identity
    evidence: Sequence[EvidenceFile]

    def evidence_for(self, identity: Identity, scenarios: Sequence[Scenario]) -> Mapping[str, bytes]:
        """By scenario. Raises unless this is the same run."""
        for what, now in identity.items():
            if (then := self.identity.get(what)) != now:
                raise self._refusal(f"its {what} differs: it was {then}, and is now {now}")
        fingerprints, kept = {scenario.name: scenario.fingerprint for scenario in scenarios}, {}
        for entry in self.evidence:
            # A file that is gone, or that was being written when the run was killed, is played again.
            with suppress(ConfigurationError):
                transcript = read_transcript(self.folder, entry)
                kept[transcript["scenario"]] = transcript["fingerprint"], read_evidence(self.folder, entry)
        for name, (fingerprint, _) in kept.items():
            if name not in fingerprints:
                raise self._refusal(f"it has run the scenario {name}, which -k now leaves out")
            if fingerprints[name] != fingerprint:
                raise self._refusal(f"the suite differs: the scenario {name} has changed")
        return {name: packed for name, (_, packed) in kept.items()}

    def _refusal(self, reason: str) -> ConfigurationError:
        return ConfigurationError(f"the run in {self.out} cannot be resumed, since {reason}")


def unfinished_in(out: Path) -> Unfinished:
    """A killed run has left no report, so one that is there is older."""
    if killed := killed_run_in(out):
        return Unfinished(out, *killed)
    if not (out / REPORT).exists():
        raise ConfigurationError(f"{out} holds no run to resume; leave out --resume, or name the folder with --out")
    report = read_report(out)
    if "exploration" in report:
        raise ConfigurationError(f"{out} is a result of `explore`, which cannot be resumed")
    header = RunHeader(
        runtime=report["runtime"], profiles=list(played(report["profiles"])), arguments=report["run"]["arguments"]
    )
    identity = identity_of(header, report["run"].get("shard"), report["suite"], is_quick="quick" in report["run"])
    return Unfinished(out, out, identity, list(report["evidence"].values()))
