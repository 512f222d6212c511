import json

from hypothesis import given, settings
from hypothesis import strategies as st

from cnab_conformance.probe.frames import collapse_placeholders, read_frames, without_frames
from tests.support import frames

seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)

reports = st.dictionaries(st.text(max_size=8), st.text(max_size=40), max_size=6)
widths = st.integers(12, 160)
prefixes = st.sampled_from(["", "app_1  | ", "2026-01-01T00:00:00Z stdout F ", '{"log":"', "\x1b[32m", "\x01\0\0\0é"])
endings = st.sampled_from(["\n", "\r\n", "\x1b[0m\n", '\\n"}\n', "", " "])
FIRST, SECOND = "0123456789abcdef", "fedcba9876543210"


def lines(report, width, launch_id=FIRST):
    return frames.lines(json.dumps(report).encode(), launch_id, width)


def found(log):
    result = read_frames(log)
    return {frame.launch_id: frame.report for frame in result.whole}, result.torn


@st.composite
def damaged(draw, line):
    start = draw(st.integers(0, len(line) - 1))
    end = draw(st.integers(start + 1, len(line)))
    return line[:start] + draw(st.sampled_from(["*******", "[masked]", "\n#"])) + line[end:]


@seeded
@given(reports, widths, prefixes, endings)
def test_a_frame_survives_what_loggers_put_around_its_lines(report, width, prefix, ending):
    log = "".join(prefix + line + ending for line in lines(report, width))
    assert found(log) == ({FIRST: report}, False)
    assert without_frames(log).count("[probe frame]") == len(lines(report, width))
    assert FIRST not in without_frames(log)


@seeded
@given(reports, widths, st.data())
def test_colour_may_fall_inside_a_line(report, width, data):
    log = "\n".join(lines(report, width))
    place = data.draw(st.integers(0, len(log)))
    assert found(log[:place] + "\x1b[1;31m" + log[place:]) == ({FIRST: report}, False)


@seeded
@given(reports, reports, widths, st.integers(1, 3), st.lists(st.text(max_size=20), max_size=4), st.data())
def test_interleaved_launches_are_two_and_copies_are_one(first, second, width, copies, noise, data):
    mixed = data.draw(st.permutations([*lines(first, width) * copies, *lines(second, width, SECOND), *noise]))
    assert found("\n".join(mixed)) == ({FIRST: first, SECOND: second}, False)


@seeded
@given(reports, widths, st.data())
def test_a_frame_that_is_cut_is_torn(report, width, data):
    log = "\n".join(lines(report, width))
    assert found(log[: data.draw(st.integers(len("CNABPROBE"), len(log) - 1))]) == ({}, True)


@seeded
@given(reports, widths, st.data())
def test_a_masked_line_tears_a_frame_unless_a_copy_has_it(report, width, data):
    whole = lines(report, width)
    index = data.draw(st.integers(1, len(whole) - 1))
    masked = [*whole[:index], data.draw(damaged(whole[index])), *whole[index + 1 :]]
    assert found("\n".join(masked)) == ({}, True)
    assert found("\n".join([*masked, whole[index]])) == ({FIRST: report}, False)
    assert found("\n".join([*masked, *lines(report, width, SECOND)])) == ({SECOND: report}, True)


@seeded
@given(st.text())
def test_other_text_holds_no_frame_and_stays_as_it_is(text):
    assert found(text) == ({}, False)
    assert collapse_placeholders(without_frames(text)) == text


def test_a_changed_character_is_never_taken_for_the_probes():
    begin, line = lines({"a": 1}, 160)
    for place, character in enumerate(line):
        assert found(begin + "\n" + line[:place] + "01"[character == "0"] + line[place + 1 :]) == ({}, True)


def test_waiting_to_the_end_is_seen():
    log = "\n".join(lines({}, 160))
    assert not read_frames(log).whole[0].waited
    assert read_frames(log + frames.line(FIRST, "waited")).whole[0].waited


def test_what_is_left_of_a_damaged_line_is_removed_too():
    chunk = "ENDsecretchunk" * 4
    line = frames.line(FIRST, f"0.1.{chunk}")
    cut = frames.line(FIRST, f"0.1.{chunk[3:]}")[:-20]
    for log in (line, cut, line.replace("2345", "*******"), line.replace("0.1", "[masked]"), f"{cut}\n{line[9:]}"):
        assert "chunk" not in without_frames(f"before {log} after")
        assert without_frames(f"before {log} after").endswith(" after")


def test_a_frame_is_one_line_of_the_evidence():
    log = "same\nsame\n" + "".join(f"> {line}\n" for line in lines({"a": 1}, 12)) + "end"
    assert collapse_placeholders(without_frames(log)) == "same\nsame\n> [probe frame]\nend"
