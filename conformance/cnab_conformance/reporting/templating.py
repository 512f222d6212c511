"""Fills the templates of the web pages: single files that load nothing and run only their own script."""

import base64
import hashlib
import io
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from cnab_conformance.reporting import grounds, wording
from cnab_conformance.text.escaping import clipped, visible

_TEMPLATES = Path(__file__).parent / "templates"
_LONGEST = 6000


def render(page: str, **values: Any) -> str:
    """Fills `<page>.html`, styled by base.css and `<page>.css`."""
    script = _read("page.js")
    template, text = _environment().get_template(f"{page}.html"), io.StringIO()
    style, digest = _read("base.css") + _read(f"{page}.css"), hashlib.sha256(script.encode()).digest()
    # Jinja's `render` would hold every piece at once.
    text.writelines(
        template.generate(style=style, script=script, script_digest=base64.b64encode(digest).decode(), **values)
    )
    return text.getvalue()


def _read(name: str) -> Markup:
    return Markup((_TEMPLATES / name).read_text(encoding="utf-8"))


def _as_text(value: Any) -> Any:
    return visible(clipped(value, _LONGEST)) if type(value) is str else value


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        finalize=_as_text,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals |= {"wording": wording, "grounds": grounds}
    # Jinja's own filter fails on a lone surrogate.
    environment.filters["urlencode"] = lambda text: quote(visible(text))
    return environment
