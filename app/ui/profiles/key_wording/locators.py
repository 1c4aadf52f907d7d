"""Words for the locators' keys."""

from __future__ import annotations

from PySide6.QtCore import QObject


class LocatorWords(QObject):
    def entries(self) -> dict[str, tuple[str, ...]]:
        return {
            "locator": (
                self.tr("Locator"),
                self.tr(
                    "How the marking is found in the image. Pick the one that describes your "
                    "camera's view."
                ),
            ),
            "locator=laser-marker": (
                self.tr("Coil with a laser marker"),
                self.tr(
                    "A coil's face with a red laser line above the bore. Without the line, pick "
                    "text along a circle."
                ),
            ),
            "locator=faces": (
                self.tr("Painted faces"),
                self.tr("The ends of billets: a close-up of one, or a frame with several."),
            ),
            "locator=lines": (
                self.tr("Lines of text anywhere"),
                self.tr("Straight lines, painted, sprayed or engraved, anywhere in the image."),
            ),
            "locator=text": (
                self.tr("Any text that fits the format"),
                self.tr("At any size, turn and polarity, on up to three lines, among other text."),
            ),
            "locator=ring": (
                self.tr("Text along a circle"),
                self.tr(
                    "A bolt's head, or a coil with no laser marker, seen square on or obliquely."
                ),
            ),
            "locator=counter": (
                self.tr("Meter counter"),
                self.tr("Light digits on black wheels, beside red decimals."),
            ),
            "locator=stamped-face": (
                self.tr("Stamped billet end"),
                self.tr("One sheared end with a line of characters hammered into it."),
            ),
            "character_height": (
                self.tr("Character height"),
                self.tr("In pixels. Measure a character on a sample to set it."),
            ),
            "turns": (
                self.tr("Turns"),
                self.tr("The ways up that a marking can arrive. Each one more takes time."),
            ),
            "turns=0": (self.tr("Upright"),),
            "turns=1": (self.tr("Quarter turn clockwise"),),
            "turns=2": (self.tr("Upside down"),),
            "turns=3": (self.tr("Quarter turn anticlockwise"),),
            "smallest": (
                self.tr("Smallest character"),
                self.tr(
                    "Its height as a share of the image's longer side. Measure a character on a "
                    "sample to set it."
                ),
            ),
            "largest": (
                self.tr("Largest character"),
                self.tr(
                    "Its height as a share of the image's longer side. A narrow range is quicker."
                ),
            ),
            "faces.face_side": (
                self.tr("Side of a face"),
                self.tr("The width of a piece's end, in character heights."),
            ),
            "lines.hairlines": (
                self.tr("Very thin strokes"),
                self.tr(
                    "A line that does not read is tried again with its light strokes thickened."
                ),
            ),
            "lines.several": (
                self.tr("Several pieces"),
                self.tr(
                    "Whether an image can show more than one piece. If not, only the best marking "
                    "is read."
                ),
            ),
            "ring.feet": (
                self.tr("Characters stand"),
                self.tr(
                    "Where the characters' feet point. Text with its feet to the centre runs "
                    "clockwise."
                ),
            ),
            "feet=centre": (self.tr("Feet to the centre"),),
            "feet=rim": (self.tr("Feet to the rim"),),
            "laser-marker.frame_height": (
                self.tr("Frame height"),
                self.tr(
                    "The other lengths are in pixels of a frame this high, and scale with the "
                    "real frame."
                ),
            ),
            "laser-marker.bore_radius": (
                self.tr("Bore radius"),
                self.tr("Half the height of the coil's hole, in pixels."),
            ),
            "laser-marker.wall": (
                self.tr("Wall"),
                self.tr("From the bore to the rim of an average coil, in pixels."),
            ),
            "laser-marker.aspect": (
                self.tr("Width over height"),
                self.tr("Of the coil's face as the camera sees it: 1 is square on."),
            ),
            "laser-marker.text_above_bore": (
                self.tr("Text above bore"),
                self.tr("From the edge of the bore to the middle of the characters, in pixels."),
            ),
            "laser-marker.region_width": (
                self.tr("Window width"),
                self.tr("Segmented attempts look this many pixels to the right of the laser line."),
            ),
            "laser-marker.region_below_top": (
                self.tr("Window below rim"),
                self.tr(
                    "The window of segmented attempts begins this many pixels below the coil's top."
                ),
            ),
            "laser-marker.region_below_bore": (
                self.tr("Window below bore"),
                self.tr(
                    "The window of segmented attempts ends this many pixels below the top of the "
                    "bore."
                ),
            ),
            "counter.fallback": (
                self.tr("Allow for poor light"),
                self.tr(
                    "Corrects colour casts and dim light, and checks for digits. Off, only the "
                    "red area below finds the counter."
                ),
            ),
            "counter.most_patches": (
                self.tr("Red patches to try"),
                self.tr("How many red patches may be tried as the counter's decimals."),
            ),
            "counter.red": (
                self.tr("Red area"),
                self.tr("What counts as the red of the decimals."),
            ),
            "red.hue_below": (
                self.tr("Hue below"),
                self.tr("Hues from 0 up to this many degrees are red."),
            ),
            "red.hue_above": (
                self.tr("Hue above"),
                self.tr("Hues from this many degrees up to 360 are red."),
            ),
            "red.saturation": (self.tr("Least saturation"), self.tr("Paler colours are not red.")),
            "red.lightness": (self.tr("Least lightness"), self.tr("Darker colours are not red.")),
            "red.shorter_side": (
                self.tr("Shorter side"),
                self.tr(
                    "The lengths below are in pixels of a photograph with this shorter side, and "
                    "scale with it."
                ),
            ),
            "red.smoothing": (
                self.tr("Smoothing"),
                self.tr("The count of red pixels is averaged over this many rows each way."),
            ),
            "red.difference": (
                self.tr("Edge distance"),
                self.tr(
                    "Rows this far each way are compared to find the counter's top and bottom."
                ),
            ),
            "red.least_height": (
                self.tr("Least height"),
                self.tr("The counter is at least this many pixels high."),
            ),
            "red.tolerance": (
                self.tr("Spare rows"),
                self.tr("Rows added above and below the counter."),
            ),
            "stamped-face.tilt": (
                self.tr("Tilt"),
                self.tr(
                    "How far the cradle turns the billet in the image, in degrees anticlockwise."
                ),
            ),
            "stamped-face.smallest_character": (
                self.tr("Smallest character"),
                self.tr("Its height as a share of the face's side."),
            ),
            "stamped-face.largest_character": (
                self.tr("Largest character"),
                self.tr("Its height as a share of the face's side."),
            ),
            "stamped-face.published": (
                self.tr("Published method only"),
                self.tr("Colour alone isolates the face, and a sure vote on the turn is final."),
            ),
            "stamped-face.rough": (
                self.tr("Rough corner"),
                self.tr("Shearing leaves two margins rough, which tells how the billet is turned."),
            ),
            "rough.corner": (
                self.tr("Corner"),
                self.tr("Where the rough corner is when the stamp is upright."),
            ),
            "corner=top-left": (self.tr("Top left"),),
            "corner=top-right": (self.tr("Top right"),),
            "corner=bottom-right": (self.tr("Bottom right"),),
            "corner=bottom-left": (self.tr("Bottom left"),),
            "rough.blocks": (
                self.tr("Blocks"),
                self.tr("How many small squares along each margin vote on its roughness."),
            ),
            "rough.block_side": (
                self.tr("Side of a block"),
                self.tr("As a share of the face's side."),
            ),
            "rough.inset": (
                self.tr("Inset"),
                self.tr("From the face's edge to the blocks, as a share of its side."),
            ),
            "rough.least_lead": (
                self.tr("Least lead"),
                self.tr("A margin must win by this many blocks, or the turn is unsure."),
            ),
            "rough.least_ratio": (
                self.tr("Least ratio"),
                self.tr(
                    "A margin must be this many times as rough as the opposite one, or the turn "
                    "is unsure."
                ),
            ),
        }
