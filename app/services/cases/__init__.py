"""Pieces and cases as the screens show them. Times are aware and in UTC."""

from app.services.cases.case import Case, OtherPiece, PieceSummary

__all__ = ["Case", "OtherPiece", "PieceSummary"]
