"""Words for a profile's own keys, its region and its checks."""

from __future__ import annotations

from PySide6.QtCore import QObject

from app.ui.messages import tr


class GeneralWords(QObject):
    def entries(self) -> dict[str, tuple[str, ...]]:
        return {
            ".name": (
                tr("Name"),
                tr(
                    "The name that imports, the camera feed and commands use. Change it to make a "
                    "new profile and leave this one as it is."
                ),
            ),
            "id_format": (
                tr("ID format"),
                tr(
                    "What an ID looks like: [0-9] is a digit, [A-Z] a letter, {5} five of them "
                    "and {2,5} two to five. A space is a gap or a new line. The narrower the "
                    "format, the fewer mistakes."
                ),
            ),
            "classes": (
                tr("Characters"),
                tr(
                    "Every digit and letter that is marked on these pieces. A model that you "
                    "train learns all of them."
                ),
            ),
            "model": (
                tr("First model"),
                tr(
                    "The shipped model that reads until you activate one of your own. Take the "
                    "one whose marking looks most like yours."
                ),
            ),
            "file_name": (
                tr("File names"),
                tr(
                    "Where a file's name holds the expected ID and the time. A table or a "
                    "tracking query outranks it."
                ),
            ),
            "file_name.pattern": (
                tr("Pattern"),
                tr(
                    "A regular expression with a group (?P<id>...), a group (?P<time>...), or both."
                ),
            ),
            "file_name.time_format": (
                tr("Time format"),
                tr(
                    "How the time is written: %Y year, %y short year, %m month, %d day, %H hour, "
                    "%M minute, %S second."
                ),
            ),
            "region": (
                tr("Search only part of the image"),
                tr(
                    "Markings whose middle lies outside the region are ignored. Draw it on a "
                    "sample, or set its edges here."
                ),
            ),
            "masked_areas": (
                tr("Masked areas"),
                tr(
                    "Nothing in them is found or read. A piece whose ID runs up to one is "
                    "rejected. Draw them on a sample."
                ),
            ),
            "orders": (
                tr("The day's orders"),
                tr("Rejects a piece whose order is not listed, or is of another size."),
            ),
            "orders.table": (
                tr("Table"),
                tr(
                    "The full path of a CSV or XLSX file with the columns order and side (mm). "
                    "Without one, nothing is checked."
                ),
            ),
            "orders.digits": (
                tr("Length of an order"),
                tr("The order is this many characters at the start of the ID."),
            ),
            "orders.mm_per_pixel": (
                tr("Millimetres a pixel"),
                tr("A face's true side, divided by its length in the image."),
            ),
            "orders.tolerance_mm": (
                tr("Tolerance"),
                tr("The measured side may differ from the order's by this many millimetres."),
            ),
            "left": (
                tr("Left edge"),
                tr("As a share of the image's width: 0 is the far left."),
            ),
            "top": (
                tr("Top edge"),
                tr("As a share of the image's height: 0 is the very top."),
            ),
            "right": (
                tr("Right edge"),
                tr("As a share of the image's width: 1 is the far right."),
            ),
            "bottom": (
                tr("Bottom edge"),
                tr("As a share of the image's height: 1 is the very bottom."),
            ),
            "verify": (
                tr("How sure a reading must be"),
                tr("Lower values pass more pieces, and risk passing a wrong one."),
            ),
            "verify.match": (
                tr("Confidence to match"),
                tr(
                    "Every character must be this sure for a piece to pass as its expected ID. "
                    "Lowering it risks false matches."
                ),
            ),
            "verify.read": (
                tr("Confidence to read"),
                tr(
                    "Every character must be this sure for a reading to stand alone, with no "
                    "expected ID or against it."
                ),
            ),
            "verify.margin": (
                tr("Lead over runner-up"),
                tr(
                    "How far each character's confidence must be ahead of the next likeliest "
                    "character's."
                ),
            ),
            "verify.adjoining_ink": (
                tr("Ink beside the ID"),
                tr(
                    "A piece is rejected if something beside the ID looks this much like one more "
                    "character. Lower is stricter."
                ),
            ),
            "verify.second_reading": (
                tr("Read doubtful markings again"),
                tr(
                    "If the attempts are in doubt, the whole picture is read as the profile any "
                    "would read it. That takes up to a second or two. A profile made from any has "
                    "no use for it."
                ),
            ),
            "verify.unique_ids": (
                tr("Each ID is on one piece only"),
                tr(
                    "A second piece with an ID that was already released becomes a case. Leave it "
                    "off where pieces share an ID, or pass the camera twice."
                ),
            ),
            "verify.last_five_digits": (
                tr("Last five digits are enough"),
                tr(
                    "Passes a piece whose last five digits are right, whatever stands before "
                    "them. That can pass a wrong ID, so it is best left off."
                ),
            ),
        }
