"""From a folder of rendered pictures to a running line, by keyboard, with a restart."""

import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from app import resources
from app.core.reader import Reader
from app.services import review
from app.services.crops import dataset
from app.services.feeds import watch
from app.services.inputs import folder
from app.services.intake import ingest
from app.services.models import untaught
from app.services.new_line.camera_causes import CameraCause, camera_cause
from app.services.new_line.notes import Notes
from app.services.plant import delivery, endpoint
from app.services.profiles import versions
from app.services.reports.trial_report import write_trial_report
from app.services.support.pictures import encode
from app.ui.models import untaught_banner
from app.ui.models.trainer import Trainer
from app.ui.new_line import set_up, typing_page
from app.ui.new_line.examples_dialog import ExamplesDialog
from app.ui.new_line.labelling_dialog import TypingDialog
from app.ui.new_line.set_up import SetUpStep
from tests import pdf
from tests.core.search.test_any import plate

pytestmark = pytest.mark.slow

IDS = [f"24/{10573 + 1117 * at}" for at in range(8)]


@pytest.fixture
def pictures(tmp_path, monkeypatch):
    """Its files are named after nothing, so this gives each one's ID."""
    monkeypatch.setattr(typing_page, "SHORTEST_LOOK_SECONDS", 0)
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path / "pictures"))
    (tmp_path / "pictures").mkdir()
    truth = {}
    for at, code in enumerate([*IDS, ""]):
        path = tmp_path / "pictures" / f"{at}.png"
        path.write_bytes(encode(plate((170, 130, "MAX 30 T"), (170, 210, code)), ".png"))
        truth[str(path)] = code
    return truth


def answer(user, page, truth):
    """Gives whether the proposal was right."""
    user.until(lambda: page.proposal)
    code = truth[page.proposal.picture]
    right = page.field.text() == code
    if not code:
        user.press("Ctrl+0")
    elif right:
        user.press("Return")
    else:
        user.enter(code.lower())
    return right


def test_a_line_is_set_up_and_runs(open_window, pictures, tmp_path, monkeypatch):
    monkeypatch.setattr(folder, "SETTLE_SECONDS", 0.1)
    monkeypatch.setattr(watch, "POLL_SECONDS", 0.05)
    user = open_window()
    user.settle()
    user.press("Ctrl+K", "Ctrl+D")
    steps = user.window.workspace("new_line")
    user.until(steps.onward.isEnabled)
    user.press("Ctrl+Return")
    user.until(lambda: steps.typing.proposal)
    user.enter("24?10573")
    assert "a single space or sign" in steps.typing.problem.text()
    steps.typing.field.clear()
    for _ in range(3):
        answer(user, steps.typing, pictures)
    user.press("PgUp")
    answer(user, steps.typing, pictures)
    user.window.close()

    user = open_window()
    endpoint.save_endpoint(user.station, "http://127.0.0.1:9/")
    user.press("Ctrl+Shift+B")
    steps = user.window.workspace("new_line")
    assert len(steps.set_up.notes.ids) == 3
    assert sum(answer(user, steps.typing, pictures) for _ in range(6)) >= 5
    user.press("Ctrl+Return")
    assert steps.format.words.text() == "That is: 2 digits, a slash, 5 digits."
    user.press("Space")
    user.until(lambda: "digit or a letter" in steps.format.words.text())
    user.press("Ctrl+Return")
    user.type("slab-yard")
    user.until(steps.onward.isEnabled)
    assert (steps.set_up.estimate.passed, steps.set_up.estimate.tried) == (8, 8)
    assert "between 68% and 100%" in steps.result.title.text()
    monkeypatch.setattr(set_up, "_FEWEST_FOR_FULL_TRAINING", len(IDS))
    user.press("Return")
    user.until(lambda: steps.connecting.isVisible() and steps.onward.isEnabled())
    trainer = Trainer.of(user.context)
    assert (trainer.job.running, trainer.quickly) == (True, False)
    trainer.job.cancel()
    user.until(lambda: not trainer.job.running)

    camera, table = tmp_path / "camera", tmp_path / "ids.csv"
    camera.mkdir()
    table.write_text("file,id\na.png,25/77801\nb.png,25/77802\nc.png,25/77803\n")
    (camera / "a.png").write_bytes(encode(plate((170, 210, "25/77801")), ".png"))
    user.type(str(camera))
    steps.connecting.form.table.setFocus()
    user.type(str(table))
    user.press("F5")
    user.until(lambda: "Match" in steps.connecting.outcome.text())
    for box in (steps.connecting.form.trial, steps.connecting.unique):
        box.setFocus()
        user.press("Space")
    user.press("Ctrl+Return")
    user.until(user.review.isVisible)
    (camera / "c.png").write_bytes(encode(plate((170, 210, "25/77808")), ".png"))
    user.until(lambda: review.queue(user.station))
    assert [(one.expected, one.text) for one in review.queue(user.station)] == [
        ("25/77803", "25/77808")
    ]
    assert user.station.profiles.named("slab-yard").settings.verify.unique_ids
    assert (delivery.backlog(user.station).count, user.error) == (0, None)

    write_trial_report(user.station, "slab-yard", tmp_path / "trial.pdf")
    text = pdf.text_of(tmp_path / "trial.pdf")
    assert "other ID 1 (100.0%)" in text
    assert "says nothing about false matches" in text


def test_a_click_picks_the_marking_among_other_text(open_window, pictures):
    user = open_window()
    user.press("Ctrl+Shift+B", "Ctrl+D")
    page = user.window.workspace("new_line").typing
    user.until(user.window.workspace("new_line").onward.isEnabled)
    user.press("Ctrl+Return")
    user.until(lambda: page.proposal)
    if not pictures[page.proposal.picture]:
        answer(user, page, pictures)
        user.until(lambda: page.proposal)
    assert len(page.proposal.texts) == 2 and page.field.text() == ""
    at = page.view.to_widget().map(QPointF(250, 228)).toPoint()
    QTest.mouseClick(page.view, Qt.MouseButton.LeftButton, pos=at)
    assert page.field.text() == pictures[page.proposal.picture].replace("/", " ")


def test_ids_typed_in_labelling_become_crops(open_window, pictures, sqlite_station):
    versions.add(sqlite_station, "yard", sqlite_station.profiles.named("any"), "[0-9]{2}/[0-9]{5}")
    user = open_window()
    user.press("Ctrl+2")
    user.settle()
    user.press("Ctrl+T")
    page = user.dialog(TypingDialog).page
    user.until(lambda: page.proposal)
    user.enter("24/1")
    assert "does not fit the format" in page.problem.text()
    page.field.clear()
    while len(page.notes.all_ids) < 2:
        answer(user, page, pictures)
    user.press("Esc")
    user.until(lambda: user.job_banner.notices)
    assert len(list(dataset.crops(sqlite_station, "yard"))) == 14


def test_a_mistyped_id_is_corrected_from_the_result(open_window, pictures):
    user = open_window()
    user.press("Ctrl+Shift+B")
    steps = user.window.workspace("new_line")
    ids = {path: (code,) for path, code in pictures.items() if code}
    slip = next(iter(ids))
    typed = {**dict(list(ids.items())[:4]), slip: ("24/10537",)}
    steps.set_up.change(Notes(tuple(typed), typed, step=SetUpStep.RESULT))
    assert steps.result.bar.isVisible()
    user.until(lambda: steps.set_up.estimate and not steps.set_up.trying.running)
    assert (steps.set_up.estimate.misread, steps.result.typed.text()) == (1, "24/10537")
    steps.result.typed.setFocus()
    user.press("Ctrl+A")
    user.enter("24/10573")
    user.until(lambda: steps.set_up.estimate and not steps.set_up.trying.running)
    assert (steps.set_up.estimate.misread, steps.set_up.estimate.passed) == (0, 4)


def test_other_text_gives_no_advice_on_the_size_of_characters():
    profile = resources.load_profile("any").with_id_format("[0-9]{6}")
    picture = plate((200, 180, "582913"), height=13)
    reader = Reader(profile, resources.shipped_model(profile))
    own, other = (reader.inspect(picture, [code])[0] for code in ("582918", "704466"))
    assert camera_cause(own, picture) is CameraCause.SMALL
    assert other.text == "582913" and camera_cause(other, picture) is None


def test_a_line_starts_without_pictures_and_learns_after_a_shift(
    open_window, sqlite_station, tmp_path, monkeypatch
):
    monkeypatch.setattr(folder, "SETTLE_SECONDS", 0.1)
    monkeypatch.setattr(untaught, "ENOUGH_PIECES", 4)
    monkeypatch.setattr(untaught_banner, "POLL_MS", 100)
    started = []
    monkeypatch.setattr(Trainer, "start", lambda _, *given, **how: started.append((given, how)))
    user = open_window()
    user.settle()
    user.press("Ctrl+K", "Ctrl+R")
    dialog = user.dialog(ExamplesDialog)
    user.enter("")
    user.until(lambda: "one or more IDs" in dialog.problem.text())
    user.enter("24/10573, 24/11690")
    steps = user.window.workspace("new_line")
    user.until(steps.format.isVisible)
    user.focus(user.window)
    user.press("Ctrl+B")
    assert steps.pictures.isVisible()
    user.press("Ctrl+Return", "Ctrl+Return")
    assert steps.result.title.text() == "The line starts untaught"
    user.enter("exit")
    user.until(steps.connecting.isVisible)
    assert sqlite_station.profiles.named("exit").format.fits("99/00001")

    banner, table = user.window.findChild(untaught_banner.UntaughtBanner), tmp_path / "ids.csv"
    table.write_text("file,id\n" + "".join(f"{at}.png,{code}\n" for at, code in enumerate(IDS)))
    for at, code in enumerate(["", *IDS[1:4]]):
        assert untaught.find(sqlite_station) == []
        (tmp_path / f"{at}.png").write_bytes(encode(plate((170, 210, code)), ".png"))
        ingest(sqlite_station, "exit", [tmp_path / f"{at}.png"], expected=table)
    user.until(banner.isVisible)
    assert "“exit” can now learn" in banner.label.text()
    user.press("Ctrl+Shift+U")
    assert started == [(("exit",), {"quickly": False, "tracked": True})]
    assert user.window.workspace("models").isVisible()
