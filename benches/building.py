"""What a newcomer waits for: the README's first command and `cargo test`, each in a fresh clone."""

import subprocess
import tempfile
import time
from pathlib import Path

from measure import duration, table

PROJECT = Path(__file__).resolve().parent.parent
STAGES = ["the README's first command", "then building the tests", "then running them", "`cargo test` in all"]


def seconds(command: str, folder: Path) -> float:
    start = time.perf_counter()
    subprocess.run(command.split(), cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - start


def stages_at(revision: str) -> list[float]:
    """The time of each stage at this git revision. Downloading the crates is not timed."""
    with tempfile.TemporaryDirectory() as name:
        clone = Path(name)
        subprocess.run(["git", "clone", "-q", PROJECT, clone], check=True)
        subprocess.run(["git", "checkout", "-q", revision], cwd=clone, check=True)
        subprocess.run(["cargo", "fetch", "-q", "--locked"], cwd=clone, check=True)
        readme = (clone / "README.md").read_text(encoding="utf-8").splitlines()
        first_command = next(line.removeprefix("$ ") for line in readme if line.startswith("$ cargo"))
        first, build, test = (
            seconds(command, clone) for command in (first_command, "cargo test --no-run", "cargo test")
        )
    return [first, build, test, build + test]


def run(peer: str) -> None:
    times = zip(STAGES, stages_at("HEAD"), stages_at(peer), strict=True)
    rows = [[stage, duration(ours), duration(theirs), f"{ours / theirs:.2f}"] for stage, ours, theirs in times]
    table(["in a fresh clone", "addtree", f"at {peer}", "ratio"], rows)
