"""Writes a file whole or not at all."""

from __future__ import annotations

import os
import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from app.common.messages import UserError

_SQLITE_HEADER = b"SQLite format 3\0"
_LONGEST_STEM = 220  # bytes; a name may have 255


class WriteError(UserError):
    """The file is as it was."""


@contextmanager
def whole_file(path: Path, *, private: bool = False) -> Iterator[BinaryIO]:
    """What is written takes the place of `path` only if the block ends well."""
    with _explained(path):
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            with path.open("wb") as file:
                yield file
            return
        if _is_database(path):
            raise WriteError("{path}: this is a database; choose another name", path=path)
        with _scratch(target := path.resolve()) as draft:
            draft.touch(0o600 if private else 0o666, exist_ok=False)
            with draft.open("wb") as file:
                yield file
            put_in_place(draft, target)


@contextmanager
def scratch_beside(path: Path, side_files: Sequence[str] = ()) -> Iterator[Path]:
    """An unused name in the folder of `path`, which is made if need be."""
    with _explained(path), _scratch(path, side_files) as scratch:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield scratch


def put_in_place(finished: Path, path: Path) -> None:
    with finished.open("rb+") as file:
        os.fsync(file.fileno())
    finished.replace(path)
    with suppress(OSError):  # Windows and some shares cannot sync a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


@contextmanager
def _scratch(path: Path, side_files: Sequence[str] = ()) -> Iterator[Path]:
    stem = path.name if len(os.fsencode(path.name)) <= _LONGEST_STEM else "millmark"
    scratch = path.with_name(f"{stem}.{secrets.token_hex(4)}.partial")
    try:
        yield scratch
    finally:
        for side in ("", *side_files):
            with suppress(OSError):
                Path(f"{scratch}{side}").unlink()


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise WriteError("{path}: cannot be written: {cause}", path=path, cause=error) from error


def _is_database(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(_SQLITE_HEADER)) == _SQLITE_HEADER
