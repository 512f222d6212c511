import base64
import json
import re
from pathlib import Path

import pytest

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.privacy.redaction import Redactor
from tests.support import frames
from tests.support.needs import longest_test, need
from tests.support.workspace import judged, open_session

SECRET = "zq9-Wv7&kX2'p\"Lm4é"
WORK = Path("/scratch/cnab-1234")


def privacy(arguments=(), **environment):
    return Redactor(environment, list(arguments), WORK)


@pytest.mark.parametrize(
    "spell",
    [
        str,
        repr,
        json.dumps,
        lambda text: json.dumps(text, ensure_ascii=False).replace("&", "\\u0026"),
        lambda text: json.dumps(json.dumps(text)),
        lambda text: f"{text[:7]}\r\n  {text[7:]}",
        lambda text: text.encode().hex(),
    ],
)
def test_a_secret_is_replaced_however_it_is_spelled(spell):
    cleaned = privacy(ANY_NAME=SECRET).clean(f"before {spell(SECRET)} after")
    assert re.fullmatch(r"""before [\\"']*REDACTED[\\"']* after""", cleaned)


@pytest.mark.parametrize(
    ("text", "cleaned"),
    [
        ("mongodb://user:p@ss@host/db", "mongodb://REDACTED@host/db"),
        ("https://0123456789abcdefgh@host/x", "https://REDACTED@host/x"),
        ("docker://probe:tag@sha256:00 ssh://git@host", "docker://probe:tag@sha256:00 ssh://git@host"),
        ("\x1b[31m/scratch/cnab-1234/s1 -v/scratch/cnab-1234:/x", "\x1b[31m$WORK/s1 -v$WORK:/x"),
        ('ZZ=abc ZZ="abc" {"ZZ": "abc"} abc', 'ZZ=REDACTED ZZ="REDACTED" {"ZZ": "REDACTED"} abc'),
        ("pin 000000 at 10:00:00.000000+00:00", "pin REDACTED at 10:00:00.000000+00:00"),
        ("2031-01-01T10:00:00Z", "2031-01-01T10:00:00Z"),
        ("two words, hunter22", "REDACTED, REDACTED"),
    ],
)
def test_what_is_replaced_and_what_stays(text, cleaned):
    arguments = ["--command", "adapter --api-token 'two words'", "--option", "password=hunter22"]
    assert privacy(arguments, ZZ="abc", PIN="000000", TOKEN_EXPIRES="2031-01-01").clean(text) == cleaned


def test_no_cut_of_an_excerpt_goes_through_a_secret():
    for shift in range(0, len(SECRET), 5):
        excerpt = privacy(ANY_NAME=SECRET).excerpt("." * shift + SECRET * 10_000, 5000)
        assert "[...]" in excerpt
        assert not set(excerpt) & set(SECRET)


def test_the_mounted_claim_still_equals_the_stored_claim():
    log = frames.frame(frames.report({str(number): SECRET for number in range(200)}))
    claim = {"custom": {"log": log, "packed": base64.encodebytes(log.encode()).decode(), SECRET: SECRET}}
    mounted, stored = privacy(ANY_NAME=SECRET).clean([json.dumps(claim, indent=1), claim])
    assert json.loads(mounted) == stored != claim


def test_an_output_with_a_secret_is_still_base64():
    cleaned = privacy(ANY_NAME=SECRET).clean_output(
        base64.b64encode(b"\xff" + SECRET.encode()).decode(), "", declared=True
    )
    assert base64.b64decode(cleaned, validate=True) == b"\xffREDACTED"


def strings_in(value):
    if isinstance(value, dict):
        value = [*value, *value.values()]
    if isinstance(value, list):
        return {text for item in value for text in strings_in(item)}
    return {value} if isinstance(value, str) else set()


def echoing_host(transcript):
    """Secret variables that hold each word and value of an earlier play."""
    texts = strings_in(transcript)
    for step in transcript["steps"]:
        stored = step.get("state", {}).get("outputs", {}).values()
        texts.update(base64.b64decode(text).decode(errors="surrogateescape") for text in stored)
    values = sorted(text for text in texts if len(text) < 200)
    return {**{f"TOKEN_{index}": text for index, text in enumerate(values)}, "CNAB_ACTION": "install", "name": "plain"}


@pytest.mark.parametrize(
    ("name", "cwd", "home"),
    [
        ("output-values", "/cnab", "/"),
        ("text", "/app", "/probe"),
        ("one-credential", "/probe", "/cnab/app"),
        ("labels", "/", "/"),
        ("values", "/", "/"),
        ("destinations", "/probe/relative", "/"),
    ],
)
@longest_test
def test_cleaning_changes_no_status(monkeypatch, name, cwd, home):
    need("sandbox")
    with open_session(AdapterChoice("reference", options={"engine": "sandbox"}), name) as session:
        transcript, plain = judged(session, name)
        with monkeypatch.context() as patch:
            patch.setattr(Path, "cwd", lambda: Path(cwd))
            patch.setattr(Path, "home", lambda: Path(home))
            session.redactor = Redactor(echoing_host(transcript), [], session.work)
        assert {result["status"] for result in plain} == {"passed"}
        assert [result for result in judged(session, name)[1] if result["status"] != "passed"] == []
