"""The `cnab-reference` command."""

import json
import os
import signal
import sys
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
from platformdirs import user_state_path

from cnab_reference import author_rules, display, jsontext, loading, obtaining
from cnab_reference.addresses import Address
from cnab_reference.bundle import BUILT_IN_ACTIONS
from cnab_reference.console import Console
from cnab_reference.engines import ENGINES, open_engine
from cnab_reference.errors import CnabError, MachineError, Refusal
from cnab_reference.modes import PROFILES, Mode, mode_for
from cnab_reference.options import (
    FILE,
    FOLDER,
    Pairs,
    as_file_or_reference,
    as_reference,
    pairs_option,
    trust_of,
    trust_options,
)
from cnab_reference.request import Request
from cnab_reference.runtime import Runtime
from cnab_reference.store import Store

_NEW_FILE = click.Path(dir_okay=False, path_type=Path)


@dataclass(frozen=True)
class Settings:
    store: Store
    mode: Mode
    namespace: str


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except CnabError as error:
            click.echo(f"error: {error}", err=True)
            ctx.exit(error.exit_status)


@click.group(cls=_Commands)
@click.version_option(package_name="cnab-conformance")
@click.option(
    "--home",
    type=click.Path(file_okay=False, path_type=Path),
    default=user_state_path("cnab-reference"),
    envvar="CNAB_REFERENCE_HOME",
    show_envvar=True,
    help="Where state is kept.",
)
@click.option("--profile", "profiles", type=click.Choice(PROFILES), multiple=True, help="Default: all but the -wd one.")
@click.option("--namespace", default="", help="Default: the global namespace.")
@click.pass_context
def main(context: click.Context, home: Path, profiles: tuple[str, ...], namespace: str) -> None:
    """A CNAB runtime written from the specification. A BUNDLE is a file, or a reference with a tag or a digest."""
    context.obj = Settings(Store(home), mode_for(profiles), namespace)


@main.command()
@click.argument("bundle", type=as_file_or_reference)
@click.pass_obj
def validate(settings: Settings, bundle: Path | Address) -> None:
    """Check a thin or thick BUNDLE against the rules that bind its author."""
    with obtaining.obtain(bundle, None, settings.store.home) as got, loading.open_unchecked(got.path) as opened:
        breaches = author_rules.breaches(opened)
    click.echo("\n".join(map(str, breaches)) or "The bundle is valid.")
    sys.exit(1 if breaches else 0)


@main.command()
@click.argument("bundle", type=as_file_or_reference)
@click.argument("reference", type=as_reference)
@click.option("--image-layout", type=FOLDER, help="Take the images from this OCI layout, if it has them.")
@click.pass_obj
def push(settings: Settings, bundle: Path | Address, reference: Address, image_layout: Path | None) -> None:
    """Store BUNDLE and its images under REFERENCE."""
    from cnab_reference.distribution import pushing

    with obtaining.open_bundle(bundle, None, settings.store.home) as opened:
        click.echo(reference.at(pushing.push(opened, reference, image_layout)))


@main.command()
@click.argument("reference", type=as_reference)
@click.option("--bundle", "out", type=_NEW_FILE, help="Write the bundle there. Default: standard output.")
@click.option("--relocation-mapping", "mapping", type=_NEW_FILE, help="Write there where its images now are.")
@trust_options
@click.pass_obj
def pull(settings: Settings, /, reference: Address, out: Path | None, mapping: Path | None, **options: Any) -> None:
    """Fetch the bundle at REFERENCE."""
    with obtaining.obtain(reference, trust_of(options), settings.store.home) as obtained:
        text, origin = obtained.path.read_bytes(), obtained.origin
    if mapping:
        _save(mapping, jsontext.encode((origin and origin.relocation) or {}))
    if out:
        _save(out, text)
    else:
        _print(text)


@main.command()
@click.argument("bundle", type=as_file_or_reference)
@trust_options
@click.pass_obj
def verify(settings: Settings, /, bundle: Path | Address, **options: Any) -> None:
    """Check BUNDLE against its signed metadata, and run none of its images."""
    if not (trust := trust_of(options)):
        raise click.UsageError("give --trust-url and --trust-root")
    with obtaining.obtain(bundle, trust, settings.store.home):
        click.echo("The bundle is verified.")


def _action_command(name: str, summary: str) -> None:
    @click.argument("installation")
    @click.argument("bundle", type=as_file_or_reference)
    @pairs_option("--param", "NAME=VALUE", "Taken as text, or as JSON if the definition refuses the text.")
    @pairs_option("--param-file", "NAME=FILE", "The same, from a file.")
    @pairs_option("--cred", "NAME=FILE", "The file that holds a credential.")
    @pairs_option("--label", "KEY=VALUE", "A label for the installation.")
    @pairs_option("--dependency", "REFERENCE=FILE", "A bundle that may satisfy a dependency.")
    @click.option("--image-layout", type=FOLDER, help="OCI layout.")
    @click.option("--relocation-mapping", type=FILE, help="Where the images were relocated to.")
    @click.option("--allow-missing-digest", is_flag=True, help="Run an image that has no contentDigest.")
    @click.option("--allow-unsupported-extensions", is_flag=True, help="Go on without a required extension.")
    @click.option("--engine", type=click.Choice(ENGINES), help="Default: the first that works and can get the image.")
    @trust_options
    @click.pass_obj
    def command(settings: Settings, /, **options: Any) -> None:
        request = _request(settings, {"action": name, **options})
        sys.exit(0 if _run(settings, request, options["engine"]) else 1)

    main.command(name, help=summary)(command if name in BUILT_IN_ACTIONS else click.argument("action")(command))


_action_command("install", "Install BUNDLE under the name INSTALLATION.")
_action_command("upgrade", "Upgrade INSTALLATION with BUNDLE.")
_action_command("uninstall", "Uninstall INSTALLATION with BUNDLE.")
_action_command("invoke", "Run a custom ACTION of BUNDLE on INSTALLATION.")


@main.command()
@click.argument("installation")
@click.option(
    "--stored", is_flag=True, help="The documents as they are stored: writeOnly values too, outputs in base64."
)
@click.pass_obj
def show(settings: Settings, installation: str, stored: bool) -> None:
    """Print the claims, results and outputs of INSTALLATION as JSON, without writeOnly values."""
    history = settings.store.load(installation, settings.namespace)
    if not history.claims:
        raise Refusal(f"there is no installation {installation!r}")
    shown = display.stored(history) if stored else display.overview(history)
    click.echo(json.dumps(shown, indent=2, ensure_ascii=False).encode())


@main.command("list")
@click.option("--bundle-name", help="Only installations of this bundle.")
@pairs_option("--label", "KEY=VALUE", "Only installations with this label.")
@click.pass_obj
def list_installations(settings: Settings, bundle_name: str | None, label: Pairs) -> None:
    """Print the name, bundle and phase of each installation in the namespace."""
    for history in settings.store.find(settings.namespace, bundle_name, dict(label)):
        click.echo(f"{history.name}\t{history.bundle_name}\t{history.phase}".encode())


def _request(settings: Settings, options: dict[str, Any]) -> Request:
    texts = {name: jsontext.read_file(Path(path), f"the parameter {name!r}") for name, path in options["param_file"]}
    texts.update((name, os.fsencode(text)) for name, text in options["param"])
    offers: dict[str, list[Path]] = {}
    for reference, path in options["dependency"]:
        offers.setdefault(reference, []).append(Path(path))
    return Request(
        installation=options["installation"],
        action=options["action"],
        bundle=options["bundle"],
        parameter_texts=texts,
        trust=trust_of(options),
        credentials={name: Path(path) for name, path in options["cred"]},
        namespace=settings.namespace,
        labels=dict(options["label"]),
        image_layout=options["image_layout"],
        relocation_mapping=options["relocation_mapping"],
        dependency_bundles=offers,
        allow_missing_digest=options["allow_missing_digest"],
        allow_unsupported_extensions=options["allow_unsupported_extensions"],
    )


def _run(settings: Settings, request: Request, engine: str | None) -> bool:
    # For a thin bundle from a file, only Docker fetches an image that is not at hand.
    is_at_hand = request.image_layout or isinstance(request.bundle, Address) or loading.is_thick(request.bundle)
    console = Console(_print)
    usable = [engine] if engine else ENGINES if is_at_hand else ["docker"]
    runtime = Runtime(settings.store, open_engine(usable), settings.mode, console)
    # Under nohup, a closed terminal is no reason to stop.
    hangup = [] if signal.getsignal(signal.SIGHUP) is signal.SIG_IGN else [signal.SIGHUP]
    with console.interruptible(signal.SIGINT, signal.SIGTERM, signal.SIGQUIT, *hangup):
        return runtime.run(request)


def _save(path: Path, content: bytes) -> None:
    """Whole, or not at all."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise MachineError(f"cannot write {path}: {error.strerror}") from None


def _print(chunk: bytes) -> None:
    # A reader that goes away, as `head` or a closed terminal does, must not cost the action its result.
    try:
        click.echo(chunk, nl=False)
    except OSError:
        # Else Python would fail to write its buffer at exit, and change the exit status to 120.
        with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), sys.stdout.fileno())
