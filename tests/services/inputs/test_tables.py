import csv
import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.services.inputs import tables
from app.services.inputs.tables import read_table
from app.services.support.errors import ServiceError

CLEAN = "file,id\nGießen.png,007\nb.png,60386 5E2\n"
WANTED = [("Gießen.png", "007"), ("b.png", "60386 5E2")]
quick = settings(max_examples=100, derandomize=True, deadline=None, database=None)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("tables") / "tracking.csv"


def pairs(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return [(row["file"], row["id"]) for row in read_table(path, ("file", "id")).rows]


def packed(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_read_alike(path, encoding):
    assert pairs(path, CLEAN.encode(encoding)) == WANTED


@pytest.mark.parametrize(
    "text",
    [
        *[CLEAN.replace(",", separator) for separator in (";", "\t", "|", " , ", "\xa0;\u200b")],
        *[CLEAN.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n", "\n,\n", ",,\n")],
        "Shift report, line 2; night\n\n" + CLEAN,
        "sep=;\n" + CLEAN.replace(",", ";"),
        CLEAN.replace("file,id", " FILE ,Id"),
        CLEAN.replace("007", '="007"'),
        CLEAN.replace("007", "'007"),
        CLEAN.replace("b.png", "\ufefffile,id\nb.png"),
        CLEAN + "\x1a",
        'note;id;file\n"cold,\nwet";007;Gießen.png\n5" wide; "60386 5E2" ;b.png',
        '"note\n(free)";"file";"id"\n;Gießen.png;007\n;b.png;60386 5E2',
    ],
)
def test_untidy_text_reads_like_clean_text(path, text):
    assert pairs(path, text) == WANTED


def test_a_row_added_in_another_encoding_spoils_no_other(path):
    assert pairs(path, CLEAN.encode() + "é.png,1".encode("cp1252")) == [*WANTED, ("é.png", "1")]


def test_rows_keep_their_numbers_and_absent_cells_are_blank(path):
    path.write_text("Title\nfile,id,x\n\na.png\nb.png,1,5\n")
    table = read_table(path, ("file", "id"), optional=("x", "fault"))
    assert [(row.number, row["id"], row["x"], row["fault"]) for row in table.rows] == [
        (4, "", "", ""),
        (5, "1", "5", ""),
    ]
    assert table.problem(table.rows[0], "no ID") == f"{path}, row 4: no ID"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"Title\nimage;id\na.png;1", "columns file, id; the closest has: image, id"),
        (b"file,id,ID\na.png,1,2", "more than one column is called id"),
        (b'file,id\na.png,"1\nb.png,2\n', "row 2: a quotation mark"),
        (b'file,id\na.png,"1\nb.png,"2"\n', "row 2: a quotation mark"),
        (b"file,id\na.png,1\nb.png;2\n", "row 3: .* another separator"),
        (b"file,id\na," + b"1" * 200_000, "row 2: a cell is too long"),
        (CLEAN.encode("utf-16")[:-1], "cut off"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(99)), "not a CSV or XLSX"),
        (b"\xd0\xcf\x11\xe0", "save it as plain XLSX or CSV"),
        (packed(workbook(["file", "id"]))[:900], "truncated"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unusable_tables_name_the_file_and_cause(path, content, cause):
    with pytest.raises(ServiceError, match=rf"tracking\.csv: .*{cause}"):
        pairs(path, content)


def test_a_missing_table_is_named(tmp_path):
    with pytest.raises(ServiceError, match=r"gone\.csv: the table cannot be read"):
        read_table(tmp_path / "gone.csv", ("file",))


@pytest.mark.parametrize("limit", ["MAX_ROWS", "MAX_TABLE_BYTES"])
def test_tables_past_a_limit_are_refused(path, monkeypatch, limit):
    monkeypatch.setattr(tables, limit, 2)
    with pytest.raises(ServiceError, match="limit"):
        pairs(path, CLEAN)


def test_the_table_is_found_on_any_visible_sheet(path):
    book = workbook(["Cover"])
    old, current = book.create_sheet(), book.create_sheet()
    old.append(["file", "id"])
    old.sheet_state = "hidden"
    for row in (["Night shift"], [], [None, "File", "ID "], *[(None, *row) for row in WANTED]):
        current.append(row)
    assert pairs(path, packed(book)) == WANTED


def test_a_sheet_that_understates_its_size_is_read_to_the_end(path):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(packed(workbook(["file", "id"], *WANTED)))) as source,
        zipfile.ZipFile(file, "w") as target,
    ):
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"A1:B3", b"A1:A1"))
    assert pairs(path, file.getvalue()) == WANTED


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (12345.0, "General", "12345"),
        (123456789012345, "General", "123456789012345"),
        (42, "00000", "00042"),
        (42, "000\\-00", "00042"),
        (42, "0.00", "42"),
        (1234567890123456789, "0", "1.23457E+18"),
        (60386500, "0.00E+00", "6.03865E+07"),
        (datetime.date(2025, 3, 12), "d-mmm", "2025/03/12"),
        ("=A1", "General", "#FORMULA!"),
    ],
)
def test_cells_keep_zeros_and_show_damage(path, value, number_format, text):
    book = workbook(["file", "id"], ["a.png", value])
    book.active["B2"].number_format = number_format
    assert pairs(path, packed(book)) == [("a.png", text)]


cells = st.text('aZ09é ,;|\t"\n', max_size=8).map(lambda text: f"x{text}x")


@quick
@given(
    st.lists(st.tuples(cells, cells), max_size=4),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
)
def test_whatever_a_csv_writer_saves_is_read_back(path, rows, separator, encoding):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("file", "id"), *rows])
    assert pairs(path, text.getvalue().encode(encoding)) == rows


@quick
@given(st.sampled_from([b"", b"file,id\n", b"\xff\xfe", b"PK\x03\x04"]), st.binary(max_size=60))
def test_any_bytes_give_rows_or_a_message(path, start, rest):
    try:
        assert all(any(pair) for pair in pairs(path, start + rest))
    except ServiceError as error:
        assert str(error).startswith(str(path))
