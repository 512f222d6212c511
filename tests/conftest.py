import sys

import pytest


@pytest.fixture(scope="session", autouse=True)
def cached_bytecode(tmp_path_factory):
    """Where Python may not write beside the source, each command of each test would compile the suite again."""
    with pytest.MonkeyPatch.context() as patch:
        if sys.dont_write_bytecode:
            patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
            patch.setenv("PYTHONPYCACHEPREFIX", str(tmp_path_factory.mktemp("bytecode")))
        yield
