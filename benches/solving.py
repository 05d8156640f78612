"""Deciding 3-PARTITION, against HiGHS, CP-SAT and CaDiCaL."""

import json
import random
from functools import partial
from pathlib import Path

import peers
from measure import addtree, duration, generated, megabytes, require, table

CRAFTED_LIMIT = 60


def instances_in(path: Path) -> list[list[int]]:
    """Sorted, since Falkenauer's files list each solution's triples in order."""
    lines = addtree("reduce", path, repeats=1).lines()
    return [sorted(int(a) - int(line["W"]) for a in line["X"][: 3 * line["m"]]) for line in lines]


def summary(outcomes: list[peers.Outcome]) -> str:
    solved, total = sum(answer is not None for answer, _ in outcomes), sum(seconds for _, seconds in outcomes)
    return duration(total) if solved == len(outcomes) else f"{solved} of {len(outcomes)} solved"


def row(name: str, instances: list[list[int]], yes: bool) -> list[str]:
    text = "\n".join(json.dumps({"sizes": items}) for items in instances)
    ours = addtree("solve", "-", "--timeout", 10, stdin=text, repeats=5)
    answers = [line["answer"] for line in ours.lines()]
    others = [peers.run(peer, instances) for peer in (peers.highs, peers.cp_sat, peers.cadical)]
    require(("no" if yes else "yes") not in answers, f"the known answer of {name}")
    require(all(answer != (not yes) for outcomes in others for answer, _ in outcomes), f"the peers to agree on {name}")
    unknown = answers.count("unknown")
    time = f"{len(answers) - unknown} of {len(answers)} solved" if unknown else duration(ours.seconds)
    finished = all(answer is not None for answer, _ in others[0])
    ratio = f"{'' if finished else 'over '}{sum(seconds for _, seconds in others[0]) / ours.seconds:.1f} ×"
    engines = ", ".join(sorted({line["engine"] for line in ours.lines() if line["engine"]}))
    return [name, engines, time, *map(summary, others), ratio]


def unplanted(m: int, bound: int, seed: int) -> list[int]:
    """Items drawn one by one, distributed as planted ones are, and then nudged until they sum to mK."""
    rng, least, most = random.Random(seed), bound // 4 + 1, (bound - 1) // 2
    items = [round(rng.triangular(least, most, least)) for _ in range(3 * m)]
    excess = sum(items) - m * bound
    while excess:
        at, step = rng.randrange(3 * m), rng.randint(1, min(abs(excess), bound // 50)) * (1 if excess > 0 else -1)
        if least <= items[at] - step <= most:
            items[at] -= step
            excess -= step
    return items


def scale_row(m: int, is_planted: bool) -> list[str]:
    """Five instances with K = 100m. An unplanted one may be a no."""
    drawn = (generated("yes", m, 100 * m, seed) if is_planted else unplanted(m, 100 * m, seed) for seed in range(5))
    runs = [addtree("solve", "-", "--timeout", 10, stdin=str(items), repeats=1) for items in drawn]
    answers = [run.lines()[0]["answer"] for run in runs]
    require(not is_planted or "no" not in answers, "a planted instance to be a yes")
    times = sorted(run.seconds for run in runs)
    return [
        f"{'planted' if is_planted else 'unplanted'}, m = {m}",
        ", ".join(f"{answers.count(answer)} {answer}" for answer in ("yes", "no", "unknown") if answer in answers),
        duration(times[2]),
        duration(times[-1]),
        megabytes(max(runs, key=lambda run: run.peak_bytes)),
    ]


def crafted_rows(folder: Path) -> list[list[str]]:
    """Every file holds one no instance."""
    rows, ours_in_all, theirs_in_all = [], 0.0, []
    for path in sorted(folder.glob("*.txt")):
        ours = addtree("solve", path, "--timeout", CRAFTED_LIMIT)
        theirs = peers.run(partial(peers.highs, limit=CRAFTED_LIMIT), instances_in(path))
        require(ours.lines()[0]["answer"] == "no" and not theirs[0][0], f"{path.name} to be a no")
        ratio = f"{theirs[0][1] / ours.seconds:.1f} ×"
        rows.append([path.name, ours.lines()[0]["engine"], duration(ours.seconds), summary(theirs), ratio])
        ours_in_all += ours.seconds
        theirs_in_all += theirs
    require(bool(rows), f"instances in {folder}")
    ratio = f"{sum(seconds for _, seconds in theirs_in_all) / ours_in_all:.1f} ×"
    return [*rows, ["in all", "", duration(ours_in_all), summary(theirs_in_all), ratio]]


def run(binpack8: Path | None, crafted: Path) -> None:
    rows = [row("binpack8.txt, sorted: 20 with m = 167", instances_in(binpack8), True)] if binpack8 else []
    for m, bound in (30, 301), (50, 501), (167, 1001):
        items = generated("parity", m, bound)
        rows.append(row(f"parity, m = {m}, K = {bound}", [items], False))
        rows.append(row("the same, times 420", [[420 * item for item in items]], False))
    planted = [generated("yes", 100, 10_000, seed) for seed in range(10)]
    rows.append(row("planted: 10 with m = 100, K = 10000", planted, True))
    table(["instances", "engine", "addtree", "HiGHS", "CP-SAT", "CaDiCaL", "HiGHS ÷ addtree"], rows)

    rows = [scale_row(m, is_planted) for is_planted in (True, False) for m in (100, 1000, 10_000, 100_000)]
    table(["five with K = 100m", "answers", "median", "worst", "memory"], rows)
    table(["no instance", "engine", "addtree", "HiGHS", "HiGHS ÷ addtree"], crafted_rows(crafted))

    sizes = [1000, 10_000]
    runs = [addtree("verify", "-", stdin=str(generated("yes", m, 1000)), repeats=9) for m in sizes]
    require(all(run.lines()[0]["lemma"] == "holds" for run in runs), "the lemma to hold")
    cells = [
        [f"m = {m}", duration(run.seconds), f"{run.seconds / runs[0].seconds:.1f} ×", megabytes(run)]
        for m, run in zip(sizes, runs, strict=True)
    ]
    table(["`verify`, planted, K = 1000", "time", "growth", "memory"], cells)
