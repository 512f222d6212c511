"""Packs a bundle and its images as `porter publish --archive` wants them. The bundle's bytes stay as they are."""

import io
import tarfile
from pathlib import Path


def pack_archive(bundle: Path, layout: Path, target: Path) -> None:
    with tarfile.open(target, "w:gz", compresslevel=0) as archive:
        archive.add(bundle, "bundle.json")
        archive.add(layout, "artifacts/layout")
        mapping = tarfile.TarInfo("relocation-mapping.json")
        mapping.size = 2
        archive.addfile(mapping, io.BytesIO(b"{}"))
