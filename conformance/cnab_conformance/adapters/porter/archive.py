"""Packs a bundle and its images as `porter publish --archive` wants them. The bundle's bytes stay as they are."""

import io
import json
import tarfile
from pathlib import Path


def pack_archive(bundle: Path, layout: Path, target: Path) -> None:
    with tarfile.open(target, "w:gz", compresslevel=0) as archive:
        archive.add(bundle, "bundle.json")
        archive.add(layout, "artifacts/layout")
        mapping = tarfile.TarInfo("relocation-mapping.json")
        mapping.size = 2
        archive.addfile(mapping, io.BytesIO(b"{}"))


def declared_parameters(bundle: Path) -> list[str]:
    """Of a thin or a thick bundle."""
    if bundle.suffix != ".tgz":
        return list(json.loads(bundle.read_bytes()).get("parameters") or ())
    with tarfile.open(bundle) as archive:
        return list(json.load(archive.extractfile("bundle.json") or io.BytesIO(b"{}")).get("parameters") or ())
