"""Labelled crops: cutting, importing, checking and exporting them."""
