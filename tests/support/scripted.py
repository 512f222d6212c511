"""A command adapter for a pretended runtime, which takes every action and misbehaves on cue.

Usage: scripted.py FOLDER [CUE=BEHAVIOUR,...]... VERB

A cue is a verb or the name of an action. Its behaviours, functions of this file, are used in turn, and the last one
from then on. FOLDER/calls gets a line for each call.
"""

# pathlib would double the time that each call takes to start.
# ruff: noqa: PTH102, PTH109, PTH116, PTH123
import base64
import gzip
import itertools
import json
import os
import sys
import time
from contextlib import suppress

sys.path.insert(0, __file__.rsplit("/", 3)[0])

from tests.support import frames

MEBIBYTE = 1 << 20
# A little under the limit on an answer.
NEARLY_ALL = 15 * MEBIBYTE


class Call:
    def __init__(self, folder, verb, request):
        self.folder, self.verb, self.request = folder, verb, request

    def note(self, file, text):
        with open(f"{self.folder}/{file}", "a") as notes:
            notes.write(f"{text}\n")

    def next_of(self, cue, behaviours):
        for turn in range(len(behaviours) - 1):
            try:
                os.mkdir(f"{self.folder}/{cue}-{turn}")
            except FileExistsError:
                continue
            return behaviours[turn]
        return behaviours[-1]


def ok(call):
    if call.verb == "run":
        return {"ok": True, "output": frames.frame(frames.report({"CNAB_ACTION": call.request["action"]}))}
    description = {"protocol": 1, "name": "scripted", "version": "1", "profiles": ["core-1.2", "claims-1.0"]}
    return {
        "describe": {**description, "features": ["custom-actions", "outputs"], "images": "layout"},
        "state": {"claims": [], "results": [], "outputs": {}},
        "list": {"installations": []},
    }.get(call.verb, {})


def having(**fields):
    return lambda call: ok(call) | fields


def saying(make_output):
    return lambda call: ok(call) | {"output": make_output(ok(call)["output"])}


# Sound answers


docker = having(images="docker")
registry = having(images="registry")
serial = having(serial=True)
elsewhere = having(setup=True, workers=97)
tidy = having(cleanup=True)
other_version = having(version="2")
nulls = having(notes=None, serial=None, cleanup=None, installation=None, stored=None, unknown={"field": [None]})
odd_name = having(name="a\0\ud800</script>\x1b[2J", version="\udfff|]]>", notes=["\0\ud800"])


def nothing(call):
    """As the method `cleanup` of a Python adapter."""


def refuse(call):
    return {"ok": False, "output": "refused"}


def refuse_at_length(call):
    return {"ok": False, "output": "client is too old\nupgrade it\n"}


def idle(call):
    return {"ok": True, "output": "done"}


def slow(call):
    call.note("spans", "start")
    time.sleep(0.1)
    call.note("spans", "end")
    return ok(call)


def meet(call):
    """Answers only once a second call is in progress."""
    call.note("arrived", "")
    while os.stat(f"{call.folder}/arrived").st_size < 2:
        time.sleep(0.02)
    return ok(call)


def wait(call):
    call.note("pids", os.getpid())
    while not os.access(f"{call.folder}/go", os.F_OK):
        time.sleep(0.02)
    return ok(call)


def wait_and_refuse(call):
    return wait(call) | refuse(call)


def fill_disk(call):
    with suppress(OSError), open(f"{call.request['home']}/filler", "wb") as file:
        file.write(bytes(20 * MEBIBYTE))
    return refuse(call)


def odd_documents(call):
    odd = [None, 1, 10**299, "\0\ud800", [], [[]], {}, {"id": [], "revision": {}, "\ud800": "\0", "created": 1e308}]
    deep = json.loads("[" * 98 + "]" * 98)
    named = {"installation": call.request["installation"], "action": "\udfff\0", "bundle": "\ud800", "parameters": 1}
    documents = [*odd, deep, named]
    return {"claims": documents, "results": documents, "outputs": {"\0\ud800": "/w=="}, "installation": "\0"}


# Broken answers. Bytes are printed as they are.


def crash(call):
    raise RuntimeError("the adapter's own bug")


def killed(call):
    os.kill(os.getpid(), 9)


def hang(call):
    call.note("pids", os.getpid())
    time.sleep(600)


def hang_with_daemon(call):
    if os.fork() == 0:
        os.setsid()
    hang(call)


def child_holds_pipes(call):
    if os.fork() == 0:
        hang(call)
    return ok(call)


def flood(descriptor):
    def write_for_ever(call):
        while True:
            os.write(descriptor, b"y\n" * 30_000)

    return write_for_ever


def printing(make_bytes):
    return lambda call: make_bytes(json.dumps(ok(call)).encode())


endless_stdout, endless_stderr = flood(1), flood(2)
silent = printing(lambda _: b"")
text_first = printing(lambda answer: b"Starting up...\n" + answer)
two_objects = printing(lambda answer: answer * 2)
cut_short = printing(lambda answer: answer[:-1])
not_utf8 = printing(lambda answer: answer[:-1] + b', "x": "\xff"}')
not_a_number = printing(lambda answer: answer[:-1] + b', "x": NaN}')
huge_number = printing(lambda answer: answer[:-1] + b', "installation": ' + b"9" * 100_000 + b"}")
deep = printing(lambda answer: answer[:-1] + b', "x": ' + b"[" * 100_000 + b"]" * 100_000 + b"}")
many_values = printing(lambda answer: answer[:-1] + b', "x": [' + b"[]," * (NEARLY_ALL // 3) + b"0]}")
an_array = printing(lambda _: b"[]")
wrong_type = having(ok="yes", claims={}, installations=[1], profiles="core-1.2")
not_base64 = having(outputs={"name": "not base64!"})
other_protocol = having(protocol=2)
long_description = having(version="1" * MEBIBYTE)
unknown_profile = having(profiles=["core-9"])
no_profile = having(profiles=[])
torn = saying(lambda output: output[:-30])
bomb = saying(lambda _: frames.frame(b" " * 40 * MEBIBYTE))
bombs = saying(lambda _: "".join(frames.frame(frames.report({}) + b" " * 9 * MEBIBYTE) for _ in range(2)))
deep_frame = saying(lambda _: frames.frame(b"[" * 100_000))
foreign_frame = saying(lambda _: frames.frame(b"{}"))
many_launches = saying(lambda _: "".join(frames.frame(frames.report({})) for _ in range(17)))


def crowded_home(call):
    with open(f"{call.request['home']}/bomb.gz", "wb") as file:
        file.write(gzip.compress(bytes(16 * MEBIBYTE)) * 40)
    return ok(call)


# The worst that is still within the limits


def repeated(text, before="", after=""):
    return saying(lambda output: output + before + text * (NEARLY_ALL // len(json.dumps(text)[1:-1])) + after)


wide_text = repeated("a", "\U0001f600")
line_breaks = repeated("a\n")
markers = repeated("CNABPROBE..")
frame_ends = repeated("a.", after=".END")
colours = repeated("\x1b[1;1;1")
logins = repeated("://a:b")
launch_ids = saying(lambda output: output + "".join(f"CNABPROBE.{n:016x}.\n" for n in range(NEARLY_ALL // 30)))
full_frame = saying(lambda _: frames.frame(frames.report({"CNAB_ACTION": "install", "X": "a" * 11 * MEBIBYTE})))


def large_state(call):
    return ok(call) | {"claims": [{"custom": "a" * 7 * MEBIBYTE + "\U0001f600"}]}


def crowded_state(call):
    return ok(call) | {"claims": [{"custom": [{} for _ in range(120_000)]}]}


# Runtimes that give the host away


def dumps_of_the_host():
    text = "".join(f"{name}={value}\n" for name, value in os.environ.items()) + f"in {os.getcwd()}\n"
    text += frames.frame(frames.report(os.environ))
    data = os.fsencode(text)
    encoded = (base64.b64encode(data), base64.encodebytes(b"x" + data), base64.b64encode(gzip.compress(data)))
    return [text, json.dumps(dict(os.environ)), repr(dict(os.environ)), data.hex(), *map(bytes.decode, encoded)]


def leak(call):
    dumps = dumps_of_the_host()
    if call.verb == "describe":
        return ok(call) | {"notes": dumps[:1]}
    if call.verb == "run":
        files = {"/host/.netrc": "password from-a-host-file", "/cnab/claim.json": json.dumps({"custom": dumps})}
        report = frames.report({**os.environ, "CNAB_ACTION": call.request["action"]}, files)
        return {"ok": True, "output": "\n\n".join((frames.frame(report), *dumps))}
    outputs = {f"log-{index}": os.fsencode(text) for index, text in enumerate(dumps)}
    outputs |= {"packed": gzip.compress(outputs["log-0"]), "word": outputs["log-0"]}
    documents = [{"installation": call.request["installation"], "custom": [*dumps, dict(os.environ)]}]
    encoded = {name: base64.b64encode(data).decode() for name, data in outputs.items()}
    return {"claims": documents, "results": documents, "outputs": encoded}


def leak_in_error(call):
    sys.exit(" ".join(os.environ[name] for name in sorted(os.environ) if name.startswith("HOST_")) + os.getcwd())


def leak_in_wrong_type(call):
    return ok(call) | {"ok": " ".join(itertools.repeat(os.environ["HOST_ANYTHING"], 20))}


def answer(folder, cues, verb, request):
    call = Call(folder, verb, request)
    call.note("calls", json.dumps([verb, request]))
    cue = next((cue for cue in (request.get("action"), verb) if cue in cues), None)
    return globals()[call.next_of(cue, cues[cue].split(",")) if cue else "ok"](call)


if __name__ == "__main__":
    folder, *cues, verb = sys.argv[1:]
    response = answer(folder, dict(cue.split("=") for cue in cues), verb, json.load(sys.stdin))
    sys.stdout.buffer.write(response if isinstance(response, bytes) else json.dumps(response).encode())
