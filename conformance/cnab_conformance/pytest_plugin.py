"""The pytest entry point. It loads in every session, so it stays small and acts only where cases are asked for."""

from pathlib import Path

import pytest

_CASES = Path(__file__).resolve().parent / "cases"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("cnab", "CNAB conformance (pytest --pyargs cnab_conformance.cases)")
    group.addoption(
        "--cnab-runtime", metavar="NAME", help="An installed adapter, or FILE.py:CLASS. Default: reference."
    )
    group.addoption("--cnab-command", metavar="COMMAND", help="An adapter that speaks the command protocol.")
    group.addoption(
        "--cnab-option", action="append", default=[], metavar="NAME=VALUE", help="An option of the adapter."
    )
    group.addoption("--cnab-profile", action="append", default=[], metavar="NAME", help="Default: those it declares.")
    group.addoption("--cnab-timeout", type=float, metavar="SECONDS", help="For each call to the adapter.")
    group.addoption("--cnab-registry", metavar="HOST[/PATH]", help="Push the probe images there.")
    group.addoption("--cnab-shard", metavar="I/N", help="Play the I-th of N shares of the scenarios.")
    group.addoption("--cnab-out", metavar="DIR", help="Write a result folder.")


def pytest_configure(config: pytest.Config) -> None:
    if any(_reaches_cases(argument, config.invocation_params.dir) for argument in config.args):
        from cnab_conformance.pytest_session import join_session

        join_session(config)


def _reaches_cases(argument: str, folder: Path) -> bool:
    target = argument.partition("::")[0]
    if target.partition(".")[0] == __package__ and "/" not in target:
        return True
    path = (folder / target).resolve()
    # From further above, pytest would have to enter a virtual environment, which it does not.
    return path.is_relative_to(_CASES) or path in _CASES.parents[:3]
