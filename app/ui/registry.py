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
class Screen:
    name: str  # what `Context.navigate` takes
    title: str
    part: str


def workspaces() -> list[Screen]:
    """`Workspace` classes, in the order of their tabs and of the keys Ctrl+1, Ctrl+2..."""
    return [
        Screen("review", tr("Review"), "app.ui.review.workspace:ReviewWorkspace"),
        Screen("labelling", tr("Labelling"), "app.ui.labelling.workspace:LabellingWorkspace"),
        Screen("models", tr("Models"), "app.ui.models.workspace:ModelsWorkspace"),
        Screen("audit", tr("Audit"), "app.ui.audit.workspace:AuditWorkspace"),
        Screen("overview", tr("Overview"), "app.ui.overview.workspace:OverviewWorkspace"),
        Screen("settings", tr("Settings"), "app.ui.settings.workspace:SettingsWorkspace"),
        Screen("line", tr("Line"), "app.ui.line_view.workspace:LineWorkspace"),
        Screen("held", tr("Held", "tab"), "app.ui.held.workspace:HeldWorkspace"),
        Screen("hand_over", tr("Hand-over", "tab"), "app.ui.held.hand_over:HandOverWorkspace"),
        Screen("new_line", tr("New line"), "app.ui.new_line.workspace:NewLineWorkspace"),
    ]


def settings_pages() -> list[Screen]:
    """Widgets. `context.navigate("settings", name)` opens one."""
    return [
        Screen("appearance", tr("Appearance"), "app.ui.settings.appearance:AppearancePage"),
        Screen("line", tr("Camera and tracking"), "app.ui.line.page:LinePage"),
        Screen("profiles", tr("Profiles"), "app.ui.profiles.page:ProfilesPage"),
        Screen("quality", tr("Shifts and checks"), "app.ui.overview.page:QualityPage"),
        Screen("people", tr("People"), "app.ui.people.page:PeoplePage"),
        Screen(
            "maintenance", tr("Backup and retention"), "app.ui.maintenance.page:MaintenancePage"
        ),
    ]


# `NoticeBanner`s, which share one line above every workspace.
BANNERS = [
    "app.ui.shell.error_banner:ErrorBanner",
    "app.ui.jobs.display:JobBanner",
    "app.ui.maintenance.banner:ConnectionBanner",
    "app.ui.line.banner:HeldLineBanner",
    "app.ui.overview.banner:AlertBanner",
    "app.ui.models.banner:NewLetterBanner",
    "app.ui.models.untaught_banner:UntaughtBanner",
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
