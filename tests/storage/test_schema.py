import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import inspect, text

from app.storage import migrations
from app.storage.database import Database
from app.storage.migrations.draft import draft
from app.storage.schema import history_tables, whole_schema


def test_migrations_build_exactly_the_schema(database):
    with database.read() as connection:
        options = {"version_table": migrations.VERSION_TABLE, "compare_type": True}
        context = MigrationContext.configure(connection, opts=options)
        assert compare_metadata(context, whole_schema()) == []


def test_every_history_table_has_its_triggers(database):
    query = {
        "sqlite": "SELECT tbl_name FROM sqlite_master WHERE name LIKE '%_no_update'",
        "postgresql": "SELECT tgrelid::regclass::text FROM pg_trigger WHERE NOT tgisinternal",
    }
    with database.read() as connection:
        guarded = set(connection.scalars(text(query[connection.dialect.name])))
    assert guarded >= {"events", "verdicts", *(table.name for table in history_tables())}


def test_revisions_fit_the_version_table():
    assert max(map(len, migrations.revisions())) <= 32


def test_a_failed_migration_leaves_nothing_behind(db, monkeypatch):
    def fail(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("app.storage.migrations.guards.append_only", fail)
        Database.open(db)
    database = Database.open(db)
    with database.read() as connection:
        assert inspect(connection).has_table("pieces")
    database.close()


def test_a_draft_creates_and_guards_a_table():
    source = draft(["settings"])
    compile(source, "draft", "exec")
    assert "op.create_table('settings'" in source
    assert "guards.append_only('settings')" in source
    assert "AnyText" not in source
