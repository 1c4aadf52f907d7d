"""Checks that stored history is as it was written. It only reads, in flat memory."""

from app.services.audit.verify.verification import Verification, verify, verify_pieces

__all__ = ["Verification", "verify", "verify_pieces"]
