"""Images, tables and queries, as plants give them."""
