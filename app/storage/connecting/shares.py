"""Recognises network shares, on which SQLite's locks and write-ahead log cannot be trusted."""

from __future__ import annotations

import sys
from pathlib import Path

_NETWORK_KINDS = ("nfs", "cifs", "smb", "afp", "afs", "9p", "ceph", "gluster", "sshfs", "webdav")
_DRIVE_REMOTE = 4


def is_on_share(path: Path) -> bool:
    """`path` is absolute, with its links resolved."""
    if sys.platform == "win32":
        import ctypes

        return bool(ctypes.windll.kernel32.GetDriveTypeW(path.anchor) == _DRIVE_REMOTE)
    import psutil

    try:
        mounts = psutil.disk_partitions(all=True)
    except OSError:
        return False
    # Of two mounts on one folder, the later hides the earlier.
    kinds = {Path(mount.mountpoint): mount.fstype for mount in mounts}
    kind = next((kinds[folder] for folder in (path, *path.parents) if folder in kinds), "")
    return kind.removeprefix("fuse.").startswith(_NETWORK_KINDS)
