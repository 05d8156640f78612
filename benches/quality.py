"""Each method's cost, and each lower bound, over C*: the mean and the worst of seeded samples."""

import random
import statistics
from collections import defaultdict
from collections.abc import Callable

from measure import addtree, generated, reduced, require, table

SAMPLES = 200
METHODS = ["auto", "refined", "greedy", "matching", "huffman", "grouped", "grouped-max", "balanced", "sequential"]
BOUNDS = ["lower_bound", "best_bound"]
Draw = Callable[[random.Random], list[int]]


def cancelling(source: random.Random) -> list[int]:
    halves = [source.randint(1, 10**6) for _ in range(7)]
    return source.sample(halves + [source.randint(-1000, 1000) - half for half in halves], 14)


def reduction(kind: str) -> Draw:
    return lambda source: reduced(generated(kind, 4, 100, source.getrandbits(32)))


DISTRIBUTIONS: dict[str, Draw] = {
    "14 uniform, mixed sign": lambda source: [source.randint(-(10**6), 10**6) for _ in range(14)],
    "20 uniform, mixed sign": lambda source: [source.randint(-(10**6), 10**6) for _ in range(20)],
    "20 normal": lambda source: [round(source.gauss(0, 10**6)) for _ in range(20)],
    "20 log-uniform, mixed sign": lambda source: [
        source.choice([-1, 1]) * round(10 ** source.uniform(0, 9)) for _ in range(20)
    ],
    # `refined` was not tuned on the next two.
    "20 Cauchy": lambda source: [round(10**6 * source.gauss(0, 1) / source.gauss(0, 1)) for _ in range(20)],
    "5 large and 15 small, of opposite sign": lambda source: [
        source.randint(1, 10**6) * (-3 if place < 5 else 1) for place in range(20)
    ],
    "7 pairs that nearly cancel": cancelling,
    "the reduction, yes, m = 4": reduction("yes"),
    "the reduction, no, m = 4": reduction("no"),
    "1000 uniform, positive": lambda source: [source.randint(1, 10**6) for _ in range(1000)],
    "1000 log-uniform, positive": lambda source: [round(10 ** source.uniform(0, 9)) for _ in range(1000)],
}


def measured(numbers: list[int]) -> dict[str, float]:
    """`tree` gives the bounds, since the best one in `compare` is C* itself."""
    lines = addtree("compare", "-", stdin=str(numbers), repeats=1).lines()
    require(all(line["ratio_to"] == "optimum" for line in lines), "ratios to C*")
    proved = addtree("tree", "-", "--method", "sequential", stdin=str(numbers), repeats=1).lines()[0]
    bounds = {key: float(proved[key]) / float(lines[0]["best_bound"]) for key in BOUNDS}
    require(max(bounds.values()) <= 1, "bounds below C*")
    return bounds | {line["method"]: float(line["ratio"]) for line in lines}


def run() -> None:
    rows, bound_rows = [], []
    for name, draw in DISTRIBUTIONS.items():
        source = random.Random(1)
        ratios: dict[str, list[float]] = defaultdict(list)
        for _ in range(SAMPLES):
            for key, ratio in measured(draw(source)).items():
                ratios[key].append(ratio)
        cells = [f"{statistics.mean(r):.3f} ({max(r):.2f})" if (r := ratios[method]) else "" for method in METHODS]
        bound_rows.append([name, *(f"{statistics.mean(ratios[key]):.2f} ({min(ratios[key]):.2f})" for key in BOUNDS)])
        rows.append([name, *cells])
    table(["numbers", *(f"`{method}`" for method in METHODS)], rows)
    table(["numbers", *(f"`{key}`" for key in BOUNDS)], bound_rows)
