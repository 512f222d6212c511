import json

import pytest

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.text.files import read_text
from cnab_conformance.text.json_parsing import parse_json


def test_the_limits_on_json_are_exact():
    assert parse_json("[[[]]]", depth=3) == [[[]]]
    with pytest.raises(ValueError, match="nested more than 2 deep"):
        parse_json("[[[]]]", depth=2)
    assert parse_json("[1,2,3]", values=3) == [1, 2, 3]
    with pytest.raises(ValueError, match="more than 3 values"):
        parse_json("[1,2,3,4]", values=3)


def test_brackets_and_commas_in_strings_do_not_count():
    text = '\\"[{,' * 1000 + "\\"
    assert parse_json(json.dumps([text]), depth=1, values=2) == [text]


@pytest.mark.parametrize("text", ["", "\\", '"', '\\"', "]", ",]\\"])
def test_no_string_hides_the_nesting_that_follows_it(text):
    with pytest.raises(ValueError, match="nested more than 2 deep"):
        parse_json(json.dumps([text, text, {text: [text]}]), depth=2)


@pytest.mark.parametrize("number", ["1e999", "-1e999", "9" * 5000, "-" + "9" * 5000])
def test_any_number_can_be_written_back(number):
    assert abs(json.loads(json.dumps(parse_json(number), allow_nan=False))) > 1e308


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_a_users_file_reads_the_same_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "file").write_bytes("é\r\nb\rc\n".encode(encoding))
    assert read_text(tmp_path / "file") == "é\nb\nc\n"


@pytest.mark.parametrize(("data", "cause"), [(b"a\n\xe9", "line 2: the text is not UTF-8"), (b"a\0b\0", "UTF-16")])
def test_a_file_in_another_encoding_is_refused_with_the_cause(tmp_path, data, cause):
    (tmp_path / "file").write_bytes(data)
    with pytest.raises(ConfigurationError, match=cause):
        read_text(tmp_path / "file")
