"""Which of the files and folders that someone names are read, and what is said of the rest."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from app.common.messages import Message, about
from app.core.prepare.clips import CLIP_SUFFIXES
from app.core.prepare.images import IMAGE_SUFFIXES, OTHER_IMAGE_SUFFIXES
from app.services.inputs.arrivals import source_of
from app.services.inputs.expected import MOST_NAMED, ExpectedTable

_SUFFIXES = IMAGE_SUFFIXES | CLIP_SUFFIXES
# Where Windows, Synology, QNAP and NetApp keep thumbnails, deleted files and snapshots.
_SYSTEM_FOLDERS = {
    *("$recycle.bin", "recycler", "system volume information", "lost+found", "__macosx"),
    *("@eadir", "#recycle", "#snapshot", "@recycle", "@recently-snapshot", "@__thumb", "~snapshot"),
}


@dataclass
class Batch:
    files: list[Path] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)  # what could not be used
    remarks: list[str] = field(default_factory=list)  # what was passed over, perhaps rightly
    table: ExpectedTable | None = None  # narrowed to these files

    @classmethod
    def of(
        cls,
        paths: Sequence[Path],
        table: ExpectedTable | None = None,
        *,
        keep_missing: bool = False,
        may_be_empty: bool = False,
    ) -> Batch:
        """Each file named and every image under each folder, once."""
        batch = cls(table=table)
        for path in paths:
            try:
                if path.is_dir():
                    batch._add_folder(path, may_be_empty)
                else:
                    path.lstat()
                    batch.files.append(path)
            except OSError as error:
                if keep_missing:
                    batch.files.append(path)
                else:
                    batch.problems.append(about(path, error))
        batch.files = list({source_of(path): path for path in batch.files}.values())
        if table:
            batch.table = table.among(batch.files)
            batch.problems += batch.table.problems
            batch.remarks += (*table.remarks, *batch.table.unmet())
        return batch

    def _add_folder(self, folder: Path, may_be_empty: bool) -> None:
        before, errors = len(self.files), list[OSError]()
        unreadable: dict[str, list[Path]] = defaultdict(list)
        for parent, folders, names in os.walk(folder, onerror=errors.append):
            folders[:] = sorted(filter(is_searched, folders))
            links = filter(Path.is_symlink, (Path(parent, name) for name in folders))
            self.remarks += map(linked_folder, links)
            neighbours = set(names)
            for path in (Path(parent, name) for name in sorted(names)):
                if is_image_name(path.name) or self._is_listed(path, neighbours):
                    self.files.append(path)
                elif is_other_image_name(path.name):
                    unreadable[path.suffix.lower()].append(path)
        for paths in unreadable.values():
            self.remarks += map(other_image, paths[:MOST_NAMED])
            if more := len(paths[MOST_NAMED:]):
                self.remarks.append(
                    Message("{path}: nor are {more:,} further files", path=folder, more=more)
                )
        self.problems += [about(error.filename, error) for error in errors]
        if not (len(self.files) > before or errors or may_be_empty):
            self.problems.append(
                Message("{folder}: there are no images in this folder", folder=folder)
            )

    def _is_listed(self, path: Path, neighbours: set[str]) -> bool:
        """A piece is expected in it, so it gets a verdict, if only `error`."""
        if not (self.table and is_other_image_name(path.name) and self.table.ids_for(path)):
            return False
        # A row without an extension is the readable twin's.
        return not any(path.stem + suffix in neighbours for suffix in _SUFFIXES)


def find_images(
    paths: Sequence[Path], *, may_be_empty: bool = False
) -> tuple[list[Path], list[str]]:
    """The images, and "path: cause" for all that was left out."""
    batch = Batch.of(paths, may_be_empty=may_be_empty)
    return batch.files, [*batch.problems, *batch.remarks]


def is_image_name(name: str) -> bool:
    return _suffix(name) in _SUFFIXES


def is_other_image_name(name: str) -> bool:
    return _suffix(name) in OTHER_IMAGE_SUFFIXES


def is_searched(folder_name: str) -> bool:
    return not folder_name.startswith(".") and folder_name.casefold() not in _SYSTEM_FOLDERS


def linked_folder(path: Path) -> str:
    return Message("{path}: a linked folder is not searched; name it by itself", path=path)


def other_image(path: Path) -> str:
    return Message("{path}: files of this format are not read", path=path)


def _suffix(name: str) -> str:
    """Empty for hidden and temporary files, such as the `._` twins that a Mac leaves."""
    return "" if name.startswith((".", "~")) else Path(name).suffix.lower()
