from app import resources
from app.core.results import Verdict
from app.services import review
from app.services.cases.decisions import DecisionReason
from app.services.intake import ingest
from app.services.profiles import samples
from app.services.profiles.draft import ProfileDraft
from app.services.profiles.effect import Consequence, effect_of
from app.services.profiles.versions import Base, checked, save
from tests.tasks import cancelled_task

COIL = ProfileDraft(resources.load_profile("coil").source).with_attempts_in([0, 3])
BLIND = COIL.with_value(("region",), {"top": 0.8})


def outcomes(station, draft, **options):
    effect = effect_of(station, checked(draft.text), station.profiles.named("coil"), **options)
    return [(piece.expected, piece.outcome) for piece in effect.pieces]


def decide(station, reasons):
    decided = {}
    for case in review.queue(station):
        reason = reasons[case.expected]
        typed = case.expected if reason.kind == "ocr_error" else None
        decided[case.expected] = review.decide(station, [case.piece_id], reason, true_text=typed)
    return decided


def test_a_case_that_would_pass_under_a_wrong_id_comes_first(station, camera):
    ingest(station, "coil", [camera.coil("G512345", painted="F512345"), camera.coil("G500001")])
    decided = decide(station, {"G512345": DecisionReason.WRONG_ID})
    lenient = COIL.with_value(("verify", "last_five_digits"), True)
    assert outcomes(station, lenient) == [
        ("G512345", Consequence.FALSE_MATCH),
        ("G500001", Consequence.SAME),
    ]
    assert {outcome for _, outcome in outcomes(station, COIL)} == {Consequence.SAME}
    review.undo(station, decided["G512345"])
    assert outcomes(station, lenient) == [("G500001", Consequence.SAME)]


def test_todays_orders_cannot_hide_a_false_match(sqlite_station, camera, tmp_path):
    ingest(sqlite_station, "coil", [camera.coil("G512345", painted="F512345")])
    decide(sqlite_station, {"G512345": DecisionReason.WRONG_ID})
    (tmp_path / "orders.csv").write_text("order,side\n1234567,130\n")
    draft = COIL.with_value(("verify", "last_five_digits"), True)
    draft = draft.with_value(("orders", "table"), str(tmp_path / "orders.csv"))
    assert outcomes(sqlite_station, draft) == [("G512345", Consequence.FALSE_MATCH)]


def test_a_new_match_is_a_gain_only_if_a_person_vouched_for_the_id(sqlite_station, camera):
    save(sqlite_station, BLIND.text, Base("coil", None))
    ingest(sqlite_station, "coil", [camera.coil("G500001"), camera.coil("G500002")])
    decide(
        sqlite_station,
        {"G500001": DecisionReason.SEGMENTATION, "G500002": DecisionReason.LIGHTING},
    )
    assert outcomes(sqlite_station, COIL) == [
        ("G500002", Consequence.UNCONFIRMED_MATCH),
        ("G500001", Consequence.NOW_MATCHES),
    ]


def test_a_sure_reading_that_a_person_contradicts_is_wrong(sqlite_station, camera):
    save(sqlite_station, BLIND.text, Base("coil", None))
    ingest(sqlite_station, "coil", [camera.coil("G500001", name="no-id.png")])
    review.decide(sqlite_station, [1], DecisionReason.CLASSIFICATION, true_text="G500007")
    assert outcomes(sqlite_station, COIL) == [(None, Consequence.WRONG_READING)]


def test_a_lost_match_is_shown_and_the_check_can_be_stopped(sqlite_station, camera):
    ingest(sqlite_station, "coil", [camera.coil("G500001")])
    assert outcomes(sqlite_station, BLIND) == [("G500001", Consequence.NOW_REJECTED)]
    assert outcomes(sqlite_station, BLIND, task=cancelled_task()) == []


def test_a_preview_has_the_stages_of_attempts_that_were_not_needed(station, camera):
    ingest(station, "coil", [camera.coil("G500001")])
    (sample,) = samples.recent(station, "coil")
    preview = samples.preview(station, checked(COIL.text), sample)
    assert (preview.finding.verdict, preview.spare) == (Verdict.MATCH, ("top-hat",))
    assert [(one.name, bool(one.stages)) for one in preview.finding.attempts] == [
        ("top-hat", True),
        ("scan", True),
    ]


def test_samples_are_spread_over_a_folder_and_take_ids_from_its_table(sqlite_station, tmp_path):
    folder = tmp_path / "images"
    folder.mkdir()
    for number in range(2 * samples.MAX_SAMPLES):
        (folder / f"{number:03}.png").touch()
    (folder / "labels.csv").write_text("file,id\n098.png,G500001\n")
    profile = checked(COIL.text)
    opened = samples.open_files([folder], profile)
    assert (len(opened.samples), opened.samples[-1].expected) == (50, ("G500001",))
    assert "empty" in samples.preview(sqlite_station, profile, opened.samples[0]).inspection.problem
