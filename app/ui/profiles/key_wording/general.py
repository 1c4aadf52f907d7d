"""Words for a profile's own keys, its region and its checks."""

from app.ui.profiles.key_wording.words import Words

WORDS = {
    ".name": Words(
        "Name",
        "The name that imports, the camera feed and commands use. Change it to make a new "
        "profile and leave this one as it is.",
    ),
    "id_format": Words(
        "ID format",
        "What an ID looks like: [0-9] is a digit, [A-Z] a letter, {5} five of them and {2,5} two "
        "to five. A space is a gap or a new line. The narrower the format, the fewer mistakes.",
    ),
    "classes": Words(
        "Characters",
        "Every digit and letter that is marked on these pieces. A model that you train learns "
        "all of them.",
    ),
    "model": Words(
        "First model",
        "The shipped model that reads until you activate one of your own. Take the one whose "
        "marking looks most like yours.",
    ),
    "file_name": Words(
        "File names",
        "Where a file's name holds the expected ID and the time. A table or a tracking query "
        "outranks it.",
    ),
    "file_name.pattern": Words(
        "Pattern", "A regular expression with a group (?P<id>...), a group (?P<time>...), or both."
    ),
    "file_name.time_format": Words(
        "Time format",
        "How the time is written: %Y year, %y short year, %m month, %d day, %H hour, %M minute, "
        "%S second.",
    ),
    "region": Words(
        "Search only part of the image",
        "Markings whose middle lies outside the region are ignored. Draw it on a sample, or set "
        "its edges here.",
    ),
    "masked_areas": Words(
        "Masked areas",
        "Nothing in them is found or read. A piece whose ID runs up to one is rejected. Draw "
        "them on a sample.",
    ),
    "orders": Words(
        "The day's orders", "Rejects a piece whose order is not listed, or is of another size."
    ),
    "orders.table": Words(
        "Table",
        "The full path of a CSV or XLSX file with the columns order and side (mm). Without one, "
        "nothing is checked.",
    ),
    "orders.digits": Words(
        "Length of an order", "The order is this many characters at the start of the ID."
    ),
    "orders.mm_per_pixel": Words(
        "Millimetres a pixel", "A face's true side, divided by its length in the image."
    ),
    "orders.tolerance_mm": Words(
        "Tolerance", "The measured side may differ from the order's by this many millimetres."
    ),
    "left": Words("Left edge", "As a share of the image's width: 0 is the far left."),
    "top": Words("Top edge", "As a share of the image's height: 0 is the very top."),
    "right": Words("Right edge", "As a share of the image's width: 1 is the far right."),
    "bottom": Words("Bottom edge", "As a share of the image's height: 1 is the very bottom."),
    "verify": Words(
        "How sure a reading must be", "Lower values pass more pieces, and risk passing a wrong one."
    ),
    "verify.match": Words(
        "Confidence to match",
        "Every character must be this sure for a piece to pass as its expected ID. Lowering it "
        "risks false matches.",
    ),
    "verify.read": Words(
        "Confidence to read",
        "Every character must be this sure for a reading to stand alone, with no expected ID or "
        "against it.",
    ),
    "verify.margin": Words(
        "Lead over runner-up",
        "How far each character's confidence must be ahead of the next likeliest character's.",
    ),
    "verify.adjoining_ink": Words(
        "Ink beside the ID",
        "A piece is rejected if something beside the ID looks this much like one more character. "
        "Lower is stricter.",
    ),
    "verify.second_reading": Words(
        "Read doubtful markings again",
        "If the attempts are in doubt, the whole picture is read as the profile any would read "
        "it. That takes up to a second or two. A profile made from any has no use for it.",
    ),
    "verify.unique_ids": Words(
        "Each ID is on one piece only",
        "A second piece with an ID that was already released becomes a case. Leave it off where "
        "pieces share an ID, or pass the camera twice.",
    ),
    "verify.check_digit": Words(
        "Check digit",
        "A reading whose last digit does not fit the others is rejected, and never repaired.",
    ),
    "check_digit=none": Words("None"),
    "check_digit=iso6346": Words("ISO 6346, as on containers"),
    "check_digit=luhn": Words("Luhn, or modulo 10"),
    "verify.barcode": Words(
        "Read barcodes too",
        "Data Matrix, QR, PDF417, Code 128 and Code 39. A piece whose code and text disagree is "
        "held.",
    ),
    "verify.camera_text": Words(
        "The camera may print text",
        "Print along the picture's edges is wiped, so that it passes no piece. Switch this off "
        "only if the camera prints nothing, and labels stand at the edges.",
    ),
    "verify.last_five_digits": Words(
        "Last five digits are enough",
        "Passes a piece whose last five digits are right, whatever stands before them. That can "
        "pass a wrong ID, so it is best left off.",
    ),
}
