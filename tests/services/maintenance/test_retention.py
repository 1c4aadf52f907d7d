import shutil
from dataclasses import replace

import pytest

from app.services import intake, review
from app.services.audit.verify import verify
from app.services.cases.decisions import DecisionReason
from app.services.crops import harvest
from app.services.maintenance import daily, retention
from app.services.monitoring import alerts, spot_checks
from app.services.station import Station
from app.services.station.roles import Role
from app.services.support.errors import ServiceError
from tests.ageing import let_days_pass


def have_images(station):
    numbers = range(1, review.piece_count(station) + 1)
    return [review.case(station, number).original is not None for number in numbers]


def test_only_images_that_just_old_matches_use_are_removed(station, camera, monkeypatch):
    monkeypatch.setattr(retention, "PIECES_AT_ONCE", 2)
    alone, shared = camera.billet("60731 5311"), camera.billet("60731 5312")
    camera.billet("60731 5313", painted="71842 9056")
    shutil.copy(shared, camera.folder / "25-03-14-01-00-00-71842-9056.png")  # a frozen camera
    shutil.copy(alone, camera.folder / "25-03-14-02-00-00-60731-5311.png")
    intake.ingest(station, "billet", [camera.folder])
    review.decide(station, [3], DecisionReason.CLASSIFICATION, true_text="60731 5313")
    assert retention.prune(station, 30) == retention.Pruned()  # taken long ago, but stored today

    let_days_pass(monkeypatch, 31)
    foreseen = retention.preview(station, 30)
    assert all(have_images(station))
    assert retention.prune(station, 30) == foreseen
    assert (foreseen.images, foreseen.size > alone.stat().st_size) == (1, True)
    assert have_images(station) == [False, True, True, True, False]
    removed = review.case(station, 1)
    assert removed.image_removed_at and removed.piece.thumbnail
    assert verify(station).intact
    assert retention.prune(station, 30) == retention.Pruned()
    assert intake.ingest(station, "billet", [camera.folder]).pieces == 0


def test_pieces_that_gave_crops_or_were_drawn_for_a_check_keep_their_images(
    station, camera, monkeypatch
):
    intake.ingest(station, "billet", [camera.billet("60731 5311")])
    assert harvest.catch_up(station) == 1
    intake.ingest(station, "billet", [camera.billet("60731 5312")])
    spot_checks.change_share(station, 1)
    intake.ingest(station, "billet", [camera.billet("60731 5313")])
    let_days_pass(monkeypatch, 31)
    assert retention.prune(station, 30).images == 1
    assert have_images(station) == [True, False, True]
    harvest.catch_up(station)  # it passes over the image that is gone
    assert verify(station).intact


def test_the_search_for_warning_signs_keeps_no_image(sqlite_station, camera, monkeypatch):
    intake.ingest(sqlite_station, "billet", [camera.billet()])
    alerts.scan(sqlite_station)
    let_days_pass(monkeypatch, 31)
    assert retention.prune(sqlite_station, 30).images == 1


def test_a_removed_image_that_arrives_again_is_kept_again(sqlite_station, camera, monkeypatch):
    image = camera.billet()
    intake.ingest(sqlite_station, "billet", [image])
    let_days_pass(monkeypatch, 31)
    retention.prune(sqlite_station, 30)
    shutil.copy(image, camera.folder / "25-03-14-01-00-00-71842-9056.png")
    intake.ingest(sqlite_station, "billet", [camera.folder])
    retention.prune(sqlite_station, 30)
    assert have_images(sqlite_station) == [True, True]
    assert review.case(sqlite_station, 1).image_removed_at is None
    assert verify(sqlite_station).intact


def test_pruning_takes_an_administrator_and_a_sane_age(sqlite_station):
    for days in (0, -1, 10**12):
        with pytest.raises(ServiceError, match="days"):
            retention.prune(sqlite_station, days)
    sqlite_station.permissions = Role.ENGINEER.permissions
    with pytest.raises(ServiceError, match="operator-1"):
        retention.prune(sqlite_station, 30)
    with pytest.raises(ServiceError, match="operator-1"):
        daily.change_plan(sqlite_station, daily.MaintenancePlan(image_days=1))


def test_daily_care_follows_the_plan_and_backs_up_first(station, camera, tmp_path, monkeypatch):
    intake.ingest(station, "billet", [camera.billet()])
    let_days_pass(monkeypatch, 31)
    maintenance, folder = daily.DailyMaintenance(station), tmp_path / "backups"
    maintenance.run_due()
    plan = daily.MaintenancePlan(30, str(folder), daily.this_computer(), backups_kept=2)
    folder.mkdir()
    daily.change_plan(station, plan)
    folder.rmdir()
    with pytest.raises(ServiceError, match="folder that exists"):
        maintenance.run_due()
    assert have_images(station) == [True]

    folder.mkdir()
    station.permissions = Role.OPERATOR.permissions
    maintenance.run_due()
    daily.DailyMaintenance(station).run_due()
    (made,) = folder.iterdir()
    with Station.open(made, read_only=True) as saved:
        assert (have_images(saved), have_images(station)) == ([True], [False])


def test_only_the_oldest_daily_backups_of_this_database_go(sqlite_station, tmp_path):
    folder = tmp_path / "backups"
    folder.mkdir()
    plan = daily.MaintenancePlan(None, str(folder), "another-computer", backups_kept=2)
    for chosen, count in ((plan, 0), (replace(plan, backup_computer=daily.this_computer()), 1)):
        daily.change_plan(sqlite_station, chosen)
        daily.DailyMaintenance(sqlite_station).run_due()
        assert len(list(folder.iterdir())) == count
    (today,) = folder.iterdir()
    prefix = today.name[: -len("20200101.db")]
    today.rename(folder / f"{prefix}20200101.db")
    kept = {f"{prefix}20200102.db", "millmark-00000000-daily-20190101.db", f"{prefix}mine.db"}
    for name in (*kept, f"{prefix}20200103.db.ab.partial"):
        (folder / name).touch()
    daily.DailyMaintenance(sqlite_station).run_due()
    assert {one.name for one in folder.iterdir()} == {today.name, *kept}


def test_backups_from_a_clock_that_was_ahead_do_not_displace_the_latest(sqlite_station, tmp_path):
    folder = tmp_path / "backups"
    folder.mkdir()
    plan = daily.MaintenancePlan(None, str(folder), daily.this_computer(), backups_kept=3)
    daily.change_plan(sqlite_station, plan)
    daily.DailyMaintenance(sqlite_station).run_due()
    (today,) = folder.iterdir()
    today.unlink()
    prefix = today.name[: -len("20200101.db")]
    for day in ("20200101", "29990101", "29990102"):
        (folder / f"{prefix}{day}.db").touch()
    daily.DailyMaintenance(sqlite_station).run_due()
    left = {file.name for file in folder.iterdir()}
    assert left == {today.name, f"{prefix}20200101.db", f"{prefix}29990102.db"}
