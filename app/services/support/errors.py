"""Kept apart, so that catching one imports nothing else."""

from app.common.messages import UserError


class ServiceError(UserError):
    """A request that cannot be carried out. Nothing was stored."""
