"""The two exact searches, against a textbook dynamic program."""

import itertools
import json
import random
import subprocess

from measure import Run, addtree, duration, generated, megabytes, reduced, require, table, timed

SEEDS = range(3)
TABLE = ("--search", "table")
# The kind of instance, K, and the values of m.
REACH = [
    ("yes", 1000, (6, 20, 50, 70)),
    ("no", 1000, (15, 20, 40)),
    ("yes", 10**9, (20, 50)),
    ("no", 10**9, (8, 12, 20)),
]
SUITE_SIZES = (5, 6, 7, 8)
SUITE_BOUNDS = (15, 1000, 10**9)


def textbook() -> str:
    build = ["cargo", "bench", "--locked", "--no-run", "--bench", "textbook", "--message-format", "json"]
    messages = map(json.loads, subprocess.run(build, capture_output=True, text=True, check=True).stdout.splitlines())
    return next(str(m["executable"]) for m in messages if m.get("target", {}).get("name") == "textbook")


def distinct(m: int) -> list[int]:
    drawn = (generated("yes", m, 1000, seed) for seed in itertools.count())
    return reduced(next(items for items in drawn if len(set(items)) == 3 * m))


def search(numbers: list[int], *flags: object) -> Run:
    return addtree("tree", "-", "--method", "optimal", *flags, stdin=str(numbers))


def filled() -> float:
    """Prints the times of the table, and returns the textbook's at m = 5."""
    program, rows, peer_times = textbook(), [], []
    mixed = random.Random(1).sample(range(-(10**9), 10**9), 20)
    for name, numbers in ("m = 5, 15 distinct items", distinct(5)), ("20 distinct numbers of mixed sign", mixed):
        peer, ours = timed([program, "--stdin"], " ".join(map(str, numbers))), search(numbers, *TABLE)
        require(ours.lines()[0]["cost"] == peer.output.strip(), "the textbook's C*")
        times = [duration(run.seconds) for run in (ours, search(numbers, *TABLE, "--threads", 1), peer)]
        rows.append([name, *times, f"{peer.seconds / ours.seconds:.0f} × faster", megabytes(ours)])
        peer_times.append(peer.seconds)
    table(["search", "addtree", "on one thread", "textbook", "ratio", "memory"], rows)
    return peer_times[0]


def pruned(textbook_seconds: float) -> None:
    """`verify --evidence exhaustive`, at its slowest over the seeds."""
    rows = []
    for kind, bound, sizes in REACH:
        for m in sizes:
            instances = (str(generated(kind, m, bound, seed)) for seed in SEEDS)
            runs = [addtree("verify", "-", "--evidence", "exhaustive", stdin=text, repeats=1) for text in instances]
            verdicts = [run.lines()[0] for run in runs]
            require(all(verdict["lemma"] == "holds" for verdict in verdicts), "the lemma to hold")
            found = f"{sum(verdict['optimum'] is not None for verdict in verdicts)} of {len(runs)}"
            slowest = max(runs, key=lambda run: run.seconds)
            ratio = f"{slowest.seconds / textbook_seconds:.3f}"
            rows.append([kind, bound, m, found, duration(slowest.seconds), ratio, megabytes(slowest)])
    table(["answer", "K", "m", "C\\* found", "time", "÷ the textbook's m = 5", "memory"], rows)


def suites() -> None:
    """A suite of twenty exhaustive cases. No smaller m should take longer than the last one does."""
    rows = []
    for kind, bound in itertools.product(("yes", "no"), SUITE_BOUNDS):
        times = []
        for m in SUITE_SIZES:
            cases = "".join(json.dumps({"items": generated(kind, m, bound, seed)}) + "\n" for seed in range(20))
            run = addtree("verify", "-", "--evidence", "exhaustive", stdin=cases)
            require([line["optimum"] is not None for line in run.lines()] == [True] * 20, "C* of all twenty cases")
            times.append(run.seconds)
        rows.append([kind, bound, *map(duration, times), f"{max(times[:-1]) / times[-1]:.2f}"])
    table(["twenty cases", "K", *(f"m = {m}" for m in SUITE_SIZES), "slowest other ÷ the last"], rows)


def unpruned() -> None:
    """What trying the pruned search costs where it fails."""
    rows = []
    for seed in SEEDS:
        mixed = random.Random(seed).sample(range(-(10**9), 10**9), 23)
        both, alone = search(mixed), search(mixed, *TABLE)
        rows.append([seed, duration(both.seconds), duration(alone.seconds), f"{both.seconds / alone.seconds:.2f}"])
    table(["23 numbers, seed", "`optimal`", "the table alone", "ratio"], rows)


def run() -> None:
    pruned(filled())
    suites()
    unpruned()
