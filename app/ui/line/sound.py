"""The chime for a new case. Qt's essentials play no sound, so the system's own player does."""

from __future__ import annotations

import math
import shutil
import sys
import wave
from array import array
from pathlib import Path

from PySide6.QtCore import QObject, QProcess, QTemporaryDir, QTimer
from PySide6.QtWidgets import QApplication

from app.ui import preferences

# A run of cases, or an import, must not ring without pause.
QUIET_MS = 10_000
PLAYERS = ("paplay", "pw-play", "aplay", "afplay")
_PREFERENCE = "line/sound"
_RATE, _NOTES_HZ, _NOTE_SECONDS = 22_050, (880, 1175), 0.3


def is_on() -> bool:
    return preferences.recall(_PREFERENCE) == "on"


def turn(on: bool) -> None:
    preferences.remember(_PREFERENCE, "on" if on else "off")


class CaseSound(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._newest: int | None = None
        self._owed = False
        self._quiet = QTimer(self, singleShot=True, interval=QUIET_MS)
        self._quiet.timeout.connect(self._ring_if_owed)
        self._folder: QTemporaryDir | None = None
        self._untried: list[str] = []
        self._player = QProcess(self)
        self._player.finished.connect(self._after_playing)

    def notice(self, newest_case: int) -> None:
        """Cases that were waiting when the window opened, or come back by an undo, are not new."""
        risen = self._newest is not None and newest_case > self._newest
        self._owed = bool(newest_case) and (self._owed or risen)
        self._newest = max(newest_case, self._newest or 0)
        self._ring_if_owed()

    def play(self) -> None:
        if sys.platform == "win32":
            import winsound

            winsound.PlaySound(str(self._file()), winsound.SND_FILENAME | winsound.SND_ASYNC)
        elif self._player.state() == QProcess.ProcessState.NotRunning:
            self._untried = list(filter(None, map(shutil.which, PLAYERS)))
            self._try_next_player()

    def _ring_if_owed(self) -> None:
        if self._owed and not self._quiet.isActive():
            self._owed = False
            if is_on():
                self._quiet.start()
                self.play()

    def _try_next_player(self) -> None:
        if self._untried:
            self._player.start(self._untried.pop(0), [str(self._file())])
        else:
            QApplication.beep()

    def _after_playing(self, exit_code: int) -> None:
        # A player can be installed without its sound server.
        if exit_code and self._player.exitStatus() == QProcess.ExitStatus.NormalExit:
            self._try_next_player()

    def _file(self) -> Path:
        # Made anew if the system has tidied its temporary files during a long run.
        if self._folder is None or not Path(self._folder.filePath("case.wav")).exists():
            self._folder = QTemporaryDir()
            _write_chime(self._folder.filePath("case.wav"))
        return Path(self._folder.filePath("case.wav"))


def _write_chime(path: str) -> None:
    length = round(_RATE * _NOTE_SECONDS)
    samples = (
        20_000 * min(1, at / 100) * (1 - at / length) * math.sin(math.tau * pitch * at / _RATE)
        for pitch in _NOTES_HZ
        for at in range(length)
    )
    with wave.open(path, "wb") as file:
        file.setnchannels(1)
        file.setsampwidth(2)
        file.setframerate(_RATE)
        file.writeframes(array("h", map(round, samples)))
