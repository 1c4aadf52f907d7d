"""Checks that stored history is as it was written. It only reads, in flat memory."""

from app.services.audit.verify.verification import Verification, verify

__all__ = ["Verification", "verify"]
