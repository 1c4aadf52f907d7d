import pytest

from app.common.children import Child, ChildError
from app.common.tasks import CancelledError, Progress, Task

COUNTING = """
import os

def count(up_to, task):
    print("what a library prints is no answer")
    for done in range(1, up_to + 1):
        task.report(done, up_to)
    return os.getpid()
"""


@pytest.fixture(autouse=True)
def counting(tmp_path, monkeypatch):
    (tmp_path / "counting.py").write_text(COUNTING)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))


def test_a_call_reports_and_answers_from_another_process_even_after_an_error():
    heard = []
    with Child("test") as child:
        with pytest.raises(ChildError, match="ZeroDivisionError"):
            child.call("operator:truediv", 1, 0)
        assert child.call("counting:count", 2, task=Task(heard.append)) == child.process.pid
    assert heard == [Progress(1, 2), Progress(2, 2)]


def test_cancelling_ends_a_child_that_is_at_work():
    task = Task(lambda _: task.cancel())
    with pytest.raises(CancelledError), Child("test") as child:
        child.call("counting:count", 10**9, task=task)
    assert child.process.returncode is not None


def test_a_child_that_ends_gives_its_last_words():
    with Child("test") as child:
        for _ in ("the call that ends it", "a later one"):
            with pytest.raises(ChildError, match="no memory left"):
                child.call("sys:exit", "no memory left")


def test_a_childs_libraries_never_meet_its_pipe_as_standard_input():
    """On Windows, NumPy would hang on it."""
    with Child("test") as child:
        assert child.call("os:read", 0, 1) == b""
