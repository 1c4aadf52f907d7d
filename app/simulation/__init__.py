"""Renders markings for the demo, the shipped models and tests."""
