"""Light and dark themes: calm greys, with colour kept for what is abnormal."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from app.resources import resource_path
from app.ui import preferences


@dataclass(frozen=True)
class Colours:
    window: str
    panel: str
    control: str
    line: str
    text: str
    muted: str
    disabled: str
    accent: str  # focus, and the action that Enter takes
    on_accent: str
    selection: str
    warning: str  # doubt
    warning_fill: str
    alarm: str  # a difference or a failure
    alarm_fill: str
    backdrop: str  # behind pictures
    outline: str  # drawn on pictures


LIGHT = Colours(
    window="#e9ebee",
    panel="#f8f9fa",
    control="#ffffff",
    line="#c8cdd3",
    text="#1c2227",
    muted="#56606a",
    disabled="#9aa2aa",
    accent="#2d5f8b",
    on_accent="#ffffff",
    selection="#d5e2ee",
    warning="#875200",
    warning_fill="#fbeccb",
    alarm="#b0231c",
    alarm_fill="#fadedb",
    backdrop="#24282c",
    outline="#5ac8ff",
)
DARK = Colours(
    window="#1b1e22",
    panel="#24282d",
    control="#2f343a",
    line="#41484f",
    text="#e3e6e9",
    muted="#a2abb4",
    disabled="#69717a",
    accent="#7db0dc",
    on_accent="#10181f",
    selection="#31465a",
    warning="#f0bb58",
    warning_fill="#43371c",
    alarm="#ff9188",
    alarm_fill="#4d2624",
    backdrop="#121416",
    outline="#5ac8ff",
)

# Widgets choose a look with the dynamic properties `role` and `tone`.
_STYLE = """
QFrame[role="panel"] {{ background: {panel}; border: 1px solid {line}; border-radius: 4px; }}
QFrame[role="navigation"] {{ background: {panel}; border-bottom: 1px solid {line}; }}
QFrame[role="banner"] {{ background: {selection}; border-bottom: 1px solid {line}; }}
QFrame[role="banner"][tone="warning"] {{ background: {warning_fill}; }}
QFrame[role="banner"][tone="alarm"] {{ background: {alarm_fill}; }}
QLabel[role="title"] {{ font-size: 14pt; font-weight: 600; }}
QLabel[role="heading"] {{ font-weight: 600; }}
QLabel[role="muted"] {{ color: {muted}; }}
QLabel[role="caption"] {{ color: {muted}; font-size: 8pt; }}
QLabel[role="warning"] {{ color: {warning}; font-weight: 600; }}
QLabel[role="alarm"] {{ color: {alarm}; font-weight: 600; }}
QLabel[role="badge"] {{
    color: {warning}; background: {warning_fill}; font-weight: 600;
    border: 1px solid {warning}; border-radius: 3px; padding: 2px 8px;
}}
QLineEdit {{ background: {control}; border: 1px solid {line}; border-radius: 3px; padding: 4px; }}
QLineEdit:focus {{ border-color: {accent}; }}
QLineEdit:disabled {{ background: {window}; }}
QListView[role="plain"] {{ background: transparent; border: none; outline: none; }}
QListWidget[role="plain"]::item {{ padding: 8px 10px; }}
QListWidget[role="plain"]::item:selected {{ background: {selection}; color: {text}; }}
QCheckBox::indicator:unchecked, QAbstractItemView::indicator:unchecked,
QRadioButton::indicator:unchecked {{
    width: 12px; height: 12px; background: {control}; border: 1px solid {muted}; border-radius: 2px;
}}
QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
QCheckBox::indicator:unchecked:focus, QRadioButton::indicator:unchecked:focus {{
    border-color: {accent}; background: {selection};
}}
QCheckBox::indicator:unchecked:disabled, QRadioButton::indicator:unchecked:disabled {{
    border-color: {line}; background: {window};
}}
QScrollBar {{ background: {panel}; border: none; }}
QScrollBar:vertical {{ width: 12px; }}
QScrollBar:horizontal {{ height: 12px; }}
QScrollBar::handle {{ background: {line}; border-radius: 4px; margin: 2px; }}
QScrollBar::handle:vertical {{ min-height: 32px; }}
QScrollBar::handle:horizontal {{ min-width: 32px; }}
QScrollBar::handle:hover {{ background: {disabled}; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
QScrollBar::add-page, QScrollBar::sub-page {{ background: none; }}
QProgressBar {{ background: {control}; border: 1px solid {line}; max-height: 8px; }}
QProgressBar::chunk {{ background: {accent}; }}
QMenuBar {{ background: {panel}; }}
QMenuBar::item:selected {{ background: {selection}; color: {text}; }}
QSplitter::handle {{ background: transparent; }}
QStatusBar::item {{ border: none; }}
QToolTip {{ color: {text}; background: {control}; border: 1px solid {line}; padding: 4px; }}
"""

_current = LIGHT


def colours() -> Colours:
    """Ask at each paint, so that a change of theme shows at once."""
    return _current


def chosen_theme() -> str:
    """One of "system", "light" and "dark"."""
    return preferences.recall("theme", "system")


def choose_theme(name: str) -> None:
    preferences.remember("theme", name)
    apply_theme()


def apply_theme() -> None:
    global _current
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    named = {"light": LIGHT, "dark": DARK}
    _current = named.get(chosen_theme(), DARK if system_is_dark else LIGHT)
    application = QApplication.instance()
    style = _STYLE.format(**asdict(_current))
    if isinstance(application, QApplication) and application.styleSheet() != style:
        if not application.styleSheet():
            application.setStyle("Fusion")
        application.setPalette(_palette(_current))
        application.setStyleSheet(style)


def id_font(pixels: int) -> QFont:
    """A face in which 0, O and 8 cannot be mistaken for each other."""
    font = QFont(_id_family())
    font.setPixelSize(pixels)
    font.setWeight(QFont.Weight.Medium)
    font.setFeature(QFont.Tag("calt"), 0)  # its ligatures would join hyphens
    return font


@cache
def _id_family() -> str:
    path = resource_path("fonts", "JetBrainsMono-Medium.ttf")
    families = QFontDatabase.applicationFontFamilies(QFontDatabase.addApplicationFont(str(path)))
    fallback = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
    return families[0] if families else fallback


def _palette(named: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(named.control), QColor(named.window))
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.HighlightedText), named.text),
        ((role.Base,), named.panel),
        ((role.AlternateBase,), named.window),
        ((role.Highlight,), named.selection),
        ((role.Accent, role.Link), named.accent),
        ((role.PlaceholderText,), named.muted),
    ):
        for colour_role in roles:
            palette.setColor(colour_role, QColor(colour))
    for colour_role in (role.WindowText, role.Text, role.ButtonText, role.PlaceholderText):
        palette.setColor(QPalette.ColorGroup.Disabled, colour_role, QColor(named.disabled))
    return palette
