"""The history's sentences in the user's language."""

from __future__ import annotations

from PySide6.QtCore import QCoreApplication

from app.services.timeline.sentences import Say


def sentence_wordings() -> dict[Say, str]:
    return {
        Say.FILE: QCoreApplication.translate("Audit", "Image {name} stored"),
        Say.VERDICT: QCoreApplication.translate("Audit", "Verdict: {verdict}, with model {model}"),
        Say.EXPECTED: QCoreApplication.translate("Audit", "Expected {text}, source not recorded"),
        Say.EXPECTED_BY_TABLE: QCoreApplication.translate(
            "Audit", "Expected {text}, from the tracking table"
        ),
        Say.EXPECTED_BY_QUERY: QCoreApplication.translate(
            "Audit", "Expected {text}, from the tracking query"
        ),
        Say.EXPECTED_BY_NAME: QCoreApplication.translate(
            "Audit", "Expected {text}, from the file's name"
        ),
        Say.READ: QCoreApplication.translate("Audit", "Read {text}"),
        Say.REJECTED: QCoreApplication.translate("Audit", "Rejected: {reason}"),
        Say.READ_AGAIN: QCoreApplication.translate("Audit", "Read again"),
        Say.LATE_ID: QCoreApplication.translate("Audit", "Read again, when tracking gave its ID"),
        Say.NO_ID: QCoreApplication.translate("Audit", "Read again, since tracking gave no ID"),
        Say.DECIDED: QCoreApplication.translate("Audit", "Decision: {kind} ({reason})"),
        Say.REALLY_SAYS: QCoreApplication.translate("Audit", "The piece says {text}"),
        Say.NOTE: QCoreApplication.translate("Audit", "Note: {note}"),
        Say.UNDONE: QCoreApplication.translate("Audit", "Decision undone"),
        Say.PICTURE_REMOVED: QCoreApplication.translate(
            "Audit", "A picture was removed by the retention rule"
        ),
        Say.PROFILE_SAVED: QCoreApplication.translate(
            "Audit", "Profile {profile} saved as version {version}"
        ),
        Say.PROFILE_USED: QCoreApplication.translate(
            "Audit", "Profile {profile} first used as version {version}"
        ),
        Say.MODEL_SHIPPED: QCoreApplication.translate(
            "Audit", "Shipped model first used for {profile}, as model {model}"
        ),
        Say.MODEL_ADDED: QCoreApplication.translate("Audit", "Model {model} added for {profile}"),
        Say.TRAINED: QCoreApplication.translate(
            "Audit", "Model {model} trained, starting from model {parent}"
        ),
        Say.COMPARED: QCoreApplication.translate(
            "Audit", "Model {model} compared with model {rival}"
        ),
        Say.ACTIVATED: QCoreApplication.translate("Audit", "Model {model} activated for {profile}"),
        Say.SHIPPED_ACTIVATED: QCoreApplication.translate(
            "Audit", "Shipped model activated for {profile}"
        ),
        Say.ROLLED_BACK: QCoreApplication.translate("Audit", "Rolled back"),
        Say.SETTING: QCoreApplication.translate("Audit", "Setting {key} changed to {value}"),
        Say.SETTING_CLEARED: QCoreApplication.translate("Audit", "Setting {key} cleared"),
        Say.USER_ADDED: QCoreApplication.translate("Audit", "User {name} added, as {roles}"),
        Say.ROLES_CHANGED: QCoreApplication.translate(
            "Audit", "Roles of {name} changed to {roles}"
        ),
        Say.USER_DISABLED: QCoreApplication.translate("Audit", "User {name} disabled"),
        Say.USER_ENABLED: QCoreApplication.translate("Audit", "User {name} enabled"),
        Say.PASSWORD_CHANGED: QCoreApplication.translate("Audit", "Password of {name} changed"),
        Say.PASSWORD_RESET: QCoreApplication.translate("Audit", "Password of {name} reset"),
        Say.SIGNED_IN: QCoreApplication.translate("Audit", "{name} signed in on {computer}"),
        Say.SIGNED_OUT: QCoreApplication.translate("Audit", "{name} signed out on {computer}"),
        Say.WRONG_PASSWORD: QCoreApplication.translate(
            "Audit", "Wrong password for {name} on {computer}"
        ),
        Say.CROPS_KEPT: QCoreApplication.translate(
            "Audit", "Crops of {text} kept for {profile}, from {name}"
        ),
        Say.NOT_ALIGNED: QCoreApplication.translate(
            "Audit", "{text} could not be aligned with {name}, so it gave no crops"
        ),
        Say.DISPUTED: QCoreApplication.translate(
            "Audit", "{text} contradicts a sure reading; its crops wait for an engineer"
        ),
        Say.LABELLED: QCoreApplication.translate(
            "Audit", "Crops of {profile} labelled {label}: {count}"
        ),
        Say.LABELLED_NOISE: QCoreApplication.translate(
            "Audit", "Crops of {profile} labelled as noise: {count}"
        ),
        Say.WERE: QCoreApplication.translate("Audit", "Labels before: {labels}"),
        Say.CONFIRMED: QCoreApplication.translate("Audit", "Crops of {profile} confirmed: {count}"),
        Say.DISCARDED: QCoreApplication.translate("Audit", "Crops of {profile} discarded: {count}"),
        Say.BOXES_DRAWN: QCoreApplication.translate(
            "Audit", "Character boxes drawn by hand, for {profile}"
        ),
        Say.ALIGNED_AGAIN: QCoreApplication.translate(
            "Audit", "Character boxes aligned again, for {profile}"
        ),
        Say.WITHDRAWN: QCoreApplication.translate("Audit", "Crops of {profile} withdrawn: {count}"),
        Say.CLASS_ADDED: QCoreApplication.translate("Audit", "Class {label} added to {profile}"),
        Say.LABELS_UNDONE: QCoreApplication.translate(
            "Audit", "A change to labels of {profile} was undone. Crops: {count}"
        ),
        Say.LABELS_REDONE: QCoreApplication.translate(
            "Audit", "A change to labels of {profile} was redone. Crops: {count}"
        ),
        Say.WARNED_OF_RUN: QCoreApplication.translate(
            "Audit", "Warning on {profile}: {count} of {among} pieces failed"
        ),
        Say.WARNED_OF_CONTRAST: QCoreApplication.translate(
            "Audit", "Warning on {profile}: print contrast has fallen"
        ),
        Say.WARNED_OF_CONFIDENCE: QCoreApplication.translate(
            "Audit", "Warning on {profile}: confidence has fallen"
        ),
        Say.WARNED_OF_MATCH: QCoreApplication.translate(
            "Audit", "Warning on {profile}: a spot check contradicts a match"
        ),
        Say.CHECK_PIECE: QCoreApplication.translate("Audit", "Check the piece"),
        Say.CHECK_ROBOT: QCoreApplication.translate("Audit", "Check the marking robot"),
        Say.CHECK_LIGHTING: QCoreApplication.translate("Audit", "Check the lighting"),
        Say.CHECK_TRACKING: QCoreApplication.translate("Audit", "Check tracking"),
        Say.ACKNOWLEDGED: QCoreApplication.translate("Audit", "Warning acknowledged"),
        Say.DRAWN: QCoreApplication.translate("Audit", "Drawn for a spot check"),
        Say.CHECK_AGREES: QCoreApplication.translate(
            "Audit", "Spot check: {text} was typed, which agrees"
        ),
        Say.CHECK_RETRY: QCoreApplication.translate(
            "Audit", "Spot check: {text} was typed, which differs, so it was asked again"
        ),
        Say.CHECK_DIFFERS: QCoreApplication.translate(
            "Audit", "Spot check: {text} was typed, which differs"
        ),
        Say.CHECK_ILLEGIBLE: QCoreApplication.translate(
            "Audit", "Spot check: the marking could not be read"
        ),
        Say.MISSING: QCoreApplication.translate(
            "Audit", "This record of {table} is missing: verify the history"
        ),
        Say.OTHER: QCoreApplication.translate("Audit", "{table}: {values}"),
    }
