"""Turns an image's `User` into numbers."""

from collections.abc import Callable

from cnab_reference.errors import Refusal

ReadFile = Callable[[str], bytes | None]


def resolve_user(setting: str, read: ReadFile) -> tuple[int, int]:
    """The uid and gid. `read` gives a file of the image."""
    if not setting:
        return 0, 0
    user, _, group = setting.partition(":")
    account = _entry(read("/etc/passwd"), user)
    uid = _number(account[2] if account else user, setting)
    if not group:
        return uid, _number(account[3], setting) if account else 0
    team = _entry(read("/etc/group"), group)
    return uid, _number(team[2] if team else group, setting)


def _entry(table: bytes | None, key: str) -> list[str] | None:
    rows = (line.split(":") for line in (table or b"").decode(errors="replace").splitlines())
    return next((row for row in rows if len(row) > 3 and key in (row[0], row[2])), None)


def _number(text: str, setting: str) -> int:
    if text in ("", "root"):
        return 0
    if not (text.isascii() and text.isdigit() and len(text) <= 10 and int(text) < 2**31):
        raise Refusal(f"the image's user {setting!r} is not known in the image")
    return int(text)
