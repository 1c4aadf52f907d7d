"""Failures whose message is fit to show to a user."""

from app.core.images import ImageError
from app.core.pretrained import WeightsError
from app.core.profile import ProfileError
from app.storage.errors import StorageError


class ServiceError(Exception):
    """A request that cannot be carried out. Nothing was stored."""


USER_ERRORS = (ServiceError, StorageError, ProfileError, ImageError, WeightsError)
