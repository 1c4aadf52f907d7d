import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.common.tasks import Task
from app.services import intake, review
from app.services.audit.search import PieceFilter
from app.services.audit.verify import verify
from app.services.cases.decisions import DecisionReason
from app.services.reports import exports
from app.services.reports.exports import ExportFormat, rows, xlsx_file
from app.services.reports.exports.csv_file import for_spreadsheet
from app.services.reports.exports.evidence_sheet import write_evidence
from app.services.station.roles import NotAllowedError, Role
from app.services.support.errors import ServiceError
from tests import pdf
from tests.recording import alter, record_pieces

NOTES = ["=1+1", "<b>x", "@SUM(A1)", 'a,"b";\nc', "pátio & 钢", "#N/A"]


def with_notes(station):
    record_pieces(station, "00123", *({"expected": "12E34", "read": "G5"} for _ in NOTES))
    for piece, note in enumerate(NOTES, start=2):
        review.decide(station, [piece], DecisionReason.WRONG_ID, note=note)


def exported(station, form, wanted=None, **options):
    file = io.BytesIO()
    exports.export(station, wanted or PieceFilter(), form, file, **options)
    return io.BytesIO(file.getvalue())


def table(file, **options):
    return list(csv.DictReader(io.TextIOWrapper(file, "utf-8-sig", newline=""), **options))


def test_csv_is_guarded_for_excel_and_exact_for_scripts(station):
    with_notes(station)
    assert exported(station, ExportFormat.CSV).read(3) == b"\xef\xbb\xbf"
    guarded = table(exported(station, ExportFormat.CSV))
    assert [row["expected"] for row in guarded[:2]] == ['="00123"', '="12E34"']
    assert [row["note"] for row in guarded[1:]] == ["'=1+1", "<b>x", "'@SUM(A1)", *NOTES[3:]]
    raw = table(exported(station, ExportFormat.CSV, raw=True))
    assert [row["note"] for row in raw] == ["", *NOTES]
    first = [raw[0][name] for name in ("file", "expected", "text", "verdict", "status")]
    assert first == ["0.png", "00123", "00123", "match", "passed"]
    (local,) = table(
        exported(station, ExportFormat.CSV, PieceFilter("001"), semicolons=True), delimiter=";"
    )
    assert local["confidence"] == "0,5"


def test_a_frozen_cameras_image_names_the_one_it_repeats(station, camera):
    first = camera.coil()
    (camera.folder / "copy.png").write_bytes(first.read_bytes())
    intake.ingest(station, "coil", [camera.folder])
    twins = {
        row["file"]: row["same_image_as"] for row in table(exported(station, ExportFormat.CSV))
    }
    assert twins == {first.name: "", "copy.png": first.name}


@given(st.text("=+-@\"'\t 0123456789E.G()", max_size=8))
def test_the_only_formula_in_a_csv_is_a_quoted_text(text):
    written = for_spreadsheet(text)
    if written.lstrip().startswith(tuple("=+-@")):
        assert written == f'="{text}"' and '"' not in text


@pytest.mark.parametrize("code", ["G512345", "60731 5312", "6073153", "25-03-14-00-G512345.png"])
def test_ordinary_ids_and_names_are_written_as_they_are(code):
    assert for_spreadsheet(code) == code


def test_a_workbook_keeps_text_as_text_and_goes_on_over_sheets(sqlite_station, monkeypatch):
    monkeypatch.setattr(xlsx_file, "SHEET_ROWS", 4)
    with_notes(sqlite_station)
    record_pieces(sqlite_station, {"expected": "G5", "name": "bell\a.png"})
    book = openpyxl.load_workbook(exported(sqlite_station, ExportFormat.XLSX))
    assert book.sheetnames == ["Pieces", "Pieces 2", "About"]
    found = [rows.PieceRow(*row) for sheet in book.worksheets[:2] for row in sheet.iter_rows(2)]
    assert [(row.note.value, row.note.data_type) for row in found[2:]] == [(n, "s") for n in NOTES]
    assert (found[0].expected.value, found[0].seen_at.is_date) == ("00123", True)
    assert found[1].file.value == "bell\ufffd.png"
    assert dict(book["About"].values)["Chain head"] == str(verify(sqlite_station).head)


def test_a_pdf_prints_notes_as_typed_and_the_head_on_every_page(sqlite_station):
    with_notes(sqlite_station)
    record_pieces(sqlite_station, *(f"G5{number:05}" for number in range(40)))
    pages = pdf.page_texts(exported(sqlite_station, ExportFormat.PDF))
    assert len(pages) == 2 and all(str(verify(sqlite_station).head) in page for page in pages)
    for text in ("=1+1", "<b>x", "pátio &", "Pieces: 47", "G500039"):
        assert text in "".join(pages)


def test_too_many_pieces_for_a_pdf_are_refused(sqlite_station, monkeypatch):
    with_notes(sqlite_station)
    monkeypatch.setattr("app.services.reports.exports.exporting.MOST_IN_PDF", 6)
    with pytest.raises(ServiceError, match="at most 6 pieces, and these are 7"):
        exported(sqlite_station, ExportFormat.PDF)


@pytest.mark.parametrize("form", ExportFormat)
def test_a_stopped_export_leaves_the_earlier_file_alone(
    sqlite_station, tmp_path, form, monkeypatch
):
    with_notes(sqlite_station)
    monkeypatch.setattr("app.services.reports.exports.exporting._ROWS_PER_REPORT", 3)
    path = tmp_path / "out" / "pieces"
    path.parent.mkdir()
    path.write_text("earlier")

    def stop(progress):
        if progress.done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        exports.export(sqlite_station, PieceFilter(), form, path, task=Task(stop))
    assert (list(path.parent.iterdir()), path.read_text()) == ([path], "earlier")


def test_an_export_is_of_one_moment_while_the_line_runs(station):
    record_pieces(station, "G500001")
    head, file = verify(station).head, io.BytesIO()
    done = exports.export(
        station,
        PieceFilter(),
        ExportFormat.CSV,
        file,
        task=Task(lambda _: record_pieces(station, "G500002")),
    )
    assert (done.pieces, done.head, review.piece_count(station)) == (1, head, 2)


def test_only_quality_staff_may_export(sqlite_station, tmp_path):
    record_pieces(sqlite_station, "G500001")
    sqlite_station.permissions = Role.ENGINEER.permissions
    with pytest.raises(NotAllowedError):
        exported(sqlite_station, ExportFormat.CSV)
    with pytest.raises(NotAllowedError):
        write_evidence(sqlite_station, 1, tmp_path / "a.pdf")


def test_an_evidence_sheet_has_the_images_the_decision_and_the_head(
    sqlite_station, camera, tmp_path
):
    station, path = sqlite_station, tmp_path / "sheet.pdf"
    (camera.folder / "empty.png").touch()
    intake.ingest(station, "coil", [camera.coil("G512345", painted="G598702")])
    intake.ingest(station, "coil", [camera.folder / "empty.png"])
    note = "<b>x =1+1 " + "long " * 390
    review.decide(station, [1], DecisionReason.WRONG_ID, true_text="G598702", note=note)
    head = write_evidence(station, 1, path)
    pages = pdf.page_texts(path)
    for text in ("Evidence for G512345", "operator-1 said G598702", "<b>x =1+1", "operator-1"):
        assert text in pages[0]
    assert head == verify(station).head and all(str(head) in page for page in pages)
    assert pdf.picture_count(path) > 4

    write_evidence(station, 2, path)
    assert "The file could not be used" in pdf.page_texts(path)[0]
    alter(station, "UPDATE blobs SET content = x'00' WHERE hash IN (SELECT image_hash FROM files)")
    write_evidence(station, 1, path)
    assert "not the one that was recorded" in pdf.page_texts(path)[0]
