"""Writes the files that a step hands to the runtime, and builds its request."""

import gzip
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import rfc8785

from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run
from cnab_conformance.probe import oci
from cnab_conformance.probe.image_store import ImageStore
from cnab_conformance.probe.layers import TarEntry, tar
from cnab_conformance.runner.placeholders import Placeholders, image_names


def describe_request(step: Run | ReadState | ListInstallations, placeholders: Placeholders) -> dict[str, Any]:
    """The request with documents and values where the protocol has paths."""
    request: dict[str, Any] = {"namespace": step.namespace}
    if isinstance(step, ListInstallations):
        request |= {"bundleName": step.bundle_name, "labels": step.labels}
    elif isinstance(step, ReadState):
        request["installation"] = step.installation
    else:
        offered = {name: [b.document for b in bundles] for name, bundles in (step.dependencies or {}).items()}
        request |= {
            "installation": step.installation,
            "action": step.action,
            "bundle": step.bundle.document,
            "parameters": step.parameters,
            "credentials": step.credentials,
            "labels": step.labels,
            "relocationMapping": step.relocation,
            "dependencyBundles": offered or None,
        }
    filled: dict[str, Any] = placeholders.fill({name: value for name, value in request.items() if value is not None})
    return filled


def write_inputs(step: Run, described: Mapping[str, Any], folder: Path, image_store: ImageStore) -> dict[str, Any]:
    """The request as the protocol has it."""
    folder.mkdir(parents=True)
    request = {**described, "imageLayout": str(image_store.layout)}
    if any(map(image_store.floats, names := image_names(step.documents))):
        oci.write_layout(folder / "layout", image_store.named(names))
        request["imageLayout"] = str(folder / "layout")
    bundle = rfc8785.dumps(described["bundle"])
    if step.thick is None:
        request["bundle"] = write_file(folder / "bundle.json", bundle)
    else:
        images = image_store.named(image_names(json.dumps(step.bundle.document)))
        # A runtime without thick bundles may quote the whole file in its error. For others, packing only costs time.
        archive = thick_bundle(bundle, images, step.thick, packed=not step.feature, members=step.gzip_members or 1)
        request["bundle"] = write_file(folder / "bundle.tgz", archive)
    # Equal credentials have one source, as they would for a user.
    sources = {
        value: write_file(folder / f"credential-{index}", value.encode(errors="surrogateescape"))
        for index, value in enumerate(dict.fromkeys(described["credentials"].values()))
    }
    request["credentials"] = {name: sources[value] for name, value in described["credentials"].items()}
    if mapping := described.get("relocationMapping"):
        request["relocationMapping"] = write_file(folder / "relocation-mapping.json", rfc8785.dumps(mapping))
    if offered := described.get("dependencyBundles"):
        request["dependencyBundles"] = {
            name: [write_file(folder / f"{b['name']}-{b['version']}.json", rfc8785.dumps(b)) for b in bundles]
            for name, bundles in offered.items()
        }
    return request


def changed_sources(described: Mapping[str, Any], request: Mapping[str, Any]) -> list[str]:
    def is_intact(name: str) -> bool:
        path = Path(request["credentials"][name])
        value = described["credentials"][name].encode(errors="surrogateescape")
        try:
            return path.is_file() and path.stat().st_size == len(value) and path.read_bytes() == value
        except OSError:
            return False

    return [name for name in described["credentials"] if not is_intact(name)]


def thick_bundle(
    bundle: bytes,
    images: Mapping[str, oci.AssembledImage],
    further: Mapping[str, str],
    *,
    packed: bool,
    members: int = 1,
) -> bytes:
    files = {
        "bundle.json": bundle,
        **{f"artifacts/layout/{path}": data for path, data in oci.layout_files(images).items()},
        **{path: text.encode() for path, text in further.items()},
    }
    if further:
        # The text sets no order.
        files = dict(sorted(files.items()))
    folders = sorted({str(parent) for path in files for parent in Path(path).parents[:-1]})
    archive = tar([*map(TarEntry, folders), *(TarEntry(path, data, 0o644) for path, data in files.items())])
    size = -(-len(archive) // members)
    pieces = (archive[start : start + size] for start in range(0, len(archive), size))
    return b"".join(gzip.compress(piece, compresslevel=6 if packed else 0, mtime=0) for piece in pieces)


def write_file(path: Path, data: bytes) -> str:
    path.write_bytes(data)
    return str(path)
