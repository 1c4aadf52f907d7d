"""The filters above the grid of crops."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from app.services.crops.labelling import browsing
from app.services.crops.labelling.browsing import CropFilter, Origin
from app.ui import formats
from app.ui.audit.choice import FilterBox
from app.ui.audit.period import PeriodPicker
from app.ui.audit.wording import actor_text
from app.ui.context import Context
from app.ui.labelling import wording
from app.ui.messages import tr
from app.ui.widgets.labels import ElidedLabel

_DOUBTS = 0.9, 0.5, 0.1
_COLUMNS, _NARROWEST = 3, 125


class FilterBar(QWidget):
    changed = Signal()  # by a person

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._asking = context, context.latest(self)
        self.period = PeriodPicker(self)
        # By the field of `CropFilter` that each sets.
        self.choices = {
            "place": FilterBox(tr("Line")),
            "origin": FilterBox(tr("Source")),
            "labeller": FilterBox(tr("Labelled by")),
            "surest": FilterBox(tr("The model's confidence")),
            "pinned": FilterBox(tr("Test set")),
        }
        self.choices["origin"].offer({origin: wording.origin_text(origin) for origin in Origin})
        self.choices["surest"].offer(
            {share: tr("Under {under}", under=formats.percent(share)) for share in _DOUBTS}
        )
        self.choices["pinned"].offer({True: tr("Pinned"), False: tr("Not pinned")})
        grid, period = QGridLayout(self), self.period
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(1)
        self._times: list[QWidget] = []
        for at, field in enumerate(
            (*self.choices.values(), period.choice, period.since, period.until)
        ):
            row, column = divmod(at, _COLUMNS)
            title = ElidedLabel(field.accessibleName(), "caption")
            grid.addWidget(title, 2 * row, column)
            field.setMinimumWidth(_NARROWEST)
            grid.addWidget(field, 2 * row + 1, column)
            grid.setColumnStretch(column, 1)
            self._times += [title, field] * (field in (period.since, period.until))
        for choice in self.choices.values():
            choice.activated.connect(self.changed)
        period.changed.connect(self._show_times)
        period.changed.connect(self.changed)
        self.setFocusProxy(self.choices["place"])
        self._show_times()
        self.hide()

    def wanted(self, label: str | None) -> CropFilter:
        """Hidden, it filters nothing."""
        if self.isHidden():
            return CropFilter(label)
        return CropFilter(
            label, *self.period.bounds, **{name: it.value for name, it in self.choices.items()}
        )

    def offer_for(self, profile: str) -> None:
        def offer(found: tuple[list[str], list[str]]) -> None:
            self.choices["place"].offer({place: place for place in found[0]})
            self.choices["labeller"].offer({user: actor_text(user) for user in found[1]})

        station = self._context.station
        self._asking.ask(lambda _: browsing.filter_choices(station, profile), offer)

    def _show_times(self) -> None:
        for part in self._times:
            part.setVisible(self.period.by_hand)
