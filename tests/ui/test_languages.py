import re
from collections import Counter
from datetime import datetime, time
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QCoreApplication, QLocale, Qt
from PySide6.QtWidgets import QAbstractButton, QLabel, QMenu, QTabBar

from app.common.messages import Message, about
from app.core.networks import pretrained
from app.core.profile import ProfileError, parse_profile
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.inputs.expected import read_expected
from app.services.intake import ingest
from app.services.station import shifts
from app.services.station.roles import Permission, refusal
from app.services.station.shifts import Shift
from app.services.support.errors import ServiceError
from app.ui import formats, language
from app.ui.actions import keyed_actions
from app.ui.messages import message_text, tr
from app.ui.widgets.labels import PlainLabel
from app.ui.wording import reason_text
from scripts.translations import CATALOGUES, PLACEHOLDER
from tests.teaching import import_coils, skip_learning
from tests.ui import touring

pytestmark = pytest.mark.slow

CATALOGUE = list(ElementTree.parse(CATALOGUES / "millmark_pt_BR.ts").iter("message"))
WORD = re.compile(r"(?<![\w-])[^\W\d_]{2,}(?![\w-])")
# Names that profiles and SQL use, the words on a keyboard, and those of Qt's own translation.
UNTRANSLATED = """
    coil billet stamped meter ring slab engraved hammered scan general cnn knn elm svm correlation
    line characters coils image python english português brasil
    ctrl shift alt esc del ins home end pgup pgdown sqlite postgresql deslocar
"""


@pytest.fixture
def start(qapp):
    """Applies a language as the start of the application does."""
    before = QLocale()

    def apply(chosen, system="en_US"):
        language.choose_language(chosen)
        language.apply_language(QLocale(system))

    yield apply
    apply("en_GB")
    QLocale.setDefault(before)


def words(text):
    return {word.lower() for word in WORD.findall(text.replace("&", "")) if not word.isupper()}


def english_in(screen):
    """Texts that are a source string, or have a word that no translation has."""
    translations = {one.findtext("translation") for one in CATALOGUE}
    sources = {one.findtext("source") for one in CATALOGUE} - translations
    calendar = [QLocale().monthName(at, size) for at in range(1, 13) for size in QLocale.FormatType]
    calendar += [QLocale().dayName(at, size) for at in range(1, 8) for size in QLocale.FormatType]
    known = words(PLACEHOLDER.sub(" ", " ".join([*translations, *calendar, UNTRANSLATED])))
    prose = (re.sub(r"\S*[/\\\[\]]\S*|\S+\.\w+", "", one) for one in touring.texts(screen))
    return {text for text in prose if text in sources or words(text) - known}


def mnemonics(window):
    labelled = window.findChildren(QLabel) + window.findChildren(QAbstractButton)
    found = [one.text() for one in labelled if one.isVisible()]
    found += [menu.text() for menu in window.menuBar().actions()]
    for bar in window.findChildren(QTabBar):
        found += map(bar.tabText, range(bar.count() if bar.isVisible() else 0))
    return Counter(re.findall(r"&(\w)", " ".join(found).lower()))


def test_every_screen_is_in_portuguese(start, open_window, sqlite_station, camera, monkeypatch):
    skip_learning(monkeypatch)
    import_coils(sqlite_station, camera)
    broken = camera.folder / "broken.png"
    broken.write_text("no picture")
    faulty = [camera.coil("G500001", fault="absent"), camera.coil("G500002", painted="G500003")]
    ingest(sqlite_station, "coil", [*faulty, camera.coil("G500004"), broken])
    review.decide(sqlite_station, [review.queue(sqlite_station)[0].piece_id], DecisionReason.ABSENT)
    start("pt_BR")
    user, english = open_window(), {}
    for name, screen in touring.tour(user):
        english = dict.fromkeys(english_in(screen), name) | english
        assert max(mnemonics(user.window).values()) == 1, name
    assert english == {}
    assert user.error is None


@pytest.mark.parametrize("code", language.LANGUAGES)
def test_every_screen_fits_a_display_at_double_scale(
    start, open_window, sqlite_station, camera, add_cases, monkeypatch, code
):
    skip_learning(monkeypatch)
    import_coils(sqlite_station, camera)
    add_cases("G500001")
    start(code)
    user, too_large = open_window(), {}
    for name, screen in touring.tour(user):
        least = screen.minimumSizeHint()
        if least.width() > 952 or least.height() > 500:  # of 960 x 540, less the window's frame
            too_large[name] = least.toTuple()
    assert too_large == {}


def test_no_key_has_two_meanings_on_one_screen(
    open_window, sqlite_station, camera, add_cases, monkeypatch
):
    """Qt runs neither action then."""
    skip_learning(monkeypatch)
    import_coils(sqlite_station, camera)
    add_cases("G500001")
    user, twice = open_window(), {}
    in_menus = [one for menu in user.window.findChildren(QMenu) for one in menu.actions()]
    for name, screen in touring.tour(user):
        offered = {*keyed_actions(screen), *(in_menus if screen is user.window else ())}
        keys = Counter(
            key.toString()
            for one in offered
            if one.shortcutContext() == Qt.ShortcutContext.WindowShortcut or one in in_menus
            for key in one.shortcuts()
        )
        if shared := [key for key, count in keys.items() if count > 1]:
            twice[name] = shared
    assert twice == {}


@pytest.mark.parametrize("text", ["Dismiss", "Peça not found"])
def test_english_on_a_screen_is_noticed(start, text):
    start("pt_BR")
    assert english_in(PlainLabel(text)) == {text}


@pytest.mark.parametrize(
    ("chosen", "system", "review_tab", "cancel", "day", "share"),
    [
        ("system", "pt_BR", "Revisão", "Cancelar", "14/03/2025", "12,5%"),
        ("system", "pt_PT", "Revisão", "Cancelar", "14/03/", "12,5%"),
        ("system", "de_DE", "Review", "Cancel", "14.03.", "12,5%"),
        ("pt_BR", "en_US", "Revisão", "Cancelar", "14/03/2025", "12,5%"),
        ("en_GB", "pt_BR", "Review", "Cancel", "14/03/2025", "12.5%"),
        ("en_GB", "en_US", "Review", "Cancel", "3/14/", "12.5%"),
    ],
)
def test_words_dates_and_numbers_follow_the_choice_or_else_the_system(
    start, chosen, system, review_tab, cancel, day, share
):
    start(chosen, system)
    assert tr("Review") == review_tab
    assert QCoreApplication.translate("QPlatformTheme", "Cancel") == cancel
    assert formats.date_time(datetime(2025, 3, 14, 12)).startswith(day)
    assert formats.percent(0.125, 1) == share


def test_the_language_chosen_in_appearance_is_used_at_the_next_start(start, open_window):
    page = open_window().window.workspace("settings").page("appearance")
    page.languages.setCurrentText("Português (Brasil)")
    assert "next started" in page.restart_note.text()
    language.apply_language(QLocale("en_US"))
    page = open_window().window.workspace("settings").page("appearance")
    assert page.themes.itemText(1) == "Claro"
    assert page.languages.currentData() == "pt_BR"


def test_default_shifts_are_shown_translated_and_stored_as_they_were(start, open_window):
    start("pt_BR")
    user = open_window()
    user.context.navigate("settings", "quality")
    user.settle()
    page = user.window.workspace("settings").page("quality")
    assert [one.text() for one in page.shifts.names[:3]] == ["Manhã", "Tarde", "Noite"]
    assert not page.save.isEnabled()
    page.shifts.names[2].setText("Turno C")
    page.save.trigger()
    user.settle()
    stored = shifts.current_rota(user.station).shifts
    assert (stored[0], stored[2]) == (Shift("Morning", time(6)), Shift("Turno C", time(22)))


def test_the_error_banner_translates_a_service_and_keeps_names_as_they_are(
    start, open_window, tmp_path
):
    start("pt_BR")
    user, table = open_window(), tmp_path / "{0} <b>.csv"
    table.touch()
    with pytest.raises(ServiceError) as raised:
        read_expected(table, user.station.profiles.named("coil").format)
    user.context.show_error(raised.value)
    assert user.error == f"{table}: a tabela está vazia"


def test_a_problem_stored_by_one_station_is_translated_by_another(start, sqlite_station, tmp_path):
    (tmp_path / "cut.png").write_bytes(b"\x89PNG\r\n\x1a\n")
    ingest(sqlite_station, "coil", [tmp_path / "cut.png"])
    start("pt_BR")
    (case,) = review.queue(sqlite_station)
    assert case.reason.text == "the PNG image is truncated or damaged"
    assert reason_text(case.reason).endswith("a imagem PNG está incompleta ou corrompida")


def test_a_wrong_value_in_a_profile_is_explained_in_portuguese(start):
    start("pt_BR")
    with pytest.raises(ProfileError) as raised:
        parse_profile('name = 7\nid_format = "[0-9]{4}"', "a.toml")
    assert message_text(raised.value).startswith("a.toml: name: O valor deve ser um texto; ")


def test_a_large_number_in_a_message_follows_the_region(start):
    start("pt_BR")
    message = Message("the table has more than the limit of {most:,} rows", most=100_000)
    assert message_text(message) == "a tabela passa do limite de 100.000 linhas"


def test_missing_weights_are_reported_in_portuguese(start, tmp_path, monkeypatch):
    start("pt_BR")
    monkeypatch.setenv(pretrained.FOLDER_VARIABLE, str(tmp_path))
    for _ in ("missing", "another file"):
        with pytest.raises(pretrained.WeightsError) as raised:
            pretrained.content(pretrained.DETECTOR)
        assert "instale o rapidocr" in message_text(raised.value)
        (tmp_path / pretrained.DETECTOR.file).write_text("other weights")


def test_a_refusal_is_translated_in_all_its_parts(start):
    english = refusal("operator", Permission.LABEL)
    assert message_text(english) == english
    start("pt_BR")
    assert message_text(english) == (
        "operator não tem função que permita rotular recortes: "
        "isso exige a função Engenheiro ou Administrador"
    )
    assert (
        message_text(about("Review", OSError(13, "Permission denied")))
        == "Review: Permissão negada"
    )
