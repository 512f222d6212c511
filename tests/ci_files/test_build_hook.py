"""Where the build gets its Go compiler."""

import pytest

pytest.importorskip("hatchling", reason="needs hatchling, of the lint extra")

import hatch_build


@pytest.mark.parametrize(
    ("tags", "needed"),
    [
        (["manylinux_2_36_x86_64", "linux_x86_64"], hatch_build.COMPILER),
        (["musllinux_1_2_x86_64", "linux_x86_64"], "pip"),
    ],
)
def test_the_installer_is_not_asked_for_a_wheel_that_it_cannot_take(monkeypatch, tmp_path, tags, needed):
    monkeypatch.setattr(hatch_build.sys, "platform", "linux")
    monkeypatch.setattr(hatch_build, "platform_tags", lambda: tags)
    assert hatch_build.CompileGoPrograms(str(tmp_path), {}, None, None, "", "wheel").dependencies() == [needed]
