"""The Audit workspace: searching, exporting and verifying the history."""
