"""Search, Overview, the window, export and verify on a long history.

    python -m benchmarks.history --pieces 1000000 --db history-1m.db

An empty database is filled first; a filled one is used again. Memory is each child process's peak.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

import psutil

from app.core.reasons import Cause
from app.core.results import Verdict
from app.services import review
from app.services.audit import search, timeline
from app.services.audit.search import PieceFilter
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.hand_over import hand_over
from app.services.monitoring.overview import overview
from app.services.monitoring.overview.periods import Grouping, Length, Period
from app.services.review import outcomes
from app.services.station import Station
from app.services.station.shifts import current_rota
from benchmarks.synthetic_history import RARE_PERSON, YEAR_LETTERS, build

ROOT = Path(__file__).resolve().parents[1]
PARTS = ("search", "overview", "window", "csv", "xlsx", "verify")


def searches(station: Station) -> dict[str, PieceFilter]:
    found, now = search.choices(station), datetime.now(UTC)
    then = now - timedelta(days=1000)
    old_id = (
        search.find(station, PieceFilter(end=then, profile="coil"), limit=1)[0].piece.expected or ""
    )
    billet_model = max(number for number, profile in found.models.items() if profile == "billet")
    shift, count = found.shifts[-1], review.piece_count(station)
    return {
        "everything": PieceFilter(),
        "a whole ID": PieceFilter(old_id),
        "its last five digits": PieceFilter(old_id[-5:]),
        "a whole ID, one off": PieceFilter(old_id[:3] + "X" + old_id[4:], near=True),
        "five characters, one off": PieceFilter(old_id[:5], near=True),
        "five digits, one off": PieceFilter(old_id[-5:], near=True),
        "disputed": PieceFilter(disputed=True),
        "three digits": PieceFilter("407"),
        "one digit": PieceFilter("0"),
        "common, but only five years ago": PieceFilter(YEAR_LETTERS[0] + "1"),
        "a part that matches nothing": PieceFilter("Q9Z"),
        "digits that match nothing": PieceFilter("0000000"),
        "a month long ago": PieceFilter(start=then, end=then + timedelta(days=30)),
        "shift": PieceFilter(shift=shift),
        "profile": PieceFilter(profile="billet"),
        "verdict": PieceFilter(verdict=Verdict.UNREADABLE),
        "a verdict never given": PieceFilter(verdict=Verdict.ERROR),
        "cause": PieceFilter(cause=Cause.NO_MARKING),
        "a rare attempt": PieceFilter(attempt="general"),
        "an old model": PieceFilter(model_id=sorted(found.models)[2]),
        "waiting": PieceFilter(waiting=True),
        "decision": PieceFilter(decision=DecisionKind.OCR_ERROR),
        "a rare reason": PieceFilter(reason=DecisionReason.LIGHTING),
        "a rare person": PieceFilter(person=RARE_PERSON),
        "500 given pieces": PieceFilter(piece_ids=tuple(range(1, count, max(1, count // 500)))),
        "profile and a rare person": PieceFilter(profile="coil", person=RARE_PERSON),
        "digit, shift, rare reason": PieceFilter("1", shift=shift, reason=DecisionReason.LIGHTING),
        "person, in each shift (1)": PieceFilter(person="operator-2", shift=shift),
        "person, in each shift (2)": PieceFilter(person="operator-2", shift=found.shifts[0]),
        "never together: profile, model": PieceFilter(profile="coil", model_id=billet_model),
        "never together: verdict, decision": PieceFilter(
            verdict=Verdict.MATCH, decision=DecisionKind.OCR_ERROR
        ),
        "never together: digit, profile, model": PieceFilter(
            "0", profile="coil", model_id=billet_model
        ),
    }


def time_searches(station: Station, repeats: int) -> None:
    for name, wanted in searches(station).items():
        _time(name, partial(search.find, station, wanted), repeats)
    _time("what the filters offer", partial(search.choices, station), repeats)
    _time(
        "a timeline", partial(timeline.of_piece, station, review.piece_count(station) // 2), repeats
    )
    _time("held pieces", partial(outcomes.held_pieces, station), repeats)
    _time("their count", partial(outcomes.held_counts, station), repeats)
    _time("the hand-over", partial(hand_over, station), repeats)
    _time("the log of changes", partial(timeline.changes, station), repeats)


def time_overview(station: Station, repeats: int) -> None:
    last_month = datetime.now(UTC) - timedelta(days=32)
    month = Period.around(last_month, Length.MONTH, current_rota(station))
    for grouping in (Grouping.DAY, Grouping.SHIFT):
        _time(
            f"Overview of a month, by {grouping}",
            partial(overview, station, month, grouping),
            repeats,
        )


def use_window(db: str) -> None:
    """Opens every workspace, then searches, scrolls through 2,000 pieces and opens one."""
    from PySide6.QtCore import QEventLoop, QTimer
    from PySide6.QtWidgets import QApplication

    from app.ui import registry
    from app.ui.audit.workspace import AuditWorkspace
    from app.ui.context import Context
    from app.ui.shell.window import MainWindow

    def settle() -> None:
        while True:
            loop = QEventLoop()  # unlike QTest.qWait, it lets other threads run
            QTimer.singleShot(50, loop.quit)
            loop.exec()
            if context.workers.idle:
                return

    application = QApplication(["millmark", "-platform", "offscreen"])
    context = Context(Station.open(db))
    window = MainWindow(context)
    window.show()
    for entry in registry.workspaces():
        start = time.perf_counter()
        context.navigate(entry.name)
        settle()
        print(f"{entry.name} opened in {time.perf_counter() - start:.2f} s", file=sys.stderr)
    context.navigate("audit", PieceFilter("0"))
    audit = window.workspace("audit")
    assert isinstance(audit, AuditWorkspace)
    for _ in range(20):
        settle()
        audit.search.table.scrollToBottom()
    context.navigate("audit", audit.search.current)
    settle()
    window.close()
    application.shutdown()


def _time(name: str, work: Callable[[], object], repeats: int) -> None:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(1000 * (time.perf_counter() - start))
    rows = f"{len(result):5} rows" if isinstance(result, list) else ""
    print(f"{name:40} {statistics.median(times):8.1f} ms   slowest {max(times):8.1f} ms {rows}")


def _run(name: str, folder: str, *arguments: str) -> None:
    environment = {**os.environ, "XDG_CONFIG_HOME": folder, "WIN_PD_OVERRIDE_LOCAL_APPDATA": folder}
    start, peak = time.perf_counter(), 0
    child = psutil.Popen(
        [sys.executable, *arguments], cwd=ROOT, env=environment, stdout=subprocess.DEVNULL
    )
    while child.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, child.memory_info().rss)
        time.sleep(0.02)
    if child.returncode:
        sys.exit(f"{name} failed")
    print(f"{name:40} {time.perf_counter() - start:8.1f} s    peak    {peak / 1e6:8.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--db", required=True, help="a SQLite path or a PostgreSQL URL")
    parser.add_argument("--pieces", type=int, default=100_000)
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--parts", nargs="*", choices=PARTS, default=PARTS)
    options = parser.parse_args()
    db = options.db if "://" in options.db else str(Path(options.db).resolve())
    with Station.open(db) as station:
        if review.piece_count(station) == 0:
            build(station, options.pieces, lambda done: print(done, end="\r", file=sys.stderr))
        if (count := review.piece_count(station)) != options.pieces:
            sys.exit(f"{station.location} holds {count} pieces; name an empty database")
        print(f"{count:,} pieces; median of {options.repeats}")
        if "search" in options.parts:
            time_searches(station, options.repeats)
        if "overview" in options.parts:
            time_overview(station, options.repeats)
    with tempfile.TemporaryDirectory() as folder:
        if "window" in options.parts:
            script = "import sys, benchmarks.history as h; h.use_window(sys.argv[1])"
            _run("window", folder, "-c", script, db)
        for form in (one for one in ("csv", "xlsx") if one in options.parts):
            out = str(Path(folder, f"pieces.{form}"))
            _run(f"export {form}", folder, "main.py", "audit", "export", "--db", db, "--out", out)
        if "verify" in options.parts:
            _run("verify", folder, "main.py", "audit", "verify", "--db", db)


if __name__ == "__main__":
    main()
