"""The speed of the tree methods on long lists, against NumPy's reading and sorting."""

import itertools
import statistics
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
from measure import ADDTREE, Run, addtree, duration, table, timed

SIZES = (10**6, 10**7)
ROUNDS = 9
PAIR = ("refined", "greedy")
WORK = [
    *[(method, "mixed") for method in ("matching", "greedy", "auto", "balanced", "sequential")],
    ("matching", "mixed, sorted"),
    *[(method, "positive") for method in ("huffman", "grouped", "grouped-max")],
    ("huffman", "positive, sorted"),
]


def write(folder: Path, size: int) -> dict[str, Path]:
    generator = np.random.default_rng(1)
    positive = generator.integers(10**8, 10**9, size)
    mixed = positive * generator.choice([-1, 1], size)
    kinds = {"positive": positive, "mixed": mixed}
    kinds |= {f"{kind}, sorted": np.sort(numbers) for kind, numbers in kinds.items()}
    paths = {kind: folder / f"{kind} {size}" for kind in kinds}
    for kind, numbers in kinds.items():
        paths[kind].write_text("\n".join(map(str, numbers.tolist())) + "\n")
    return paths


def numpy_seconds(path: Path) -> float:
    start = time.perf_counter()
    np.loadtxt(path, dtype=np.int64).sort()
    return time.perf_counter() - start


def long_lists() -> None:
    """The peer and the methods take turns, so that a slow spell of the machine falls on all of them."""
    peer: dict[int, list[float]] = defaultdict(list)
    ours: dict[tuple[str, str, int], list[Run]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        files = {size: write(Path(folder), size) for size in SIZES}
        for _, size in itertools.product(range(ROUNDS), SIZES):
            peer[size].append(numpy_seconds(files[size]["mixed"]))
            for method, kind in WORK:
                ours[method, kind, size].append(addtree("tree", files[size][kind], "--method", method, repeats=1))
    peer_small, peer_large = (statistics.median(peer[size]) for size in SIZES)

    def figures(small: float, large: float) -> list[str]:
        return [duration(small), duration(large), f"{large / small:.1f} ×", f"{large / peer_large:.2f}"]

    rows = [["NumPy", "mixed", *figures(peer_small, peer_large), ""]]
    for method, kind in WORK:
        times = (statistics.median(run.seconds for run in ours[method, kind, size]) for size in SIZES)
        peak = max(run.peak_bytes for run in ours[method, kind, SIZES[1]])
        rows.append([f"`{method}`", kind, *figures(*times), f"{peak / SIZES[1]:.0f}"])
    table(["method", "input", "10⁶", "10⁷", "growth", "÷ NumPy at 10⁷", "bytes a number"], rows)


def refining() -> None:
    """What `refined` gains over `greedy`, and what it takes."""
    rows = []
    for size in (20, 1000, 10**5):
        generator = np.random.default_rng(1)
        kinds = {
            "uniform": generator.uniform(-1e9, 1e9, size),
            "normal": generator.normal(0, 1e9, size),
            "log-uniform": 10 ** generator.uniform(0, 9, size) * generator.choice([-1, 1], size),
        }
        for kind, numbers in kinds.items():
            text = "\n".join(map(str, numbers.astype(np.int64).tolist()))
            # An expression comes with no lower bound, whose time would hide the methods'.
            command = [ADDTREE, "tree", "-", "--format", "expression", "--quiet", "--method"]
            slow, quick = (timed([*command, method], text, ROUNDS).seconds for method in PAIR)
            low, high = (int(addtree("tree", "-", "--method", m, stdin=text).lines()[0]["cost"]) for m in PAIR)
            rows.append([size, kind, f"{low / high:.3f}", duration(slow), f"{slow / quick:.1f} ×"])
    table(["n", "numbers", "`refined`: cost ÷ `greedy`", "time", "time ÷ `greedy`"], rows)


def run() -> None:
    long_lists()
    refining()
