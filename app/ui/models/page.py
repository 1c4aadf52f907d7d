"""Train, compare, activate: puts the parts of the Models page together."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QStackedWidget, QVBoxLayout, QWidget

from app.common.tasks import Task
from app.core.scene import Scene
from app.services.crops import dataset
from app.services.models.activation import OverrideNeededError
from app.services.models.comparison import Comparison
from app.services.models.model_state import ModelState, likely_profile, look
from app.services.models.new_letters import NewLetters
from app.services.models.pinned_scores import score_models
from app.services.station.roles import Permission
from app.ui import preferences
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import message_text, tr
from app.ui.models.examples_view import ExamplesView
from app.ui.models.model_jobs import ModelJobs
from app.ui.models.offer_panel import OfferPanel
from app.ui.models.progress_view import ProgressView
from app.ui.models.sections import Sections
from app.ui.models.side_panel import SidePanel
from app.ui.models.steps import Steps, TeachingStep
from app.ui.models.trainer import Trainer
from app.ui.models.verdict_panel import ModelActions, VerdictPanel
from app.ui.widgets.containers import GAP, Panel
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

_PROFILE_KEY = "models/profile"


class ModelsPage(QWidget):
    loaded = Signal(object)  # the `ModelState`

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.trainer, self.jobs = Trainer.of(context), ModelJobs(context)
        self.state: ModelState | None = None
        self.profile = self.trainer.profile or preferences.recall(_PROFILE_KEY)
        self._chosen = self.trainer.job.running  # until then, it goes where the crops are
        self._model_id: int | None = None  # None: whichever matters most
        self._loading, self._scoring = context.latest(self), context.latest(self)
        self._scored: object = None
        self._letters: NewLetters | None = None  # set while they are being taught
        self._at_examples = self._at_weights = self._finding_step = False
        self._build_parts()
        self._lay_out()
        self.setFocusProxy(self.side.models)
        self._connect()
        self._present()

    def choose_profile(self, name: str) -> None:
        self._chosen = True
        preferences.remember(_PROFILE_KEY, name)
        if name != self.profile:
            self.profile, self._model_id = name, None
            self._stop_teaching()
        self._refresh()

    def teach(self, letters: NewLetters) -> None:
        """Goes on from where it stands: the examples, a training, or a candidate."""
        self.state, self._model_id = None, None
        self.choose_profile(letters.profile)
        self._letters, self._at_examples, self._finding_step = letters, False, True
        self._present()

    def showEvent(self, _event: QShowEvent) -> None:
        self._refresh()

    def hideEvent(self, _event: QHideEvent) -> None:
        self.trainer.set_guiding(None)
        self.offer.follow(None)
        self._at_weights = False

    def _build_parts(self) -> None:
        self._quick = make_action(self, tr("Train quickly"), "Q", self._train_quickly)
        self._train = make_action(self, tr("Train fully"), "T", self._train_fully)
        self._tracked = make_action(self, tr("Learn from tracking"), "R", self._train_from_tracking)
        label = make_action(self, tr("Label crops"), "L", self._open_labelling)
        self.side = SidePanel(self._train, self._tracked, self._quick, label)
        self.advice = Panel(margin=12)
        self.would_help, self.why = PlainLabel(role="title", wrap=True), PlainLabel(wrap=True)
        lay_out(self.advice.column, self.would_help, self.why, gap=2)
        self.offer = OfferPanel(self._context, self._quick)
        self._model_view = view = QWidget()
        self.verdict = VerdictPanel(
            # What changes a running line takes two keys together.
            ModelActions(
                activate=make_action(
                    view, tr("Activate"), ["Ctrl+Return", "Ctrl+Enter"], self._activate
                ),
                compare=make_action(view, tr("Compare"), "C", self._compare),
                reread=make_action(view, tr("Read waiting cases again"), "Ctrl+R", self._reread),
                roll_back=make_action(view, tr("Roll back"), "Ctrl+B", self._roll_back),
            )
        )
        self.sections = Sections(self._context)
        self.progress = ProgressView(self._context)
        self.examples = ExamplesView(self._context)
        self._back = make_action(self, tr("Examples"), "E", self._open_examples)
        self._close = make_action(self, tr("Close"), "Esc", self._stop_teaching)
        self.steps = Steps(self._back, self._close)
        # With one model there is nothing to compare, but its weights can still be looked up.
        self._weights = make_action(self, tr("Weights"), "6", self._open_weights)
        self.removeAction(self._weights)  # beside a comparison, the key is its section's
        self.no_crops = EmptyState(
            tr("Nothing to train on yet"),
            tr(
                "The shipped model is at work. Crops gather as operators confirm OCR errors in "
                "Review.\nAfter a shift with expected IDs, learn from tracking. You can also "
                "import labelled images in Labelling."
            ),
            [self._tracked, label],
        )
        self.untrained = EmptyState(
            tr("This profile has not been trained yet"),
            tr(
                "The shipped model is at work. Full training takes a few minutes. For a new "
                "letter, quick training takes seconds.\n"
                "You see how the new model compares before anything changes."
            ),
            [self._train, self._quick],
        )
        for empty in (self.no_crops, self.untrained):
            empty.addAction(self._weights)

    def _lay_out(self) -> None:
        self._stack = QStackedWidget()
        self._blank = QWidget()
        views = self._blank, self._model_view, self.progress, self.examples
        for view in (*views, self.no_crops, self.untrained):
            self._stack.addWidget(view)
        model, main, row = QVBoxLayout(self._model_view), QVBoxLayout(), QHBoxLayout(self)
        for layout in (model, main, row):
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(GAP)
        lay_out(model, self.verdict, (self.sections, 1))
        lay_out(main, self.steps, self.advice, self.offer, (self._stack, 1))
        lay_out(row, self.side, (main, 1))

    def _connect(self) -> None:
        self._context.data_changed.connect(self._refresh)
        self.side.models.currentRowChanged.connect(self._pick_model)
        self.verdict.reason.escaped.connect(self.setFocus)
        self.sections.crops_requested.connect(self._open_crops)
        self.sections.scene.changed.connect(self._change_scene)
        self.examples.changed.connect(self._present)
        self.examples.confirmed.connect(self._train_quickly)
        self.trainer.job.changed.connect(self._present)
        self.offer.answered.connect(self._present)
        self.trainer.job.done.connect(self._show_candidate)
        self.jobs.job.changed.connect(self._present)
        self.jobs.job.done.connect(self._show_model)
        self.jobs.job.failed.connect(self._ask_for_reason)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        station, name, model_id = self._context.station, self.profile, self._model_id
        chosen = self._chosen

        def work(_: Task) -> ModelState:
            return look(station, name if chosen else likely_profile(station, name), model_id)

        self._loading.ask(work, self._take)

    def _take(self, state: ModelState) -> None:
        before, self.state = self.state, state
        self.profile = state.profile.name
        self._model_id = state.selected.id if state.selected else None
        if before is None or before.comparison != state.comparison:
            self.verdict.reason.clear()
        self.side.show_state(state)
        self.sections.show_state(state)
        self.loaded.emit(state)
        self._score(state)
        finding, self._finding_step = self._finding_step, False
        training = self.trainer.profile == self.profile
        if finding and self._letters and not (training or self._candidate_knows(self._letters)):
            self._open_examples()
        self._present()

    def _score(self, state: ModelState) -> None:
        """Tests the models that have no result on the pinned pieces as they are now."""
        due = state.scores.grounds, state.history.models[:1] and state.history.models[0].id
        if (
            due[0]
            and due != self._scored
            and len(state.scores.by_model) < len(state.history.models)
        ):
            self._scored, station = due, self._context.station
            self._scoring.ask(
                lambda task: score_models(station, state.profile, task), lambda _: self._refresh()
            )

    def _present(self) -> None:
        state, may_train = self.state, self._context.station.may(Permission.TRAIN)
        view = self._view()
        if view is not self._stack.currentWidget():
            self._stack.setCurrentWidget(view)
            self.setFocusProxy(view if view is self.examples else self.side.models)
            if self.isVisible():
                self.setFocus()
        idle = may_train and not self.trainer.job.running
        has_crops = bool(state and state.crops)
        # Training from the examples must confirm them first, so it has its own button there.
        for action in (self._quick, self._train):
            action.setEnabled(idle and has_crops and view is not self.examples)
        self._tracked.setEnabled(idle and state is not None and view is not self.examples)
        # With a candidate on screen, or a letter being taught, the next step is plain already.
        at_rest = view is self.untrained or (view is self._model_view and self._shows_active())
        wanted = idle and at_rest and self.isVisible() and not self._letters
        self.offer.follow(state if wanted else None)
        at_start = at_rest or view is self.no_crops
        self.advice.setVisible(at_start and not self._letters and self.offer.isHidden())
        if state:
            helps = (
                tr("Training would help now")
                if state.advice.helps
                else tr("Training would not help now")
            )
            self.would_help.setText(helps)
            self.why.setText(message_text(state.advice.why))
        self._weights.setEnabled(bool(state and state.selected))
        self.examples.allow_training(idle)
        if state and state.selected:
            self.verdict.show_state(state, may_train=may_train, busy=self.jobs.job.running)
        self.steps.setVisible(self._letters is not None)
        self._close.setEnabled(self._letters is not None)
        self._back.setEnabled(self._letters is not None and view is self._model_view)
        if self._letters:
            self.steps.show_step(self._letters.characters, self._step(self._letters))
        self.trainer.set_guiding(self.profile if self._letters and self.isVisible() else None)

    def _shows_active(self) -> bool:
        return self._shown()[1] == self._shown()[0].history.active_id

    def _view(self) -> QWidget:
        state = self.state
        if self.trainer.job.running and self.trainer.profile == self.profile:
            return self.progress
        if self._letters and self._at_examples:
            return self.examples
        if state is None or state.profile.name != self.profile:
            return self._blank
        if state.selected and (len(state.history.models) > 1 or self._at_weights):
            return self._model_view
        return self.untrained if state.crops else self.no_crops

    def _step(self, letters: NewLetters) -> TeachingStep:
        view, state = self._stack.currentWidget(), self.state
        if self._finding_step:
            return TeachingStep.COLLECT
        if view is self.examples:
            return TeachingStep.COLLECT if self.examples.collecting else TeachingStep.CONFIRM
        if view is not self._model_view or not state or not self._candidate_knows(letters):
            return TeachingStep.TRAIN
        if state.selected and state.selected.id == state.history.active_id:
            return TeachingStep.DONE
        compared = state.current_comparison
        return (
            TeachingStep.ACTIVATE if compared and not compared.objections else TeachingStep.COMPARE
        )

    def _candidate_knows(self, letters: NewLetters) -> bool:
        state = self.state
        if not state or not state.selected or state.profile.name != letters.profile:
            return False
        return set(letters.characters) <= set(state.selected.classes)

    def _open_examples(self) -> None:
        if self._letters:
            self._at_examples = True
            self.examples.collect(self._letters)
            self._present()

    def _open_weights(self) -> None:
        self._at_weights = True
        self.sections.open_weights()
        self._present()

    def _stop_teaching(self) -> None:
        self._letters = None
        self.examples.stop()
        self._present()

    def _train_quickly(self) -> None:
        self._start_training(quickly=True)

    def _train_fully(self) -> None:
        self._start_training(quickly=False)

    def _train_from_tracking(self) -> None:
        self._start_training(quickly=False, tracked=True)

    def _start_training(self, *, quickly: bool, tracked: bool = False) -> None:
        self._at_examples, self._chosen = False, True
        self.trainer.start(self.profile, quickly=quickly, tracked=tracked)

    def _show_candidate(self, compared: Comparison) -> None:
        if self.trainer.last_profile == self.profile:
            # Until it has loaded, the keys must not act on the model that was on screen before.
            self.state, self._model_id = None, compared.model_id

    def _show_model(self, result: object) -> None:
        shown = self.state and self.state.profile.name == self.profile
        if shown and isinstance(result, int):
            self._model_id = result

    def _pick_model(self) -> None:
        self._model_id, self._at_examples = self.side.selected, False
        self._refresh()

    def _shown(self) -> tuple[ModelState, int]:
        assert self.state is not None and self.state.selected is not None
        return self.state, self.state.selected.id

    def _activate(self) -> None:
        state, model_id = self._shown()
        compared, reason = state.current_comparison, self.verdict.reason.text().strip()
        if compared and compared.objections and not reason:
            self._ask_for_reason()
        else:
            self.setFocus()
            self.jobs.activate(state, model_id, reason)

    def _ask_for_reason(self, error: Exception | None = None) -> None:
        if error is None or isinstance(error, OverrideNeededError):
            self._present()
            self._context.show_message(tr("Not activated: an override needs a reason."))
            self.verdict.reason.setFocus()

    def _compare(self) -> None:
        state, model_id = self._shown()
        self.jobs.compare(state.profile, model_id)

    def _change_scene(self, scene: Scene) -> None:
        state, model_id = self._shown()
        self.jobs.change_scene(state.profile, model_id, scene)

    def _reread(self) -> None:
        self.jobs.reread(self._shown()[0].profile)

    def _roll_back(self) -> None:
        self.jobs.roll_back(self._shown()[0].profile)

    def _open_labelling(self) -> None:
        self._context.navigate("labelling", dataset.ClassSelection(self.profile, None))

    def _open_crops(self, title: str, crop_ids: tuple[int, ...]) -> None:
        self._context.navigate("labelling", dataset.CropSelection(self.profile, crop_ids, title))
