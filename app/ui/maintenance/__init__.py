"""The database's connection, backups and retention."""
