import threading

import pytest

from app.services.station.roles import Permission, Role
from app.services.support.errors import ServiceError
from app.ui.jobs.display import JobIndicator
from app.ui.jobs.job import Summary


@pytest.fixture
def operator(open_window):
    return open_window()


def until_stopped(task):
    task.pause(600)
    task.check()


def test_the_stop_key_stops_the_newest_job_and_only_for_whoever_may(operator):
    jobs, indicator = operator.context.jobs, operator.window.findChild(JobIndicator)
    jobs["a"].start("Training", Permission.TRAIN, until_stopped)
    jobs["b"].start("Importing", Permission.INGEST, until_stopped, if_stopped="Nothing came in.")
    assert indicator.label.text() == "Importing  ·  More jobs: 1"
    operator.station.permissions = Role.OPERATOR.permissions
    operator.press("Ctrl+.")
    operator.until(lambda: not jobs["b"].running)
    assert operator.window.statusBar().currentMessage() == "Nothing came in."
    operator.press("Ctrl+.")
    assert indicator.label.text() == "Training" and not jobs["a"].stopping


def test_a_summary_stays_until_dismissed_and_an_error_goes_to_the_banner(operator):
    def fail(_task):
        raise ServiceError("the table is empty")

    job = operator.context.jobs["a"]
    job.start("Saving", Permission.AUDIT, lambda _: 3, lambda count: Summary(f"Saved {count}"))
    operator.settle()
    assert operator.job_banner.label.text() == "Saved 3"
    operator.press("Ctrl+Shift+X")
    assert not operator.job_banner.notices
    job.start("Saving", Permission.AUDIT, fail)
    operator.settle()
    assert operator.error == "the table is empty" and not job.running


def test_only_the_latest_query_answers(operator):
    heard, go, latest = [], threading.Event(), operator.context.latest(operator.window)
    latest.ask(lambda _: go.wait(60) and "slow", heard.append)
    latest.ask(lambda _: "quick", heard.append)
    go.set()
    operator.settle()
    assert (heard, latest.busy) == (["quick"], False)
