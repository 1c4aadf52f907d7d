"""The tables, one module for each topic. Every module here is found by `whole_schema`."""

from app.storage.schema.discovery import history_tables, whole_schema

__all__ = ["history_tables", "whole_schema"]
