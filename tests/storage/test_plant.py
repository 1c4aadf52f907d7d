import time
from contextlib import ExitStack, closing
from datetime import UTC, datetime

import pytest
from sqlalchemy import create_engine

from app.storage.connecting.address import Address
from app.storage.errors import StorageError
from app.storage.line import plant

BY_FILE = "SELECT * FROM coils WHERE image = :file"


class Plant:
    def __init__(self, url):
        self.address = Address.parse(url)
        self.database = plant.PlantDatabase(self.address, self.address.url.password)

    def run(self, *statements):
        options = {} if self.address.path else {"client_encoding": "utf8"}
        engine = create_engine(self.address.url, connect_args=options)
        with engine.begin() as connection:
            for statement in statements:
                connection.exec_driver_sql(statement)
        engine.dispose()

    def ids(self, query, **values):
        _, rows = self.database.ask(query, values, 201)
        return [plant.id_text(row[0]) for row in rows]

    def close(self):
        self.database.close()


@pytest.fixture
def open_plant():
    with ExitStack() as opened:
        yield lambda url: opened.enter_context(closing(Plant(url)))


@pytest.fixture
def either(open_plant, db):
    return open_plant(db)


@pytest.fixture
def server(open_plant, postgresql_db):
    return open_plant(postgresql_db)


@pytest.fixture
def file(open_plant, sqlite_db):
    made = open_plant(sqlite_db)
    made.run("CREATE TABLE unused (id)")
    return made


@pytest.fixture
def encoded(open_plant, postgresql_server):
    with ExitStack() as databases:
        yield lambda encoding: open_plant(
            databases.enter_context(postgresql_server.database(encoding))
        )


@pytest.fixture
def station_zone(monkeypatch):
    if not hasattr(time, "tzset"):
        pytest.skip("the time zone cannot be changed here")

    def change(zone):
        monkeypatch.setenv("TZ", zone)
        time.tzset()

    yield change
    monkeypatch.undo()
    time.tzset()


def test_a_sql_ascii_database_is_read_whatever_bytes_it_holds(encoded):
    old = encoded("SQL_ASCII")
    old.run(
        'CREATE TABLE coils (id varchar(20), image text, "posição" text)',
        r"INSERT INTO coils VALUES ('G1', 'a.png', E'p\xe1tio'), ('Ж2', 'ação.png', ''),"
        r" (E'G\xe93', 'c.png', '')",
    )
    assert old.database.ask(BY_FILE, {"file": "a.png"}, 9) == (
        ["id", "image", "posição"],
        [("G1", "a.png", b"p\xe1tio")],
    )
    with pytest.raises(plant.DataError, match=r"not UTF-8 text: G\\xe93"):
        old.ids(BY_FILE, file="c.png")
    assert old.ids(f"{BY_FILE} AND \"posição\" = ''", file="ação.png") == ["Ж2"]


def test_a_name_that_the_servers_encoding_lacks_concerns_that_image_alone(encoded):
    latin = encoded("LATIN1")
    latin.run("CREATE TABLE coils AS SELECT 'É1' AS id, 'ação.png' AS image")
    with pytest.raises(plant.DataError):
        latin.ids(BY_FILE, file="рулон.png")
    assert latin.ids(BY_FILE, file="ação.png") == ["É1"]


def test_bytes_are_an_id_only_if_they_are_text(either):
    either.run("CREATE TABLE unused (id text)")
    blob = "SELECT x'{}'" if either.address.path else r"SELECT '\x{}'::bytea"
    assert either.ids(blob.format(b" G51 ".hex())) == ["G51"]
    for raw in (b"G\xff1", b"G\x001"):
        with pytest.raises(plant.DataError, match="not UTF-8 text"):
            either.ids(blob.format(raw.hex()))


def test_latin_1_beside_the_id_does_no_harm_in_a_file(file):
    assert file.ids("SELECT 'G1', CAST(x'70e174696f' AS TEXT)") == ["G1"]


@pytest.mark.parametrize("server_zone", ["UTC", "Asia/Tokyo"])
@pytest.mark.parametrize(
    ("zone", "month", "wall_clock"),
    [
        ("<-03>3", 3, "09:00"),
        ("<+0545>-5:45", 3, "17:45"),
        ("CET-1CEST,M3.5.0,M10.5.0/3", 1, "13:00"),
        ("CET-1CEST,M3.5.0,M10.5.0/3", 7, "14:00"),
    ],
)
def test_time_finds_its_row_in_every_kind_of_column(
    server, station_zone, server_zone, zone, month, wall_clock
):
    station_zone(zone)
    day, noon = f"2025-{month:02}-14", datetime(2025, month, 14, 12, tzinfo=UTC)
    server.run(
        f"ALTER DATABASE {server.address.url.database} SET timezone = '{server_zone}'",
        f"CREATE TABLE coils AS SELECT n AS id, timestamp '{day} {wall_clock}' + later AS plain,"
        f" timestamptz '{day} 12:00+00' + later AS zoned, timestamp '{day} 12:00' + later AS utc"
        " FROM generate_series(-99, 99) n, LATERAL (SELECT n * interval '15 min' AS later) step",
    )
    for condition in (
        "plain = :time",
        "plain = :time::timestamp",
        "plain BETWEEN :time - interval '1 min' AND :time + interval '1 min'",
        "zoned = :time",
        "utc = :time AT TIME ZONE 'UTC'",
    ):
        assert server.ids(f"SELECT id FROM coils WHERE {condition}", time=noon) == ["0"], condition


def test_time_is_utc_text_in_a_file(file, station_zone):
    station_zone("<-03>3")
    query = "SELECT :time UNION ALL SELECT datetime(:time, 'localtime')"
    noon = datetime(2025, 3, 14, 12, tzinfo=UTC)
    assert file.ids(query, time=noon) == ["2025-03-14 12:00:00", "2025-03-14 09:00:00"]


def test_a_data_error_leaves_the_connection_usable(server):
    query = "SELECT pg_backend_pid() WHERE 100 / :stem::int > 0"
    process = server.ids(query, stem="0042")
    for stem in ("test", "99999999999", "0"):
        with pytest.raises(plant.DataError, match="the tracking query failed"):
            server.ids(query, stem=stem)
        assert server.ids(query, stem="7") == process


def test_a_file_has_data_errors_too(file):
    with pytest.raises(plant.DataError, match="malformed JSON"):
        file.ids("SELECT json_extract(:stem, '$.id')", stem="{")


def test_a_broken_query_is_no_data_error(either):
    either.run("CREATE TABLE unused (id text)")
    with pytest.raises(StorageError, match="coils") as failure:
        either.ids(BY_FILE, file="a.png")
    assert not isinstance(failure.value, plant.DataError)


@pytest.mark.parametrize(
    ("query", "gives"),
    [
        ("SELECT :stem::int", "42"),
        ("SELECT :stem :: int + length(:stem)", "46"),
        (r"SELECT :stem\:\:int", "42"),
        (r"SELECT :stem || ' 12\:30'", "0042 12:30"),
        ("SELECT :stem || ' :a ''b :c'' 5%'", "0042 :a 'b :c' 5%"),
        (r"SELECT :stem || E'\' :a'", "0042' :a"),
        (r"SELECT '\' || :stem", r"\0042"),
        ("SELECT $$ :a' $$ || $x$ $$ :b$x$ || :stem", ":a'  $$ :b0042"),
        ('SELECT :stem AS " :a"', "0042"),
        ("-- it's :a\nSELECT /* :b /* ' */ :c */ :stem; -- :d", "0042"),
        ("(SELECT (ARRAY[:stem, 'b'])[:1]::text)", "{0042}"),
    ],
)
def test_a_colon_is_a_parameter_only_where_sql_would_take_one(server, query, gives):
    assert plant.parameters_of(query) == {"stem"}
    assert server.ids(query, stem="0042", file="unused") == [gives]


def test_a_file_says_how_to_write_a_cast(file):
    with pytest.raises(StorageError, match=r"CAST\(:stem AS"):
        file.ids("SELECT :stem::int", stem="0042")
    assert file.ids("SELECT CAST(:stem AS int) || ' :a::b' -- :c", stem="0042") == ["42 :a::b"]


def test_a_whole_number_is_written_in_full_and_no_other_is_an_id(either):
    either.run("CREATE TABLE unused (id text)")
    double = "SELECT CAST({} AS double precision)"
    for number in ("0", "607315312", "1000000000000000", "9007199254740991"):
        assert either.ids(double.format(number)) == [number]
    for number in ("60731.5312", "9007199254740993", "1e22"):
        with pytest.raises(plant.DataError, match="not an exact whole number"):
            either.ids(double.format(number))
    assert either.ids("SELECT 9007199254740993 UNION ALL SELECT NULL") == ["9007199254740993", ""]


def test_decimals_and_short_floats_are_never_rounded(server):
    server.run(f"ALTER DATABASE {server.address.url.database} SET extra_float_digits = 0")
    long = "1234567890" * 4
    for cell, gives in (
        ("512345::numeric(12, 2)", "512345"),
        (f"{long}.0", long),
        ("16777215::real", "16777215"),
        ("1234567890123456::float8", "1234567890123456"),
    ):
        assert server.ids(f"SELECT {cell}") == [gives]
    for cell in ("607315312::real", "16777217::real", "1.5", "'NaN'::numeric", "'inf'::float8"):
        with pytest.raises(plant.DataError, match="not an exact whole number"):
            server.ids(f"SELECT {cell}")


def test_rows_beyond_the_limit_are_never_made(either):
    either.run("CREATE TABLE unused (id text)")
    endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n"
    assert either.ids(endless) == [str(number) for number in range(1, 202)]
    assert either.database.ask("SELECT 1 AS id, 2 AS b WHERE 1 = 0", {}, 9) == (["id", "b"], [])


def test_a_select_cannot_bring_a_second_statement(server):
    server.run("CREATE TABLE coils AS SELECT 'G1' AS id")
    with pytest.raises(StorageError, match="multiple commands"):
        server.ids("SELECT 1; COMMIT; DELETE FROM coils; COMMIT")
    assert server.ids("SELECT id FROM coils") == ["G1"]


def test_a_procedure_can_give_the_id(server):
    server.run("CREATE PROCEDURE id_of(image text, INOUT id text) LANGUAGE sql AS 'SELECT image'")
    assert server.ids("CALL id_of(:stem, NULL)", stem="G1") == ["G1"]


def test_the_padding_of_char_columns_plays_no_part(either):
    either.run(
        "CREATE TABLE coils (id CHAR(12), image CHAR(20))",
        "INSERT INTO coils VALUES ('G512345', 'a.png'), ('G598702', 'a.png2')",
    )
    assert either.ids(BY_FILE, file="a.png") == ["G512345"]
