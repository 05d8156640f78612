"""The speed of the tree methods on long lists, against NumPy's reading and sorting."""

import statistics
import tempfile
import time
from pathlib import Path

import numpy as np
from measure import Run, addtree, duration, table

SIZES = (10**6, 10**7)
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


def run() -> None:
    with tempfile.TemporaryDirectory() as folder:
        files = [write(Path(folder), size) for size in SIZES]
        peer = [statistics.median(numpy_seconds(paths["mixed"]) for _ in range(5)) for paths in files]
        rows = [["NumPy", "mixed", *map(duration, peer), f"{peer[1] / peer[0]:.1f} ×", "1.00", ""]]
        for method, kind in WORK:
            runs: list[Run] = [addtree("tree", paths[kind], "--method", method, repeats=5) for paths in files]
            small, large = (run.seconds for run in runs)
            figures = [f"{large / small:.1f} ×", f"{large / peer[1]:.2f}", f"{runs[1].peak_bytes / SIZES[1]:.0f}"]
            rows.append([f"`{method}`", kind, duration(small), duration(large), *figures])
    table(["method", "input", "10⁶", "10⁷", "growth", "÷ NumPy at 10⁷", "bytes a number"], rows)
