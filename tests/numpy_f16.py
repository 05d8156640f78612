"""Checks `compare --precision f16` against NumPy: python tests/numpy_f16.py path/to/addtree

Each tree is added again in `numpy.float16`. The inputs are doubles written in full, so NumPy rounds each once too.
"""

import json
import random
import subprocess
import sys
from decimal import Decimal
from typing import Any

import numpy as np


def addtree(values: list[float], *arguments: str) -> list[dict[str, Any]]:
    text = " ".join(f"{Decimal(value):f}" for value in values)
    done = subprocess.run(
        [sys.argv[1], *arguments, "-", "--json"], input=text, capture_output=True, text=True, check=True
    )
    return [json.loads(line) for line in done.stdout.splitlines()]


def draw(source: random.Random, largest: float) -> float:
    """Of any size down to the subnormals, and often on a tie of f16 or one double away from it."""
    value = source.choice([-1, 1]) * largest * 2 ** source.uniform(-12, 0)
    below = np.float16(value)
    tie = (float(below) + float(np.nextafter(below, np.float16(0)))) / 2 or value
    return float(source.choice([value, tie, np.nextafter(tie, 0), np.nextafter(tie, 2 * tie)]))


def main() -> None:
    source, sums, overflows = random.Random(1), 0, 0
    for largest in [2**-13, 1, 1000, 65000] * 5:
        values = [draw(source, largest) for _ in range(12)] + [largest, largest]
        for row in addtree(values, "compare", "--precision", "f16"):
            nodes = [np.float16(value) for value in values]
            for left, right in addtree(values, "tree", "--merges", "--method", row["method"])[0]["merges"]:
                nodes.append(nodes[left] + nodes[right])
            expected = Decimal(float(nodes[-1])) if np.isfinite(nodes[-1]) else None
            found = None if row["overflow"] else Decimal(row["float_sum"])
            assert found == expected, f"{row['method']} on {values}: {found}, but NumPy has {expected}"
            sums, overflows = sums + 1, overflows + row["overflow"]
    assert 0 < overflows < sums
    print(f"{sums} sums agree with NumPy, {overflows} of them overflows")


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        main()
