"""Words for a profile's own keys, its region and its checks."""

from __future__ import annotations

from PySide6.QtCore import QObject


class GeneralWords(QObject):
    def entries(self) -> dict[str, tuple[str, ...]]:
        return {
            ".name": (
                self.tr("Name"),
                self.tr(
                    "The name that imports, the camera feed and commands use. Change it to make a "
                    "new profile and leave this one as it is."
                ),
            ),
            "id_format": (
                self.tr("ID format"),
                self.tr(
                    "What an ID looks like: [0-9] is a digit, [A-Z] a letter, {5} five of them "
                    "and {2,5} two to five. A space is a gap or a new line. The narrower the "
                    "format, the fewer mistakes."
                ),
            ),
            "classes": (
                self.tr("Characters"),
                self.tr(
                    "Every digit and letter that is marked on these pieces. A model that you "
                    "train learns all of them."
                ),
            ),
            "model": (
                self.tr("First model"),
                self.tr(
                    "The shipped model that reads until you activate one of your own. Take the "
                    "one whose marking looks most like yours."
                ),
            ),
            "file_name": (
                self.tr("File names"),
                self.tr(
                    "Where a file's name holds the expected ID and the time. A table or a "
                    "tracking query outranks it."
                ),
            ),
            "file_name.pattern": (
                self.tr("Pattern"),
                self.tr(
                    "A regular expression with a group (?P<id>...), a group (?P<time>...), or both."
                ),
            ),
            "file_name.time_format": (
                self.tr("Time format"),
                self.tr(
                    "How the time is written: %Y year, %y short year, %m month, %d day, %H hour, "
                    "%M minute, %S second."
                ),
            ),
            "region": (
                self.tr("Search only part of the image"),
                self.tr(
                    "Markings whose middle lies outside the region are ignored. Draw it on a "
                    "sample, or set its edges here."
                ),
            ),
            "masked_areas": (
                self.tr("Masked areas"),
                self.tr(
                    "Nothing in them is found or read. A piece whose ID runs up to one is "
                    "rejected. Draw them on a sample."
                ),
            ),
            "orders": (
                self.tr("The day's orders"),
                self.tr("Rejects a piece whose order is not listed, or is of another size."),
            ),
            "orders.table": (
                self.tr("Table"),
                self.tr(
                    "The full path of a CSV or XLSX file with the columns order and side (mm). "
                    "Without one, nothing is checked."
                ),
            ),
            "orders.digits": (
                self.tr("Length of an order"),
                self.tr("The order is this many characters at the start of the ID."),
            ),
            "orders.mm_per_pixel": (
                self.tr("Millimetres a pixel"),
                self.tr("A face's true side, divided by its length in the image."),
            ),
            "orders.tolerance_mm": (
                self.tr("Tolerance"),
                self.tr("The measured side may differ from the order's by this many millimetres."),
            ),
            "left": (
                self.tr("Left edge"),
                self.tr("As a share of the image's width: 0 is the far left."),
            ),
            "top": (
                self.tr("Top edge"),
                self.tr("As a share of the image's height: 0 is the very top."),
            ),
            "right": (
                self.tr("Right edge"),
                self.tr("As a share of the image's width: 1 is the far right."),
            ),
            "bottom": (
                self.tr("Bottom edge"),
                self.tr("As a share of the image's height: 1 is the very bottom."),
            ),
            "verify": (
                self.tr("How sure a reading must be"),
                self.tr("Lower values pass more pieces, and risk passing a wrong one."),
            ),
            "verify.match": (
                self.tr("Confidence to match"),
                self.tr(
                    "Every character must be this sure for a piece to pass as its expected ID. "
                    "Lowering it risks false matches."
                ),
            ),
            "verify.read": (
                self.tr("Confidence to read"),
                self.tr(
                    "Every character must be this sure for a reading to stand alone, with no "
                    "expected ID or against it."
                ),
            ),
            "verify.margin": (
                self.tr("Lead over runner-up"),
                self.tr(
                    "How far each character's confidence must be ahead of the next likeliest "
                    "character's."
                ),
            ),
            "verify.adjoining_ink": (
                self.tr("Ink beside the ID"),
                self.tr(
                    "A piece is rejected if something beside the ID looks this much like one more "
                    "character. Lower is stricter."
                ),
            ),
            "verify.second_reading": (
                self.tr("Read doubtful markings again"),
                self.tr(
                    "If the attempts are in doubt, the whole picture is read as the profile any "
                    "would read it. That takes up to a second or two. A profile made from any has "
                    "no use for it."
                ),
            ),
            "verify.unique_ids": (
                self.tr("Each ID is on one piece only"),
                self.tr(
                    "A second piece with an ID that was already released becomes a case. Leave it "
                    "off where pieces share an ID, or pass the camera twice."
                ),
            ),
            "verify.last_five_digits": (
                self.tr("Last five digits are enough"),
                self.tr(
                    "Passes a piece whose last five digits are right, whatever stands before "
                    "them. That can pass a wrong ID, so it is best left off."
                ),
            ),
        }
