"""Starts a runtime's program, and keeps its verdicts apart from trouble around it."""

import base64
import json
import os
import shutil
import signal
import subprocess
from collections.abc import Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path

from docker.errors import DockerException

from cnab_conformance.adapters import docker_client
from cnab_conformance.adapters.messages import PullRequest, PullResponse, RunResponse
from cnab_conformance.errors import AdapterError, ConfigurationError, UnavailableError

# Settings of the user's that would reach their own data, send traces, or change how images are run.
_WITHHELD = ("PORTER_", "DUFFLE_", "OTEL_", "PULL_ALWAYS", "CLEANUP_CONTAINERS", "DOCKER_DRIVER_QUIET")


def find_program(name: str, options: Mapping[str, str]) -> Path:
    wanted = options.get("program", name)
    if found := shutil.which(Path(wanted).expanduser() if wanted.startswith("~/") else wanted):
        return Path(found).absolute()
    raise ConfigurationError(
        f"cannot find the program {wanted!r}; put {name} on PATH, or name it with --option program=PATH"
    )


def refuse_podman(runtime: str) -> None:
    """For runtimes on cnab-go's Docker driver, whose findings there would be partly the engine's, and vary by run."""
    # An engine that does not answer is reported when it is first needed.
    with suppress(DockerException, OSError), closing(docker_client.connect()) as client:
        if docker_client.is_podman(client.version()):
            raise ConfigurationError(
                f"{runtime} cannot be judged on Podman, which at times gives it an empty copy of the image's outputs; "
                "set DOCKER_HOST to a Docker engine"
            )


def path_sources(credentials: Mapping[str, str]) -> list[dict[str, object]]:
    """The entries of a credential set. They name the files, so that the adapter stores no secret."""
    return [{"name": name, "source": {"path": path}} for name, path in credentials.items()]


def pulled(response: RunResponse, bundle: Path | None, mapping: Path | None) -> PullResponse:
    """With the files that the tool wrote."""
    answer = PullResponse(ok=response["ok"], output=response["output"])
    if response["ok"] and bundle and bundle.is_file():
        answer["bundle"] = base64.b64encode(bundle.read_bytes()).decode()
    if response["ok"] and mapping and mapping.is_file():
        answer["relocationMapping"] = json.loads(mapping.read_bytes())
    return answer


def registry_tool(name: str, path: Path, folder: Path, variables: Mapping[str, str] | None = None) -> "Program":
    """One that works in that folder."""
    folder.mkdir(parents=True, exist_ok=True)
    return Program(name, path, variables or {}, folder)


def logged_in(request: PullRequest) -> dict[str, str]:
    """The variables that give a tool the request's login, as `docker login` would have stored it."""
    if not (login := request.get("login")):
        return {}
    pair = base64.b64encode(f"{login['username']}:{login['password']}".encode()).decode()
    (folder := Path(request["home"], "docker")).mkdir(parents=True, exist_ok=True)
    (folder / "config.json").write_text(json.dumps({"auths": {request["reference"].partition("/")[0]: {"auth": pair}}}))
    return {"DOCKER_CONFIG": str(folder)}


@dataclass(frozen=True)
class Program:
    name: str
    path: Path
    variables: Mapping[str, str] = field(default_factory=dict)
    folder: Path | None = None

    def ask(self, *arguments: str, stdin: str = "") -> str:
        """The standard output of a command that is not under test, and so has to succeed."""
        done = self._start(arguments, stdin, subprocess.PIPE)
        if done.returncode:
            said = (done.stderr or done.stdout).decode(errors="replace").strip()
            raise AdapterError(f"{self.name} failed at `{arguments[0]}` with status {done.returncode}: {said}")
        return done.stdout.decode(errors="replace")

    def act(self, *arguments: str, stdin: str = "", broken_status: int | None = None) -> RunResponse:
        """Runs an action. The program stays in the adapter's process group, where SIGINT reaches it."""
        done = self._start(arguments, stdin, subprocess.STDOUT)
        output = done.stdout.decode(errors="replace")
        if done.returncode == broken_status:
            raise AdapterError(f"{self.name} failed: {output[-500:].strip()}")
        if done.returncode in (-signal.SIGKILL, -signal.SIGTERM):
            raise UnavailableError(f"{self.name} was ended from outside, by signal {-done.returncode}")
        return {"ok": done.returncode == 0, "output": output}

    def _start(self, arguments: tuple[str, ...], stdin: str, stderr: int) -> subprocess.CompletedProcess[bytes]:
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(_WITHHELD)}
        try:
            return subprocess.run(
                [self.path, *arguments],
                input=stdin.encode(),
                stdout=subprocess.PIPE,
                stderr=stderr,
                env={**inherited, **self.variables},
                cwd=self.folder,
            )
        except (OSError, ValueError) as error:
            raise AdapterError(f"cannot start {self.name}: {error}") from None
