"""The exhaustive search, against a textbook dynamic program."""

import itertools
import json
import random
import subprocess

from measure import Run, addtree, duration, generated, megabytes, reduced, require, table, timed


def textbook() -> str:
    build = ["cargo", "bench", "--locked", "--no-run", "--bench", "textbook", "--message-format", "json"]
    messages = map(json.loads, subprocess.run(build, capture_output=True, text=True, check=True).stdout.splitlines())
    return next(str(m["executable"]) for m in messages if m.get("target", {}).get("name") == "textbook")


def distinct(m: int) -> list[int]:
    drawn = (generated("yes", m, 1000, seed) for seed in itertools.count())
    return reduced(next(items for items in drawn if len(set(items)) == 3 * m))


def search(numbers: list[int], *flags: object) -> Run:
    return addtree("tree", "-", "--method", "optimal", *flags, stdin=str(numbers))


def run() -> None:
    program, rows, peer_times = textbook(), [], []
    mixed = random.Random(1).sample(range(-(10**9), 10**9), 20)
    for name, numbers in ("m = 5, 15 distinct items", distinct(5)), ("20 distinct numbers of mixed sign", mixed):
        peer, ours = timed([program, "--stdin"], " ".join(map(str, numbers))), search(numbers)
        require(ours.lines()[0]["cost"] == peer.output.strip(), "the textbook's C*")
        times = [duration(run.seconds) for run in (ours, search(numbers, "--threads", 1), peer)]
        rows.append([name, *times, f"{peer.seconds / ours.seconds:.0f} × faster", megabytes(ours)])
        peer_times.append(peer.seconds)
    six = search(distinct(6))
    ratio = f"{six.seconds / peer_times[0]:.1f} × the textbook's m = 5"
    rows.append(["m = 6, 18 distinct items", duration(six.seconds), "", "", ratio, megabytes(six)])
    table(["search", "addtree", "on one thread", "textbook", "ratio", "memory"], rows)
