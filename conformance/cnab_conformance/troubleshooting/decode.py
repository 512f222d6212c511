"""Shows what the probe saw, from the frames in a log."""

import json
from collections.abc import Iterator

from cnab_conformance.probe.frames import Frame
from cnab_conformance.results.transcript import Launch
from cnab_conformance.runner.launches import record_launch

_ENDINGS = {"signal": "die by a signal", "wait": "wait to be interrupted"}


def launch_in(frame: Frame) -> Launch:
    """With every value: this is the user's own log, and nothing is stored."""
    return record_launch(frame, None)


def describe(launch: Launch) -> Iterator[str]:
    ending = launch["ending"]
    yield f"launch {launch['id']} of the image {launch['image']}"
    yield f"  command  {' '.join(launch['arguments'])}"
    yield f"  user     {launch['uid']}:{launch['gid']}"
    yield f"  plan     {f'exit {ending}' if isinstance(ending, int) else _ENDINGS[ending]}"
    yield from (f"  problem  {problem}" for problem in launch["problems"])
    yield "  variables"
    yield from (f"    {name}={_shown(value)}" for name, value in sorted(launch["env"].items()))
    yield "  files"
    for path, file in sorted(launch["files"].items()):
        yield f"    {path}  (mode {file['mode']:04o}, owner {file['uid']}:{file['gid']})"
        yield f"      {_shown(file['content']) if file['readable'] else '(the image cannot read it)'}"


def _shown(text: str) -> str:
    """In quotes wherever a reader could miss a character."""
    is_plain = text and text.isprintable() and text == text.strip() and not text.startswith('"')
    return text if is_plain else json.dumps(text, ensure_ascii=False)
