"""Writes frames as the probe does, with nothing of the suite."""

import base64
import gzip
import json
import os
import zlib


def line(launch_id, body):
    return f"CNABPROBE.{launch_id}.{body}.{zlib.crc32(f'{launch_id}.{body}'.encode()):08x}.END"


def lines(data, launch_id=None, width=160):
    launch_id = launch_id or os.urandom(8).hex()
    text = base64.urlsafe_b64encode(gzip.compress(data, 1, mtime=0)).decode().rstrip("=")
    chunks = [text[start : start + width] for start in range(0, len(text), width)]
    bodies = ["begin", *(f"{index}.{len(chunks)}.{chunk}" for index, chunk in enumerate(chunks))]
    return [line(launch_id, body) for body in bodies]


def frame(data):
    return "".join(f"{text}\n" for text in lines(data))


def report(environment, files=None):
    def encoded(text):
        return base64.b64encode(os.fsencode(text)).decode()

    seen = {"mode": 0o644, "uid": 0, "gid": 0, "readable": True}
    document = {
        "image": "plain",
        "arguments": ["/cnab/app/run"],
        "uid": 0,
        "gid": 0,
        "environment": [encoded(f"{name}={value}") for name, value in environment.items()],
        "files": {path: {**seen, "content": encoded(text)} for path, text in (files or {}).items()},
        "behaviour": {"exit": 0},
    }
    return json.dumps(document).encode()
