"""Words for the attempts' keys."""

from __future__ import annotations

from PySide6.QtCore import QObject


class AttemptWords(QObject):
    def entries(self) -> dict[str, tuple[str, ...]]:
        return {
            "attempts": (self.tr("Reader"), self.tr("How this attempt reads the marking.")),
            "name": (self.tr("Name"), self.tr("What Review and the history call this attempt.")),
            "attempts=scan": (
                self.tr("Scan"),
                self.tr(
                    "The model reads the grey picture, with no threshold. Best for touching or "
                    "broken paint."
                ),
            ),
            "attempts=segmented": (
                self.tr("Segmented"),
                self.tr(
                    "Filters, thresholds and cuts out each character. Best for clean, separate "
                    "characters."
                ),
            ),
            "attempts=general": (
                self.tr("General reader"),
                self.tr(
                    "The line reader and the CNN both read what the scan doubts, and are weighed "
                    "together. It is slower, so put it last."
                ),
            ),
            "attempts=masks": (
                self.tr("Binary masks"),
                self.tr("Finds printed capitals by their shapes; the scan supplies the digits."),
            ),
            "attempts=correlation": (
                self.tr("Correlation"),
                self.tr("Matches stamps against templates. It reads only after a training."),
            ),
            "segmented.filter": (
                self.tr("Filter"),
                self.tr("What lifts the paint off the steel before the threshold."),
            ),
            "segmented.classifier": (
                self.tr("Classifier"),
                self.tr("What names each character. Any but cnn reads only after a training."),
            ),
            "segmented.middle_rows": (
                self.tr("Middle rows"),
                self.tr("A counter's digits cross this many rows in its middle. 0 turns it off."),
            ),
            "segmented.shortest": (
                self.tr("Smallest blot"),
                self.tr("Smaller blots are dropped as dirt. In character heights."),
            ),
            "segmented.longest": (
                self.tr("Largest blot"),
                self.tr("Larger blots are dropped as glare or edges. In character heights."),
            ),
            "segmented.least_ink": (
                self.tr("Least ink"),
                self.tr("A character fills at least this share of a square one character high."),
            ),
            "filter=top-hat": (self.tr("Top-hat"), self.tr("Keeps what is bright and thin.")),
            "filter=homomorphic": (
                self.tr("Homomorphic"),
                self.tr("Evens out the lighting and raises detail."),
            ),
            "filter=clahe": (
                self.tr("Local contrast"),
                self.tr("Stretches the contrast of each part of the picture."),
            ),
            "top-hat.width": (
                self.tr("Width"),
                self.tr(
                    "Bright marks wider than this many pixels are removed. Keep it above the "
                    "width of a stroke."
                ),
            ),
            "top-hat.height": (
                self.tr("Height"),
                self.tr(
                    "Bright marks higher than this many pixels are removed. Keep it above the "
                    "width of a stroke."
                ),
            ),
            "homomorphic.low_gain": (
                self.tr("Lighting gain"),
                self.tr(
                    "How much of the slow changes in brightness is kept. Lower evens out more."
                ),
            ),
            "homomorphic.high_gain": (
                self.tr("Detail gain"),
                self.tr("How much strokes and other fine detail are raised."),
            ),
            "homomorphic.cutoff": (
                self.tr("Cutoff"),
                self.tr("Where lighting ends and detail begins, in cycles a pixel."),
            ),
            "clahe.clip_limit": (
                self.tr("Contrast limit"),
                self.tr("Higher brings out fainter paint, and more noise."),
            ),
            "clahe.tiles": (
                self.tr("Tiles"),
                self.tr("The picture is evened out in this many parts each way."),
            ),
            "scan.relief": (
                self.tr("Engraved"),
                self.tr("A doubtful marking is also read with light and dark swapped."),
            ),
            "general.veto": (
                self.tr("Can veto"),
                self.tr("It runs even after a sure scan. That is safer, and slower."),
            ),
            "general.witness": (
                self.tr("CNN's backing"),
                self.tr("The CNN by itself must be this sure of the text. 0 lets the other lead."),
            ),
            "general.confidence": (
                self.tr("Line reader's backing"),
                self.tr("The line reader by itself must be this sure of it. 0 lets the CNN lead."),
            ),
        }
