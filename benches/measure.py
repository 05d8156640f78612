"""Timing of whole processes, and tables in Markdown."""

import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ADDTREE = str(Path(__file__).resolve().parent.parent / "target/release/addtree")


@dataclass
class Run:
    """The median time of a command, with its peak memory and its output."""

    seconds: float
    peak_bytes: int
    output: str

    def lines(self) -> list[dict[str, Any]]:
        return [json.loads(line) for line in self.output.splitlines()]


def timed(command: Sequence[str], stdin: str = "", repeats: int = 3) -> Run:
    """GNU time gives the peak: a child of this process would inherit its size."""
    times = []
    with tempfile.NamedTemporaryFile("r") as report:
        for _ in range(repeats):
            start = time.perf_counter()
            done = subprocess.run(
                ["/usr/bin/time", "-f", "%M", "-o", report.name, *command],
                input=stdin,
                capture_output=True,
                text=True,
                check=False,
            )
            times.append(time.perf_counter() - start)
            if done.returncode not in (0, 3):
                raise RuntimeError(f"{command}: {done.stderr}")
        return Run(statistics.median(times), 1024 * int(report.read().split()[-1]), done.stdout)


def addtree(*arguments: object, stdin: str = "", repeats: int = 3) -> Run:
    return timed([ADDTREE, *map(str, arguments), "--json", "--quiet"], stdin, repeats)


def generated(kind: str, m: int, bound: int, seed: int = 0) -> list[int]:
    line = addtree("generate", kind, "-m", m, "--bound", bound, "--seed", seed, repeats=1).lines()[0]
    return [int(size) for size in line["sizes"]]


def reduced(items: Sequence[int]) -> list[int]:
    return [int(x) for x in addtree("reduce", "-", stdin=str(list(items)), repeats=1).lines()[0]["X"]]


def require(holds: bool, claim: str) -> None:
    """A time counts only beside a right answer."""
    if not holds:
        raise RuntimeError(f"wrong result: expected {claim}")


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def megabytes(run: Run) -> str:
    return f"{run.peak_bytes / 1e6:.0f} MB"


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    lines = [header, ["---"] * len(header), *rows]
    print("\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines), end="\n\n", flush=True)
