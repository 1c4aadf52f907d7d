"""The Windows installer, and its trial under Wine."""
