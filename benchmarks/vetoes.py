"""Switches each of the judge's vetoes off in turn, and counts what then passes.

    python -m benchmarks.vetoes [--data FOLDER] [--db D]

A picture is read again only without the vetoes that spoke on it, since no other can change it.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial, wraps
from multiprocessing import get_context

from app.core.judge.judge import VETOES, Veto
from app.core.reader import Reader
from app.services.reading import open_reader
from benchmarks.picture_sets import PictureSet
from benchmarks.verdicts import chosen_sets, one_thread, parser_for_sets, score, totals

Changes = dict[str, Counter[str]]  # by veto: how each count changes without it


def with_vetoes(reader: Reader, vetoes: tuple[Veto, ...], memory: dict | None = None) -> Reader:
    other = reader.remembering({} if memory is None else memory)
    other.judge = replace(other.judge, vetoes=vetoes)
    other.regions = replace(other.regions, judge=other.judge)
    return other


def changes_in(pictures: PictureSet, db: str | None, every: int) -> Changes:
    reader, spoke = open_reader(pictures.profile, db, pictures.id_format), set[str]()
    changes: Changes = defaultdict(Counter)

    def overheard(veto: Veto) -> Veto:
        @wraps(veto.ask)
        def ask(evidence):
            reason = veto.ask(evidence)
            spoke.update([veto.name] if reason else [])
            return reason

        return replace(veto, ask=ask)

    with one_thread():
        for picture in pictures.every(every):
            spoke.clear()
            memory = {}
            before = totals(
                {"": score(with_vetoes(reader, tuple(map(overheard, VETOES)), memory), picture)}
            )
            for name in spoke:
                rest = tuple(veto for veto in VETOES if veto.name != name)
                change = totals({"": score(with_vetoes(reader, rest, memory), picture)})
                change.subtract(before)
                changes[name].update(change, spoke=1)
                if change["risky"] > 0 or change["false"] > 0:
                    print(f"{name} alone stops {picture.name} of {pictures.name}", flush=True)
    return changes


def main() -> None:
    options = parser_for_sets(__doc__).parse_args()
    sets = chosen_sets(options)
    overall: Changes = defaultdict(Counter)
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        found = pool.map(partial(changes_in, db=options.db, every=options.every), sets)
        for pictures, changes in zip(sets, found, strict=True):
            for name, counts in changes.items():
                overall[name].update(counts)
                if changed := {
                    kind: counts[kind] for kind in ("match", "risky", "false") if counts[kind]
                }:
                    print(f"{pictures.name}, without {name}: {changed}", flush=True)
    print("\n| without | it spoke on | more matches | more risky | more false | more wrong |")
    print("| --- " * 6 + "|")
    for veto in VETOES:
        counts = [
            str(overall[veto.name][kind]) for kind in ("spoke", "match", "risky", "false", "wrong")
        ]
        print("|", " | ".join([veto.name, *counts]), "|")


if __name__ == "__main__":
    main()
