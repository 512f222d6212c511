"""`cnab-conformance matrix`"""

from pathlib import Path

import click

from cnab_conformance.reporting.console import Console
from cnab_conformance.results.reading import read_report


@click.command("matrix")
@click.argument("folders", metavar="DIR...", nargs=-1, required=True, type=click.Path(path_type=Path))
@click.option("--out", required=True, type=click.Path(file_okay=False, path_type=Path), help="Where to write them.")
def command(folders: tuple[Path, ...], out: Path) -> None:
    """Put results side by side, in matrix.html and matrix.md."""
    from cnab_conformance.reporting.matrix import build_matrix
    from cnab_conformance.reporting.matrix_views import matrix_files

    distinct = {folder.resolve(): folder for folder in folders}
    matrix = build_matrix(read_report(folder) for folder in distinct.values())
    files = dict(matrix_files(matrix))
    out.mkdir(parents=True, exist_ok=True)
    console = Console()
    console.prose(matrix.headline)
    for name, content in files.items():
        (out / name).write_bytes(content)
        console.line(f"Wrote {out / name}")
