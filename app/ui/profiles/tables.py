"""The page's flat lists."""

from __future__ import annotations

from PySide6.QtWidgets import QHeaderView, QTreeWidget


def flat_table(name: str, headers: list[str]) -> QTreeWidget:
    table = QTreeWidget()
    table.setAccessibleName(name)
    table.setRootIsDecorated(False)
    table.setUniformRowHeights(True)
    table.setAllColumnsShowFocus(True)
    table.setHeaderLabels(headers)
    table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
    return table
