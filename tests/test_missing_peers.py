"""What a run says on a machine that lacks the real peers."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
TESTS = """
import sys
import pytest
from tests.peers.missing import program, require

@pytest.mark.parametrize("number", range(3))
def test_lacking(number):
    require(False, "gio")

def test_having():
    program(sys.executable)

def test_elsewhere():
    pytest.skip("only on Windows")
"""


@pytest.fixture
def run(tmp_path):
    (tmp_path / "test_some.py").write_text(TESTS)
    (tmp_path / "conftest.py").write_text("from tests.conftest import pytest_terminal_summary")

    def output(required):
        options = "-c", ROOT / "pyproject.toml", "--rootdir", tmp_path, "-p", "no:pytest-qt"
        command = sys.executable, "-m", "pytest", *options, tmp_path
        environment = os.environ | {"MILLMARK_REQUIRE_PEERS": required}
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)

    return output


def test_it_passes_and_says_what_each_peer_cost_and_how_to_get_it(run):
    done = run(required="")
    assert done.returncode == 0 and "1 passed, 4 skipped" in done.stdout
    assert "3  need gio: apt-get install libglib2.0-bin" in done.stdout
    assert "1  only on Windows" in done.stdout and "SKIPPED" not in done.stdout


def test_where_peers_are_required_a_missing_one_fails(run):
    assert "3 failed, 1 passed, 1 skipped" in run(required="1").stdout
