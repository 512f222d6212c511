import click
import pytest

from cnab_conformance.cli.settings import project_defaults
from cnab_conformance.errors import ConfigurationError

COMMAND = click.Command(
    "run",
    params=[
        click.Option(["--runtime"]),
        click.Option(["--profile", "profiles"], multiple=True),
        click.Option(["--option", "options"], multiple=True),
        click.Option(["-n", "--workers"], type=click.IntRange(min=1)),
        click.Option(["--expected-failures"]),
    ],
)
TABLE = "[tool.cnab-conformance]\n"


@pytest.fixture
def defaults(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def defaults(text, encoding="utf-8"):
        (tmp_path / "pyproject.toml").write_bytes(text.encode(encoding))
        return project_defaults(COMMAND)

    return defaults


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_settings_become_defaults_that_the_command_line_overrides(defaults, encoding):
    text = f"""{TABLE}runtime = "acme"\r\nprofile = ["core-1.2"]\nworkers = 3\nexpected-failures = "known.txt"
    option = {{ engine = "docker", port = 80, fast = true }}"""
    context = COMMAND.make_context("run", ["--runtime", "other"], default_map=defaults(text, encoding))
    assert context.params == {
        "runtime": "other",
        "profiles": ("core-1.2",),
        "options": ("engine=docker", "port=80", "fast=true"),
        "workers": 3,
        "expected_failures": "known.txt",
    }


def test_no_file_or_no_table_means_no_defaults(defaults):
    assert project_defaults(COMMAND) == {}
    assert defaults("[tool.other]\nruntime = 1") == {}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (TABLE + "profiles = []", "unknown key 'profiles' (did you mean profile?)"),
        (TABLE + 'profile = "core-1.2"', "profile must be a list of strings"),
        (TABLE + "profile = [1]", "profile must be a list of strings"),
        (TABLE + "workers = true", "workers must be a whole number"),
        (TABLE + "workers = 0", "workers: 0 is not in the range"),
        (TABLE + "option = { a = [] }", "option must be a table"),
        (TABLE + 'runtime = "a"\ncommand = "b"', "not both"),
        (TABLE + "runtime = acme", "not valid TOML: Invalid value (at line 2"),
        ("[tool.cnab_conformance]", "with a hyphen"),
        ("[[tool.cnab-conformance]]", "must be a table"),
    ],
)
def test_a_wrong_setting_is_named(defaults, text, cause):
    with pytest.raises(ConfigurationError) as error:
        defaults(text)
    assert cause in str(error.value)
