"""A tempting reduction that is wrong. `addtree sweep --reduction 'python3 wrong.py'` shows where."""

import json
import sys


def reduce(sizes: list[int], bound: int) -> tuple[list[int], int]:
    """X and the threshold: a copy of -K cancels each triple, and ((b + b') - K) + b'' costs K."""
    m = len(sizes) // 3
    return sizes + [-bound] * m, m * bound


for line in sys.stdin:
    instance = json.loads(line)
    numbers, threshold = reduce([int(size) for size in instance["sizes"]], int(instance["bound"]))
    print(json.dumps({"X": numbers, "threshold": threshold}))
