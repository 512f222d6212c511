"""Reads text files as editors and shells save them."""

import codecs
import os
import select
import time
from pathlib import Path

from cnab_conformance import limits
from cnab_conformance.errors import ConfigurationError

_PIPE_SECONDS = 5
# UTF-32's mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path) -> str:
    """The text without its byte-order mark, with every line ending as a line feed."""
    try:
        data = _read_bytes(path)
    except OSError as error:
        raise ConfigurationError(f"{path} cannot be read: {error.strerror}") from None
    if len(data) > limits.STORED_BYTES:
        raise ConfigurationError(f"{path} is over {limits.mebibytes(limits.STORED_BYTES)}")
    try:
        text = data.decode(_encoding(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ConfigurationError(f"{path}, line {line}: the text is not UTF-8; save the file as UTF-8") from None
    if "\0" in text:
        raise ConfigurationError(f"{path} holds NUL bytes, as UTF-16 without a byte-order mark does; save it as UTF-8")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _read_bytes(path: Path) -> bytes:
    """A pipe, as a shell makes for `<(...)`, is read too, but not waited for without end."""
    data, deadline = bytearray(), time.monotonic() + _PIPE_SECONDS
    with open(path, "rb", buffering=0, opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK)) as file:
        while len(data) <= limits.STORED_BYTES:
            if not (path.is_file() or select.select([file], [], [], max(0, deadline - time.monotonic()))[0]):
                raise ConfigurationError(
                    f"{path} is no file, and did not come to an end within {_PIPE_SECONDS} seconds"
                )
            if (chunk := file.read(16 * limits.MEBIBYTE)) == b"":
                break
            data += chunk or b""
    return bytes(data)


def decode_log(data: bytes) -> str:
    """A log may hold any bytes, and PowerShell saves one in UTF-16."""
    return data.decode(_encoding(data), errors="replace")


def _encoding(data: bytes) -> str:
    return next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
