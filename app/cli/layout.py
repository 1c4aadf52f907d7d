"""`millmark layout`."""

from __future__ import annotations

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from app.cli.console import UNUSABLE_INPUT, WRONG_USAGE, say
from app.cli.options import AsJson
from app.common.files import WriteError


def layout(
    image: Annotated[Path, typer.Argument(metavar="IMAGE", readable=False, help="A scanned page.")],
    as_json: AsJson = False,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            readable=False,
            help="Write the cleaned page with each word outlined, such as page.png or page.pbm.gz.",
        ),
    ] = None,
    ascii_: Annotated[
        bool, typer.Option("--ascii", help="Write Netpbm as text, not binary.")
    ] = False,
    published: Annotated[
        bool, typer.Option("--published", help="Use the published erosions and dilations alone.")
    ] = False,
) -> None:
    """Clean a scanned page and count its columns, lines and words."""
    from app.services.layout import analyse_page, output_problem, write_outlined

    if out is None and ascii_:
        raise typer.BadParameter("it needs --out", param_hint="--ascii")
    if out is not None and (problem := output_problem(image, out, ascii_=ascii_)):
        say(f"error: {out}: {problem}")
        raise typer.Exit(WRONG_USAGE)
    with _naming(image):
        page = analyse_page(image, as_published=published)
    counts = {"columns": page.columns, "lines": page.lines, "words": len(page.words)}
    if as_json:
        height = page.text_height and round(page.text_height, 1)
        print(json.dumps({"file": image.name, **counts, "text_height": height, "skew": page.skew}))
    else:
        print(", ".join(f"{name}: {count}" for name, count in counts.items()))
    if out is not None:
        with _naming(out):
            write_outlined(page, out, ascii_=ascii_)


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    """`reported_errors` would import the whole of recognition, which takes longer than a page."""
    from app.core.prepare.images import ImageError

    try:
        yield
    except (ImageError, WriteError) as error:
        say(f"error: {path}: {error}" if isinstance(error, ImageError) else f"error: {error}")
        raise typer.Exit(UNUSABLE_INPUT) from error
