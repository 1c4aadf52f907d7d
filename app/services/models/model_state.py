"""Where a profile stands: its crops, its models, and how one of them compares."""

from __future__ import annotations

from dataclasses import dataclass

from app.core.profile import Profile
from app.core.results import NOISE
from app.services.crops import dataset
from app.services.models import comparison, waiting_cases
from app.services.models.comparison import Comparison
from app.services.models.history import History, ModelProvenance, StoredModel, history, provenance
from app.services.models.learned import LearnedData, TrainingAdvice, learned_data, training_advice
from app.services.models.pinned_scores import PinnedScores, scores_in
from app.services.station import Station
from app.storage import catalogue
from app.storage.history import rereads
from app.storage.learning import sheets

SCARCE_BELOW = 5  # crops of a class
RECENT_CASES = 40


@dataclass(frozen=True)
class ModelState:
    profiles: list[str]
    profile: Profile
    crops: int
    scarce: tuple[str, ...]  # classes
    history: History
    selected: StoredModel | None
    provenance: ModelProvenance | None  # of the selected model
    comparison: Comparison | None  # the selected model's latest
    stale_cases: int
    recent_decisions: tuple[int, ...]  # the ids of those on cases that the active model rejected
    advice: TrainingAdvice
    learned: LearnedData | None  # by the selected model
    scores: PinnedScores

    @property
    def current_comparison(self) -> Comparison | None:
        """None unless it was with the model that is active now."""
        compared = self.comparison
        return compared if compared and compared.rival_id == self.history.active_id else None


def look(station: Station, profile_name: str, model_id: int | None = None) -> ModelState:
    """Without a `model_id` of this profile, it selects a new candidate or else the active model."""
    profile = station.profiles.named(profile_name)
    known = history(station, profile)
    counts = [
        count for count in dataset.class_counts(station, profile.name) if count.label != NOISE
    ]
    selected = _select(known, model_id)
    with station.database.read() as connection:
        cases = rereads.decided_cases(connection, profile.name, known.active_id or 0, RECENT_CASES)
        advice, scores = training_advice(connection, profile, known), scores_in(connection, profile)
        learned = learned_data(connection, profile.name, selected.id) if selected else None
    return ModelState(
        station.profiles.names(),
        profile,
        crops=sum(count.crops for count in counts),
        scarce=tuple(
            count.label for count in counts if count.in_format and count.crops < SCARCE_BELOW
        ),
        history=known,
        selected=selected,
        provenance=provenance(station, selected.id) if selected else None,
        comparison=comparison.stored(station, selected.id) if selected else None,
        stale_cases=waiting_cases.stale_cases(station, profile),
        recent_decisions=tuple(case["decision_id"] for case in cases),
        advice=advice,
        learned=learned,
        scores=scores,
    )


def likely_profile(station: Station, preferred: str) -> str:
    """One with crops, else one in use, else any. Among those alike, `preferred` comes first."""
    with station.database.read() as connection:
        names = sheets.profile_names(connection) or catalogue.profile_names(connection)
    names = names or station.profiles.names()
    return preferred if preferred in names else names[0]


def _select(known: History, model_id: int | None) -> StoredModel | None:
    by_id = {model.id: model for model in known.models}
    if model_id in by_id:
        return by_id[model_id]
    newest = next(iter(known.models), None)
    if newest and not known.was_active(newest.id):
        return newest
    return by_id.get(known.active_id or 0, newest)
