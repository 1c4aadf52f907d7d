"""Fills the grid with a view's crops, checking their labels first where it needs that."""

from __future__ import annotations

from dataclasses import dataclass

from PySide6.QtCore import QObject

from app.common.tasks import Progress, Task
from app.services.crops.dataset import CropSelection
from app.services.crops.labelling import browsing, label_check
from app.services.crops.labelling.browsing import CropFilter, Stock, View
from app.services.crops.labelling.similar import similar
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.context import Context
from app.ui.labelling import wording
from app.ui.labelling.crops_page import CropsPage
from app.ui.messages import tr

# Judging takes every crop, so unless asked for, it waits until this share of them has changed.
_WORTH_JUDGING = 0.01
_JUDGED_VIEWS = (View.ODDEST, View.SUSPECTED)


@dataclass(frozen=True)
class _Request:
    stock: Stock
    view: View
    wanted: CropFilter


class ViewLoader(QObject):
    def __init__(self, context: Context, page: CropsPage) -> None:
        super().__init__(page)
        self._context, self._page, self._judging = context, page, context.jobs["label check"]
        self._request: _Request | None = None
        self._loading = context.latest(self)
        self._skipped = False  # judging was stopped, so it does not start again unasked
        self._judged = False
        self._judging.done.connect(self._note_stop)
        self._judging.changed.connect(self._resume)

    @property
    def busy(self) -> bool:
        return self._loading.busy or self._judging.running

    def load(self, stock: Stock, view: View, wanted: CropFilter, *, thorough: bool = False) -> None:
        self._start(
            _Request(stock, view, wanted), thorough, may_judge=thorough or not self._skipped
        )

    def show_selection(self, selection: CropSelection) -> None:
        self.clear()
        self._page.show_crops(selection.title, selection.crop_ids, self._hint(), suspected=False)

    def show_similar(self, profile: str, crop_id: int, wanted: CropFilter) -> None:
        def show(ids: list[int]) -> None:
            self._page.show_crops(
                tr("Most like the first, in every class"), ids, self._hint(), suspected=False
            )

        def wait(progress: Progress) -> None:
            share = formats.percent(progress.done / max(1, progress.total))
            self._page.show_nothing(tr("Looking at older crops, once"), share)

        self.clear()
        station = self._context.station
        self._loading.ask(
            lambda task: similar(station, profile, crop_id, wanted, task), show, on_progress=wait
        )

    def clear(self) -> None:
        """Keys pressed while a view loads must not act on the one before."""
        self._loading.drop()
        self._request = None
        self._page.show_nothing("", "")

    def _start(self, request: _Request, thorough: bool, may_judge: bool) -> None:
        self.clear()
        self._request = request
        station, profile = self._context.station, request.stock.profile
        total = sum(count.crops for count in request.stock.classes)

        def work(_: Task) -> tuple[list[int], int]:
            unjudged = (
                label_check.unjudged(station, profile) if request.view in _JUDGED_VIEWS else 0
            )
            return browsing.crop_ids(station, profile, request.view, request.wanted), unjudged

        def take(found: tuple[list[int], int]) -> None:
            ids, unjudged = found
            if may_judge and unjudged and (thorough or unjudged >= _WORTH_JUDGING * total):
                self._judge(profile)
            else:
                self._present(request, ids, unjudged)

        self._loading.ask(work, take)

    def _judge(self, profile: str) -> None:
        station = self._context.station

        def work(task: Task) -> bool:
            label_check.refresh(station, profile, task=task)
            return task.cancelled()

        self._judged = True
        self._page.show_nothing(
            tr("Checking the labels"),
            tr("Each crop is judged by what the other pieces' crops look like."),
        )
        self._judging.start(tr("Checking the labels…"), Permission.LABEL, work)

    def _note_stop(self, stopped: bool) -> None:
        self._skipped = stopped

    def _resume(self) -> None:
        waiting = self._judged and not self._judging.running
        if waiting and self._request and self._request.view in _JUDGED_VIEWS:
            self._start(self._request, thorough=False, may_judge=False)

    def _present(self, request: _Request, ids: list[int], unjudged: int) -> None:
        self._judged = False
        title, nothing, advice = self._wording(request.view)
        if label := request.wanted.label:
            title = tr("Class {label}: {view}", label=wording.class_name(label), view=title)
        if request.wanted != CropFilter(label):
            nothing, advice = tr("No crop fits the filters"), tr("Ctrl+F turns them off.")
        hint = self._hint()
        if unjudged:
            hint = advice = tr(
                "Crops that are not checked yet: {count:,}. F5 checks them.", count=unjudged
            )
        if ids:
            self._page.show_crops(title, ids, hint, suspected=request.view is View.SUSPECTED)
        elif request.stock.has_sheets:
            self._page.show_nothing(nothing, advice)
        else:
            self._page.show_nothing(
                tr("The profile “{profile}” has no crops yet", profile=request.stock.profile),
                tr(
                    "They gather by themselves, from sure matches and from the OCR errors that "
                    "operators confirm.\nTo start at once, import a folder of images with a "
                    "labels.csv that has the columns file and id."
                ),
                offer_import=True,
            )

    def _hint(self) -> str:
        return tr("Type a digit or letter to label the selection. Shift selects a range.")

    def _wording(self, view: View) -> tuple[str, str, str]:
        """Its title; and for when it is empty, a title and advice."""
        return {
            View.UNCONFIRMED: (
                tr("Unconfirmed, least sure first"),
                tr("Nothing to confirm here"),
                tr("Look through the suspected labels with F4, or train in Models."),
            ),
            View.ODDEST: (
                tr("Oddest first"),
                tr("No crops of this class"),
                tr("Choose another class on the left."),
            ),
            View.SUSPECTED: (
                tr("Suspected wrong labels, likeliest first"),
                tr("No suspected labels here"),
                tr("Choose another class on the left, or train in Models."),
            ),
            View.NEWEST: (
                tr("Newest first"),
                tr("No crops of this class"),
                tr("Choose another class on the left."),
            ),
            View.WAITING: (
                tr("The readers contradict these labels. They teach nothing until you decide."),
                tr("No crop is waiting"),
                tr("A crop waits here when the readers see another character, or none."),
            ),
            View.DISCARDED: (
                tr("Discarded, latest first. Labelling one brings it back."),
                tr("Nothing has been discarded here"),
                tr("A discarded crop teaches nothing, and can be brought back from here."),
            ),
        }[view]
