"""Words for the attempts' keys."""

from __future__ import annotations

from PySide6.QtCore import QObject

from app.ui.messages import tr


class AttemptWords(QObject):
    def entries(self) -> dict[str, tuple[str, ...]]:
        return {
            "attempts": (tr("Reader"), tr("How this attempt reads the marking.")),
            "name": (tr("Name"), tr("What Review and the history call this attempt.")),
            "attempts=scan": (
                tr("Scan"),
                tr(
                    "The model reads the grey picture, with no threshold. Best for touching or "
                    "broken paint."
                ),
            ),
            "attempts=segmented": (
                tr("Segmented"),
                tr(
                    "Filters, thresholds and cuts out each character. Best for clean, separate "
                    "characters."
                ),
            ),
            "attempts=general": (
                tr("General reader"),
                tr(
                    "The line reader and the CNN both read what the scan doubts, and are weighed "
                    "together. It is slower, so put it last."
                ),
            ),
            "attempts=masks": (
                tr("Binary masks"),
                tr("Finds printed capitals by their shapes; the scan supplies the digits."),
            ),
            "attempts=correlation": (
                tr("Correlation"),
                tr("Matches stamps against templates. It reads only after a training."),
            ),
            "segmented.filter": (
                tr("Filter"),
                tr("What lifts the paint off the steel before the threshold."),
            ),
            "segmented.classifier": (
                tr("Classifier"),
                tr("What names each character. Any but cnn reads only after a training."),
            ),
            "segmented.middle_rows": (
                tr("Middle rows"),
                tr("A counter's digits cross this many rows in its middle. 0 turns it off."),
            ),
            "segmented.shortest": (
                tr("Smallest blot"),
                tr("Smaller blots are dropped as dirt. In character heights."),
            ),
            "segmented.longest": (
                tr("Largest blot"),
                tr("Larger blots are dropped as glare or edges. In character heights."),
            ),
            "segmented.least_ink": (
                tr("Least ink"),
                tr("A character fills at least this share of a square one character high."),
            ),
            "filter=top-hat": (tr("Top-hat"), tr("Keeps what is bright and thin.")),
            "filter=homomorphic": (
                tr("Homomorphic"),
                tr("Evens out the lighting and raises detail."),
            ),
            "filter=clahe": (
                tr("Local contrast"),
                tr("Stretches the contrast of each part of the picture."),
            ),
            "top-hat.width": (
                tr("Width"),
                tr(
                    "Bright marks wider than this many pixels are removed. Keep it above the "
                    "width of a stroke."
                ),
            ),
            "top-hat.height": (
                tr("Height"),
                tr(
                    "Bright marks higher than this many pixels are removed. Keep it above the "
                    "width of a stroke."
                ),
            ),
            "homomorphic.low_gain": (
                tr("Lighting gain"),
                tr("How much of the slow changes in brightness is kept. Lower evens out more."),
            ),
            "homomorphic.high_gain": (
                tr("Detail gain"),
                tr("How much strokes and other fine detail are raised."),
            ),
            "homomorphic.cutoff": (
                tr("Cutoff"),
                tr("Where lighting ends and detail begins, in cycles a pixel."),
            ),
            "clahe.clip_limit": (
                tr("Contrast limit"),
                tr("Higher brings out fainter paint, and more noise."),
            ),
            "clahe.tiles": (
                tr("Tiles"),
                tr("The picture is evened out in this many parts each way."),
            ),
            "scan.relief": (
                tr("Engraved"),
                tr("A doubtful marking is also read with light and dark swapped."),
            ),
            "general.veto": (
                tr("Can veto"),
                tr("It runs even after a sure scan. That is safer, and slower."),
            ),
            "general.witness": (
                tr("CNN's backing"),
                tr("The CNN by itself must be this sure of the text. 0 lets the other lead."),
            ),
            "general.confidence": (
                tr("Line reader's backing"),
                tr("The line reader by itself must be this sure of it. 0 lets the CNN lead."),
            ),
        }
