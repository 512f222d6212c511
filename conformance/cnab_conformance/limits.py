"""Bounds on what the suite accepts from outside. Each is far above what real runtimes send."""

MEBIBYTE = 1 << 20

RESPONSE_BYTES = 16 * MEBIBYTE
# Each piece of evidence repeats a part of the description.
DESCRIPTION_BYTES = MEBIBYTE // 16
# All the frames of one action, unpacked.
FRAME_BYTES = 16 * MEBIBYTE
JSON_DEPTH = 100
# A parsed value costs up to a hundred times its text, so the count is bounded as well as the size.
JSON_VALUES = 250_000
LAUNCHES_PER_STEP = 16
# The launches and stored documents that the evidence of one scenario keeps. JSON_VALUES bounds them too.
EVIDENCE_BYTES = 8 * MEBIBYTE
# The files of a runtime's home that one search for canaries reads, unpacked.
SEARCHED_BYTES = 256 * MEBIBYTE
# One blob or manifest that a tool pushes to the suite's registry, and all that it pushes to one repository.
UPLOAD_BYTES = 32 * MEBIBYTE
REPOSITORY_BYTES = 128 * MEBIBYTE
# A file that a user hands back: a report, or one piece of evidence once unpacked. All that the suite writes fits.
STORED_BYTES = 64 * MEBIBYTE
STORED_VALUES = 4 * JSON_VALUES


def mebibytes(size: int) -> str:
    return f"{size // MEBIBYTE} MiB"
