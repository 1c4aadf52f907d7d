import pytest

from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.crops import dataset, harvest
from app.services.intake import ingest
from app.services.models import letter_examples, new_letters
from app.services.models.new_letters import NewLetters
from tests.teaching import confusing, import_coils, put_to_work

NEW = NewLetters("coil", ("H",), 2)


def taught(station):
    return sorted(one.sheet.text for one in dataset.examples(station, "coil"))


def test_a_letter_is_new_until_the_active_model_has_it(station, camera):
    codes = "G512345", "H100017", "H100018", "QQ00000"
    ingest(station, "coil", [camera.coil(code, painted="G512345") for code in codes])
    assert new_letters.find(station) == [NEW]
    put_to_work(station, station.profiles.named("coil"), lambda model: confusing(model, "T", "H"))
    assert new_letters.find(station) == []


def test_a_case_teaches_only_once_it_is_confirmed(station, camera):
    paths = [camera.coil("H104517"), camera.coil("H104518", painted="G104518")]
    ingest(station, "coil", [*paths, camera.coil("H104519", fault="absent")])

    collected = letter_examples.collect(station, NEW)

    good, old_letter = collected.examples
    assert (good.text, old_letter.text, collected.not_found) == ("H104517", "H104518", 1)
    assert taught(station) == []
    for _ in range(2):
        letter_examples.confirm(station, "coil", [(good, True), (old_letter, False)])
    assert taught(station) == ["H104517"]
    assert [one.text for one in letter_examples.collect(station, NEW).examples] == ["H104517"]
    assert review.waiting_count(station) == 3


def test_a_piece_with_its_neighbours_number_is_doubted(sqlite_station, camera):
    paths = [camera.coil("H104517"), camera.coil("H104512", painted="H104516")]
    ingest(sqlite_station, "coil", paths)
    found = letter_examples.collect(sqlite_station, NEW).examples
    assert [one.doubted for one in found] == [False, True]


def test_imported_examples_are_offered_and_can_be_refused(sqlite_station, camera):
    import_coils(sqlite_station, camera, ["H104517", "H204518", "G512345"])
    first, second = letter_examples.collect(sqlite_station, NEW).examples
    letter_examples.confirm(sqlite_station, "coil", [(first, True), (second, False)])
    assert taught(sqlite_station) == ["G512345", "H104517"]


@pytest.mark.parametrize("decided_first", [False, True])
@pytest.mark.parametrize(
    ("reason", "left"),
    [(DecisionReason.WRONG_ID, []), (DecisionReason.CLASSIFICATION, ["H104517"])],
)
def test_a_decision_overrules_the_confirmation(sqlite_station, camera, reason, left, decided_first):
    station = sqlite_station
    ingest(station, "coil", [camera.coil("H104517")])
    (found,) = letter_examples.collect(station, NEW).examples
    steps = [
        lambda: letter_examples.confirm(station, "coil", [(found, True)]),
        lambda: review.decide(station, [1], reason),
    ]
    for step in reversed(steps) if decided_first else steps:
        step()
    assert taught(station) == []
    harvest.catch_up(station)
    assert taught(station) == left
