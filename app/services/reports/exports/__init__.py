"""Lists of pieces as files. Each is of one moment of the history, whose head it gives."""

from app.services.reports.exports.exporting import Format, dated_name, export, format_of

__all__ = ["Format", "dated_name", "export", "format_of"]
