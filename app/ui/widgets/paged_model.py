"""A list or table that loads its rows a page at a time, off the UI thread."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Sequence
from difflib import SequenceMatcher
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal

from app.ui.jobs.workers import Latest, Workers

ModelRow = TypeVar("ModelRow")
Index = QModelIndex | QPersistentModelIndex
# Given the last row so far (None for the first page) and a limit. Runs on a worker thread.
Fetch = Callable[[ModelRow | None, int], Sequence[ModelRow]]


class PagedModel(QAbstractTableModel, Generic[ModelRow]):
    """Subclasses give `cell`, and `headers` for a table. `key` tells rows apart."""

    loaded = Signal()  # after every page and every refresh

    def __init__(
        self,
        workers: Workers,
        key: Callable[[ModelRow], Hashable],
        *,
        headers: Sequence[str] = ("",),
        page_size: int = 100,
    ) -> None:
        super().__init__(workers)
        self.rows: list[ModelRow] = []
        self.pinned: Hashable | None = None  # the key of a row that a refresh must not take away
        self.pinned_is_gone = False
        self.failed = False  # the last query did, so an empty list proves nothing
        self._workers = workers
        self._key = key
        self._headers = headers
        self._page_size = page_size
        self._fetch: Fetch[ModelRow] = lambda _after, _limit: []
        self._last: ModelRow | None = None
        self._more = False
        self._fetching = Latest(workers, self)

    def cell(self, row: ModelRow, column: int, role: int) -> Any:
        raise NotImplementedError

    @property
    def loading(self) -> bool:
        return self._fetching.busy

    def load(self, fetch: Fetch[ModelRow]) -> None:
        """Start again with another query."""
        self.beginResetModel()
        self._fetch, self.rows, self.pinned, self._more = fetch, [], None, False
        self.endResetModel()
        self.refresh()

    def refresh(self) -> None:
        """Fetch the loaded rows again. The selection stays with the rows that remain."""
        self._request(None, max(self._page_size, len(self.rows) + 1), self._merge)

    def remove(self, keys: Collection[Hashable]) -> None:
        """Take rows out at once, after the change that removes them has been committed."""
        self._replace_rows([row for row in self.rows if self._key(row) not in keys])
        if self.loading:  # that query may have seen them still there
            self.refresh()

    def position(self, key: Hashable) -> int | None:
        return next((at for at, row in enumerate(self.rows) if self._key(row) == key), None)

    def rowCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = QModelIndex()) -> int:
        return 0 if parent.isValid() else len(self._headers)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        return self.cell(self.rows[index.row()], index.column(), role) if index.isValid() else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        wanted = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self._headers[section] if wanted else None

    def canFetchMore(self, parent: Index = QModelIndex()) -> bool:
        return self._more and not self.loading and not parent.isValid()

    def fetchMore(self, parent: Index = QModelIndex()) -> None:
        if self.canFetchMore(parent):
            self._request(self._last, self._page_size, self._append)

    def _request(
        self, after: ModelRow | None, limit: int, take: Callable[[list[ModelRow]], None]
    ) -> None:
        def arrive(page: list[ModelRow]) -> None:
            self._more, self.failed = len(page) >= limit, False
            self._last = page[-1] if page else after
            take(page)
            self.loaded.emit()

        def fail(error: Exception) -> None:
            self._more, self.failed = False, True
            self._workers.failed.emit(error)

        fetch = self._fetch
        self._fetching.ask(lambda _: list(fetch(after, limit)), arrive, on_error=fail)

    def _append(self, page: list[ModelRow]) -> None:
        known = set(map(self._key, self.rows))
        self._insert(len(self.rows), [row for row in page if self._key(row) not in known])

    def _merge(self, fresh: list[ModelRow]) -> None:
        places = {self._key(row): at for at, row in enumerate(fresh)}
        pinned_at = self.position(self.pinned)
        self.pinned_is_gone = pinned_at is not None and self.pinned not in places
        if pinned_at is not None and self.pinned_is_gone:
            earlier = (places.get(self._key(row)) for row in reversed(self.rows[:pinned_at]))
            place = next((at + 1 for at in earlier if at is not None), 0)
            fresh.insert(place, self.rows[pinned_at])
        self._replace_rows(fresh)

    def _replace_rows(self, rows: list[ModelRow]) -> None:
        old, new = list(map(self._key, self.rows)), list(map(self._key, rows))
        steps = [] if old == new else SequenceMatcher(None, old, new, False).get_opcodes()
        for step, start, end, new_start, new_end in reversed(steps):
            if step in ("delete", "replace"):
                self.beginRemoveRows(QModelIndex(), start, end - 1)
                del self.rows[start:end]
                self.endRemoveRows()
            if step in ("insert", "replace"):
                self._insert(start, rows[new_start:new_end])
        self.rows = rows
        if rows:
            corner = self.index(len(rows) - 1, self.columnCount() - 1)
            self.dataChanged.emit(self.index(0, 0), corner)

    def _insert(self, at: int, rows: list[ModelRow]) -> None:
        if rows:
            self.beginInsertRows(QModelIndex(), at, at + len(rows) - 1)
            self.rows[at:at] = rows
            self.endInsertRows()
