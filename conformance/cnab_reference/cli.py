"""The `cnab-reference` command."""

import json
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
from platformdirs import user_state_path

from cnab_reference import author_rules, display, jsontext, loading
from cnab_reference.bundle import BUILT_IN_ACTIONS
from cnab_reference.console import Console
from cnab_reference.definitions import Definition
from cnab_reference.engines import ENGINES, open_engine
from cnab_reference.errors import CnabError, Refusal
from cnab_reference.modes import PROFILES, Mode, mode_for
from cnab_reference.request import Request
from cnab_reference.runtime import Runtime
from cnab_reference.store import Store

Pairs = list[tuple[str, str]]

_PATH = click.Path(exists=True, dir_okay=False, path_type=Path)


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


def _pairs_option(flag: str, form: str, summary: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    def split(context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]) -> Pairs:
        if not all("=" in text for text in texts):
            raise click.BadParameter(f"must have the form {form}")
        return [text.partition("=")[::2] for text in texts]

    return click.option(flag, metavar=form, multiple=True, callback=split, help=f"{summary} Repeatable.")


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
    """A CNAB runtime written from the specification."""
    context.obj = Settings(Store(home), mode_for(profiles), namespace)


@main.command()
@click.argument("bundle", type=_PATH)
def validate(bundle: Path) -> None:
    """Check a thin or thick BUNDLE against the rules that bind its author."""
    with loading.open_unchecked(bundle) as opened:
        breaches = author_rules.breaches(opened)
    click.echo("\n".join(map(str, breaches)) or "The bundle is valid.")
    sys.exit(1 if breaches else 0)


def _action_command(name: str, summary: str) -> None:
    @click.argument("installation")
    @click.argument("bundle", type=_PATH)
    @_pairs_option("--param", "NAME=VALUE", "Taken as text, or as JSON if the definition refuses the text.")
    @_pairs_option("--param-file", "NAME=FILE", "The same, from a file.")
    @_pairs_option("--cred", "NAME=FILE", "The file that holds a credential.")
    @_pairs_option("--label", "KEY=VALUE", "A label for the installation.")
    @_pairs_option("--dependency", "REFERENCE=FILE", "A bundle that may satisfy a dependency.")
    @click.option("--image-layout", type=click.Path(exists=True, file_okay=False, path_type=Path), help="OCI layout.")
    @click.option("--relocation-mapping", type=_PATH, help="Where the images were relocated to.")
    @click.option("--allow-missing-digest", is_flag=True, help="Run an image that has no contentDigest.")
    @click.option("--allow-unsupported-extensions", is_flag=True, help="Go on without a required extension.")
    @click.option("--engine", type=click.Choice(ENGINES), help="Default: the first that works and can get the image.")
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
@_pairs_option("--label", "KEY=VALUE", "Only installations with this label.")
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
        parameters=_typed(options["bundle"], texts) if texts else {},
        credentials={name: Path(path) for name, path in options["cred"]},
        namespace=settings.namespace,
        labels=dict(options["label"]),
        image_layout=options["image_layout"],
        relocation_mapping=options["relocation_mapping"],
        dependency_bundles=offers,
        allow_missing_digest=options["allow_missing_digest"],
        allow_unsupported_extensions=options["allow_unsupported_extensions"],
    )


def _typed(path: Path, texts: dict[str, bytes]) -> dict[str, Any]:
    """An undeclared name stays in, for the runtime to refuse."""
    values: dict[str, Any] = dict(texts)
    with loading.open_bundle(path) as bundle:
        for name, parameter in bundle.section("parameters").items():
            if name in texts:
                definition = Definition(bundle, parameter["definition"])
                values[name] = definition.from_text(texts[name], f"the parameter {name!r}")
    return values


def _run(settings: Settings, request: Request, engine: str | None) -> bool:
    # Only Docker can fetch an image that is not at hand.
    usable = ENGINES if request.image_layout or loading.is_thick(request.bundle) else ("docker",)
    console = Console(_print)
    runtime = Runtime(settings.store, open_engine([engine] if engine else usable), settings.mode, console)
    with console.interruptible(signal.SIGINT, signal.SIGTERM):
        return runtime.run(request)


def _print(chunk: bytes) -> None:
    # A reader that goes away, as `head` does, must not cost the action its result.
    with suppress(BrokenPipeError):
        click.echo(chunk, nl=False)
