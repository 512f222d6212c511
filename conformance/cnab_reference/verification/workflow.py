"""The steps of document 303."""

from pathlib import Path

from tuf.api.exceptions import LengthOrHashMismatchError
from tuf.api.metadata import TargetFile

from cnab_reference.errors import Refusal
from cnab_reference.request import Trust
from cnab_reference.verification.metadata import TrustedMetadata, open_metadata


def verify(bundle: Path, name: str, trust: Trust, home: Path) -> None:
    try:
        with open_metadata(trust, home) as metadata:
            target = find_target(metadata, name)
            compare(bundle, target)
            if listed := supply_chain_files(target):
                from cnab_reference.verification import supply_chain

                supply_chain.verify(bundle, listed, metadata, trust.inspection_seconds)
    except Refusal as refusal:
        raise denial(name, refusal) from None


def denial(name: str, cause: Refusal) -> Refusal:
    return Refusal(f"the bundle {name} is denied: {cause}")


def find_target(metadata: TrustedMetadata, name: str) -> TargetFile:
    return metadata.target(name)


def compare(bundle: Path, target: TargetFile) -> None:
    try:
        with bundle.open("rb") as file:
            target.verify_length_and_hashes(file)
    except LengthOrHashMismatchError as error:
        raise Refusal(f"it is not the bundle that was signed: {error}") from None


def supply_chain_files(target: TargetFile) -> list[str]:
    """The names of the in-toto targets that this one lists."""
    listed = target.custom.get("in-toto", []) if isinstance(target.custom, dict) else []
    if not isinstance(listed, list) or not all(isinstance(name, str) for name in listed):
        raise Refusal(f"`in-toto` in the custom data of {target.path} is no list of names")
    return listed
