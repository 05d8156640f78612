"""Prints the tables of docs/benchmarks.md. Start it through benches/run, which sets up the peers."""

import argparse
from collections.abc import Callable
from pathlib import Path

import building
import frontier
import quality
import searching
import solving
import trees


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--falkenauer", type=Path, help="OR-Library's binpack8.txt; without it that row is left out")
    parser.add_argument(
        "--crafted", type=Path, default=Path(__file__).parent / "crafted", help="a folder of hard no instances"
    )
    parser.add_argument("--against", default="cbb1184", help="the git revision whose build times are the peer")
    parser.add_argument(
        "parts", nargs="*", help="any of solve, frontier, search, trees, quality and build, or else all"
    )
    arguments = parser.parse_args()
    parts: dict[str, Callable[[], None]] = {
        "solve": lambda: solving.run(arguments.falkenauer, arguments.crafted),
        "frontier": frontier.run,
        "search": searching.run,
        "trees": trees.run,
        "quality": quality.run,
        "build": lambda: building.run(arguments.against),
    }
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    for part in arguments.parts or parts:
        parts[part]()


if __name__ == "__main__":
    main()
