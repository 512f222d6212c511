"""What some tests need beyond Python. A user without it sees a skip; CI, which installs it, sees a failure."""

import os
import shutil
import subprocess
from functools import cache
from pathlib import Path

import docker
import pytest

ROOT = Path(__file__).resolve().parents[2]
SPEC = Path(os.environ.get("CNAB_SPEC_DIR", ROOT.parent / "shared" / "spec"))
CORPUS = Path(os.environ.get("CNAB_CORPUS_DIR", SPEC.parent / "json-schema-tests"))


def _docker_answers():
    try:
        client = docker.from_env(timeout=10)
        client.ping()
        client.close()
    except (docker.errors.DockerException, OSError):
        return False
    return True


def _user_namespaces_work():
    command = ["unshare", "--user", "--map-root-user", "--root=/", "true"]
    return bool(shutil.which("unshare")) and subprocess.run(command, capture_output=True).returncode == 0


_CHECKS = {
    "docker": (_docker_answers, "a Docker engine"),
    "sandbox": (_user_namespaces_work, "user namespaces"),
    "kubernetes": (lambda: "CNAB_TEST_KUBERNETES" in os.environ, "a cluster to use (CNAB_TEST_KUBERNETES=1)"),
    "corpus": (CORPUS.is_dir, "the JSON Schema Test Suite (CNAB_CORPUS_DIR)"),
    "spec": (SPEC.is_dir, "the specification's text (CNAB_SPEC_DIR)"),
}


@cache
def has(name):
    return _CHECKS[name][0]() if name in _CHECKS else shutil.which(name) is not None


def need(*names, in_ci=True):
    """Each name is in `_CHECKS`, or is a program on PATH. `in_ci=False`: CI does not install it either."""
    for name in names:
        if not has(name):
            reason = "needs " + (_CHECKS[name][1] if name in _CHECKS else f"{name} on PATH")
            if in_ci and os.environ.get("CNAB_TESTS_NEED_ALL"):
                pytest.fail(reason)
            pytest.skip(reason)


# These repeat on more inputs what other tests there check, or test a limit that takes long to reach.
longest_test = pytest.mark.skipif(
    not os.environ.get("CNAB_TESTS_LONGEST"), reason="takes too long for CI; set CNAB_TESTS_LONGEST=1"
)
# Most tests that start the command or a browser, play whole scenarios or read large results: each takes seconds.
long_test = pytest.mark.skipif(
    not os.environ.get("CNAB_TESTS_LONG"), reason="takes long; CI runs it, and so does CNAB_TESTS_LONG=1"
)


def one_in(count, values):
    """Parameters of a test, of which CI plays every `count`th, and the others count among the longest tests."""
    return [pytest.param(each, marks=[longest_test] if index % count else []) for index, each in enumerate(values)]
