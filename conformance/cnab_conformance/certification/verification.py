"""Checks a signed result: signature, digests, the judgement, and the files made from the report."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from securesystemslib.signer import Key

from cnab_conformance import __version__, limits
from cnab_conformance.certification import statement
from cnab_conformance.certification.agreement import disagreements
from cnab_conformance.certification.attestation import ATTESTATION, read_signed
from cnab_conformance.certification.earlier_release import CorrectedCase, Recheck, as_that_release_judged
from cnab_conformance.certification.earlier_views import states_the_same
from cnab_conformance.certification.errors import VerificationError, listing
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.rejudge import require_loaded
from cnab_conformance.releases.manifest import played_by, released
from cnab_conformance.reporting.views import ALLURE, render_views
from cnab_conformance.results.reading import REPORT, read_report
from cnab_conformance.results.report import Report


@dataclass(frozen=True)
class Verified:
    report: Report
    is_of_earlier_release: bool
    # Cases whose scenario has changed, so that nothing but the signature vouches for their status.
    carried_over: int
    corrected: list[CorrectedCase]
    # Cases of its profiles that came after its release.
    later_cases: int


def verify(folder: Path, key: Key, judge_again: Callable[[Path], Report]) -> Verified:
    signed, predicate = read_signed(folder, key)
    digests = statement.file_digests(folder)
    _refuse(f"{folder} is not what was signed", statement.file_differences(signed, digests))

    report = read_report(folder)
    listed = {REPORT: digests[REPORT]} | statement.evidence_digests(report)
    _refuse(f"the signed evidence is not what {REPORT} lists", statement.file_differences(listed, digests))
    if not statement.is_about(predicate, report):
        raise VerificationError(f"{folder / ATTESTATION} names another suite, runtime or verdict than {REPORT}")
    return check_judgement(folder, report, judge_again)


def check_judgement(folder: Path, report: Report, judge_again: Callable[[Path], Report]) -> Verified:
    """Raises unless the report and its views follow from the evidence."""
    require_loaded(report, folder)
    release = report["suite"]["version"]
    manifest = released(release) if release != __version__ else None
    is_known = manifest or release == __version__
    hint = "" if is_known else f" (it names release {release}, which release {__version__} does not know)"
    try:
        fresh = judge_again(folder)
    except ConfigurationError as error:
        raise VerificationError(f"the signed evidence cannot be judged{hint}: {error}") from None
    recheck = as_that_release_judged(report, fresh, manifest) if manifest else Recheck(fresh)
    problems = [*_wrongly_carried_over(fresh), *disagreements(report, recheck.expected)]
    _refuse(f"{REPORT} is signed, but does not follow from its evidence{hint}", problems)
    altered = _altered_views(report, folder, exactly=manifest is None)
    _refuse(f"these files do not follow from the signed {REPORT}{hint}", altered)
    return Verified(
        report,
        is_of_earlier_release=manifest is not None,
        carried_over=sum("carriedOver" in case for case in fresh["cases"]),
        corrected=recheck.corrected,
        later_cases=len(_case_ids(fresh) - _case_ids(report)),
    )


def _case_ids(report: Report) -> set[str]:
    return {*(case["id"] for case in report["cases"]), *report["run"]["notRun"]}


def _wrongly_carried_over(fresh: Report) -> Iterator[str]:
    """A status goes unchecked only on the very scenario that the named release had for that case."""
    release = played_by(fresh)
    manifest = released(release)
    for case in (case for case in fresh["cases"] if "carriedOver" in case):
        entry = manifest.cases.get(case["id"]) if manifest else None
        # The name counts too: under another one, no case would find the evidence, and all would be carried over.
        played = case["scenario"], fresh["evidence"][case["scenario"]].get("fingerprint")
        if not (manifest and entry) or played != (entry.scenario, manifest.scenarios[entry.scenario]):
            yield f"case {case['id']}: its evidence is not of the scenario that release {release} has for it"
        elif case["status"] == "skipped" and set(entry.features) <= set(fresh["runtime"]["features"]):
            yield f"case {case['id']}: the report says skipped, but the runtime claims all that it needs"


def _altered_views(report: Report, folder: Path, *, exactly: bool) -> list[str]:
    """Views are made again, not signed: so they may be left out, and not even the signer can edit one."""
    strangers = {path.relative_to(folder).as_posix() for path in (folder / ALLURE).glob("cnab-*")}
    altered = []
    for name, content in render_views(report, folder):
        strangers.discard(name)
        if (folder / name).is_file():
            with (folder / name).open("rb") as file:
                found = file.read(len(content) + (1 if exactly else limits.STORED_BYTES))
            if found != content and (exactly or not states_the_same(name, found, content, report)):
                altered.append(f"{name} was changed")
    return altered + [f"{name} was added" for name in sorted(strangers)]


def _refuse(headline: str, problems: list[str]) -> None:
    if problems:
        raise VerificationError(listing(headline, problems))
