from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.core.id_format import IdFormat
from app.services.inputs.expected import read_expected


def table_in(folder, *rows, id_format=None):
    path = folder / "expected.csv"
    path.write_text("\n".join(["file;id", *rows]), "utf-8")
    return read_expected(path, id_format and IdFormat.parse(id_format))


def touch(folder, *names):
    paths = [folder / name for name in names]
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
    return paths


def test_an_image_gets_each_of_its_rows_in_order(tmp_path):
    table = table_in(tmp_path, "a.png;007", "b.png;", "./a.png;9", "a.png;", "a.png;007")
    assert table.ids_for(tmp_path / "a.png") == ("007", "9", "007")
    assert table.ids_for(tmp_path / "b.png") == table.ids_for(tmp_path / "c.png") == ()
    assert table.problems == ()


@pytest.mark.parametrize(
    "written",
    [
        "é.png",
        "é",
        "É.PNG",
        "e\u0301.png",
        "day1/é.png",
        ".\\day1\\é.png",
        "..\\Day1\\é.png",
        "C:\\Camera\\day1\\é.png",
        "D:\\Images\\é.png",
        "\\\\server\\share\\é.png",
        "/mnt/camera/é.png",
    ],
)
def test_ways_of_writing_a_file(tmp_path, written):
    (image,) = touch(tmp_path, "images/day1/é.png")
    assert table_in(tmp_path, f"{written};1").ids_for(image) == ("1",)


def test_a_pasted_no_break_space_is_a_space(tmp_path):
    (image,) = touch(tmp_path, "night shift/a 1.png")
    assert table_in(tmp_path, "night\u00a0shift/a\u202f1.png;1").ids_for(image) == ("1",)


def test_paths_may_be_relative_to_the_working_folder(tmp_path, monkeypatch):
    touch(tmp_path, "day1/a.png")
    monkeypatch.chdir(tmp_path / "day1")
    assert table_in(Path(".."), "day1/a.png;1").ids_for(Path("a.png")) == ("1",)


@pytest.mark.parametrize("prefix", ["", "C:\\camera\\"])
def test_a_row_is_not_lent_to_a_namesake(tmp_path, prefix):
    listed, namesake = touch(tmp_path, "day1/a.png", "day2/a.png")
    table = table_in(tmp_path, f"{prefix}day1\\a.png;1")
    assert (table.ids_for(listed), table.ids_for(namesake)) == (("1",), ())


def test_a_folder_that_the_table_knows_gets_no_other_folders_rows(tmp_path):
    table = table_in(tmp_path, "C:\\day1\\a.png;1", "C:\\day2\\b.png;2")
    assert table.ids_for(tmp_path / "day2/a.png") == ()


def test_a_file_that_fits_two_foreign_paths_equally_gets_neither(tmp_path):
    table = table_in(tmp_path, "C:\\day1\\a.png;1", "C:\\day2\\a.png;2")
    assert table.ids_for(tmp_path / "a.png") == ()
    assert "add the folder" in table.among([tmp_path / "a.png"]).problems[0]


def test_a_bare_name_means_the_file_beside_the_table(tmp_path):
    beside, below = touch(tmp_path, "a.png", "old/a.png")
    table = table_in(tmp_path, "a.png;1")
    assert (table.ids_for(beside), table.ids_for(below)) == (("1",), ())


def test_a_table_still_serves_a_copy_of_its_images(tmp_path):
    _, copy = touch(tmp_path, "original/a.png", "copy/a.png")
    assert table_in(tmp_path / "original", "a.png;1").ids_for(copy) == ("1",)


@pytest.mark.parametrize("images", [".", "../images"])
def test_a_bare_name_that_fits_two_files_of_a_batch_is_withheld(tmp_path, images):
    (tmp_path / "tables").mkdir()
    files = touch(tmp_path / "tables" / images, "day1/a.png", "day2/a.png", "day2/b.png")
    table = table_in(tmp_path / "tables", "a.png;1", "a.png;2", "b.png;3").among(files * 2)
    assert [table.ids_for(file) for file in files] == [(), (), ("3",)]
    (problem,) = table.problems
    assert "row 2: a.png could be" in problem and "day1" in problem and "day2" in problem


def test_a_blank_row_keeps_a_looser_row_off_its_file(tmp_path):
    assert table_in(tmp_path, "a.png;1", "day1/a.png;").ids_for(tmp_path / "day1/a.png") == ()


@pytest.mark.parametrize(("name", "code_page"), [("рулон.png", "cp1251"), ("코일.png", "cp949")])
def test_a_name_garbled_by_another_code_page_is_reported(tmp_path, name, code_page):
    path = tmp_path / "expected.csv"
    path.write_bytes(f"file,id\n{name},1".encode(code_page))
    (problem,) = read_expected(path).among([tmp_path / name, tmp_path / "другой.png"]).problems
    assert f"{name} is not listed" in problem and "UTF-8" in problem


def test_an_id_without_a_file_is_reported(tmp_path):
    (problem,) = table_in(tmp_path, "a.png;1", ";2").problems
    assert problem.endswith("expected.csv, row 3: the ID 2 has no file")


@pytest.mark.parametrize(
    ("text", "damage"),
    [
        ("1.23457E+11", "scientific"),
        ("6,04E+07", "scientific"),
        ("12-Mar", "date"),
        ("03/12/2025", "date"),
        ("12.03.2025", "date"),
        ("60386.0", "number"),
        ("1,234,567", "number"),
        ("#N/A", "error"),
        ("#NAME?", "error"),
        ("########", "error"),
    ],
)
def test_a_damaged_id_is_named_and_still_expected(tmp_path, text, damage):
    table = table_in(tmp_path, f"a.png;{text}")
    (problem,) = table.problems
    assert f"row 2: the ID {text} looks damaged by a spreadsheet" in problem
    assert damage in problem.split("spreadsheet")[-1]
    assert table.ids_for(tmp_path / "a.png") == (text,)


@pytest.mark.parametrize("text", ["603865E2", "60386 5E2", "195-30-1286 0042", "00042", "F909003"])
def test_sound_ids_raise_no_alarm(tmp_path, text):
    assert table_in(tmp_path, f"a.png;{text}").problems == ()


def test_lost_zeros_show_against_the_id_format_and_are_not_guessed_back(tmp_path):
    table = table_in(tmp_path, "a.png;42", "b.png;00042", "c.png;123456", id_format="[0-9]{5}")
    (problem,) = table.problems
    assert "row 2" in problem and "leading zeros" in problem
    assert table.ids_for(tmp_path / "a.png") == ("42",)


folders = st.lists(st.sampled_from(["x", "y", "z"]), max_size=3).map(tuple)


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(
    listed=st.dictionaries(folders, st.booleans(), min_size=1, max_size=5),
    prefix=st.sampled_from(["", ".\\", "C:\\camera\\"]),
    beside=st.booleans(),
)
def test_namesakes_never_get_each_others_id(tmp_path_factory, listed, prefix, beside):
    root = tmp_path_factory.mktemp("images")
    names = {parts: "\\".join([*parts, "a.png"]) for parts in listed}
    files = touch(root, *(Path(*parts, "a.png") for parts in listed))
    rows = [f"{prefix}{names[parts]};ID{''.join(parts)}" for parts in listed if listed[parts]]
    table = table_in(root if beside else tmp_path_factory.mktemp("tables"), *rows).among(files)
    for parts, file in zip(listed, files, strict=True):
        own = (f"ID{''.join(parts)}",) if listed[parts] else ()
        assert table.ids_for(file) == own or (table.ids_for(file) == () and table.problems)
