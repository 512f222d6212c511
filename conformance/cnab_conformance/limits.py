"""Bounds on what the suite accepts from outside. Each is far above what real runtimes send."""

MEBIBYTE = 1 << 20

RESPONSE_BYTES = 32 * MEBIBYTE
FRAME_BYTES = 16 * MEBIBYTE
JSON_DEPTH = 100
# A parsed value costs up to a hundred times its text, so the count is bounded as well as the size.
JSON_VALUES = 1_000_000
LAUNCHES_PER_STEP = 16
# A file that a user hands back: a report, or one piece of evidence once unpacked.
STORED_BYTES = 256 * MEBIBYTE


def mebibytes(size: int) -> str:
    return f"{size // MEBIBYTE} MiB"
