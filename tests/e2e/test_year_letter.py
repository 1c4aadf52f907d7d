import pytest

from app.services import review
from app.services.audit.verify import verify
from app.services.intake import ingest
from app.services.station import Station
from app.ui.models.banner import NewLetterBanner
from app.ui.models.steps import TeachingStep

pytestmark = pytest.mark.slow

NEW_YEAR = [f"H1{4517 + 1613 * at:05}" for at in range(8)]
OLD_LETTER = "H120461"  # the robot still painted a G


def test_an_engineer_teaches_the_new_year_letter(millmark, camera, sqlite_db):
    camera.coil("GC48210")
    camera.coil(OLD_LETTER, painted="G120461")
    for code in NEW_YEAR:
        camera.coil(code)
    with Station.open(sqlite_db) as station:
        ingest(station, "coil", [camera.folder])
        assert review.waiting_count(station) == 9

    def teach(engineer):
        banner = engineer.window.findChild(NewLetterBanner)
        engineer.until(banner.isVisible)
        assert "contain H" in banner.label.text()
        engineer.press("Ctrl+Shift+N")
        page = engineer.window.workspace("models").page
        engineer.until(lambda: page.steps.step is TeachingStep.CONFIRM)
        assert page.examples.grid.hasFocus()
        assert page.examples.grid.currentItem().text() == OLD_LETTER
        engineer.press("Space", "Return")

        engineer.until(lambda: page.trainer.job.running)
        engineer.press("Ctrl+1")
        engineer.look_at(OLD_LETTER)
        engineer.qtbot.waitUntil(lambda: not page.trainer.job.running, timeout=600_000)

        engineer.until(banner.isVisible)
        engineer.press("Ctrl+Shift+N")
        engineer.until(lambda: page.steps.step is TeachingStep.ACTIVATE)
        assert "does better" in page.verdict.title.text()
        engineer.press("Ctrl+Return")
        engineer.until(lambda: page.steps.step is TeachingStep.DONE)
        engineer.press("Ctrl+R")
        engineer.settle()
        engineer.press("Ctrl+1")
        engineer.until(lambda: engineer.listed() == [OLD_LETTER])
        assert not banner.isVisible()

    millmark(teach, "--db", sqlite_db)

    with Station.open(sqlite_db) as station:
        later = ingest(station, "coil", [camera.coil("H293057"), camera.coil("GC48211")])
        assert later.matches == 2
        assert verify(station).intact
