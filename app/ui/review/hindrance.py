"""Says why the case on screen cannot be decided here."""

from __future__ import annotations

from collections.abc import Callable

from app.services.leases import Holder
from app.ui.actions import make_action
from app.ui.widgets.banner import Banner, Tone


class HindranceBanner(Banner):
    def __init__(self, take_over: Callable[[], None]) -> None:
        super().__init__()
        self._take_over = make_action(self, self.tr("Take over"), "O", take_over)
        self._button = self.add_button(self._take_over)

    def explain(self, holder: Holder | None, run_length: int, *, may_decide: bool) -> None:
        self._take_over.setEnabled(may_decide)
        self._button.setVisible(may_decide)
        if not may_decide:
            self.announce(self.tr("Your role lets you look at cases, but not decide them."))
        elif holder:
            one = self.tr("This case is held by {user} on {computer}.")
            many = self.tr("One of the selected cases is held by {user} on {computer}.")
            sentence = one if run_length == 1 else many
            self.announce(sentence.format(user=holder.user, computer=holder.computer), Tone.WARNING)
        else:
            self.hide()
