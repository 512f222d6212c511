"""Checks a signed result: signature, digests, the judgement, and the files made from the report."""

from collections.abc import Callable
from pathlib import Path

from securesystemslib.signer import Key

from cnab_conformance import __version__
from cnab_conformance.certification import statement
from cnab_conformance.certification.agreement import disagreements
from cnab_conformance.certification.attestation import ATTESTATION, read_signed
from cnab_conformance.certification.errors import VerificationError, listing
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.reporting.views import ALLURE, render_views
from cnab_conformance.results.reading import REPORT, read_report
from cnab_conformance.results.report import Report


def verify(folder: Path, key: Key, judge_again: Callable[[Path], Report]) -> Report:
    """The folder's report, if all holds."""
    signed, predicate = read_signed(folder, key)
    digests = statement.file_digests(folder)
    _refuse(f"{folder} is not what was signed", statement.file_differences(signed, digests))
    report = read_report(folder)
    listed = {REPORT: digests[REPORT]} | statement.evidence_digests(report)
    _refuse(f"the signed evidence is not what {REPORT} lists", statement.file_differences(listed, digests))
    if predicate != statement.predicate(report):
        raise VerificationError(f"{folder / ATTESTATION} names another suite, runtime or verdict than {REPORT}")
    release = report["suite"]["version"]
    hint = "" if release == __version__ else f" (suite {release} made it, and this is {__version__}: try that release)"
    try:
        fresh = judge_again(folder)
    except ConfigurationError as error:
        raise VerificationError(f"the signed evidence cannot be judged{hint}: {error}") from None
    _refuse(f"{REPORT} is signed, but does not follow from its evidence{hint}", disagreements(report, fresh))
    _refuse(f"these files do not follow from the signed {REPORT}{hint}", _altered_views(report, folder))
    return report


def _altered_views(report: Report, folder: Path) -> list[str]:
    """Views are made again, not signed: so they may be left out, and not even the signer can edit one."""
    strangers = {path.relative_to(folder).as_posix() for path in (folder / ALLURE).glob("cnab-*")}
    altered = []
    for name, content in render_views(report, folder):
        strangers.discard(name)
        path = folder / name
        if path.is_file() and (path.stat().st_size != len(content) or path.read_bytes() != content):
            altered.append(f"{name} was changed")
    return altered + [f"{name} was added" for name in sorted(strangers)]


def _refuse(headline: str, problems: list[str]) -> None:
    if problems:
        raise VerificationError(listing(headline, problems))
