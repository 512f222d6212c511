"""The adapters against the real runtimes."""

import base64
import json

import pytest

from cnab_conformance.adapters.cnab_go import CnabGoAdapter
from tests.runtimes.live import environment
from tests.support.needs import long_test

AWKWARD = ' a=b, "c"\n$HOME Søren 🙂\n'
TOKEN = " a canary\n"


@long_test
@pytest.mark.parametrize("runtime", ["cnab_go", "porter", "duffle"])
def test_values_arrive_intact_and_state_is_read(runtime, request):
    installation = request.getfixturevalue(runtime)
    empty = installation.state()
    assert (empty["claims"], empty["results"], empty["outputs"], installation.listed()) == ([], [], {}, [])
    values = {"text": AWKWARD, "digits": "", "count": 2**53, "settings": {"k": [None, "é"]}, "hidden": 'a,"b"=c'}

    installed = installation.run("install", token=TOKEN, parameters=values)

    assert installed["ok"], installed["output"]
    seen = environment(installed)
    assert (seen["TEXT"], seen["DIGITS"], seen["COUNT"], seen["TOKEN"]) == (AWKWARD, "", str(2**53), TOKEN)
    assert (json.loads(seen["SETTINGS"]), seen["HIDDEN"]) == (values["settings"], values["hidden"])
    state = installation.state()
    assert [claim["parameters"] for claim in state["claims"]] == [values]
    assert base64.b64decode(state["outputs"]["plain"]) == b"no final newline"
    assert base64.b64decode(state["outputs"]["private"]) == b"hidden output\n"
    assert installation.listed() == ["-example"]
    assert installation.listed(bundleName="another") == []
    files = [file.read_text() for file in installation.home.rglob("*") if file.is_file()]
    assert "canary" not in json.dumps([state, files])

    installation.bundle["version"] = "0.2.0"
    seen = environment(installation.run("upgrade", parameters={"text": "new"}))
    assert (seen["TEXT"], seen["CNAB_BUNDLE_VERSION"], seen.get("TOKEN")) == ("new", "0.2.0", None)

    failed = installation.run("fail")
    assert not failed["ok"]
    assert environment(failed)["TEXT"] in ("new", "unset")


@long_test
def test_cnab_go_records_neither_refused_nor_stateless_actions(cnab_go):
    refused = cnab_go.run("install", parameters={"count": "many"})
    assert not refused["ok"]
    assert "count" in refused["output"]
    assert environment(cnab_go.run("help"))["CNAB_ACTION"] == "help"
    assert cnab_go.state() == {"claims": [], "results": [], "outputs": {}}


@long_test
def test_cnab_go_leaves_a_missing_credential_to_the_library(cnab_go):
    cnab_go.bundle["credentials"]["token"]["required"] = True
    refused = cnab_go.run("install")
    assert not refused["ok"]
    assert "missing from the user-supplied credentials" in refused["output"]
    assert cnab_go.state()["claims"] == []


@long_test
def test_cnab_go_describes_the_built_library(cnab_go):
    description = CnabGoAdapter({"release": "v0.26.4"}).describe({})
    assert (description["version"], description["profiles"]) == ("0.26.4", ["core-1.2", "claims-1.0"])
    assert "interrupt" in description["features"]


def test_porter_keeps_namespaces_and_labels_and_cleans_up(porter):
    labels = {"team": "a", "odd": 'b,"c"'}
    assert porter.run("install", namespace="one", labels=labels)["ok"]
    document = porter.state(namespace="one")["installation"]
    assert (document["namespace"], document["labels"]) == ("one", labels)
    assert porter.state()["claims"] == []
    assert porter.listed(namespace="one", labels={"team": "a"}) == ["-example"]
    assert porter.listed(namespace="one", labels={"team": "b"}) == []

    porter.adapter.cleanup(porter.request)

    assert porter.state()["stored"] == {}
