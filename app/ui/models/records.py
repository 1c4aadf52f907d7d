"""How a model was trained, and who activated what."""

from __future__ import annotations

from PySide6.QtWidgets import QVBoxLayout, QWidget

from app.core.networks.model import Floors
from app.services.models.history import History, ModelPart, ModelProvenance, TrainingRecipe
from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.models.curves import Curves
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import FactTable


class TrainingRecord(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._facts = PlainLabel(wrap=True)
        self._libraries = PlainLabel(role="caption", wrap=True)
        self._curves = Curves(context)
        lay_out(QVBoxLayout(self), self._facts, (self._curves, 1), self._libraries, ..., margins=0)

    def show_recipe(self, recipe: TrainingRecipe, floors: Floors) -> None:
        if recipe.folds:
            start = tr(
                "Started from model {parent}. Pieces: {pieces}, cross-validated in {folds} parts."
            )
        else:
            start = tr(
                "Started from model {parent}. Pieces: {pieces}, and {held_out} more held out."
            )
        if recipe.quick:
            work = tr("Crops: {crops}. Quick training, in {seconds} s. Seed: {seed}.")
            work += f"\n{self._refitted(recipe)}"
        else:
            work = tr("Crops: {crops}. Steps: {steps}, in {seconds} s. Seed: {seed}.")
        calibration = tr(
            "Confidence floors, after calibration: {match} to match an expected ID, {read} to "
            "read without one."
        )
        facts = f"{start} {work}\n{calibration}"
        counts = ("pieces", "held_out", "crops", "steps", "seconds", "folds")
        self._facts.setText(
            facts.format(
                parent=recipe.parent_id,
                seed=recipe.seed,
                match=formats.percent(floors.match, 1),
                read=formats.percent(floors.read, 1),
                **{name: formats.number(round(getattr(recipe, name))) for name in counts},
            )
        )
        self._libraries.setText(
            ", ".join(" ".join(library) for library in recipe.libraries.items())
        )
        self._curves.show_curve(recipe.curve, recipe.steps)
        self._curves.setVisible(not recipe.quick)

    def _refitted(self, recipe: TrainingRecipe) -> str:
        return {
            (True, True): tr("It refitted the last layers of the CNN and the line reader."),
            (True, False): tr("It refitted the last layer of the CNN."),
            (False, True): tr("It refitted the last layer of the line reader."),
            (False, False): tr("Refitting did not read better, so the weights are unchanged."),
        }[ModelPart.CNN in recipe.refitted, ModelPart.LINE_READER in recipe.refitted]


class ActivationRecord(FactTable):
    def __init__(self) -> None:
        super().__init__("")
        self.setAccessibleName(tr("Activations"))

    def show_history(self, history: History) -> None:
        changes = {
            (False, False): tr("Activated the shipped model"),
            (False, True): tr("Activated model {number}"),
            (True, False): tr("Rolled back to the shipped model"),
            (True, True): tr("Rolled back to model {number}"),
        }
        self.fill(
            [tr("When"), tr("Who"), tr("What"), tr("Reason")],
            [
                (
                    formats.date_time(activation.at),
                    activation.user,
                    changes[activation.rolled_back, activation.model_id is not None].format(
                        number=activation.model_id
                    ),
                    activation.reason,
                )
                for activation in history.activations
            ],
        )


class WeightsRecord(QWidget):
    """What stands behind every verdict that cites the model."""

    def __init__(self) -> None:
        super().__init__()
        self.files = FactTable(tr("Weights behind this model's verdicts"))
        self.notes = PlainLabel(role="muted", wrap=True)
        lay_out(QVBoxLayout(self), (self.files, 1), self.notes, margins=0)

    def show_provenance(self, model_id: int, provenance: ModelProvenance) -> None:
        own = tr("Model {number}", number=model_id), provenance.sha256
        rows = [own, *((weights.file, weights.sha256) for weights in provenance.pretrained)]
        self.files.fill([tr("Weights"), "SHA-256"], rows)
        notes = []
        if not provenance.pretrained:
            notes.append(tr("The release that stored it recorded no pretrained weights."))
        if built := provenance.shipped_recipe:
            recipe = tr("It stems from the shipped recipe {name}: {steps} steps, seed {seed}.")
            steps = formats.number(built.steps)
            notes.append(recipe.format(name=built.name, steps=steps, seed=built.seed))
            if not built.followed:
                notes.append(tr("That recipe sums up several runs."))
        self.notes.setText(" ".join(notes))
