"""A throw-away PostgreSQL server on loopback."""

import itertools
import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path


def find_binaries():
    """The folder that holds the server's programs, or None. Debian keeps them off the PATH."""
    if on_path := shutil.which("initdb"):
        return Path(on_path).resolve().parent
    places = ("usr/lib/postgresql/*/bin", "usr/pgsql-*/bin", "Program Files/PostgreSQL/*/bin")
    root = Path(Path.cwd().anchor)
    return max(
        (one.parent for place in places for one in root.glob(f"{place}/initdb*")), default=None
    )


class Server:
    def __init__(self, binaries):
        self.password = secrets.token_hex(8)
        self._binaries = binaries
        self._numbers = itertools.count()
        # Not under pytest's folder, which only its owner may enter.
        self._folder = Path(tempfile.mkdtemp(prefix="millmark-postgresql-"))
        self._as_user = {}
        if hasattr(os, "geteuid") and os.geteuid() == 0:  # the server refuses to run as root
            import pwd

            nobody = pwd.getpwnam("nobody")
            os.chown(self._folder, nobody.pw_uid, nobody.pw_gid)
            self._as_user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]

    def __enter__(self):
        secret = self._folder / "password"
        secret.write_text(self.password)
        secret.chmod(0o644)
        options = ["--auth=scram-sha-256", "--pwfile=password", "--no-locale", "--no-sync"]
        self._run("initdb", "--username=millmark", "--encoding=UTF8", *options)
        with (self._folder / "data" / "postgresql.conf").open("a") as settings:
            settings.write(
                f"port = {self.port}\nlisten_addresses = '127.0.0.1'\n"
                "unix_socket_directories = ''\nfsync = off\n"
            )
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self._folder, ignore_errors=True)

    def start(self):
        self._run("pg_ctl", "start", "--wait", "--log=server.log")

    def stop(self):
        self._run("pg_ctl", "stop", "--wait", "--mode=fast")

    def url(self, name):
        return f"postgresql+psycopg://millmark:{self.password}@127.0.0.1:{self.port}/{name}"

    @contextmanager
    def database(self, encoding="UTF8"):
        """The URL of a new, empty database."""
        name = f"test_{next(self._numbers)}"
        self._execute(f"CREATE DATABASE {name} ENCODING '{encoding}' TEMPLATE template0")
        try:
            yield self.url(name)
        finally:
            self._execute(f"DROP DATABASE {name} WITH (FORCE)")

    def _execute(self, statement):
        import psycopg

        with psycopg.connect(
            self.url("postgres").replace("+psycopg", ""), autocommit=True
        ) as admin:
            admin.execute(statement)

    def _run(self, program, *arguments):
        # Into a file: the server would inherit a pipe and keep it open.
        output = self._folder / "output.log"
        with output.open("wb") as file:
            command = [self._binaries / program, "--pgdata=data", *arguments]
            done = subprocess.run(
                command, cwd=self._folder, stdout=file, stderr=file, timeout=120, **self._as_user
            )
        assert done.returncode == 0, output.read_text(errors="replace")
