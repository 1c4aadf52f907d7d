"""Lists of pieces as files. Each is of one moment of the history, whose head it gives."""

from app.services.reports.exports.exporting import ExportFormat, dated_name, export, format_of

__all__ = ["ExportFormat", "dated_name", "export", "format_of"]
