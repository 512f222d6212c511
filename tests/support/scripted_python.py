"""The scripted adapter as a Python adapter. Its options are `folder` and the cues."""

import sys
import time
from functools import partial

import scripted


class Scripted:
    def __init__(self, options):
        self._folder, self._cues = options["folder"], options

    def __getattr__(self, verb):
        return partial(scripted.answer, self._folder, self._cues, verb) if verb != "prepare" else lambda: None


class Talkative(Scripted):
    def run(self, request):
        print("a line for the author's own eyes", flush=True)
        assert sys.stdin.read() == ""
        return self.__getattr__("run")(request)


class NeverReady(Scripted):
    def __init__(self, options):
        time.sleep(600)
