"""The selected crop in its source image, and where its label comes from."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

from app.core.geometry import Box
from app.services.crops.dataset.keeping import ALIGNED
from app.services.crops.labelling import browsing
from app.services.crops.labelling.browsing import CropProvenance
from app.ui import formats
from app.ui.context import Context
from app.ui.labelling import wording
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel, PlainLabel
from app.ui.widgets.picture import PictureView


class SourcePanel(Panel):
    def __init__(self, context: Context, *actions: QAction) -> None:
        super().__init__()
        self.shown: CropProvenance | None = None
        self._context = context
        self._wanted: int | None = None
        self._loading = self._again = False
        self.picture = PictureView(tr("The crop in its image"))
        self.picture.setMinimumSize(200, 50)
        self.text = ElidedLabel()
        self.text.setFont(id_font(24))
        self.name = ElidedLabel(role="muted")
        self.facts = PlainLabel(wrap=True)
        self.facts.setMinimumHeight(6 * self.fontMetrics().lineSpacing())
        self.facts.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.column.addWidget(self.picture, 1)
        for part in (self.text, self.name, self.facts, *map(KeyButton, actions)):
            self.column.addWidget(part)

    def show_crop(self, crop_id: int | None) -> None:
        """One image is decoded at a time; those that the cursor passes meanwhile are skipped."""
        self._wanted, self._again = crop_id, self._loading
        if crop_id is None:
            self._present(None)
        elif not self._loading:
            station, self._loading = self._context.station, True
            self._context.workers.start(
                self,
                lambda _: browsing.provenance(station, crop_id),
                self._take,
                on_error=self._fail,
            )

    def _take(self, found: CropProvenance | None) -> None:
        self._loading = False
        if self._again:
            self.show_crop(self._wanted)
        else:
            self._present(found)

    def _fail(self, error: Exception) -> None:
        self._context.show_error(error)
        self._take(None)

    def _present(self, found: CropProvenance | None) -> None:
        self.shown = found
        self.text.setText(found.text if found else "")
        self.name.setText(found.name if found else "")
        self.facts.setText("\n".join(self._facts(found)) if found else "")
        if found is None:
            self.picture.show_pixels(None, absence=tr("No crop is selected"))
        else:
            self.picture.show_pixels(found.image, [found.outline])
            self.picture.zoom_to(Box.around(found.surroundings))

    def _facts(self, found: CropProvenance) -> list[str]:
        tile = found.tile
        place = tr("Character {place}, labelled {label}")
        state = tr("Confirmed") if tile.confirmed else tr("Not confirmed")
        lines = [
            place.format(place=found.place, label=wording.class_name(tile.label)),
            wording.origin_text(found.origin),
        ]
        if tile.waits:
            lines.append(tr("It teaches nothing until you confirm or relabel it"))
        elif tile.pinned and tile.teaches:
            lines.append(tr("In the test set, which no training sees"))
        else:
            lines.append(
                state if tile.teaches else tr("Discarded or withdrawn: it teaches nothing")
            )
        if found.piece_id:
            piece = (
                tr("Piece {piece}, attempt {attempt}")
                if found.attempt and found.attempt != ALIGNED
                else tr("Piece {piece}")
            )
            lines.append(piece.format(piece=found.piece_id, attempt=found.attempt))
        if tile.looks_like:
            rival = wording.class_name(tile.looks_like)
            lines.append(tr("It looks more like {label}", label=rival))
        elif not tile.confirmed:
            sure = tr(
                "Confidence when it was cut: {share}", share=formats.percent(found.confidence)
            )
            lines.append(sure)
        return lines
