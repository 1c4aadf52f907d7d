"""Checks an installation and its line. It changes nothing, and never answers a PLC."""

from app.services.doctor.examination import examine

__all__ = ["examine"]
