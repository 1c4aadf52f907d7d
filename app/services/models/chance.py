"""Tells a real difference between two models from the luck of which pieces were held out."""

from __future__ import annotations

from collections.abc import Iterator, Set

from app.core.judge.evidence import Trust
from app.core.teaching.evaluation import Evaluation

# Two equally good models give so one-sided a result less often than this.
_UNLIKELY = 0.07
# However certain, a smaller share than this is of no account.
_NEGLIGIBLE = 0.01


def falls_behind(candidate: Evaluation, other: Evaluation) -> bool:
    """Whether `one` matches, reads or classifies less. Both must come from the same sheets."""
    totals = len(candidate.trials), len(candidate.trials), candidate.crops
    return any(
        _loses(mine, theirs, total)
        for mine, theirs, total in zip(
            _successes(candidate), _successes(other), totals, strict=True
        )
    )


def _successes(evaluation: Evaluation) -> Iterator[Set[int | None]]:
    for trust in (Trust.FAIR, Trust.SURE):
        yield {trial.sheet for trial in evaluation.trials if trial.right and trial.trust >= trust}
    cells = evaluation.confusion.items()
    yield {key for (label, given), keys in cells if label == given for key in keys}


def _loses(mine: Set[int | None], theirs: Set[int | None], total: int) -> bool:
    """A one-sided sign test on what only one of the two got right."""
    won, lost = len(mine - theirs), len(theirs - mine)
    if lost - won <= _NEGLIGIBLE * total:
        return False
    from scipy.special import bdtr  # `scipy.stats.binomtest` gives the same, but is slow to import

    return bool(bdtr(won, won + lost, 0.5) < _UNLIKELY)
