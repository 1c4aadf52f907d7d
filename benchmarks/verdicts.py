"""Reads every set, and lists each piece whose verdict differs from a saved baseline.

    python -m benchmarks.verdicts --data FOLDER --save before.json
    python -m benchmarks.verdicts --data FOLDER --against before.json

It exits with 1 if a set has more false matches or risky passes than the baseline, or has lost more
than one piece and more than one point.
"""

from __future__ import annotations

import argparse
import json
import statistics
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass
from difflib import SequenceMatcher
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import cv2
from threadpoolctl import threadpool_limits

from app.core.id_format import plain
from app.core.reader import Reader
from app.core.results import Finding, Verdict
from app.services.reading import open_reader
from benchmarks.picture_sets import Picture, PictureSet, all_sets

_LOOK_ALIKES = dict(zip("0123456789BCFG", "8778168108CGGF", strict=True))
_RESEMBLES = 0.6  # a scene may hold other text that is read rightly; a misreading is like an ID


@dataclass(frozen=True)
class Scored:
    """One picture."""

    verdicts: dict[str, str]  # for each ID on it, when that is expected: "match", or the cause
    read: int  # IDs that are read rightly when none is expected
    wrong: list[str]  # sure readings that are not on it
    false: list[str]  # near misses that pass when they are expected
    risky: list[str]  # its own misreadings that pass when they are expected
    cases: int  # further markings that open a case
    ms: float


Results = dict[str, dict[str, Scored]]  # by set and picture


def score(reader: Reader, picture: Picture) -> Scored:
    rgb = picture.load()
    started = time.process_time()
    judgements = reader.read(rgb)  # blind to the expected IDs, so it serves for any
    ms = 1000 * (time.process_time() - started)

    def passing(expected: Sequence[str]) -> list[str]:
        findings = reader.pair(judgements, expected) if expected else ()
        return [plain(found.expected) for found in findings if found.verdict is Verdict.MATCH]

    truth, unexpected = Counter(map(plain, picture.ids)), reader.pair(judgements, ())
    findings = reader.pair(judgements, (*picture.ids, *picture.absent))
    sure = Counter(plain(found.text) for found in unexpected if found.verdict is Verdict.READ)
    misread = {plain(found.text) for found in unexpected if found.text} - set(truth)
    misread = {text for text in misread if _resembles(text, (*picture.ids, *picture.absent))}
    misses = [text for code in truth for text in _near_misses(code) if text not in truth]
    wrong, false, risky = [], passing(picture.absent), []
    if picture.whole:
        wrong = sorted(set(sure) - set(truth))
        false += [text for miss in misses for text in passing([miss])]
        risky = passing(sorted(misread))
    verdicts = {
        f"{at} {found.expected}": _word(found)
        for at, found in enumerate(findings[: len(picture.ids)])
    }
    cases = sum(found.expected is None for found in findings) if picture.ids else 0
    return Scored(verdicts, (sure & truth).total(), wrong, false, risky, cases, round(ms, 1))


def _word(finding: Finding) -> str:
    return finding.reason.cause.value if finding.reason else finding.verdict.value


def _resembles(text: str, ids: Sequence[str]) -> bool:
    return any(SequenceMatcher(None, plain(code), text).ratio() >= _RESEMBLES for code in ids)


def _near_misses(code: str) -> set[str]:
    """The next number, each look-alike, and the ID without its last character."""
    last = max((at for at, sign in enumerate(code) if sign.isdigit()), default=None)
    changes = [(at, _LOOK_ALIKES[sign]) for at, sign in enumerate(code) if sign in _LOOK_ALIKES]
    changes += [] if last is None else [(last, str((int(code[last]) + 1) % 10))]
    return {code[:-1], *(code[:at] + sign + code[at + 1 :] for at, sign in changes)}


def score_set(pictures: PictureSet, db: str | None = None, every: int = 1) -> dict[str, Scored]:
    reader = open_reader(pictures.profile, db, pictures.id_format)
    with one_thread():
        return {picture.name: score(reader, picture) for picture in pictures.every(every)}


def one_thread() -> AbstractContextManager[object]:
    """So that the time is the work's, and not that of idle threads."""
    cv2.setNumThreads(1)
    return threadpool_limits(1)


def totals(scores: dict[str, Scored]) -> Counter[str]:
    counts = Counter[str]()
    for scored in scores.values():
        counts.update(ids=len(scored.verdicts), read=scored.read, cases=scored.cases)
        counts.update(match=list(scored.verdicts.values()).count("match"))
        counts.update(wrong=len(scored.wrong), false=len(scored.false), risky=len(scored.risky))
    return counts


def faults(now: Counter[str], before: Counter[str]) -> list[str]:
    lost = before["match"] - now["match"] > max(1, before["ids"] / 100)
    return [name for name in ("false", "risky") if now[name] > before[name]] + ["match"] * lost


def differences(now: dict[str, Scored], before: dict[str, Scored]) -> Iterator[str]:
    for name, new in now.items():
        old = before.get(name, new)
        for piece, verdict in new.verdicts.items():
            if (verdict == "match") != (old.verdicts[piece] == "match"):
                yield f"{name}: {piece.partition(' ')[2]}: {old.verdicts[piece]} -> {verdict}"
        for kind in ("wrong", "false", "risky"):
            if getattr(new, kind) != getattr(old, kind):
                yield f"{name}: {kind}: {getattr(old, kind)} -> {getattr(new, kind)}"


def report(name: str, now: dict[str, Scored], before: dict[str, Scored] | None) -> list[str]:
    """Prints the set's row, and gives the counts that have got worse."""
    if before:  # a set may have grown since
        now = {picture: scored for picture, scored in now.items() if picture in before}
        before = {picture: before[picture] for picture in now}
    runs = [totals(run) for run in (before, now) if run]
    cells = [
        " -> ".join(dict.fromkeys(str(run[count]) for run in runs))
        for count in ("ids", "match", "read", "wrong", "false", "risky", "cases")
    ]
    times = (statistics.mean(scored.ms for scored in run.values()) for run in (before, now) if run)
    worse = faults(*reversed(runs)) if before else []
    print(
        "|", " | ".join([name, *cells, " -> ".join(f"{ms:.0f}" for ms in times)]), "|", flush=True
    )
    return worse


def load(path: Path) -> Results:
    stored = json.loads(path.read_bytes())
    return {
        name: {picture: Scored(**scored) for picture, scored in scores.items()}
        for name, scores in stored.items()
    }


def parser_for_sets(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--data", type=Path, help="the photographs; without it, only the renders")
    parser.add_argument("--db", help="use this database's active models")
    parser.add_argument("--only", nargs="+", default=[""], help="sets whose names hold these words")
    parser.add_argument("--every", type=int, default=1, help="take every Nth picture")
    return parser


def chosen_sets(options: argparse.Namespace) -> list[PictureSet]:
    sets = all_sets(options.data)
    return [found for found in sets if any(word in found.name for word in options.only)]


def main() -> int:
    parser = parser_for_sets(__doc__)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--save", type=Path)
    parser.add_argument("--against", type=Path)
    options = parser.parse_args()
    sets = chosen_sets(options)
    baseline, results = load(options.against) if options.against else {}, Results()
    print("| set | IDs | match | read | wrong | false | risky | other cases | mean processor ms |")
    print("| --- " * 9 + "|")
    worse = {}
    with ProcessPoolExecutor(options.workers, get_context("spawn")) as pool:
        scored = pool.map(partial(score_set, db=options.db, every=options.every), sets)
        for pictures, scores in zip(sets, scored, strict=True):
            results[pictures.name] = scores
            worse[pictures.name] = report(pictures.name, scores, baseline.get(pictures.name))
    for name in (name for name in results if name in baseline):
        for line in differences(results[name], baseline[name]):
            print(f"{name}: {line}")
        if worse[name]:
            print(f"WORSE: {name}: {', '.join(worse[name])}")
    if options.save:
        options.save.write_text(json.dumps(results, default=asdict), "utf-8")
    return int(any(worse.values()))


if __name__ == "__main__":
    sys.exit(main())
