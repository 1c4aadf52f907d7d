"""Says that expected IDs have brought a character which the active model lacks."""

from __future__ import annotations

from collections.abc import Hashable

from app.services.models import new_letters
from app.services.models.new_letters import NewLetters
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.polling import Poller
from app.ui.messages import tr
from app.ui.models.trainer import Trainer
from app.ui.people.presence import presence_of
from app.ui.widgets.banner import Notice, NoticeBanner, Tone

POLL_MS = 15_000
FIRST_LOOK_MS = 600  # it loads profiles and models, which would hold up the first case


class NewLetterBanner(NoticeBanner):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._trainer, self._presence = Trainer.of(context), presence_of(context)
        self._found: list[NewLetters] = []
        self._put_off: set[Hashable] = set()
        teach = make_action(self, tr("Teach it"), "Ctrl+Shift+N", self._teach)
        self._teach_button = self.add_button(teach)
        self.add_button(make_action(self, tr("Later"), "Ctrl+Shift+M", self._put_it_off))
        poller = Poller(
            self, context, new_letters.find, self._take, POLL_MS, first_ms=FIRST_LOOK_MS
        )
        context.data_changed.connect(poller.ask_soon)
        self._trainer.job.changed.connect(self._present)
        self._trainer.guiding_changed.connect(self._present)
        self._presence.user_changed.connect(self._remind)

    def _take(self, found: list[NewLetters]) -> None:
        self._found = found
        self._present()

    def _news(self) -> dict[Hashable, NewLetters]:
        return {
            (letters.profile, letters.characters): letters
            for letters in self._found
            if (letters.profile, letters.characters) not in self._put_off
            and letters.profile not in (self._trainer.profile, self._trainer.guiding)
            and not self._presence.standing.locked
        }

    def _present(self) -> None:
        may_teach = self._context.station.may(Permission.TRAIN)
        self._teach_button.setVisible(may_teach)
        self._teach_button.defaultAction().setEnabled(may_teach)
        self.announce_all(
            {key: self._notice(letters, may_teach) for key, letters in self._news().items()}
        )

    def _notice(self, letters: NewLetters, may_teach: bool) -> Notice:
        text = tr(
            "Expected IDs now contain {characters}, which the model of “{profile}” has not "
            "learned, so those pieces go to review. So far: {count:,}.",
            characters=", ".join(letters.characters),
            profile=letters.profile,
            count=letters.pieces,
        )
        ask = tr("Tell an engineer: teaching it takes a minute.")
        return Notice(text if may_teach else f"{text} {ask}", Tone.WARNING)

    def _teach(self) -> None:
        if letters := self._news().get(self.key):
            self._context.navigate("models", letters)

    def _put_it_off(self) -> None:
        self._put_off.add(self.key)
        self._present()

    def _remind(self) -> None:
        self._put_off.clear()
        self._present()
