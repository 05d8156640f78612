"""Each method's cost over C*: the mean and the worst of seeded samples."""

import random
import statistics
from collections import defaultdict
from collections.abc import Callable

from measure import addtree, generated, reduced, require, table

SAMPLES = 200
METHODS = ["auto", "greedy", "matching", "huffman", "grouped", "grouped-max", "balanced", "sequential"]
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
    "7 pairs that nearly cancel": cancelling,
    "the reduction, yes, m = 4": reduction("yes"),
    "the reduction, no, m = 4": reduction("no"),
    "1000 uniform, positive": lambda source: [source.randint(1, 10**6) for _ in range(1000)],
    "1000 log-uniform, positive": lambda source: [round(10 ** source.uniform(0, 9)) for _ in range(1000)],
}


def run() -> None:
    rows = []
    for name, draw in DISTRIBUTIONS.items():
        source = random.Random(1)
        ratios: dict[str, list[float]] = defaultdict(list)
        for _ in range(SAMPLES):
            for line in addtree("compare", "-", stdin=str(draw(source)), repeats=1).lines():
                require(line["ratio_to"] == "optimum", "ratios to C*")
                ratios[line["method"]].append(float(line["ratio"]))
        cells = [f"{statistics.mean(r):.2f} ({max(r):.2f})" if (r := ratios[method]) else "" for method in METHODS]
        rows.append([name, *cells])
    table(["numbers", *(f"`{method}`" for method in METHODS)], rows)
