"""Serves a Python adapter in a process of its own, so that a time-out or an interrupt reaches it like any program.

Usage: host TARGET. Each line of input is `{"verb", "options", "request"}`; each line of output is `{"response"}` or
`{"error", "status"}`.
"""

import json
import os
import signal
import sys
import traceback
from pathlib import Path
from typing import Any

from cnab_conformance.adapters.choice import load_class
from cnab_conformance.errors import SuiteError


def main() -> None:
    # What the adapter and its programs read or print must stay out of the conversation.
    requests, responses = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    # A handler, not SIG_IGN, which the adapter's programs would inherit.
    signal.signal(signal.SIGINT, lambda *_: None)
    adapter = None
    for line in requests:
        call = json.loads(line)
        verb, response = call["verb"], {}
        try:
            if verb == "load":
                adapter = load_class(sys.argv[1])(call["options"])
            elif verb == "prepare":
                getattr(adapter, verb, lambda: None)()
            elif verb in ("setup", "cleanup", "teardown"):
                # The method returns nothing, where the protocol has an empty object.
                getattr(adapter, verb)(call["request"])
            else:
                response = getattr(adapter, verb)(call["request"])
            answer = json.dumps({"response": response}, allow_nan=False)
        except Exception as error:
            answer = json.dumps(_failure(error))
        responses.write(answer.encode() + b"\n")
        responses.flush()


def _failure(error: Exception) -> dict[str, Any]:
    if isinstance(error, SuiteError):
        return {"error": str(error), "status": error.exit_status}
    place = traceback.extract_tb(error.__traceback__)[-1]
    return {"error": f"raised {type(error).__name__}: {error} ({Path(place.filename).name}, line {place.lineno})"}


if __name__ == "__main__":
    main()
