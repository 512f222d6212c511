"""Wrong ways to write an id or a time. Each is a function of the right text."""

from datetime import datetime, timedelta

from ulid import ULID

BAD_ULIDS = {
    "uuid": lambda text: str(ULID.from_str(text).to_uuid()),
    "one short": lambda text: text[:-1],
    "other alphabet": lambda text: text[:-1] + "U",
    "overflow": lambda text: "Z" + text[1:],
}
BAD_TIMES = {
    "zero": lambda _: "0001-01-01T00:00:00Z",
    "with a space": lambda text: text.replace("T", " "),
    "seconds since 1970": lambda text: str(int(datetime.fromisoformat(text).timestamp())),
    "local time as UTC": lambda text: f"{datetime.fromisoformat(text) + timedelta(hours=1):%Y-%m-%dT%H:%M:%SZ}",
}
