"""Lays out a period's figures and charts."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from app.core.results import Verdict
from app.services.audit.search import PieceFilter
from app.services.cases.decisions import DecisionKind
from app.services.monitoring.alerts import Alert
from app.services.monitoring.overview import Overview, Tally
from app.services.monitoring.overview.decided import Decided
from app.ui import formats
from app.ui.messages import tr
from app.ui.overview import wording
from app.ui.overview.cards import Card, CardRank, WarningRow
from app.ui.overview.tiles import Tiles
from app.ui.overview.trends import Trends
from app.ui.widgets.containers import GAP
from app.ui.wording import decision_reason_text

MOST_WARNINGS = 200


class Board(QWidget):
    chosen = Signal(object)  # a PieceFilter, perhaps without the period and the profile

    def __init__(self) -> None:
        super().__init__()
        self.tiles, self.trends = Tiles(), Trends()
        self.warnings = Card(tr("Early warnings"), tr("None in this period."))
        undecided = tr("This fills as cases are decided in Review.")
        self.reasons = Card(tr("Errors by reason"), undecided)
        self.attempts = Card(tr("Matches by attempt"), tr("No matches in this period."))
        self.waits = Card(tr("Time to decision"), undecided)
        self.confusions = Card(
            tr("Most confused: true → read"),
            tr("No OCR error in this period mistook one character for another."),
        )
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(GAP)
        grid.addWidget(self.tiles, 0, 0, 1, 4)
        grid.addWidget(self.trends, 1, 0, 1, 3)
        grid.addWidget(self.warnings, 1, 3)
        rankings = self.reasons, self.attempts, self.waits, self.confusions
        for column, card in enumerate(rankings):
            grid.addWidget(card, 2, column)
            grid.setColumnStretch(column, 1)
        grid.setRowStretch(1, 1)
        grid.setRowStretch(2, 1)
        for part in (self.tiles, self.trends, self.warnings, *rankings):
            part.chosen.connect(self.chosen)

    def show_overview(self, seen: Overview) -> None:
        self.tiles.show_overview(seen)
        self.trends.show_overview(seen)
        self.warnings.show_rows([self._notice(alert) for alert in seen.alerts[:MOST_WARNINGS]])
        self.reasons.show_rows(self._reasons(seen.total))
        self.attempts.show_rows(_attempts(seen.total))
        self._show_waits(seen.decided)
        self.confusions.show_rows(self._confusions(seen.decided))

    def _notice(self, alert: Alert) -> WarningRow:
        state = tr("Not acknowledged")
        if alert.acknowledged_by:
            state = tr("Acknowledged by {user}", user=alert.acknowledged_by)
        details = (
            wording.place_text(alert),
            wording.sign_text(alert),
            f"{state}: {alert.note}" if alert.note else state,
        )
        advice = wording.advice_text(alert.advice)
        return WarningRow(advice, details, wording.evidence_of(alert), not alert.acknowledged_by)

    def _reasons(self, total: Tally) -> list[CardRank]:
        kinds = {
            DecisionKind.PROCESS_ERROR: (tr("Process: {reason}"), "process"),
            DecisionKind.OCR_ERROR: (tr("OCR: {reason}"), "ocr"),
        }
        return [
            CardRank(
                label.format(reason=decision_reason_text(reason)),
                count,
                formats.number(count),
                PieceFilter(reason=reason, disputed=False),
                fill,
            )
            for kind, (label, fill) in kinds.items()
            for reason, count in total.reasons.most_common()
            if reason.kind is kind
        ]

    def _show_waits(self, decided: Decided) -> None:
        title, ranks = tr("Time to decision"), []
        if decided.median_wait is not None:
            median = wording.duration_text(decided.median_wait)
            title = tr("Time to decision: median {time}", time=median)
            for wait in decided.waits:
                band, count = wording.band_text(wait.least, wait.under), len(wait.piece_ids)
                named = tr("Time to decision: {band}", band=band)
                wanted = PieceFilter(piece_ids=wait.piece_ids, title=named)
                ranks.append(CardRank(band, count, formats.number(count), wanted))
        self.waits.title.setText(title)
        self.waits.show_rows(ranks)

    def _confusions(self, decided: Decided) -> list[CardRank]:
        named = tr("{true} taken for {other}")
        return [
            CardRank(
                f"{confusion.true} → {confusion.taken_for}",
                len(confusion.piece_ids),
                formats.number(len(confusion.piece_ids)),
                PieceFilter(
                    piece_ids=confusion.piece_ids,
                    title=named.format(true=confusion.true, other=confusion.taken_for),
                ),
                is_id=True,
            )
            for confusion in decided.confusions
        ]


def _attempts(total: Tally) -> list[CardRank]:
    return [
        CardRank(
            attempt,
            count,
            f"{formats.percent(count / total.matches, 1)} ({formats.number(count)})",
            PieceFilter(verdict=Verdict.MATCH, attempt=attempt),
        )
        for attempt, count in total.attempts.most_common()
    ]
