"""A line is run by one process at a time. Its feed's reports are its claim on the line."""

from __future__ import annotations

import ipaddress
import os
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

import psutil

from app.services.support.errors import ServiceError

if TYPE_CHECKING:
    from app.services.feeds.states import Feed

# The tokens of this process's feeds. One that stopped during an outage could not report that.
running_here: set[str] = set()


class LineTakenError(ServiceError):
    """Another process runs the line."""


def in_the_plant(device: str, computer: str) -> str:
    """An address such as `usb:0` or 127.0.0.1 means another device on each computer."""
    host = urlsplit(device).hostname if "://" in device else None
    try:
        address = ipaddress.ip_address(host or "")
    except ValueError:
        is_local = host in (None, "localhost") or device.lower().startswith("usb:")
    else:
        is_local = address.is_loopback or address.is_unspecified
    return f"{device} on {computer}" if is_local else device


def is_same_line(own: Feed, other: Feed) -> bool:
    """Lines with PLCs differ by their signals. Any others differ by their camera or profile."""
    if not (own.line and other.line):  # any number of workers may share a folder
        return False
    if own.signals and other.signals:
        return own.line == other.line
    cameras = {in_the_plant(feed.folder, feed.computer) for feed in (own, other)}
    return len(cameras) == 1 and own.profile == other.profile


def has_died(feed: Feed, this_computer: str) -> bool:
    """Of another computer's feed, only its silence can tell."""
    if feed.computer != this_computer or feed.process is None:
        return False
    if feed.process == os.getpid():
        return feed.token not in running_here
    try:
        return psutil.Process(feed.process).status() == psutil.STATUS_ZOMBIE
    except psutil.Error as error:
        return isinstance(error, psutil.NoSuchProcess)
