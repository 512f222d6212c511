"""Plays scenarios against a runtime, and judges their cases as the transcripts come in."""

from collections.abc import Callable, Sequence
from contextlib import closing
from itertools import groupby

from cnab_conformance.errors import SuiteError
from cnab_conformance.harness.case import Case
from cnab_conformance.judging.case_status import is_claimed, judge_all
from cnab_conformance.judging.news import FaultNews
from cnab_conformance.judging.report_builder import ReportBuilder, header_of, unpack
from cnab_conformance.judging.selection import Selection, cases_to_judge
from cnab_conformance.judging.shards import Shard
from cnab_conformance.results.report import Fault, Report
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.health import Stopped
from cnab_conformance.runner.pool import Progress, ScenarioPool
from cnab_conformance.runner.session import Session, Settings


def run_cases(
    settings: Settings,
    writer: ResultWriter,
    *,
    workers: int,
    selected: Selection,
    shard: Shard | None,
    progress: Progress,
    on_fault: Callable[[Fault], None] = lambda _: None,
) -> Report:
    builder = ReportBuilder(writer, shard)
    try:
        with Session(settings) as session:
            cases = cases_to_judge(selected, session.profiles, shard)
            scenarios = list(dict.fromkeys(case.scenario for case in cases if is_claimed(case, session.subject)))
            session.prepare(scenarios)
            with closing(ScenarioPool(session, workers)) as pool:
                pool.start(scenarios, progress)
                stopped = _judge_all(cases, session, pool, builder, on_fault) or session.health.stop_reason
    except OSError as error:
        raise SuiteError(f"the run cannot start: {error}") from None
    return builder.report(header_of(session), session.publishable(stopped))


def _judge_all(
    cases: Sequence[Case],
    session: Session,
    pool: ScenarioPool,
    builder: ReportBuilder,
    on_fault: Callable[[Fault], None],
) -> str:
    """Gives the reason if the run ends early."""
    subject, news = session.subject, FaultNews(session.profiles)
    for scenario, grouped in groupby(cases, lambda case: case.scenario):
        group, transcript = list(grouped), None
        if any(is_claimed(case, subject) for case in group):
            try:
                transcript, evidence = unpack(pool.take(scenario))
            except Stopped as stop:
                return str(stop)
            except Exception as error:
                # What has been judged so far is still worth its report.
                return f"the suite failed: {error!r}"
            builder.add_evidence(evidence)
        results = list(judge_all(group, subject, transcript))
        for result in results:
            builder.add_result(result)
        for fault in news.new_in(results):
            on_fault(fault)
    return ""
