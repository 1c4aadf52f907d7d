"""Whom to trust for a camera's certificate."""

from __future__ import annotations

import ssl
from pathlib import Path

from app.services.support.errors import ServiceError


def trusting(ca_file: Path | None) -> ssl.SSLContext:
    """The file's certificates, in PEM or DER form, or else the system's."""
    if ca_file is None:
        return ssl.create_default_context()
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN  # the file need not hold a root
    try:
        try:
            context.load_verify_locations(ca_file)
        except ssl.SSLError:
            context.load_verify_locations(cadata=ca_file.read_bytes())
    except (ssl.SSLError, ValueError):
        raise ServiceError(
            "{path}: it holds no certificate in PEM or DER form", path=ca_file
        ) from None
    except OSError as error:
        raise ServiceError("{path}: cannot be read: {cause}", path=ca_file, cause=error) from None
    return context
