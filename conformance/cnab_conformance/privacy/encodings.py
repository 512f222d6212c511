"""The ways in which a secret can be written."""

import base64

# Encoders wrap long lines, and JSON then escapes the line breaks.
WRAPPING = r"(?:\\{1,4}[rn]|[\r\n])[ \t]{0,16}"


def spellings(secret: bytes) -> dict[bytes, str]:
    """Each way that the secret can appear, with the name of the encoding."""
    found = {secret: "plain"}
    for escapes in ("".join(f"\\u{byte:04x}" for byte in secret), "".join(f"\\u{byte:04X}" for byte in secret)):
        found[escapes.encode()] = found[escapes.replace("\\", "\\\\").encode()] = "JSON escapes"
    found[secret.hex().encode()] = found[secret.hex().upper().encode()] = "hex"
    for offset in range(3):
        # Leave out the characters at each end that also depend on the neighbouring bytes.
        start, end = -(-offset * 4 // 3), (offset + len(secret)) * 4 // 3
        for encode in (base64.b64encode, base64.urlsafe_b64encode):
            found[encode(bytes(offset) + secret)[start:end]] = "base64"
    found[b"\0".join(bytes([byte]) for byte in secret)] = "UTF-16"
    for separator in (",", ", ", " "):
        found[separator.join(map(str, secret)).encode()] = "a list of bytes"
    return found
