"""Verifies a bundle against its in-toto layout. Inspections run on this machine, as the layout's owner signed them."""

import re
import shutil
import subprocess
from collections.abc import Sequence
from contextlib import chdir
from itertools import takewhile
from pathlib import Path
from tempfile import TemporaryDirectory

from cryptography.hazmat.primitives.serialization import load_pem_public_key
from in_toto.models.metadata import Metadata
from in_toto.verifylib import in_toto_verify
from securesystemslib.signer import SSlibKey

from cnab_reference import loading
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.verification.metadata import TrustedMetadata
from cnab_reference.verification.workflow import supply_chain_files

_SUBLAYOUT_FOLDER = re.compile(r".+\.[0-9a-f]{8}")


def verify(bundle: Path, listed: Sequence[str], metadata: TrustedMetadata, seconds: int) -> None:
    layouts = [name for name in listed if name.endswith(".layout")]
    if len(layouts) != 1:
        raise Refusal(f"its in-toto metadata has {len(layouts)} layouts, where one is needed")
    with TemporaryDirectory(prefix="cnab-in-toto-") as name:
        files, product = Path(name, "files"), Path(name, "product")
        paths = {each: _download(metadata, each, files) for each in listed}
        keys = [_download(metadata, each, files) for each in supply_chain_files(metadata.target(layouts[0]))]
        product.mkdir()
        shutil.copyfile(bundle, product / ("bundle.tgz" if loading.is_thick(bundle) else "bundle.json"))
        try:
            with chdir(product):
                check(Metadata.load(paths[layouts[0]]), keys, files, seconds)
        except subprocess.TimeoutExpired:
            raise Refusal(f"an in-toto inspection did not end within {seconds} seconds") from None
        except Exception as error:
            # The library has no one class for what a malformed file makes it raise.
            raise Refusal(f"its supply chain does not verify: {error} ({type(error).__name__})") from None


def check(layout: Metadata, keys: Sequence[Path], links: Path, seconds: int) -> None:
    owners = dict(_key(path, layout) for path in keys)
    in_toto_verify(layout, owners, str(links), persist_inspection_links=False, inspect_timeout=seconds)


def _download(metadata: TrustedMetadata, name: str, folder: Path) -> Path:
    """The links of a sublayout stay in the folders that are named after its step."""
    *above, file = name.split("/")
    path = folder.joinpath(*reversed(list(takewhile(_SUBLAYOUT_FOLDER.fullmatch, reversed(above)))), file)
    if file in ("", ".", "..") or path.exists():
        raise Refusal(f"the in-toto file {name!r} has no name of its own")
    metadata.download(metadata.target(name), path)
    return path


def _key(path: Path, layout: Metadata) -> tuple[str, Document]:
    """A key's file may be named after its id, which other libraries work out in another way than ours."""
    key = SSlibKey.from_crypto(load_pem_public_key(path.read_bytes()))
    signers = [each["keyid"] for each in layout.to_dict()["signatures"]]
    key_id = path.stem if path.stem in signers else key.keyid
    return key_id, {**key.to_dict(), "keyid": key_id}
