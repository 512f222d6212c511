"""What the adapter hands to Porter: the database's URL, the environment, and values."""

import json
from urllib.parse import urlsplit

import pytest

from cnab_conformance.adapters.porter.home import Home
from cnab_conformance.adapters.porter.server import Server
from cnab_conformance.errors import AdapterError


@pytest.fixture
def home(tmp_path, fake_program):
    return Home(tmp_path / "home", fake_program('[ "$1" = env ] && env || cp "$3" "applied-$1"'), "mongodb://u:pw@db/x")


def applied(tmp_path, kind):
    document = json.loads((tmp_path / "home" / f"applied-{kind}").read_text())
    return {entry["name"]: entry["source"] for entry in document[kind]}


@pytest.mark.parametrize(
    ("url", "query"),
    [
        ("mongodb://db:1/porter", ""),
        ("mongodb://u:pw@db:1,other:2?tls=true", "tls=true&authSource=admin"),
        ("mongodb://u:pw@db/porter", "authSource=porter"),
        ("mongodb://u:pw@db/porter?authSource=users", "authSource=users"),
    ],
)
def test_each_home_has_its_own_database_and_the_same_login(url, query):
    first, second = (urlsplit(Server(url).url_for(home)) for home in ("/one", "/two"))
    assert (first.netloc, first.query) == (urlsplit(url).netloc, query)
    assert len({first.path, second.path, "/porter"}) == 3


def test_the_login_is_masked():
    masked = Server("mongodb://u:p%2Fw@db").without_login("mongodb://u:p%2Fw@db/x and u:p/w@db")
    assert masked == "mongodb://***@db/x and ***@db"


def test_the_users_settings_are_withheld_and_the_url_is_not_stored(home, tmp_path, monkeypatch):
    monkeypatch.setenv("PORTER_HOME", "/the/users")
    monkeypatch.setenv("PORTER_NAMESPACE", "production")
    lines = home.porter.ask("env").splitlines()
    assert f"PORTER_HOME={tmp_path / 'home'}" in lines
    assert "PORTER_NAMESPACE=production" not in lines
    assert "pw" not in (tmp_path / "home" / "config.toml").read_text()


def test_a_value_that_a_flag_would_trim_goes_in_a_set_until_it_is_replaced(home, tmp_path):
    *direct, own_set = home.parameter_flags({"p": " a\n", "q": None, "r": ""}, "/one", "pqr")
    assert (direct, own_set.partition("=")[0]) == (["--param=q=null", "--param=r="], "--parameter-set")
    assert home.parameter_flags({}, "/one", "pqr") == [own_set]
    assert home.parameter_flags({}, "/another", "pqr") == []
    assert applied(tmp_path, "parameters") == {"p": {"value": " a\n"}}
    assert home.parameter_flags({"p": "b"}, "/one", "pqr") == ["--param=p=b"]
    assert applied(tmp_path, "parameters") == {}


def test_the_set_loses_a_parameter_that_the_bundle_no_longer_declares(home, tmp_path):
    assert home.parameter_flags({"p": " a"}, "/one", ["p"]) != []
    assert home.parameter_flags({}, "/one", []) == []
    assert applied(tmp_path, "parameters") == {}


def test_the_credential_set_names_only_the_present_actions_files(home, tmp_path):
    assert home.credential_flags({"token": "/a/file"}) == ["--credential-set=conformance"]
    assert applied(tmp_path, "credentials") == {"token": {"path": "/a/file"}}
    assert home.credential_flags({}) == []
    assert applied(tmp_path, "credentials") == {}


def test_a_set_that_cannot_be_applied_is_no_refusal(tmp_path, fake_program):
    home = Home(tmp_path / "home", fake_program("echo no database >&2; exit 1"), "mongodb://db/x")
    with pytest.raises(AdapterError, match="no database"):
        home.credential_flags({"token": "/a/file"})
