"""Deciding 3-PARTITION, against HiGHS, CP-SAT and CaDiCaL."""

import json
from pathlib import Path

import peers
from measure import addtree, duration, generated, megabytes, require, table


def falkenauer(path: Path) -> list[list[int]]:
    """Sorted, since the file lists each solution's triples in order."""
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


def run(binpack8: Path | None) -> None:
    rows = [row("binpack8.txt, sorted: 20 with m = 167", falkenauer(binpack8), True)] if binpack8 else []
    for m, bound in (30, 301), (50, 501), (167, 1001):
        items = generated("parity", m, bound)
        rows.append(row(f"parity, m = {m}, K = {bound}", [items], False))
        rows.append(row("the same, times 420", [[420 * item for item in items]], False))
    planted = [generated("yes", 100, 10_000, seed) for seed in range(10)]
    rows.append(row("planted: 10 with m = 100, K = 10000", planted, True))
    table(["instances", "engine", "addtree", "HiGHS", "CP-SAT", "CaDiCaL", "HiGHS ÷ addtree"], rows)

    sizes = [1000, 10_000]
    runs = [addtree("verify", "-", stdin=str(generated("yes", m, 1000)), repeats=9) for m in sizes]
    require(all(run.lines()[0]["lemma"] == "holds" for run in runs), "the lemma to hold")
    cells = [
        [f"m = {m}", duration(run.seconds), f"{run.seconds / runs[0].seconds:.1f} ×", megabytes(run)]
        for m, run in zip(sizes, runs, strict=True)
    ]
    table(["`verify`, planted, K = 1000", "time", "growth", "memory"], cells)
