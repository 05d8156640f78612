"""Kao and Wang's reduction, for `addtree sweep --reduction 'python3 right.py'`."""

import json
import sys


def reduce(sizes: list[int], bound: int) -> tuple[list[int], int]:
    """X and the threshold."""
    m = len(sizes) // 3
    padding = 100 * (5 * m) ** 2 * bound  # W
    padded_bound = 3 * padding + bound  # L
    slack = padded_bound // (100 * (5 * m) ** 2)  # h
    counterweight = padded_bound + slack  # H
    numbers = [size + padding for size in sizes] + [-counterweight] * m + [slack] * m
    return numbers, m * (counterweight + slack)


for line in sys.stdin:
    instance = json.loads(line)
    numbers, threshold = reduce([int(size) for size in instance["sizes"]], int(instance["bound"]))
    print(json.dumps({"X": numbers, "threshold": threshold}))
