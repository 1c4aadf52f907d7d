import gzip
import json
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.core.prepare import netpbm
from app.core.prepare.images import decode_image
from app.resources import resource_path
from benchmarks.layout import render_page

PAGE, (COLUMNS, LINES, WORDS) = render_page(resource_path("fonts", "DejaVuSans.ttf"), 18, 2, 6)


@pytest.fixture
def page(tmp_path):
    path = tmp_path / "page.pbm.gz"
    path.write_bytes(gzip.compress(netpbm.encode(PAGE, "pbm", ascii_=True)))
    return path


def layout(*arguments):
    return CliRunner().invoke(cli, ["layout", *map(str, arguments)], catch_exceptions=False)


def test_it_prints_the_counts(page):
    assert layout(page).stdout == f"columns: {COLUMNS}, lines: {LINES}, words: {WORDS}\n"
    found = json.loads(layout("--json", page).stdout)
    assert found.items() >= {"columns": COLUMNS, "lines": LINES, "words": WORDS}.items()
    assert json.loads(layout("--json", "--published", page).stdout)["lines"] == LINES


@pytest.mark.parametrize(
    ("name", "flags", "start"),
    [
        ("out.PNG", [], b"\x89PNG"),
        ("out.jfif", [], b"\xff\xd8"),
        ("out.pbm", [], b"P4"),
        ("out.pgm", ["--ascii"], b"P2"),
        ("out.ppm.gz", [], b"\x1f\x8b"),
    ],
)
def test_the_name_chooses_the_format_of_the_outlined_page(page, name, flags, start):
    out = page.with_name(name)
    assert layout("--out", out, *flags, page).exit_code == 0
    assert out.read_bytes().startswith(start)
    written = decode_image(out.read_bytes())[..., 1]
    assert written.shape == PAGE.shape
    assert (written < 128).sum() > 1.3 * (PAGE < 128).sum()


@pytest.mark.parametrize(
    ("flags", "name", "code", "message"),
    [
        ([], "page.pbm.gz", 2, "the page itself"),
        ([], "out.docx", 2, "end the name with"),
        (["--ascii"], "out.png", 2, "can be written in ASCII"),
        ([], "nowhere/out.png", 1, "cannot be written"),
    ],
)
def test_an_unusable_output_is_named_and_nothing_is_touched(page, flags, name, code, message):
    before = page.read_bytes()
    result = layout(*flags, "--out", page.parent / name, page)
    assert result.exit_code == code
    assert message in result.stderr and Path(name).name in result.stderr
    assert list(page.parent.iterdir()) == [page] and page.read_bytes() == before


def test_a_damaged_page_is_named(page):
    page.write_bytes(page.read_bytes()[:200])
    result = layout("--json", page)
    assert (result.exit_code, result.stdout) == (1, "")
    assert result.stderr == f"error: {page}: the gzip file is truncated or damaged\n"


def test_it_imports_nothing_slow(page):
    main = Path(__file__).parents[2] / "main.py"
    command = [sys.executable, "-X", "importtime", main, "layout", "--out", "out.png", page]
    log = subprocess.run(command, cwd=page.parent, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in log.stderr.splitlines()}
    assert "cv2" in imported
    assert not imported & {"PySide6", "sqlalchemy", "onnxruntime", "app.core.profile", "PIL"}
