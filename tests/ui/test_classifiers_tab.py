import threading

from app.services.station.roles import Permission
from app.training.classifier_fitter import ClassifierFitter
from tests.teaching import import_coils


def open_tab(engineer):
    engineer.context.navigate("models", "coil")
    engineer.settle()
    engineer.press("Ctrl+PgDown")
    return engineer.window.workspace("models").classifiers


def test_results_come_in_as_they_are_known_and_outlast_cancelling(
    open_window, sqlite_station, camera, monkeypatch
):
    import_coils(sqlite_station, camera)
    cancelled, prepare = threading.Event(), ClassifierFitter.prepare

    def wait_before_the_networks(fitter, kind, task):
        if kind == "classic-cnn":
            cancelled.wait(60)
        prepare(fitter, kind, task)

    monkeypatch.setattr(ClassifierFitter, "prepare", wait_before_the_networks)
    engineer = open_window()
    tab = open_tab(engineer)
    engineer.press("C")
    engineer.until(lambda: tab.table.rowCount() == 4)
    assert not tab.start.isEnabled()
    engineer.press("Ctrl+.")
    cancelled.set()
    engineer.settle()
    listed = {tab.table.item(row, 0).text() for row in range(tab.table.rowCount())}
    assert listed == {"knn", "svm", "elm", "correlation"} and engineer.error is None
    assert "56 of 56 labelled crops, in 5 folds" in tab.status.text()
    assert "cancelled" in tab.status.text() and tab.start.isEnabled()
    tab.show_profile("billet")
    assert tab.empty.isVisible()
    tab.show_profile("coil")
    assert tab.table.isVisible()


def test_without_crops_it_says_what_to_do(open_window):
    engineer = open_window()
    tab = open_tab(engineer)
    engineer.press("C")
    engineer.settle()
    assert "Labelling" in tab.empty.advice.text() and engineer.error is None


def test_it_is_for_those_who_may_train(open_window):
    engineer = open_window()
    tab = open_tab(engineer)
    engineer.station.permissions -= {Permission.TRAIN}
    engineer.press("C")
    engineer.settle()
    assert engineer.error and not tab.table.isVisible() and not tab.start.isEnabled()
