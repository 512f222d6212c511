"""Reads a profile's documents from a checkout of the specification."""

from pathlib import Path

from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.sentences import Sentence, sentences
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.text.files import read_text


def read_checkout(folder: Path, profile: str) -> dict[str, list[Sentence]]:
    """The sentences of each document, by the document's number."""
    if not folder.is_dir():
        raise ConfigurationError(f"{folder} is not a folder; name a checkout of the specification")
    paths = {document: folder / documents.FILES[document] for document in documents.DOCUMENTS[profile]}
    if missing := [path.name for path in paths.values() if not path.is_file()]:
        raise ConfigurationError(
            f"{folder} lacks {', '.join(missing)}, which the profile {profile} needs; check the folder and the profile"
        )
    return {document: sentences(read_text(path)) for document, path in paths.items()}
