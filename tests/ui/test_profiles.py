from pathlib import Path

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from app.core.results import StageKind, Verdict
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.intake import ingest
from app.services.profiles import versions
from app.services.profiles.draft import ProfileDraft
from app.services.profiles.keys import Shape, profile_keys
from app.services.station.roles import Role
from app.ui.importing.dialog import ImportDialog
from app.ui.profiles.key_wording import key_words, kind_words

pytestmark = pytest.mark.slow

EVERY_KEY = [key for top in profile_keys().values() for key in top.family()]


class Engineer:
    def __init__(self, operator, profile="coil", images=()):
        self.at = operator
        operator.context.navigate(
            "settings", ("profiles", (profile, images)) if profile else "profiles"
        )
        self.page = operator.window.workspace("settings").page("profiles")
        self.editing = self.page.editing
        self.settle()

    def settle(self):
        samples = self.page.samples
        self.at.until(lambda: self.at.context.workers.idle and not samples.busy)

    def control(self, name):
        found = self.page.findChild(QWidget, name)
        self.at.until(found.isVisible)
        found.setFocus()
        return found

    def fill(self, field, text):
        (self.control(field) if isinstance(field, str) else field).setFocus()
        self.at.press("Ctrl+A")
        self.at.type(text)

    def pick(self, box, value):
        box.setCurrentIndex(box.findData(value))
        box.activated.emit(box.currentIndex())

    def drag(self, start, end):
        view = self.page.samples.view.picture
        start, end = (view.to_widget().map(QPointF(*at)).toPoint() for at in (start, end))
        QTest.mousePress(view, Qt.MouseButton.LeftButton, pos=start)
        QTest.mouseRelease(view, Qt.MouseButton.LeftButton, pos=end)

    def save(self):
        self.at.press("Ctrl+S")
        self.settle()
        return self.page.saving.problem.text()

    @property
    def finding(self):
        self.settle()
        return self.page.samples.view.preview.finding


def test_a_new_camera_is_set_up_and_used_without_toml(open_window, camera):
    image = camera.billet("4471 208", name="4471-208_cam3.png")
    user = Engineer(open_window(), "coil", [image])
    assert user.finding.verdict is Verdict.UNREADABLE
    user.fill("name", "saw 3")
    user.fill(user.page.keys.ids.examples, "4471 208, 4472 115")
    assert "4 digits, a gap or a new line, 3 digits" in user.page.keys.ids.meaning.text()
    user.pick(user.page.keys.ids.naming, "ID_FIRST")
    user.pick(user.control("model"), "billet")
    user.at.press("Alt+2")
    user.pick(user.control("locator.kind"), "faces")
    assert user.finding.verdict is Verdict.MATCH
    assert user.save() == ""
    assert user.page.names.currentText() == "saw 3"
    assert versions.history(user.at.station, "coil").current.id is None

    user.at.context.import_requested.emit([image])
    dialog = user.at.dialog(ImportDialog)
    user.at.settle()
    dialog.profile.setCurrentText("saw 3")
    user.at.press("Return")
    user.at.until(lambda: "finished. Files: 1. Matches: 1." in user.at.job_banner.label.text())


def test_stages_follow_tuning_reordering_and_undo(open_window, camera):
    user = Engineer(open_window(), "coil", [camera.coil()])
    shown = user.page.samples.view.stages.views[0, StageKind.FILTERED]
    before = shown.pixels
    user.at.press("Alt+3")
    user.fill("attempts.0.filter.width", "3")
    assert "Bright marks wider" in user.page.keys.help.text()
    user.settle()
    assert (shown.pixels != before).any()
    user.page.keys.attempts.list.setFocus()
    user.at.press("Alt+Down", "Alt+Ins", "Up", "Alt+Del")
    assert [one.name for one in user.finding.attempts][1::3] == ["top-hat", "segmented"]
    user.at.press(*["Ctrl+Z"] * 4)
    user.settle()
    assert not user.editing.modified
    assert (shown.pixels == before).all()


def test_a_region_is_drawn_and_a_character_measured_on_the_sample(open_window, camera):
    user = Engineer(open_window(), "coil", [camera.coil()])
    user.at.press("Ctrl+R")
    user.drag((188, 543), (900, 900))
    edges = {"left": 0.5, "top": 0.8, "right": 1, "bottom": 1}
    assert user.editing.draft.get("region") == pytest.approx(edges, abs=0.02)
    assert user.finding.verdict is Verdict.UNREADABLE
    user.at.press("Alt+2", "Ctrl+M")
    user.drag((100, 100), (140, 160))
    assert user.control("locator.character_height").value() == pytest.approx(60, abs=6)
    user.control("region").click()
    assert user.editing.draft.get("region") is None


def test_masked_areas_are_drawn_seen_adjusted_and_removed(open_window, camera):
    user = Engineer(open_window(), "coil", [camera.coil()])
    picture = user.page.samples.view.picture
    for corners in (((0, 611), (188, 900)), ((200, 20), (376, 340))):
        user.at.press("Ctrl+K")
        user.drag(*corners)
    first, _ = user.editing.draft.masked_areas
    assert first == pytest.approx({"left": 0, "top": 0.9, "right": 0.5, "bottom": 1}, abs=0.02)
    assert picture.masked[1].rounded() == pytest.approx([200, 20, 176, 320], abs=8)
    assert user.finding.verdict is Verdict.UNREADABLE
    user.at.press("Alt+2")
    assert user.control("masked_areas").currentText() == "Area 2"
    user.at.press("Alt+Del")
    assert (user.editing.draft.masked_areas, len(picture.masked)) == ([first], 1)
    assert user.finding.verdict is Verdict.MATCH
    user.fill("masked_areas.0.right", "0.25")
    assert picture.masked[0].width == pytest.approx(94, abs=4)
    assert user.save() == ""
    assert user.at.station.profiles.named("coil").settings.masked_areas[0].right == 0.25
    user.control("masked_areas")
    user.at.press("Alt+Ins", "Alt+Del", "Alt+Del")
    assert "masked_areas" not in user.editing.draft.text
    assert picture.masked == []


def test_a_false_match_stops_the_save_until_it_is_explained(open_window, sqlite_station, camera):
    ingest(sqlite_station, "coil", [camera.coil("G512345", painted="F512345")])
    review.decide(sqlite_station, [1], DecisionReason.WRONG_ID)
    user = Engineer(open_window())
    user.at.press("Alt+4")
    user.control("verify.last_five_digits").click()
    assert "wrong ID" in user.save()
    assert user.page.effect.alarm.isVisible()
    assert user.page.effect.table.topLevelItem(0).text(0) == "⚠ False match"
    user.at.press("Ctrl+E")
    assert (user.finding.text, user.finding.verdict) == ("F512345", Verdict.MATCH)
    assert "wrong ID" in user.save()
    assert not sqlite_station.profiles.named("coil").settings.verify.last_five_digits
    user.fill(user.page.saving.note, "<b>trial")
    assert user.save() == ""
    assert user.page.versions.table.topLevelItem(0).text(3).startswith("<b>trial (false matches")


def test_a_version_saved_meanwhile_is_shown_and_can_be_restored(open_window, sqlite_station):
    user = Engineer(open_window())
    theirs = user.editing.draft.with_value(("verify", "margin"), 0.61).text
    user.fill("id_format", "[0-9]{7}")
    versions.save(sqlite_station, theirs, user.editing.base)
    assert "operator-1 saved this profile" in user.save()
    assert user.save() == ""
    user.at.press("Alt+7")
    tab = user.page.versions
    tab.table.setCurrentItem(tab.table.topLevelItem(1))
    assert tab.changes.topLevelItem(0).text(0) == "ID format"
    user.at.press("Ctrl+R")
    user.save()
    assert sqlite_station.profiles.named("coil").source == theirs
    assert tab.table.topLevelItem(0).text(0) == "3 (in use)"


def test_a_draft_outlives_the_window_and_an_invalid_one_cannot_be_saved(open_window):
    user = Engineer(open_window())
    user.fill("id_format", "[0-9]{7}(")
    assert user.page.saving.problem.text().startswith("ID format: a bracket is not closed")
    assert not user.page.saving.save.isEnabled()
    user.at.window.close()
    user = Engineer(open_window())
    assert user.control("id_format").text() == "[0-9]{7}"
    user.at.press("Ctrl+B")
    assert not user.editing.modified


def test_a_file_is_exported_and_imported_as_a_draft(open_window, tmp_path):
    user, path = Engineer(open_window(), "billet"), tmp_path / "billet.toml"
    user.page.export_file(path)
    user.page.open_profile("coil")
    user.settle()
    path.write_text(ProfileDraft(path.read_text()).with_value(("verify", "match"), 0.93).text)
    user.page.import_file(path)
    user.settle()
    assert (user.page.names.currentText(), user.editing.modified) == ("billet", True)
    path.write_text("name = 5")
    user.page.import_file(path)
    user.at.until(lambda: "billet.toml: name" in (user.at.error or ""))
    assert user.editing.profile.settings.verify.match == 0.93


def test_an_operator_can_try_but_not_save(open_window):
    operator = open_window()
    operator.station.permissions = Role.OPERATOR.permissions
    user = Engineer(operator)
    user.fill("name", "mine")
    assert not user.page.saving.save.isEnabled()


def test_every_locator_has_a_form_that_tab_walks_in_order(open_window):
    user = Engineer(open_window())
    user.at.press("Alt+2")
    for kind, keys in profile_keys()["locator"].kinds.items():
        user.pick(user.control("locator.kind"), kind)
        own = [f"locator.{key.name}" for key in keys if key.shape is not Shape.TABLE]
        user.control([*own, "region"][0])  # which follows at once if the locator has no keys
        user.at.press("Shift+Tab")
        assert QApplication.focusWidget().objectName() == "locator.kind"
        assert user.editing.problem == ""


def test_a_profile_made_from_any_opens_first_and_keeps_its_two_attempts(
    open_window, sqlite_station
):
    versions.add(sqlite_station, "tags", sqlite_station.profiles.named("any"), "[0-9]{6}")
    user = Engineer(open_window(), None)
    assert user.page.names.currentText() == "tags"
    user.at.press("Alt+3", "Alt+Ins", "Alt+Del")
    assert not user.editing.modified
    assert user.page.findChild(QWidget, "attempts.0.reader") is None
    user.fill("attempts.0.name", "whole")
    assert user.editing.profile.settings.attempts[0].name == "whole"


def test_the_editor_fits_a_screen_at_double_scale(open_window, camera):
    window = Engineer(open_window(), "coil", [camera.coil()]).at.window
    assert window.minimumSizeHint().width() <= 960


def test_every_key_and_kind_has_help_and_is_in_the_manual():
    manual = (Path(__file__).parents[2] / "docs" / "profiles.md").read_text("utf-8")
    assert [(key.scope, key.name) for key in EVERY_KEY if not key_words(key).help] == []
    kinds = [(key, kind) for key in EVERY_KEY for kind in key.kinds]
    assert [kind for key, kind in kinds if not kind_words(key, kind).help] == []
    named = {key.name for key in EVERY_KEY} | {kind for _, kind in kinds}
    assert {name for name in named if f"`{name}`" not in manual} == set()
