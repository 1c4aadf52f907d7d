"""Joins the queue, the case on screen and the decision."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QResizeEvent, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QLineEdit,
    QMenuBar,
    QStackedLayout,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from app.common.messages import UserError
from app.core.geometry import Box
from app.services.cases import Case
from app.services.cases.decisions import Decision, DecisionKind
from app.services.review import NEIGHBOURS, ConflictError
from app.services.review.leases import Holder, Holdings
from app.services.station.roles import Permission
from app.ui import formats, wording
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.piece.piece_view import LoadedPiece, PieceView
from app.ui.review import advice
from app.ui.review.decider import Decider
from app.ui.review.decision_bar import DecisionBar
from app.ui.review.draft import ChosenDecision, DecisionDraft, Subject
from app.ui.review.empty_pages import all_clear_page, welcome_page
from app.ui.review.lease_keeper import LeaseKeeper
from app.ui.review.prefetch import AFTER_PAINT_MS, Prefetcher
from app.ui.review.queue_panel import QueuePanel
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP, RememberedSplitter
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.workspace import Workspace

PREFETCHED = 3
LOOKED_AHEAD = 20  # for a case that no other station has
# Nobody judges a case this quickly, so an earlier key was meant for the case before.
SHORTEST_LOOK_MS = 250
# Below this, as at 200% scale, the queue is slim and the decision bar runs under it.
NARROW = 1200
QUEUE_WIDTH = 264


class ReviewWorkspace(Workspace):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.queue = QueuePanel(context)
        self.piece = PieceView("review")
        self._decider = Decider(context, self)
        self.prefetcher = Prefetcher(context, self)
        self._leases = LeaseKeeper(context, self)
        self._take_over = make_action(self, tr("Take over"), "Ctrl+T", self._leases.take_over)
        self._undo = make_action(self, tr("Undo"), "Ctrl+Z", self._decider.undo)
        skip = make_action(self, tr("Skip"), "PgDown", self._skip)
        self.bar = DecisionBar(skip, self._undo, self._take_over)
        self._draw = make_action(self.piece, tr("Box"), "Ctrl+B", lambda: self._show_box(None))
        self._draw.setCheckable(True)
        self.piece.frame.add_tool(self._draw)
        self.welcome = welcome_page(context)
        self.all_clear = all_clear_page(context, self._undo)
        self._look = QTimer(self, singleShot=True, interval=SHORTEST_LOOK_MS)
        self._shown: LoadedPiece | None = None
        self._seen = False
        self._drafts: dict[int, DecisionDraft] = {}
        self._sought: int | None = None  # a case to select as soon as the queue lists it
        self._announcing = False
        self._on_screen = False  # unlike `isVisible`, false while minimised
        self._lay_out()

        self.queue.selection_changed.connect(self._follow_queue)
        self.queue.counted.connect(self._choose_page)
        self.queue.counted.connect(self._keep_leases)
        self._leases.answered.connect(self._take_holdings)
        self.queue.model.loaded.connect(self._after_queue_loaded)
        self.prefetcher.arrived.connect(self._take_piece)
        self.prefetcher.failed.connect(self._report_unloadable)
        self.piece.painted.connect(self._look.start)
        self._look.timeout.connect(self._mark_seen)
        self.piece.frame.view.drawn.connect(self._show_box)
        self.bar.chosen.connect(self._decide)
        self._decider.decided.connect(self._after_deciding)
        self._decider.undone.connect(self._after_undoing)
        self._decider.refused.connect(self._after_refusal)
        context.data_changed.connect(self._after_data_changed)
        application = QApplication.instance()
        if isinstance(application, QApplication):
            application.focusChanged.connect(self._keep_keyboard)
        self._update_bar()

    @property
    def ready(self) -> bool:
        """True if a key would decide the current case, which has then really been on screen."""
        return self._seen and self._decidable() and not self._decider.busy and not self._sought

    def open(self, argument: object) -> None:
        """`argument` is the id of a waiting piece."""
        if isinstance(argument, int):
            self._seek(argument)

    def showEvent(self, _event: QShowEvent) -> None:
        self._on_screen = True
        self.queue.refresh()
        self._update_bar()

    def hideEvent(self, _event: QHideEvent) -> None:
        self._on_screen = False
        self._leases.want((), ())

    def resizeEvent(self, _event: QResizeEvent) -> None:
        narrow = self.width() < NARROW
        column = self._desk_column if narrow else self._case_column
        if column.indexOf(self.bar) < 0:
            column.addWidget(self.bar)
            queue_width = self.queue.minimumWidth() if narrow else QUEUE_WIDTH
            self._splitter.setSizes([queue_width, self.width() - queue_width])
            self.bar.setVisible(self._right.currentWidget() is self._case_page)
            self._take_keyboard()

    def _lay_out(self) -> None:
        self._case_page, self._desk = QWidget(), QWidget()
        self._case_column, self._desk_column = QVBoxLayout(self._case_page), QVBoxLayout(self._desk)
        for column in (self._case_column, self._desk_column):
            column.setContentsMargins(0, 0, 0, 0)
            column.setSpacing(GAP - 2)
        lay_out(self._case_column, (self.piece, 1), self.bar)
        self._right = QStackedWidget()
        self._blank = QWidget()
        for page in (self._blank, self._case_page, self.all_clear):
            self._right.addWidget(page)
        self._splitter = RememberedSplitter("review", {self.queue: QUEUE_WIDTH, self._right: 1080})
        self._splitter.setStretchFactor(1, 1)
        self._desk_column.addWidget(self._splitter, 1)
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self._desk)
        self._pages.addWidget(self.welcome)
        self.setContentsMargins(GAP, GAP, GAP, 0)
        for button in self._desk.findChildren(KeyButton):  # Space or Enter would press it
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setFocusProxy(self._right)

    def _choose_page(self) -> None:
        empty = not self.queue.model.rows
        first_use = empty and self.queue.has_pieces is False and not self.context.station.is_demo
        page = self.welcome if first_use else self._desk
        if page is not self._pages.currentWidget():
            self._pages.setCurrentWidget(page)
            if not first_use:
                self._take_keyboard()
        if empty and not self.queue.model.loading and self.queue.has_pieces is not None:
            self._show_page(self._blank if self.queue.model.failed else self.all_clear)

    def _after_data_changed(self) -> None:
        if self.isVisible() and not self._announcing:
            self.queue.refresh()
            self._update_bar()  # someone else may have signed in

    def _after_queue_loaded(self) -> None:
        sought, self._sought = self._sought, None
        rows = self.queue.model.rows
        if sought and not self.queue.select(sought) and self.queue.filter.currentIndex():
            self._sought = sought  # the filter hides it
            self.queue.filter.setCurrentIndex(0)
            return
        if rows and not self.queue.list.selectionModel().hasSelection():
            self.queue.offer((self.queue.current or self.queue.upcoming(1)[0]).piece_id)
        self._follow_queue()
        if self._shown and self._may_be_stale(self._shown):
            self.prefetcher.reload(self._shown.case.piece.piece_id)

    def _may_be_stale(self, shown: LoadedPiece) -> bool:
        """It has left the queue or come back, or what is round it may have changed."""
        case = shown.case
        return self.queue.model.pinned_is_gone == case.piece.waiting or _is_unsettled(case)

    def _follow_queue(self) -> None:
        current = self.queue.current
        if current is None:
            self._show_nothing()
        else:
            loaded = self.prefetcher.get(current)
            self.prefetcher.want([current, *self.queue.upcoming(PREFETCHED)])
            if loaded:
                self._take_piece(loaded)
        self._keep_leases()
        self._choose_page()
        self._update_bar()

    def _keep_leases(self) -> None:
        if self._on_screen:
            upcoming = [piece.piece_id for piece in self.queue.upcoming(LOOKED_AHEAD)]
            self._leases.want(self.queue.selected_ids(), upcoming)

    def _take_holdings(self, holdings: Holdings) -> None:
        changed = holdings != self.queue.model.holdings
        self.queue.show_holdings(holdings)
        if changed and self._on_screen:  # other cases may be next now
            self._follow_queue()

    def _holder(self) -> Holder | None:
        elsewhere = self.queue.model.holdings.elsewhere
        return next(filter(None, map(elsewhere.get, self.queue.selected_ids())), None)

    def _take_piece(self, loaded: LoadedPiece) -> None:
        current, case, shown = self.queue.current, loaded.case, self._shown
        if current is None or current.piece_id != case.piece.piece_id or loaded is shown:
            return
        if shown and shown.case.verdict_id == case.verdict_id:
            self._shown = loaded
            self.piece.show_surroundings(loaded)
        else:
            self._show_new(loaded)
        self._update_bar()

    def _show_new(self, loaded: LoadedPiece) -> None:
        case = loaded.case
        self._keep_draft()
        in_run = len(self.queue.selected_ids()) > 1
        draft = self.bar.draft_for_a_run() if in_run else self._drafts.get(case.piece.piece_id)
        self._shown, self._seen = loaded, False
        self._look.stop()
        self.piece.show_piece(loaded)
        self._show_page(self._case_page)
        self._update_bar()
        self.bar.show_draft(draft or DecisionDraft())
        self.bar.drop_expected_id()
        box, was_found = self.bar.draft.box, case.finding.reading is not None
        self._draw.setChecked(not in_run and (box is not None or not was_found))
        self.piece.show_box(box, drawing=self._draw.isChecked())
        if _is_unsettled(case):  # it was prefetched a while ago
            self.prefetcher.reload(case.piece.piece_id)

    def _show_nothing(self) -> None:
        self._keep_draft()
        self._shown = None
        self._show_page(self._blank)

    def _show_page(self, page: QWidget) -> None:
        if page is not self._right.currentWidget():
            self.setFocusProxy(self.bar.field if page is self._case_page else self._right)
            self._right.setCurrentWidget(page)
            self.bar.setVisible(page is self._case_page)
            self._take_keyboard()

    def _show_box(self, box: Box | None) -> None:
        self.bar.show_box(box)
        self.piece.show_box(box, drawing=self._draw.isChecked())

    def _take_keyboard(self) -> None:
        if self._desk.isVisible():
            self.setFocus()

    def _keep_keyboard(self, _old: QWidget | None, new: QWidget | None) -> None:
        """Only a menu, a dialog or another field that was clicked may have it."""
        strayed = self.isActiveWindow() if new is None else new.window() is self.window()
        if strayed and not isinstance(new, (QLineEdit, QMenuBar)):
            self._take_keyboard()

    def _keep_draft(self) -> None:
        """So that looking at another case and coming back loses nothing that was typed."""
        if self._shown:
            piece_id, draft = self._shown.case.piece.piece_id, self.bar.draft
            self._drafts.pop(piece_id, None)
            if draft.text or draft.note or draft.box:
                self._drafts[piece_id] = draft

    def _report_unloadable(self, piece_id: int, error: Exception) -> None:
        if self.queue.current and self.queue.current.piece_id == piece_id:
            if not self._shows_current():  # what is on screen is another piece
                self._show_nothing()
            self.context.show_error(error)

    def _mark_seen(self) -> None:
        self._seen = True

    def _shows_current(self) -> bool:
        current, piece = self.queue.current, self._shown.case.piece if self._shown else None
        return bool(current and piece and piece.piece_id == current.piece_id and piece.waiting)

    def _decidable(self) -> bool:
        may_decide = self.context.station.may(Permission.DECIDE)
        return may_decide and self._shows_current() and self._holder() is None

    def _subject(self) -> Subject | None:
        """For the case on screen, what is on screen counts, and not its row in the queue."""
        if self._shown is None:
            return None
        own = self._shown.case.piece.piece_id
        others = tuple(piece for piece in self.queue.selected() if piece.piece_id != own)
        return Subject(self._shown.case, others if own in self.queue.selected_ids() else ())

    def _update_bar(self) -> None:
        subject, holder = self._subject(), self._holder()
        in_run = bool(subject and subject.others)
        may_decide = self.context.station.may(Permission.DECIDE)
        hindrance = advice.hindrance(holder, in_run=in_run, may_decide=may_decide)
        if subject and not subject.case.piece.waiting:
            hindrance = tr("This case is no longer waiting. Skip to the next.")
        self._take_over.setEnabled(may_decide and holder is not None)
        self._undo.setEnabled(may_decide and self._decider.can_undo)
        self._draw.setEnabled(not in_run)
        shown = subject and subject.case.piece.piece_id
        self.piece.stopping.setVisible(shown in self.queue.model.stopping)
        self.bar.show_subject(subject, hindrance)

    def _skip(self) -> None:
        current = self.queue.current
        if current and self._shown and not self._shown.case.piece.waiting:
            self.queue.remove([current.piece_id])
        elif upcoming := self.queue.upcoming(1):
            self.queue.offer(upcoming[0].piece_id)
        self.setFocus()

    def _decide(self, choice: ChosenDecision) -> None:
        subject = self._subject()
        if self.ready and subject:
            self._decider.decide(subject, choice)
            self._update_bar()
            return
        self.bar.drop_expected_id()
        if self._look.isActive():  # a key that is being hammered never gets through
            self._look.start()
            self.bar.show_problem(tr("Not recorded: look at the piece first."))

    def _after_deciding(self, decisions: Sequence[Decision]) -> None:
        if decisions[0].kind is DecisionKind.OCR_ERROR:
            singular = tr("Released: {piece} ({reason}).")
            plural = tr("Released: {count} pieces ({reason}).")
        elif decisions[0].kind is DecisionKind.NOT_AN_ID:
            singular = plural = tr("Recorded as not an ID. Nothing was released.")
        else:
            singular = tr("Held: {piece} ({reason}).")
            plural = tr("Held: {count} pieces ({reason}).")
        self._say(singular if len(decisions) == 1 else plural, decisions)
        piece_ids = {decision.piece_id for decision in decisions}
        self.bar.field.setText("")
        self.queue.remove(piece_ids)
        self._drafts = {key: kept for key, kept in self._drafts.items() if key not in piece_ids}
        QTimer.singleShot(AFTER_PAINT_MS, self.queue, self.queue.count)
        self._announce_change()

    def _after_undoing(self, decisions: Sequence[Decision]) -> None:
        first = decisions[0]
        if first.kind is DecisionKind.OCR_ERROR:
            draft = DecisionDraft(note=first.note, release_reason=first.reason, box=first.box)
        elif first.kind is DecisionKind.PROCESS_ERROR:
            draft = DecisionDraft(first.true_text or "", first.note, first.reason, box=first.box)
        else:
            draft = DecisionDraft(note=first.note, box=first.box)
        self._drafts[first.piece_id] = draft
        singular = tr("Undone: the case is waiting again.")
        plural = tr("Undone: {count} cases are waiting again.")
        self._say(singular if len(decisions) == 1 else plural, decisions)
        self._seek(first.piece_id)
        self._announce_change()

    def _after_refusal(self, error: Exception) -> None:
        self.bar.drop_expected_id()
        if isinstance(error, UserError) and self.bar.isVisible():
            problem = tr("Not recorded: {cause}", cause=error)
            self.bar.show_problem(problem)
            self.context.show_message(problem)  # the bar forgets it if the case was read again
        else:
            self.context.show_error(error)
        if isinstance(error, ConflictError):
            self.queue.refresh()
            if self._shown:
                self.prefetcher.reload(self._shown.case.piece.piece_id)
        self._update_bar()

    def _seek(self, piece_id: int) -> None:
        self._sought = piece_id
        self.queue.refresh()

    def _say(self, sentence: str, decisions: Sequence[Decision]) -> None:
        first, row = decisions[0], self.queue.model.position(decisions[0].piece_id)
        self.context.show_message(
            sentence.format(
                piece="" if row is None else self.queue.model.rows[row].title,
                count=formats.number(len(decisions)),
                reason=wording.decision_reason_text(first.reason),
            )
        )

    def _announce_change(self) -> None:
        self._take_keyboard()
        # Whoever hears of it starts queries, which would hold up the next case.
        QTimer.singleShot(AFTER_PAINT_MS, self, self._tell_other_parts)

    def _tell_other_parts(self) -> None:
        self._announcing = True  # the queue is up to date already
        self.context.data_changed.emit()
        self._announcing = False


def _is_unsettled(case: Case) -> bool:
    """Later frames may have arrived, or other cases in its own frame have been decided."""
    return len(case.after) < NEIGHBOURS or any(other.piece.waiting for other in case.others)
