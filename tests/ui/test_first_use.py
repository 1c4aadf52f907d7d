import pytest
from PySide6.QtWidgets import QLineEdit

from app import resources
from app.services import review
from app.ui.importing.dialog import ImportDialog
from app.ui.shell.about import AboutSheet
from app.ui.widgets.profile_box import purpose_of


@pytest.fixture
def newcomer(open_window):
    operator = open_window()
    operator.until(operator.review.welcome.isVisible)
    return operator


def choose(newcomer, folder, profile):
    newcomer.press("Ctrl+I")
    dialog = newcomer.dialog(ImportDialog)
    newcomer.settle()
    newcomer.type(str(folder))
    dialog.profile.setCurrentText(profile)
    newcomer.settle()
    return dialog


def test_the_welcome_page_leads_to_new_line(newcomer):
    newcomer.press("Ctrl+K")
    assert newcomer.window.workspace("new_line").pictures.isVisible()


def test_every_built_in_profile_says_what_it_is_for():
    assert [name for name in resources.builtin_profiles() if not purpose_of(name)] == []


def test_a_profile_that_fits_no_expected_id_is_questioned_once(newcomer, camera):
    camera.billet(name="a.png")
    (camera.folder / "labels.csv").write_text("file,id\na.png,60731 5312\n")
    dialog = choose(newcomer, camera.folder, "coil")
    assert "laser marker" in dialog.purpose.text()
    newcomer.press("Return")
    newcomer.until(lambda: "60731 5312 do not fit" in dialog.problem.text())
    assert dialog.table.text().endswith("labels.csv")
    assert not review.queue(newcomer.station)
    newcomer.press("Return")
    newcomer.until(lambda: newcomer.listed() == ["60731 5312"])


def test_the_suggested_table_follows_the_folder(newcomer, camera, tmp_path):
    (camera.folder / "labels.csv").write_text("file,id\n")
    dialog = choose(newcomer, camera.folder, "coil")
    newcomer.press("Tab")
    newcomer.until(dialog.table.text)
    newcomer.press("Shift+Tab", "Ctrl+A")
    newcomer.type(str(tmp_path))
    newcomer.press("Tab")
    newcomer.settle()
    assert dialog.table.text() == ""


def test_a_profile_can_be_tried_on_the_folder_before_anything_is_stored(newcomer, camera):
    camera.coil()
    choose(newcomer, camera.folder, "coil")
    newcomer.press("Ctrl+E")
    page = newcomer.window.workspace("settings").page("profiles")
    newcomer.until(lambda: page.samples.view.verdict.text() == "Match G512345")
    assert newcomer.station.profiles.names() == resources.builtin_profiles()


def test_the_window_has_an_icon_and_says_where_its_database_is(newcomer, sqlite_db):
    assert not newcomer.window.windowIcon().pixmap(32).isNull()
    newcomer.press("Ctrl+F1")
    assert newcomer.dialog(AboutSheet).findChild(QLineEdit).text() == sqlite_db
