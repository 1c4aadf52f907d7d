"""The demo's operators, who dealt with its older pieces. They act on what was rendered."""

from __future__ import annotations

from contextlib import suppress
from datetime import datetime, timedelta

import numpy as np

from app.services import review
from app.services.cases.decisions import DecisionKind, DecisionReason, OutcomeKind
from app.services.demo.line_plan import Planned
from app.services.intake import Stored
from app.services.monitoring import alerts, spot_checks
from app.services.review import outcomes
from app.services.station import Station
from app.services.station.shifts import Rota
from app.simulation.pieces import Fault
from app.storage import events

CHECKED_SHARE = 0.15
CHECKS_LEFT_OPEN = timedelta(hours=16)
HOLDS_LEFT_OPEN = timedelta(days=4.5)

_REASONS = {
    Fault.ABSENT: DecisionReason.ABSENT,
    Fault.INCOMPLETE: DecisionReason.INCOMPLETE,
    Fault.DARK: DecisionReason.LIGHTING,
    Fault.GLARE: DecisionReason.LIGHTING,
    Fault.FADED: DecisionReason.SEGMENTATION,
}
_OUTCOMES = {
    DecisionReason.TRACKING: (OutcomeKind.TRACKING_CORRECTED, "Tracking put back in step"),
    DecisionReason.LIGHTING: (OutcomeKind.RELEASED, "Read by eye in the yard"),
}
_REPAIRS = {
    alerts.Advice.ROBOT: "Nozzle cleaned",
    alerts.Advice.LIGHTING: "Lamp replaced",
    alerts.Advice.TRACKING: "Tracking put back in step",
}


def attend(station: Station, piece: Planned, stored: Stored, ends_at: datetime) -> None:
    """Decide the case or do the spot check, a little later, unless it is left to the visitor."""
    rng = np.random.default_rng([piece.number, *piece.profile.encode()])
    moment = piece.seen_at + timedelta(minutes=min(rng.lognormal(1.3, 1.4), 600))
    operator = _on_duty(station, moment)
    with events.dated(moment), suppress(review.ConflictError):  # the visitor may be quicker
        if stored.finding.rejected and not piece.left_open:
            reason = _reason(piece)
            typed = reason.kind is DecisionKind.OCR_ERROR or piece.painted != piece.expected
            says = piece.painted if typed else None
            review.decide(operator, [stored.verdict["piece_id"]], reason, true_text=says)
            closed_at = moment + timedelta(hours=rng.uniform(1, 12))
            if reason.kind is DecisionKind.PROCESS_ERROR and closed_at < ends_at - HOLDS_LEFT_OPEN:
                with events.dated(closed_at):
                    outcome = _OUTCOMES.get(reason, (OutcomeKind.RE_MARKED, "Painted again"))
                    outcomes.close(
                        _on_duty(station, closed_at), stored.verdict["piece_id"], *outcome
                    )
        elif piece.seen_at < ends_at - CHECKS_LEFT_OPEN:
            for draw_id in spot_checks.waiting(station, stored.verdict["piece_id"]):
                spot_checks.answer(operator, draw_id, piece.painted)


def acknowledge_older_warnings(station: Station) -> None:
    """The newest is left to the visitor."""
    for alert in alerts.unacknowledged(station)[1:]:
        operator = _on_duty(station, alert.seen_at)
        alerts.acknowledge(operator, [alert.id], _REPAIRS.get(alert.advice, ""))


def _on_duty(station: Station, moment: datetime) -> Station:
    operator, rota = station.pinned(), Rota()
    operator.user = f"operator-{'abc'[rota.names.index(rota.name_at(moment))]}"
    return operator


def _reason(piece: Planned) -> DecisionReason:
    if piece.painted != piece.expected:
        return DecisionReason.TRACKING if piece.slipped else DecisionReason.WRONG_ID
    if piece.fault is Fault.SMEARED and piece.number % 3 == 0:
        return DecisionReason.PRINT_QUALITY
    return _REASONS.get(piece.fault, DecisionReason.CLASSIFICATION)
