"""Counts the flakes in the evidence of a run."""

from collections import Counter
from collections.abc import Iterable

from cnab_conformance.results.report import FlakeCount
from cnab_conformance.results.transcript import Transcript, all_records, attempted_records
from cnab_conformance.text.escaping import RANDOM_NAME


def flakes_in(transcript: Transcript) -> list[str]:
    """The message of each."""
    records = (*all_records(transcript), *attempted_records(transcript))
    lags = (f"the state lagged: at first, {record['lagged']}" for record in records if "lagged" in record)
    return [*(RANDOM_NAME.sub("…", flake["message"]) for flake in transcript.get("flakes", ())), *lags]


def counted(messages: Iterable[str]) -> list[FlakeCount]:
    """The most frequent first."""
    ordered = sorted(Counter(messages).items(), key=lambda pair: (-pair[1], pair[0]))
    return [FlakeCount(message=message, count=count) for message, count in ordered]
