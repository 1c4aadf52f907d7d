"""Words for the attempts' keys."""

from app.ui.profiles.key_wording.words import Words

WORDS = {
    "attempts": Words("Reader", "How this attempt reads the marking."),
    "name": Words("Name", "What Review and the history call this attempt."),
    "attempts=scan": Words(
        "Scan",
        "The model reads the grey picture, with no threshold. Best for touching or broken paint.",
    ),
    "attempts=segmented": Words(
        "Segmented",
        "Filters, thresholds and cuts out each character. Best for clean, separate characters.",
    ),
    "attempts=general": Words(
        "General reader",
        "The line reader and the CNN both read what the scan doubts, and are weighed together. "
        "It is slower, so put it last.",
    ),
    "attempts=masks": Words(
        "Binary masks", "Finds printed capitals by their shapes; the scan supplies the digits."
    ),
    "attempts=correlation": Words(
        "Correlation", "Matches stamps against templates. It reads only after a training."
    ),
    "segmented.filter": Words("Filter", "What lifts the paint off the steel before the threshold."),
    "segmented.classifier": Words(
        "Classifier", "What names each character. Any but cnn reads only after a training."
    ),
    "segmented.middle_rows": Words(
        "Middle rows", "A counter's digits cross this many rows in its middle. 0 turns it off."
    ),
    "segmented.shortest": Words(
        "Smallest blot", "Smaller blots are dropped as dirt. In character heights."
    ),
    "segmented.longest": Words(
        "Largest blot", "Larger blots are dropped as glare or edges. In character heights."
    ),
    "segmented.least_ink": Words(
        "Least ink", "A character fills at least this share of a square one character high."
    ),
    "filter=top-hat": Words("Top-hat", "Keeps what is bright and thin."),
    "filter=homomorphic": Words("Homomorphic", "Evens out the lighting and raises detail."),
    "filter=clahe": Words("Local contrast", "Stretches the contrast of each part of the picture."),
    "top-hat.width": Words(
        "Width",
        "Bright marks wider than this many pixels are removed. Keep it above the width of a "
        "stroke.",
    ),
    "top-hat.height": Words(
        "Height",
        "Bright marks higher than this many pixels are removed. Keep it above the width of a "
        "stroke.",
    ),
    "homomorphic.low_gain": Words(
        "Lighting gain", "How much of the slow changes in brightness is kept. Lower evens out more."
    ),
    "homomorphic.high_gain": Words(
        "Detail gain", "How much strokes and other fine detail are raised."
    ),
    "homomorphic.cutoff": Words(
        "Cutoff", "Where lighting ends and detail begins, in cycles a pixel."
    ),
    "clahe.clip_limit": Words("Contrast limit", "Higher brings out fainter paint, and more noise."),
    "clahe.tiles": Words("Tiles", "The picture is evened out in this many parts each way."),
    "scan.relief": Words(
        "Engraved", "A doubtful marking is also read with light and dark swapped."
    ),
    "general.veto": Words("Can veto", "It runs even after a sure scan. That is safer, and slower."),
    "general.witness": Words(
        "CNN's backing", "The CNN by itself must be this sure of the text. 0 lets the other lead."
    ),
    "general.confidence": Words(
        "Line reader's backing",
        "The line reader by itself must be this sure of it. 0 lets the CNN lead.",
    ),
}
