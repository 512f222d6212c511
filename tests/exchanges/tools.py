"""Adapters of tools that run no bundle."""

import shutil
import subprocess
from pathlib import Path
from typing import ClassVar

from cnab_conformance.adapters import Adapter


class Tool(Adapter):
    """Reports success, or with `says=no` an error, and does nothing."""

    known_options: ClassVar = {"says": "yes or no", "features": "with spaces between"}

    def describe(self, request):
        features = self.options.get("features", "push pull verified-pull tuf-1.0 thick-bundles in-toto").split()
        profiles = ["registries-1.0-draft", "security-1.0"]
        return {"protocol": 1, "name": "tool", "version": "1", "profiles": profiles, "features": features}

    def push(self, request):
        return {"ok": self.options.get("says") != "no", "output": f"{request.get('reference')}"}

    pull = verify = push


class Notary(Adapter):
    """Debian's notary: a sound client of that dialect, and none of our code."""

    def describe(self, request):
        features = ["notary-v1", "thick-bundles"]
        return {"protocol": 1, "name": "notary", "version": "1", "profiles": ["security-1.0"], "features": features}

    def verify(self, request):
        home, trust = request["home"], request["trust"]
        gun, _, tag = trust["target"].rpartition(":")
        root = Path(home, "tuf", gun, "metadata", "root.json")
        if not root.exists():
            root.parent.mkdir(parents=True)
            shutil.copyfile(trust["root"], root)
        command = ["notary", "-s", trust["url"], "-d", home, "verify", gun, tag, "-q", "-i", request["bundle"]]
        done = subprocess.run(
            command, env={"HOME": home, "PATH": "/usr/bin:/usr/local/bin"}, capture_output=True, text=True
        )
        return {"ok": done.returncode == 0, "output": done.stdout + done.stderr}
