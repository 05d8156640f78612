"""Deciding 3-PARTITION, against HiGHS, CP-SAT and CaDiCaL."""

import json
import random
from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path

import kinds
import peers
from measure import addtree, duration, generated, megabytes, require, table

CRAFTED_LIMIT = 10
DRAWN_OF_EACH = 2
ENGINES = ["funnel", "local-search", "beam", "counting", "lp", "modular", "cases", "sat"]
ALONE_LIMIT = 1

Draw = Callable[[random.Random], list[int]]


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


def answer_of(items: list[int], engine: str) -> str:
    solved = addtree("solve", "-", "--engine", engine, "--timeout", CRAFTED_LIMIT, stdin=str(items), repeats=1)
    return str(solved.lines()[0]["answer"])


def drawn_no(draw: Draw, needs_more_than: str, wanted: int) -> list[list[int]]:
    """The first seeds' draws that are no yes, and that this engine does not refute."""
    found = []
    for seed in count():
        items = draw(random.Random(seed))
        if answer_of(items, needs_more_than) == "unknown" and answer_of(items, "auto") != "yes":
            found.append(items)
        if len(found) == wanted:
            break
    return found


def crafted_instances(folder: Path) -> dict[str, list[int]]:
    """The files, each of which holds one no instance, and more of their kinds."""
    instances = {path.name: instances_in(path)[0] for path in sorted(folder.glob("*.txt"))}
    require(bool(instances), f"instances in {folder}")
    small, large = (drawn_no(partial(kinds.sparse, m, bound), "lp", 1)[0] for m, bound in ((12, 480), (20, 1300)))
    draws: list[tuple[str, Draw, str]] = [
        ("from 3DM, 16 triples", partial(kinds.from_3dm, 6, 16), "counting"),
        ("from 3DM, 30 triples", partial(kinds.from_3dm, 10, 30), "counting"),
        ("core of m = 12 among 100", partial(kinds.hidden_core, small, 100), "lp"),
        ("core of m = 20 among 160", partial(kinds.hidden_core, large, 160), "lp"),
        ("modulo 2, m = 100", partial(kinds.modulo_2, 100, 90), "lp"),
        ("modulo 2, m = 300", partial(kinds.modulo_2, 300, 200), "lp"),
        ("sparse, m = 40", partial(kinds.sparse, 40, 5000), "lp"),
        ("sparse, m = 80", partial(kinds.sparse, 80, 20_000), "lp"),
    ]
    for name, draw, engine in draws:
        for number, items in enumerate(drawn_no(draw, engine, DRAWN_OF_EACH), start=1):
            instances[f"{name}, no. {number}"] = items
    return instances


def crafted_rows(instances: dict[str, list[int]]) -> list[list[str]]:
    """A row for each instance. The last shows how much of addtree's time any process takes."""
    rows = []
    by_highs = peers.run(partial(peers.highs, limit=CRAFTED_LIMIT), list(instances.values()))
    for (name, items), (answer, seconds) in zip(instances.items(), by_highs, strict=True):
        text = f"items: {' '.join(map(str, items))}"
        ours = addtree("solve", "-", "--timeout", CRAFTED_LIMIT, stdin=text, repeats=5)
        require(ours.lines()[0]["answer"] == "no" and not answer, f"{name} to be a no")
        over = "over " if answer is None else ""
        ratio = f"{over}{seconds / ours.seconds:.1f} ×"
        rows.append([name, ours.lines()[0]["engine"], duration(ours.seconds), over + duration(seconds), ratio])
    trivial = addtree("solve", "-", stdin="items: 4 5 6", repeats=9)
    return [*rows, ["a yes of three items", trivial.lines()[0]["engine"], duration(trivial.seconds), "", ""]]


def alone_row(name: str, items: list[int]) -> list[str]:
    """An empty cell is an engine that gave up or ran out of time."""
    runs = (
        addtree("solve", "-", "--engine", engine, "--timeout", ALONE_LIMIT, stdin=str(items), repeats=1)
        for engine in ENGINES
    )
    return [name, *("" if run.lines()[0]["answer"] == "unknown" else duration(run.seconds) for run in runs)]


def alone_rows(crafted: dict[str, list[int]]) -> list[list[str]]:
    rng = random.Random(0)
    pairs = (zip(kinds.planted_triple(100, rng), kinds.planted_triple(100, rng), strict=True) for _ in range(500))
    instances = {
        "planted, m = 1000, K = 10⁵": generated("yes", 1000, 100_000),
        "planted, m = 100, K = 20000": generated("yes", 100, 20_000),
        "planted, m = 500, K = 10⁶": generated("yes", 500, 1_000_000),
        "planted, m = 500, dense in two 80-bit digits": [(high << 80) + low for pair in pairs for high, low in pair],
        "parity, m = 167, times 420": [420 * item for item in generated("parity", 167, 1001)],
    }
    files = {name: items for name, items in crafted.items() if name.endswith(".txt")}
    return [alone_row(name, items) for name, items in (instances | files).items()]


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
    instances = crafted_instances(crafted)
    table(["no instance", "engine", "addtree", "HiGHS", "HiGHS ÷ addtree"], crafted_rows(instances))
    table(["each engine alone", *(f"`{engine}`" for engine in ENGINES)], alone_rows(instances))

    sizes = [1000, 10_000]
    runs = [addtree("verify", "-", stdin=str(generated("yes", m, 1000)), repeats=9) for m in sizes]
    require(all(run.lines()[0]["lemma"] == "holds" for run in runs), "the lemma to hold")
    cells = [
        [f"m = {m}", duration(run.seconds), f"{run.seconds / runs[0].seconds:.1f} ×", megabytes(run)]
        for m, run in zip(sizes, runs, strict=True)
    ]
    table(["`verify`, planted, K = 1000", "time", "growth", "memory"], cells)
