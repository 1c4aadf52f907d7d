"""The manual keeps up with the code."""

import re
from pathlib import Path

import pytest
import typer

from app.cli.main import cli
from app.storage.schema import whole_schema

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])


def text_of(name):
    return (ROOT / "docs" / name).read_text("utf-8")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", one).lower().replace(" ", "-") for one in headings}


def leads_somewhere(page, link):
    name, _, anchor = link.partition("#")
    target = page.parent / name if name else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_within_the_project_leads_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", page.read_text("utf-8"))
    links = re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose)
    assert [link for link in links if not leads_somewhere(page, link)] == []


def test_every_command_is_listed():
    commands = [
        f"{name} {word}".strip()
        for name, command in typer.main.get_command(cli).commands.items()
        for word in getattr(command, "commands", [""])
    ]
    manual = text_of("command-line.md")
    assert "audit verify" in commands
    assert [one for one in commands if not re.search(f"`{one}[ `]", manual)] == []


def test_every_table_is_described():
    manual = text_of("storage.md")
    assert [name for name in whole_schema().tables if f"`{name}`" not in manual] == []
