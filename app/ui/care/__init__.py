"""Care of the database: its connection, backups and retention."""
