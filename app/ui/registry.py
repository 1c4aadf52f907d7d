"""Everything the window is made of.

A part is named as "module:name" and imported only when it is needed, which keeps the launch fast.
Each is called with the `Context`.
"""

from __future__ import annotations

import pkgutil
from dataclasses import dataclass
from typing import Any

from app.ui.context import Context
from app.ui.messages import tr


@dataclass(frozen=True)
class Entry:
    name: str  # what `Context.navigate` takes
    title: str
    part: str


def workspaces() -> list[Entry]:
    """`Workspace` classes, in the order of their tabs and of the keys Ctrl+1, Ctrl+2..."""
    return [
        Entry("review", tr("Review"), "app.ui.review.workspace:ReviewWorkspace"),
        Entry("labelling", tr("Labelling"), "app.ui.labelling.workspace:LabellingWorkspace"),
        Entry("models", tr("Models"), "app.ui.models.workspace:ModelsWorkspace"),
        Entry("audit", tr("Audit"), "app.ui.audit.workspace:AuditWorkspace"),
        Entry("overview", tr("Overview"), "app.ui.overview.workspace:OverviewWorkspace"),
        Entry("settings", tr("Settings"), "app.ui.settings.workspace:SettingsWorkspace"),
    ]


def settings_pages() -> list[Entry]:
    """Widgets. `context.navigate("settings", name)` opens one."""
    return [
        Entry("appearance", tr("Appearance"), "app.ui.settings.appearance:AppearancePage"),
        Entry("line", tr("Camera and tracking"), "app.ui.line.page:LinePage"),
        Entry("profiles", tr("Profiles"), "app.ui.profiles.page:ProfilesPage"),
        Entry("quality", tr("Shifts and checks"), "app.ui.overview.page:QualityPage"),
        Entry("people", tr("People"), "app.ui.people.page:PeoplePage"),
        Entry("care", tr("Backup and retention"), "app.ui.care.page:CarePage"),
    ]


# `NoticeBanner`s, which share one line above every workspace.
BANNERS = [
    "app.ui.shell.error_banner:ErrorBanner",
    "app.ui.jobs.display:JobBanner",
    "app.ui.care.banner:ConnectionBanner",
    "app.ui.overview.banner:AlertBanner",
    "app.ui.models.banner:NewLetterBanner",
    "app.ui.overview.spot_banner:SpotCheckBanner",
]

# Widgets at the right of the status bar.
INDICATORS = [
    "app.ui.labelling.indicator:HarvestIndicator",
    "app.ui.jobs.display:JobIndicator",
    "app.ui.line.indicator:FeedIndicator",
    "app.ui.people.indicator:UserIndicator",
    "app.ui.shell.indicators:DatabaseIndicator",
]

# For each menu, functions that return a list of actions. Their keys work in every workspace.
MENU_ACTIONS: dict[str, list[str]] = {
    "file": [
        "app.ui.importing.actions:import_actions",
        "app.ui.people.actions:people_actions",
    ],
    "view": [],
    "help": [],
}


def build(part: str, context: Context) -> Any:
    return pkgutil.resolve_name(part)(context)
