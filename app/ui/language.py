"""The window's language, and with it the way dates and numbers are written."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from app.resources import resource_path
from app.ui import preferences

SYSTEM = "system"
# Each in its own words, so that someone who cannot read the window can find theirs.
LANGUAGES = {"en_GB": "English", "pt_BR": "Português (Brasil)"}
_ENGLISH = "en_GB"


def chosen_language() -> str:
    chosen = preferences.recall("language")
    return chosen if chosen in LANGUAGES else SYSTEM


def choose_language(code: str) -> None:
    """For the next start: building the window again would stop its feeds and its training."""
    preferences.remember("language", code)


def apply_language(system: QLocale | None = None) -> None:
    """Call before building any widget."""
    system = QLocale.system() if system is None else system
    if system.language() == QLocale.Language.C:  # none is set, and dates would read 20 12 2026
        system = QLocale(_ENGLISH)
    chosen = chosen_language()
    code = _nearest(system) if chosen == SYSTEM else chosen
    regional = chosen == SYSTEM or system.language() == QLocale(code).language()
    QLocale.setDefault(system if regional else QLocale(code))

    application = QCoreApplication.instance()
    assert application is not None
    for earlier in application.findChildren(QTranslator):
        application.removeTranslator(earlier)
        earlier.setParent(None)
    for name, folder in (
        ("qtbase", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)),
        ("millmark", str(resource_path("translations"))),
    ):
        translator = QTranslator()
        if code != _ENGLISH and translator.load(f"{name}_{code}", folder):
            translator.setParent(application)
            application.installTranslator(translator)


def _nearest(system: QLocale) -> str:
    offered = {QLocale(code).language(): code for code in LANGUAGES}
    wanted = (QLocale(name).language() for name in system.uiLanguages())
    return next((offered[code] for code in wanted if code in offered), _ENGLISH)
