"""Expected IDs from a table with the columns `file` and `id`."""

from __future__ import annotations

import os
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import itemgetter
from pathlib import Path
from urllib.parse import unquote

from app.common.messages import Message
from app.core.id_format import IdFormat
from app.core.id_source import IdSource
from app.services.inputs.answers import Answer, Listed, marks_of
from app.services.inputs.damage import spreadsheet_damage, traces_in_cell, traces_of_name
from app.services.inputs.tables import read_table

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")

MOST_NAMED = 20  # of one kind, in the messages about a batch
_DEEPEST_PATH = 32
_CODE_PAGES = [f"cp{page}" for page in (437, 850, 866, 932, 936, 949, 950, *range(1250, 1259))]
_ADD_FOLDER = Message("add the folder to the name, as it is on this machine")


@dataclass(frozen=True)
class _FileRows:
    """The rows that spell one file the same way."""

    parts: tuple[str, ...]
    absolute: bool
    written: str = field(compare=False)
    local: str  # where it leads from the table's folder; a Path is slow to make and hash
    ids: list[tuple[int, Listed]] = field(compare=False, default_factory=list)


@dataclass(frozen=True)
class ExpectedTable:
    path: Path
    problems: tuple[str, ...]
    _by_place: Mapping[str, Sequence[_FileRows]] = field(repr=False)
    _by_tail: Mapping[tuple[str, ...], Sequence[_FileRows]] = field(repr=False)
    _folder_names: frozenset[str] = field(repr=False)
    _by_trace: Mapping[object, Sequence[_FileRows]] = field(repr=False)
    remarks: tuple[str, ...] = ()  # what was not read, and may be as it should
    _contested: frozenset[_FileRows] = field(repr=False, default=frozenset())
    _met: frozenset[_FileRows] = field(repr=False, default=frozenset())
    _damaged: Mapping[Path, str] = field(repr=False, default_factory=dict)

    def ids_for(self, path: Path) -> tuple[str, ...]:
        """One ID for each piece in the image, in the table's order; none if it is not listed."""
        return self.answer(path).ids

    def answer(self, path: Path) -> Answer:
        path = _absolute(path)
        if path in self._damaged:  # its name must not give an ID that its row may contradict
            return Answer(IdSource.TABLE, failure=self._damaged[path])
        listings = self._listings_for(path)
        if _are_rivals(listings, path):
            return Answer(IdSource.TABLE)
        own = [each for each in listings if each.local == str(path) or each not in self._contested]
        numbered = sorted((row for each in own for row in each.ids), key=itemgetter(0))
        address = _folded("/".join(own[0].parts)) if own else ""
        return Answer(IdSource.TABLE, tuple(row for _, row in numbered), address)

    def among(self, paths: Iterable[Path]) -> ExpectedTable:
        """The table for one batch: rows that fit several of its files are reported and withheld."""
        claims: dict[_FileRows, list[Path]] = defaultdict(list)
        problems, unlisted, met = list(self.problems), [], set[_FileRows]()
        for path in dict.fromkeys(map(_absolute, paths)):
            listings = self._listings_for(path)
            met.update(listings)
            unlisted += [] if listings else [path]
            if _are_rivals(listings, path):
                rivals = " or ".join(listing.written for listing in listings[:2])
                problems.append(
                    Message(
                        "{table}: {path} could be {rivals}; {remedy}",
                        table=self.path,
                        path=path,
                        rivals=rivals,
                        remedy=_ADD_FOLDER,
                    )
                )
                continue
            if not listings and (garbled := self._garbled_spelling(path)):
                problems.append(
                    Message(
                        "{table}: {path} is not listed, but {garbled} is; save the table as "
                        "UTF-8 or XLSX to keep its letters",
                        table=self.path,
                        path=path,
                        garbled=garbled,
                    )
                )
            for listing in listings:
                claims[listing].append(path)
        contested = {listing: files for listing, files in claims.items() if len(files) > 1}
        problems += [
            Message(
                "{path}, row {row}: {written} could be {one} or {other}; {remedy}",
                path=self.path,
                row=listing.ids[0][0],
                written=listing.written,
                one=files[0],
                other=files[1],
                remedy=_ADD_FOLDER,
            )
            for listing, files in contested.items()
            if listing.ids and Path(listing.local) not in files
        ]
        damaged = {}
        for path in unlisted:
            for listing in self._damaged_spellings(path):
                if listing not in met:
                    damaged[path] = listing
        problems += [self._damage(each, path) for each, path in _first_paths(damaged).items()]
        return replace(
            self,
            problems=tuple(problems),
            _contested=frozenset(contested),
            _met=frozenset((*met, *damaged.values())),
            _damaged={path: self._damage(each, path) for path, each in damaged.items()},
        )

    def unmet(self) -> list[str]:
        """After `among`: the rows that are about none of its files."""
        listings = [each for group in self._by_place.values() for each in group if each.ids]
        if not (listings or self._by_place):
            return [Message("{path}: the table has no rows", path=self.path)]
        unmet = [each for each in listings if each not in self._met]
        said = [
            Message(
                "{path}, row {row}: {written} is not among the images",
                path=self.path,
                row=each.ids[0][0],
                written=each.written[:200],
            )
            for each in unmet[:MOST_NAMED]
        ]
        if len(unmet) > MOST_NAMED:
            more = len(unmet) - MOST_NAMED
            said.append(
                Message("{path}: nor are {more:,} further files", path=self.path, more=more)
            )
        return list(said)

    def _damaged_spellings(self, path: Path) -> Iterator[_FileRows]:
        if self._by_trace:
            for trace in traces_of_name(path.name, path.stem):
                yield from self._by_trace.get(trace, ())

    def _damage(self, listing: _FileRows, path: Path) -> str:
        return Message(
            "{table}, row {row}: the file {written} looks like {name}, damaged by a spreadsheet; "
            "format the column as text and enter the name again",
            table=self.path,
            row=listing.ids[0][0],
            written=listing.written,
            name=path.name,
        )

    def _listings_for(self, path: Path) -> Sequence[_FileRows]:
        """Those that point at this very file, or else those that agree with most of its path."""
        if exact := self._by_place.get(str(path)):
            return exact
        *folders, name = map(_folded, path.parts)
        for spelling in (name, _folded(path.stem)):
            for start in range(len(folders) + 1):
                tail = (*folders[start:], spelling)
                if agreeing := self._by_tail.get(tail):
                    whole = [each for each in agreeing if len(each.parts) == len(tail)]
                    same_case = [each for each in whole if each.parts[-1] == path.name]
                    best = (same_case or whole or agreeing)[:2]
                    taken = all(self._means_another(each, path, len(tail)) for each in best)
                    return () if taken else best
        return ()

    def _garbled_spelling(self, path: Path) -> str | None:
        """The listed name that this one would become if the table was saved in a code page."""
        if not path.name.isascii():
            for code_page in _CODE_PAGES:
                garbled = path.name.encode(code_page, "replace").decode("cp1252", "replace")
                if garbled != path.name and (_folded(garbled),) in self._by_tail:
                    return garbled
        return None

    def _means_another(self, listing: _FileRows, path: Path, shared: int) -> bool:
        """Whether the table or the disk shows that these rows are about a namesake of `path`."""
        if shared == len(listing.parts):
            nearby = path.is_relative_to(self.path.parent)
            return nearby and _is_other_file(Path(listing.local), path)
        # A path from another machine: only its tail can be compared.
        if shared < len(path.parts) and _folded(path.parts[-shared - 1]) in self._folder_names:
            return True
        tails = [listing.parts[-length:] for length in range(shared + 1, len(listing.parts) + 1)]
        return any(
            _is_other_file(folder.joinpath(*tail), path)
            for folder in path.parents
            for tail in tails
        )


def read_expected(path: Path, id_format: IdFormat | None = None) -> ExpectedTable:
    """Raises ServiceError. Lost leading zeros can be noticed only if `id_format` is given.

    A damaged ID stays as it is, so that its piece is rejected rather than left unchecked.
    """
    table = read_table(path, required=("file", "id"))
    location = _absolute(path)
    folder = str(location.parent).rstrip(os.sep) + os.sep
    listings: dict[_FileRows, _FileRows] = {}
    problems = []
    for row in table.rows:
        listing = _listing(row["file"], folder)
        if not listing.parts:
            if row["id"]:
                problems.append(
                    table.problem(row, Message("the ID {id} has no file", id=row["id"]))
                )
            continue
        listing = listings.setdefault(listing, listing)
        if row["id"]:
            listing.ids.append((row.number, Listed(row["id"], marks_of(row.others))))
            if damage := spreadsheet_damage(row["id"], id_format):
                problems.append(table.problem(row, damage))
    return replace(_indexed(location, problems, listings), remarks=table.unread)


def usual_table(path: Path) -> Path | None:
    """A table with a usual name in this folder, or beside this file."""
    folder = path.parent if os.path.isfile(path) else path  # noqa: PTH113 (never raises)
    tables = (folder / name for name in ("expected.csv", "labels.csv"))
    return next(filter(os.path.isfile, tables), None)


def _indexed(path: Path, problems: list[str], listings: Iterable[_FileRows]) -> ExpectedTable:
    by_place, by_tail, by_trace = defaultdict(list), defaultdict(list), defaultdict(list)
    folder_names: set[str] = set()
    for listing in listings:
        by_place[listing.local].append(listing)
        for trace in traces_in_cell(listing.written) if listing.ids else ():
            by_trace[trace].append(listing)
        parts = tuple(map(_folded, listing.parts))
        folder_names.update(parts[-2:-1])
        # A relative path must agree in full; the start of a full one differs between machines.
        for start in range(len(parts) if listing.absolute else 1):
            by_tail[parts[start:]].append(listing)
    return ExpectedTable(
        path,
        tuple(problems),
        dict(by_place),
        dict(by_tail),
        frozenset(folder_names),
        dict(by_trace),
    )


def _listing(written: str, folder: str) -> _FileRows:
    text = written.strip('"').replace("\\", "/")
    if url := re.match(r"(?i)file:(?=/)|(https?|ftp|smb):(?=//)", text):
        text = unquote(text[url.end() :])
    root = re.match(r"/*[A-Za-z]:/|/", text)
    below_root = text[root.end() :] if root else text
    parts = tuple(part for part in below_root.split("/") if part not in ("", ".", ".."))
    parts = parts[-_DEEPEST_PATH:]
    return _FileRows(parts, bool(root), written, os.path.normpath(text if root else folder + text))


def _absolute(path: Path) -> Path:
    """Links are not followed: a table lists an image under the name that people see."""
    return Path(os.path.normpath(Path(path).absolute()))


def _folded(name: str) -> str:
    """Pasting from a page or a mail turns spaces into no-break ones."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def _first_paths(listings: Mapping[Path, _FileRows]) -> dict[_FileRows, Path]:
    return {listing: path for path, listing in reversed(list(listings.items()))}


def _are_rivals(listings: Sequence[_FileRows], path: Path) -> bool:
    return len(listings) > 1 and listings[0].local != str(path)


def _is_other_file(candidate: Path, path: Path) -> bool:
    try:
        return candidate.is_file() and not (path.exists() and candidate.samefile(path))
    except OSError:
        return False
