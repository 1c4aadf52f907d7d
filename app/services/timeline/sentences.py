"""What the history says, kept apart from its values so that screens can translate it."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, StrEnum

from app.core.reasons import Reason
from app.services.phrases import spoken


class Say(Enum):
    FILE = "Image {name} stored"
    VERDICT = "Verdict: {verdict}, with model {model}"
    EXPECTED = "Expected {text}, source not recorded"
    EXPECTED_BY_TABLE = "Expected {text}, from the tracking table"
    EXPECTED_BY_QUERY = "Expected {text}, from the tracking query"
    EXPECTED_BY_NAME = "Expected {text}, from the file's name"
    READ = "Read {text}"
    REJECTED = "Rejected: {reason}"
    READ_AGAIN = "Read again"
    LATE_ID = "Read again, when tracking gave its ID"
    NO_ID = "Read again, since tracking gave no ID"
    DECIDED = "Decision: {kind} ({reason})"
    REALLY_SAYS = "The piece says {text}"
    NOTE = "Note: {note}"
    UNDONE = "Decision undone"
    PICTURE_REMOVED = "A picture was removed by the retention rule"
    PROFILE_SAVED = "Profile {profile} saved as version {version}"
    PROFILE_USED = "Profile {profile} first used as version {version}"
    MODEL_SHIPPED = "Shipped model first used for {profile}, as model {model}"
    MODEL_ADDED = "Model {model} added for {profile}"
    TRAINED = "Model {model} trained, starting from model {parent}"
    COMPARED = "Model {model} compared with model {rival}"
    ACTIVATED = "Model {model} activated for {profile}"
    SHIPPED_ACTIVATED = "Shipped model activated for {profile}"
    ROLLED_BACK = "Rolled back"
    SETTING = "Setting {key} changed to {value}"
    SETTING_CLEARED = "Setting {key} cleared"
    USER_ADDED = "User {name} added, as {roles}"
    ROLES_CHANGED = "Roles of {name} changed to {roles}"
    USER_DISABLED = "User {name} disabled"
    USER_ENABLED = "User {name} enabled"
    PASSWORD_CHANGED = "Password of {name} changed"
    PASSWORD_RESET = "Password of {name} reset"
    SIGNED_IN = "{name} signed in on {computer}"
    SIGNED_OUT = "{name} signed out on {computer}"
    WRONG_PASSWORD = "Wrong password for {name} on {computer}"
    CROPS_KEPT = "Crops of {text} kept for {profile}, from {name}"
    NOT_ALIGNED = "{text} could not be aligned with {name}, so it gave no crops"
    DISPUTED = "{text} contradicts a sure reading; its crops wait for an engineer"
    LABELLED = "Crops of {profile} labelled {label}: {count}"
    LABELLED_NOISE = "Crops of {profile} labelled as noise: {count}"
    WERE = "Labels before: {labels}"
    CONFIRMED = "Crops of {profile} confirmed: {count}"
    DISCARDED = "Crops of {profile} discarded: {count}"
    BOXES_DRAWN = "Character boxes drawn by hand, for {profile}"
    ALIGNED_AGAIN = "Character boxes aligned again, for {profile}"
    WITHDRAWN = "Crops of {profile} withdrawn: {count}"
    CLASS_ADDED = "Class {label} added to {profile}"
    LABELS_UNDONE = "A change to labels of {profile} was undone. Crops: {count}"
    LABELS_REDONE = "A change to labels of {profile} was redone. Crops: {count}"
    WARNED_OF_RUN = "Warning on {profile}: {count} of {among} pieces failed"
    WARNED_OF_CONTRAST = "Warning on {profile}: print contrast has fallen"
    WARNED_OF_CONFIDENCE = "Warning on {profile}: confidence has fallen"
    WARNED_OF_MATCH = "Warning on {profile}: a spot check contradicts a match"
    CHECK_PIECE = "Check the piece"
    CHECK_ROBOT = "Check the marking robot"
    CHECK_LIGHTING = "Check the lighting"
    CHECK_TRACKING = "Check tracking"
    ACKNOWLEDGED = "Warning acknowledged"
    DRAWN = "Drawn for a spot check"
    CHECK_AGREES = "Spot check: {text} was typed, which agrees"
    CHECK_RETRY = "Spot check: {text} was typed, which differs, so it was asked again"
    CHECK_DIFFERS = "Spot check: {text} was typed, which differs"
    CHECK_ILLEGIBLE = "Spot check: the marking could not be read"
    MISSING = "This record of {table} is missing: verify the history"
    OTHER = "{table}: {values}"

    def of(self, **values: object) -> Sentence:
        return Sentence(self, values)


@dataclass(frozen=True)
class Sentence:
    say: Say
    values: dict[str, object]

    @property
    def text(self) -> str:
        return self.say.value.format(**{name: _worded(one) for name, one in self.values.items()})


def _worded(value: object) -> object:
    if isinstance(value, Reason):
        return value.text
    if isinstance(value, tuple):
        return ", ".join(value)
    return spoken(value) if isinstance(value, StrEnum) else value
