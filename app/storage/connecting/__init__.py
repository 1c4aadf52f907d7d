"""How a database is named and reached, and what its failures mean."""
