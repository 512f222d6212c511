"""One call of `explore`: from its options to its report."""

import itertools
import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from hypothesis.configuration import set_hypothesis_home_dir

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.exploring.corpus import Corpus
from cnab_conformance.exploring.explorer import Explorer
from cnab_conformance.exploring.findings import judge_finding, stored_scenario
from cnab_conformance.exploring.generators.bundles import Scope
from cnab_conformance.exploring.generators.drawing import drawn
from cnab_conformance.exploring.generators.images import images
from cnab_conformance.exploring.generators.sequences import scenarios
from cnab_conformance.exploring.generators.walks import drawn_walk
from cnab_conformance.exploring.report import FindingsReport
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, image_entry
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.probe.plan import PLAIN, Image
from cnab_conformance.results.report import Exploration, Report
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.health import Stopped
from cnab_conformance.runner.memory import keep_large_blocks_off_the_heap, spare_memory_in_threads
from cnab_conformance.runner.playing import play
from cnab_conformance.runner.session import Session, Settings

_IMAGES = 24
# A walk has images of its own, and an engine is given all images at the start. So there is an end to them.
_MOST_WALKS = 200
_EXAMPLES_FOR_EACH_WALK = 3
# How much is done, of how much, and in which unit.
Progress = Callable[[int, int, str], None]


@dataclass(frozen=True)
class SearchPlan:
    seed: int
    # With neither of these, nothing is generated.
    seconds: float | None = None
    examples: int | None = None
    corpus: Corpus | None = None
    workers: int = 1


def explore(settings: Settings, search: SearchPlan, writer: ResultWriter, progress: Progress) -> Report:
    spare_memory_in_threads()
    keep_large_blocks_off_the_heap()
    report = FindingsReport(writer)
    with Session(settings) as session:
        scope = Scope(session.profiles, session.description["features"])
        corpus = search.corpus.scenarios(scope.has_fractions) if search.corpus else []
        generates = search.seconds is not None or search.examples is not None
        # A fast runtime plays a few examples in a second.
        expected = search.examples or round(2 * (search.seconds or 0))
        generated = prepare_examples(session, search.seed, expected, _IMAGES if generates else 0)
        explorer = Explorer(session, report.add)
        workers = session.workers(search.workers)
        try:
            for done, _ in enumerate(explorer.explore(corpus, workers), start=1):
                progress(done, len(corpus), "scenarios of the corpus")
            if generates:
                _generate(explorer, generated, search, workers, progress)
            stopped = session.health.stop_reason
        except Stopped as stop:
            stopped = str(stop)
    exploration = Exploration(
        folder=os.path.relpath(writer.folder), counts=dict(explorer.counts), met=dict(explorer.met)
    )
    if generates:
        exploration["seed"] = search.seed
    if search.corpus:
        exploration["corpus"] = {"played": search.corpus.played, "leftOut": dict(search.corpus.left_out.most_common())}
    return report.finish(session, exploration, stopped)


def prepare_examples(session: Session, seed: int, expected: int, count: int = _IMAGES) -> Iterator[Scenario]:
    """Gives the session `count` images and those of the walks among the `expected` examples. Then it has no end."""
    # Hypothesis would else keep its caches in the user's folder.
    set_hypothesis_home_dir(session.work / "hypothesis")
    scope = Scope(session.profiles, session.description["features"])
    pool = [drawn(images(f"explored-{n}", scope.has_fractions), f"{seed} image {n}") for n in range(count)]
    numbers = range(_EXAMPLES_FOR_EACH_WALK, expected + 1, _EXAMPLES_FOR_EACH_WALK)[:_MOST_WALKS]
    walks = {n: drawn_walk(f"example-{n}", scope, f"{seed} walk {n}") for n in numbers}
    session.prepare([*map(_naming, (PLAIN, *(each.image for each in pool))), *walks.values()])
    return (
        walks.pop(n) if n in walks else drawn(scenarios(f"example-{n}", scope, pool), f"{seed} example {n}")
        for n in itertools.count(1)
    )


def replay(settings: Settings, folder: Path, stored: Report, names: Sequence[str], writer: ResultWriter) -> Report:
    """Plays findings of an earlier search, each alone."""
    chosen = {case["id"]: stored_scenario(folder, stored, case) for case in stored["cases"] if case["id"] in names}
    report, stopped = FindingsReport(writer), ""
    with Session(settings) as session:
        session.prepare(scenario for scenario, _ in chosen.values())
        try:
            for name, (scenario, earlier) in chosen.items():
                transcript = play(scenario, session)
                if not (result := judge_finding(name, scenario, transcript)):
                    raise ConfigurationError(f"{name} is no finding under {', '.join(session.profiles)}")
                report.add(result, {**transcript, "definition": earlier["definition"]})
        except Stopped as stop:
            stopped = str(stop)
    return report.finish(session, Exploration(folder=os.path.relpath(writer.folder), counts={}, met={}), stopped)


def _generate(
    explorer: Explorer, examples: Iterator[Scenario], search: SearchPlan, workers: int, progress: Progress
) -> None:
    started = time.monotonic()
    if search.seconds is not None:
        explorer.stop_at(started + search.seconds)
    with closing(explorer.explore(itertools.islice(examples, search.examples), workers)) as exploring:
        for done, _ in enumerate(exploring, start=1):
            if search.seconds is None:
                progress(done, search.examples or done, "examples")
            else:
                total = max(1, round(search.seconds))
                progress(min(int(time.monotonic() - started), total), total, "seconds")


def _naming(image: Image) -> Scenario:
    """It names the image in each way that a bundle may."""
    listed = [image_entry(image, kind) for kind in ("image", "pinned", "moved")]
    return Scenario(image.name, Run("install", "install", PLAIN_BUNDLE.using(image).set("/invocationImages", listed)))
