"""Says which cases hold a conveyor."""

from __future__ import annotations

from collections.abc import Hashable

from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.line.monitor import monitor_of
from app.ui.messages import tr
from app.ui.widgets.banner import Notice, NoticeBanner, Tone


class HeldLineBanner(NoticeBanner):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._monitor = context, monitor_of(context)
        self._open = make_action(self, tr("Open the piece"), "Ctrl+Shift+G", self._open_case)
        self.add_button(self._open)
        self._monitor.changed.connect(self._refresh)

    def _refresh(self) -> None:
        line = self._monitor.line
        notices: dict[Hashable, Notice] = {
            piece.piece_id: Notice(
                tr(
                    "{id} is stopping the line “{profile}”, which waits for a decision.",
                    profile=piece.profile,
                    id=piece.expected or piece.file_name,
                ),
                Tone.WARNING,
                urgent=True,
            )
            for piece in (line.holding if line else ())
        }
        self._open.setEnabled(self._context.station.may(Permission.DECIDE))
        if notices != self.notices:
            self.announce_all(notices)

    def _open_case(self) -> None:
        self._context.navigate("review", self.key)
