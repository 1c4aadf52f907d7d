"""Words for the locators' keys."""

from __future__ import annotations

from PySide6.QtCore import QObject

from app.ui.messages import tr


class LocatorWords(QObject):
    def entries(self) -> dict[str, tuple[str, ...]]:
        return {
            "locator": (
                tr("Locator"),
                tr(
                    "How the marking is found in the image. Pick the one that describes your "
                    "camera's view."
                ),
            ),
            "locator=laser-marker": (
                tr("Coil with a laser marker"),
                tr(
                    "A coil's face with a red laser line above the bore. Without the line, pick "
                    "text along a circle."
                ),
            ),
            "locator=faces": (
                tr("Painted faces"),
                tr("The ends of billets: a close-up of one, or a frame with several."),
            ),
            "locator=lines": (
                tr("Lines of text anywhere"),
                tr("Straight lines, painted, sprayed or engraved, anywhere in the image."),
            ),
            "locator=text": (
                tr("Any text that fits the format"),
                tr("At any size, turn and polarity, on up to three lines, among other text."),
            ),
            "locator=ring": (
                tr("Text along a circle"),
                tr("A bolt's head, or a coil with no laser marker, seen square on or obliquely."),
            ),
            "locator=counter": (
                tr("Meter counter"),
                tr("Light digits on black wheels, beside red decimals."),
            ),
            "locator=stamped-face": (
                tr("Stamped billet end"),
                tr("One sheared end with a line of characters hammered into it."),
            ),
            "character_height": (
                tr("Character height"),
                tr("In pixels. Measure a character on a sample to set it."),
            ),
            "turns": (
                tr("Turns"),
                tr("The ways up that a marking can arrive. Each one more takes time."),
            ),
            "turns=0": (tr("Upright"),),
            "turns=1": (tr("Quarter turn clockwise"),),
            "turns=2": (tr("Upside down"),),
            "turns=3": (tr("Quarter turn anticlockwise"),),
            "smallest": (
                tr("Smallest character"),
                tr(
                    "Its height as a share of the image's longer side. Measure a character on a "
                    "sample to set it."
                ),
            ),
            "largest": (
                tr("Largest character"),
                tr("Its height as a share of the image's longer side. A narrow range is quicker."),
            ),
            "faces.face_side": (
                tr("Side of a face"),
                tr("The width of a piece's end, in character heights."),
            ),
            "lines.hairlines": (
                tr("Very thin strokes"),
                tr("A line that does not read is tried again with its light strokes thickened."),
            ),
            "lines.several": (
                tr("Several pieces"),
                tr(
                    "Whether an image can show more than one piece. If not, only the best marking "
                    "is read."
                ),
            ),
            "ring.feet": (
                tr("Characters stand"),
                tr(
                    "Where the characters' feet point. Text with its feet to the centre runs "
                    "clockwise."
                ),
            ),
            "feet=centre": (tr("Feet to the centre"),),
            "feet=rim": (tr("Feet to the rim"),),
            "laser-marker.frame_height": (
                tr("Frame height"),
                tr(
                    "The other lengths are in pixels of a frame this high, and scale with the "
                    "real frame."
                ),
            ),
            "laser-marker.bore_radius": (
                tr("Bore radius"),
                tr("Half the height of the coil's hole, in pixels."),
            ),
            "laser-marker.wall": (
                tr("Wall"),
                tr("From the bore to the rim of an average coil, in pixels."),
            ),
            "laser-marker.aspect": (
                tr("Width over height"),
                tr("Of the coil's face as the camera sees it: 1 is square on."),
            ),
            "laser-marker.text_above_bore": (
                tr("Text above bore"),
                tr("From the edge of the bore to the middle of the characters, in pixels."),
            ),
            "laser-marker.region_width": (
                tr("Window width"),
                tr("Segmented attempts look this many pixels to the right of the laser line."),
            ),
            "laser-marker.region_below_top": (
                tr("Window below rim"),
                tr(
                    "The window of segmented attempts begins this many pixels below the coil's top."
                ),
            ),
            "laser-marker.region_below_bore": (
                tr("Window below bore"),
                tr(
                    "The window of segmented attempts ends this many pixels below the top of the "
                    "bore."
                ),
            ),
            "counter.fallback": (
                tr("Allow for poor light"),
                tr(
                    "Corrects colour casts and dim light, and checks for digits. Off, only the "
                    "red area below finds the counter."
                ),
            ),
            "counter.most_patches": (
                tr("Red patches to try"),
                tr("How many red patches may be tried as the counter's decimals."),
            ),
            "counter.red": (
                tr("Red area"),
                tr("What counts as the red of the decimals."),
            ),
            "red.hue_below": (
                tr("Hue below"),
                tr("Hues from 0 up to this many degrees are red."),
            ),
            "red.hue_above": (
                tr("Hue above"),
                tr("Hues from this many degrees up to 360 are red."),
            ),
            "red.saturation": (tr("Least saturation"), tr("Paler colours are not red.")),
            "red.lightness": (tr("Least lightness"), tr("Darker colours are not red.")),
            "red.shorter_side": (
                tr("Shorter side"),
                tr(
                    "The lengths below are in pixels of a photograph with this shorter side, and "
                    "scale with it."
                ),
            ),
            "red.smoothing": (
                tr("Smoothing"),
                tr("The count of red pixels is averaged over this many rows each way."),
            ),
            "red.difference": (
                tr("Edge distance"),
                tr("Rows this far each way are compared to find the counter's top and bottom."),
            ),
            "red.least_height": (
                tr("Least height"),
                tr("The counter is at least this many pixels high."),
            ),
            "red.tolerance": (
                tr("Spare rows"),
                tr("Rows added above and below the counter."),
            ),
            "stamped-face.tilt": (
                tr("Tilt"),
                tr("How far the cradle turns the billet in the image, in degrees anticlockwise."),
            ),
            "stamped-face.smallest_character": (
                tr("Smallest character"),
                tr("Its height as a share of the face's side."),
            ),
            "stamped-face.largest_character": (
                tr("Largest character"),
                tr("Its height as a share of the face's side."),
            ),
            "stamped-face.published": (
                tr("Published method only"),
                tr("Colour alone isolates the face, and a sure vote on the turn is final."),
            ),
            "stamped-face.rough": (
                tr("Rough corner"),
                tr("Shearing leaves two margins rough, which tells how the billet is turned."),
            ),
            "rough.corner": (
                tr("Corner"),
                tr("Where the rough corner is when the stamp is upright."),
            ),
            "corner=top-left": (tr("Top left"),),
            "corner=top-right": (tr("Top right"),),
            "corner=bottom-right": (tr("Bottom right"),),
            "corner=bottom-left": (tr("Bottom left"),),
            "rough.blocks": (
                tr("Blocks"),
                tr("How many small squares along each margin vote on its roughness."),
            ),
            "rough.block_side": (
                tr("Side of a block"),
                tr("As a share of the face's side."),
            ),
            "rough.inset": (
                tr("Inset"),
                tr("From the face's edge to the blocks, as a share of its side."),
            ),
            "rough.least_lead": (
                tr("Least lead"),
                tr("A margin must win by this many blocks, or the turn is unsure."),
            ),
            "rough.least_ratio": (
                tr("Least ratio"),
                tr(
                    "A margin must be this many times as rough as the opposite one, or the turn "
                    "is unsure."
                ),
            ),
        }
