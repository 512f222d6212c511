"""What is kept on disk saves time, and never changes which cases there are."""

import pytest

from cnab_conformance.cases import remembering


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(remembering, "cache_folder", lambda: tmp_path)
    assert recalled("first") == "first"
    return tmp_path


def recalled(fresh):
    with remembering.remembered() as recall:
        return recall("key", lambda: fresh)


def test_it_is_worked_out_once(folder):
    assert recalled("second") == "first"


def test_it_is_worked_out_again_after_a_file_of_the_suite_has_changed(folder, monkeypatch):
    monkeypatch.setattr(remembering, "_SOURCES", b"other")
    assert recalled("second") == "second"


@pytest.mark.parametrize("damage", [lambda data: data[:-3], lambda data: data.replace(b"first", b"wrong")])
def test_a_damaged_file_is_replaced(folder, damage):
    (file,) = folder.glob("cases/*")
    file.write_bytes(damage(file.read_bytes()))
    assert (recalled("second"), recalled("third")) == ("second", "second")


def test_a_cache_that_cannot_be_written_is_no_error(folder, monkeypatch):
    (folder / "file").touch()
    monkeypatch.setattr(remembering, "cache_folder", lambda: folder / "file")
    assert (recalled("second"), recalled("third")) == ("second", "third")
