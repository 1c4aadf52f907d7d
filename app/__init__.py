"""Millmark reads the IDs on coils and billets and checks them against tracking."""
