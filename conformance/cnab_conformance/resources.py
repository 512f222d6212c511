"""Where the files that ship with the suite are."""

from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the data inside the package; a checkout has it at the top.
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parents[1]

BUNDLES = _DATA / "bundles"
SCHEMAS = _DATA / "schemas"


def cache_folder() -> Path:
    return platformdirs.user_cache_path("cnab-conformance")
