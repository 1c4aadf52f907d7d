import sys
import zipfile

import numpy as np
import openpyxl
import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.services.inputs.batch import Batch
from app.services.inputs.expected import read_expected
from app.services.inputs.folder import Folder
from app.services.support.errors import ServiceError
from app.services.support.pictures import encode
from app.simulation.pieces import render_coil
from tests.services.inputs.test_expected import table_in, touch


def names(batch):
    return [path.name for path in batch.files]


def workbook(path, merged=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in (("file", "id", "note"), *rows):
            sheet.append(row)
        for cells in merged:
            sheet.merge_cells(cells)
    book.save(path)
    return read_expected(path)


def test_thumbnails_and_recycle_bins_hold_no_pieces(tmp_path):
    touch(tmp_path, "a.jpg", "@eaDir/a.jpg/t.jpg", "$RECYCLE.BIN/S-1/r.jpg", "#recycle/old.jpg")
    batch = Batch.of([tmp_path])
    assert (names(batch), batch.problems, batch.remarks) == (["a.jpg"], [], [])


@pytest.mark.skipif(sys.platform == "win32", reason="links take an administrator there")
def test_a_linked_folder_and_another_format_are_named_by_a_batch_and_by_a_feed(tmp_path):
    touch(tmp_path, "cam/a.jpg", "cam/b.heic", "cam/notes.txt", "elsewhere/c.jpg")
    (tmp_path / "cam/night").symlink_to(tmp_path / "elsewhere")
    batch, folder = Batch.of([tmp_path / "cam"]), Folder(tmp_path / "cam")
    folder.scan()
    link, other = batch.remarks
    assert "night: a linked folder" in link and "b.heic: files of this format" in other
    assert sorted(folder.remarks.values()) == [other, link]
    assert (names(batch), batch.problems) == (["a.jpg"], [])


def test_a_listed_picture_gets_a_verdict_whatever_its_format(tmp_path):
    touch(tmp_path, "a.jpg", "a.svg", "b.heic")
    assert names(Batch.of([tmp_path], table_in(tmp_path, "a;1", "b.heic;2"))) == ["a.jpg", "b.heic"]


def test_rows_that_meet_no_file_are_named_up_to_a_limit(tmp_path):
    touch(tmp_path, "0.jpg")
    batch = Batch.of([tmp_path], table_in(tmp_path, *(f"{at}.jpg;7" for at in range(31))))
    assert batch.remarks[0].endswith("row 3: 1.jpg is not among the images")
    assert batch.remarks[20:] == [f"{tmp_path / 'expected.csv'}: nor are 10 further files"]
    assert batch.problems == []
    assert "has no rows" in Batch.of([tmp_path], table_in(tmp_path)).remarks[0]


@pytest.mark.parametrize(
    ("cell", "name"),
    [
        ("412", "0412.jpg"),
        ("412.0", "412.jpg"),
        ("1.1", "1.10.jpg"),
        ("2.02504E+13", "20250402000120.jpg"),
        ("2,02505E+13", "20250450000000.jpg"),
        ("1,234,567", "1234567.jpg"),
        ("02/04/25", "2025-04-02.jpg"),
        ("piece%201.jpg", "piece 1.jpg"),
    ],
)
def test_a_damaged_file_cell_is_named_and_its_image_gets_no_id(tmp_path, cell, name):
    image, other = touch(tmp_path, name, "999.jpg")
    batch = Batch.of([tmp_path], table_in(tmp_path, f"{cell};7"))
    [problem] = batch.problems
    assert f"row 2: the file {cell} looks like {name}" in problem and batch.remarks == []
    assert batch.table.answer(image).failure == problem
    assert batch.table.answer(other).failure is None


def test_a_cell_that_names_one_file_is_no_damaged_name_of_another(tmp_path):
    touch(tmp_path, "412.jpg", "0412.jpg")
    assert Batch.of([tmp_path], table_in(tmp_path, "412;7")).problems == []


@pytest.mark.parametrize("cell", ["file:///C:/cam/piece%201.jpg", "http://nas/cam/piece%201.jpg"])
def test_a_link_names_its_file(tmp_path, cell):
    [image] = touch(tmp_path, "cam/piece 1.jpg")
    assert table_in(tmp_path, f"{cell};7").ids_for(image) == ("7",)


@pytest.mark.parametrize("command", ["read", "ingest"])
def test_a_damaged_cell_fails_the_run_and_the_files_name_does_not_stand_in(tmp_path, command):
    image = tmp_path / "cam" / "25-03-14-08-00-00-G512345-a b.png"
    image.parent.mkdir()
    image.write_bytes(encode(render_coil("G512345", np.random.default_rng(0)), ".png"))

    def run(cell):
        options = ["--expected", str(table_in(tmp_path, f"{cell};G598702").path), str(image.parent)]
        db = ["--db", str(tmp_path / f"{len(cell)}.db")] * (command == "ingest")
        return CliRunner().invoke(cli, [command, "--profile", "coil", *db, *options])

    unmet, damaged = run("other.png"), run(image.name.replace(" ", "%20"))
    passed = "matches: 1" if command == "ingest" else "match "
    assert unmet.exit_code == 0 and "other.png is not among" in unmet.stderr
    assert damaged.exit_code == 1 and "damaged by a spreadsheet" in damaged.stderr
    assert passed in unmet.stdout and passed not in damaged.stdout


def test_a_merged_cell_stands_in_each_of_its_rows(tmp_path):
    rows = ("a.jpg", "1"), (None, "2"), (None, "3"), ("b.jpg", "4", "two"), (None, None, "lines")
    table = workbook(tmp_path / "t.xlsx", ("A2:A4", "A5:A6", "B5:B6"), day=(*rows, (None, "5")))
    assert table.ids_for(tmp_path / "a.jpg") == ("1", "2", "3")
    assert table.ids_for(tmp_path / "b.jpg") == ("4",)
    assert [problem.partition("row ")[2] for problem in table.problems] == [
        "7: the ID 5 has no file"
    ]


def test_further_sheets_with_rows_are_named(tmp_path):
    table = workbook(tmp_path / "t.xlsx", day=[("a.jpg", "1")], night=[("b.jpg", "2")], spare=[])
    [remark] = table.remarks
    assert remark.endswith("only the sheet day is read; night has the same columns")


@pytest.mark.parametrize(
    ("member", "kind"),
    [("mimetype", "OpenDocument"), ("xl/workbook.bin", "xlsb"), ("t.csv", "ZIP archive")],
)
def test_a_table_in_another_format_is_named(tmp_path, member, kind):
    with zipfile.ZipFile(tmp_path / "table", "w") as archive:
        archive.writestr(member, "")
    with pytest.raises(ServiceError, match=f"{kind}.* save the table as XLSX or CSV"):
        read_expected(tmp_path / "table")
