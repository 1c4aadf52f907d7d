"""Says that a line has run long enough to learn from tracking."""

from __future__ import annotations

from collections.abc import Hashable

from app.services.models import untaught
from app.services.models.untaught import Untaught
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.polling import Poller
from app.ui.messages import tr
from app.ui.models.trainer import Trainer
from app.ui.widgets.banner import Notice, NoticeBanner

POLL_MS = 30_000
FIRST_LOOK_MS = 1000


class UntaughtBanner(NoticeBanner):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._trainer = context, Trainer.of(context)
        self._found: list[Untaught] = []
        self._put_off: set[Hashable] = set()
        self.add_button(make_action(self, tr("Learn now"), "Ctrl+Shift+U", self._learn))
        self.add_button(make_action(self, tr("Later"), "Ctrl+Shift+V", self._put_it_off))
        Poller(self, context, untaught.find, self._take, POLL_MS, first_ms=FIRST_LOOK_MS)
        context.data_changed.connect(self._present)  # someone else may have signed in
        self._trainer.job.changed.connect(self._present)

    def _take(self, found: list[Untaught]) -> None:
        self._found = found
        self._present()

    def _present(self) -> None:
        free = self._context.station.may(Permission.TRAIN) and not self._trainer.job.running
        self.announce_all(
            {
                line.profile: Notice(
                    tr(
                        "“{profile}” can now learn from tracking. Pieces with an expected ID: "
                        "{pieces:,}. Rejected: {rejected:,}.",
                        profile=line.profile,
                        pieces=line.pieces,
                        rejected=line.rejected,
                    )
                )
                for line in self._found
                if free and line.profile not in self._put_off
            }
        )

    def _learn(self) -> None:
        profile = str(self.key)
        self._put_it_off()
        self._trainer.start(profile, quickly=False, tracked=True)
        self._context.navigate("models", profile)

    def _put_it_off(self) -> None:
        self._put_off.add(self.key)
        self._present()
