"""Words for the locators' keys."""

from app.ui.profiles.key_wording.words import Words

WORDS = {
    "locator": Words(
        "Locator",
        "How the marking is found in the image. Pick the one that describes your camera's view.",
    ),
    "locator=laser-marker": Words(
        "Coil with a laser marker",
        "A coil's face with a red laser line above the bore. Without the line, pick text along a "
        "circle.",
    ),
    "locator=faces": Words(
        "Painted faces", "The ends of billets: a close-up of one, or a frame with several."
    ),
    "locator=lines": Words(
        "Lines of text anywhere",
        "Straight lines, painted, sprayed or engraved, anywhere in the image.",
    ),
    "locator=text": Words(
        "Any text that fits the format",
        "At any size, turn and polarity, on up to three lines, among other text.",
    ),
    "locator=ring": Words(
        "Text along a circle",
        "A bolt's head, or a coil with no laser marker, seen square on or obliquely.",
    ),
    "locator=counter": Words("Meter counter", "Light digits on black wheels, beside red decimals."),
    "locator=stamped-face": Words(
        "Stamped billet end", "One sheared end with a line of characters hammered into it."
    ),
    "character_height": Words(
        "Character height", "In pixels. Measure a character on a sample to set it."
    ),
    "turns": Words("Turns", "The ways up that a marking can arrive. Each one more takes time."),
    "turns=0": Words("Upright"),
    "turns=1": Words("Quarter turn clockwise"),
    "turns=2": Words("Upside down"),
    "turns=3": Words("Quarter turn anticlockwise"),
    "smallest": Words(
        "Smallest character",
        "Its height as a share of the image's longer side. Measure a character on a sample to "
        "set it.",
    ),
    "largest": Words(
        "Largest character",
        "Its height as a share of the image's longer side. A narrow range is quicker.",
    ),
    "faces.face_side": Words("Side of a face", "The width of a piece's end, in character heights."),
    "lines.hairlines": Words(
        "Very thin strokes",
        "A line that does not read is tried again with its light strokes thickened.",
    ),
    "lines.several": Words(
        "Several pieces",
        "Whether an image can show more than one piece. If not, only the best marking is read.",
    ),
    "ring.feet": Words(
        "Characters stand",
        "Where the characters' feet point. Text with its feet to the centre runs clockwise.",
    ),
    "feet=centre": Words("Feet to the centre"),
    "feet=rim": Words("Feet to the rim"),
    "laser-marker.frame_height": Words(
        "Frame height",
        "The other lengths are in pixels of a frame this high, and scale with the real frame.",
    ),
    "laser-marker.bore_radius": Words(
        "Bore radius", "Half the height of the coil's hole, in pixels."
    ),
    "laser-marker.wall": Words("Wall", "From the bore to the rim of an average coil, in pixels."),
    "laser-marker.aspect": Words(
        "Width over height", "Of the coil's face as the camera sees it: 1 is square on."
    ),
    "laser-marker.text_above_bore": Words(
        "Text above bore", "From the edge of the bore to the middle of the characters, in pixels."
    ),
    "laser-marker.region_width": Words(
        "Window width", "Segmented attempts look this many pixels to the right of the laser line."
    ),
    "laser-marker.region_below_top": Words(
        "Window below rim",
        "The window of segmented attempts begins this many pixels below the coil's top.",
    ),
    "laser-marker.region_below_bore": Words(
        "Window below bore",
        "The window of segmented attempts ends this many pixels below the top of the bore.",
    ),
    "counter.fallback": Words(
        "Allow for poor light",
        "Corrects colour casts and dim light, and checks for digits. Off, only the red area "
        "below finds the counter.",
    ),
    "counter.most_patches": Words(
        "Red patches to try", "How many red patches may be tried as the counter's decimals."
    ),
    "counter.red": Words("Red area", "What counts as the red of the decimals."),
    "red.hue_below": Words("Hue below", "Hues from 0 up to this many degrees are red."),
    "red.hue_above": Words("Hue above", "Hues from this many degrees up to 360 are red."),
    "red.saturation": Words("Least saturation", "Paler colours are not red."),
    "red.lightness": Words("Least lightness", "Darker colours are not red."),
    "red.shorter_side": Words(
        "Shorter side",
        "The lengths below are in pixels of a photograph with this shorter side, and scale "
        "with it.",
    ),
    "red.smoothing": Words(
        "Smoothing", "The count of red pixels is averaged over this many rows each way."
    ),
    "red.difference": Words(
        "Edge distance", "Rows this far each way are compared to find the counter's top and bottom."
    ),
    "red.least_height": Words("Least height", "The counter is at least this many pixels high."),
    "red.tolerance": Words("Spare rows", "Rows added above and below the counter."),
    "stamped-face.tilt": Words(
        "Tilt", "How far the cradle turns the billet in the image, in degrees anticlockwise."
    ),
    "stamped-face.smallest_character": Words(
        "Smallest character", "Its height as a share of the face's side."
    ),
    "stamped-face.largest_character": Words(
        "Largest character", "Its height as a share of the face's side."
    ),
    "stamped-face.published": Words(
        "Published method only",
        "Colour alone isolates the face, and a sure vote on the turn is final.",
    ),
    "stamped-face.rough": Words(
        "Rough corner", "Shearing leaves two margins rough, which tells how the billet is turned."
    ),
    "rough.corner": Words("Corner", "Where the rough corner is when the stamp is upright."),
    "corner=top-left": Words("Top left"),
    "corner=top-right": Words("Top right"),
    "corner=bottom-right": Words("Bottom right"),
    "corner=bottom-left": Words("Bottom left"),
    "rough.blocks": Words(
        "Blocks", "How many small squares along each margin vote on its roughness."
    ),
    "rough.block_side": Words("Side of a block", "As a share of the face's side."),
    "rough.inset": Words("Inset", "From the face's edge to the blocks, as a share of its side."),
    "rough.least_lead": Words(
        "Least lead", "A margin must win by this many blocks, or the turn is unsure."
    ),
    "rough.least_ratio": Words(
        "Least ratio",
        "A margin must be this many times as rough as the opposite one, or the turn is unsure.",
    ),
}
