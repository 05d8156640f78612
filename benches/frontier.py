"""Which planted instances are solved, over m and K. Draws docs/frontier.svg."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from measure import addtree, generated, require, table

PICTURE = Path(__file__).resolve().parent.parent / "docs/frontier.svg"
SIZES = [30, 60, 100, 200, 500, 1000, 3000, 10_000, 100_000]
SEEDS = 3
SECONDS = 10
# Values of K/m from the dense side, and of K/m² from the sparse side.
DENSE = [30, 70, 100, 120, 140, 160, 180, 200, 250, 320, 400]
SPARSE = [32, 8, 4, 3, 2, 1.5, 1]

WIDTH, HEIGHT = 720, 480
LEFT, RIGHT, TOP, BOTTOM = 64, 696, 64, 428
M_RANGE, RATIO_RANGE = (20, 160_000), (20, 5_000_000)
STYLE = (
    "text{font:13px 'DejaVu Sans',system-ui,sans-serif;fill:#111;text-anchor:middle}"
    ".title{font-weight:bold;text-anchor:start}.key{text-anchor:start}.tick{text-anchor:end}"
    ".edge{font-size:11px;fill:#1f5fa8;text-anchor:start}.grid{stroke:#ddd}.gap{fill:#f6e3df}"
    ".solved{fill:#1f5fa8}.unsolved{fill:none;stroke:#a3271a;stroke-width:1.6}"
)


@dataclass
class Column:
    """For one m, whether each K that was tried was solved."""

    m: int
    tried: dict[int, bool] = field(default_factory=dict)

    def walk(self, bounds: Iterable[int]) -> None:
        """Tries each K in turn, up to the first that is not solved."""
        for bound in bounds:
            if bound not in self.tried:
                self.tried[bound] = all(is_solved(self.m, bound, seed) for seed in range(SEEDS))
            if not self.tried[bound]:
                return

    def gap(self) -> tuple[int | None, int | None] | None:
        """The solved K on either side of those that were not solved, or None if all were."""
        failed = [bound for bound, solved in self.tried.items() if not solved]
        if not failed:
            return None
        below = max((bound for bound in self.tried if bound < min(failed)), default=None)
        return below, min((bound for bound in self.tried if bound > max(failed)), default=None)


def is_solved(m: int, bound: int, seed: int) -> bool:
    items = str(generated("yes", m, bound, seed))
    answer = str(addtree("solve", "-", "--timeout", SECONDS, stdin=items, repeats=1).lines()[0]["answer"])
    require(answer != "no", "a planted instance to be a yes")
    return answer == "yes"


def measured(m: int) -> Column:
    column, sparse = Column(m), [round(ratio * m * m) for ratio in SPARSE]
    column.walk(ratio * m for ratio in DENSE)
    reached = max(column.tried)
    column.walk(bound for bound in sparse if bound > reached)
    return column


def along(value: float, span: tuple[int, int], start: int, end: int) -> float:
    return round(start + (end - start) * math.log(value / span[0]) / math.log(span[1] / span[0]), 1)


def x(m: float) -> float:
    return along(m, M_RANGE, LEFT, RIGHT)


def y(ratio: float) -> float:
    return along(ratio, RATIO_RANGE, BOTTOM, TOP)


def text(at_x: float, at_y: float, words: str, style: str = "") -> str:
    return f'<text class="{style}" x="{at_x:g}" y="{at_y:g}">{words}</text>'


def mark(at_x: float, at_y: float, solved: bool) -> str:
    if solved:
        return f'<circle class="solved" cx="{at_x:g}" cy="{at_y:g}" r="2.5"/>'
    return f'<path class="unsolved" d="M{at_x - 3:g} {at_y - 3:g}l6 6m0-6l-6 6"/>'


def axes() -> list[str]:
    parts = [text((LEFT + RIGHT) / 2, HEIGHT - 12, "m"), text(LEFT - 8, TOP - 2, "K / m", "tick")]
    for power, name in enumerate(["100", "1000", "10⁴", "10⁵", "10⁶"], start=2):
        level = y(10**power)
        parts += [f'<path class="grid" d="M{LEFT} {level}H{RIGHT}"/>', text(LEFT - 8, level + 4, name, "tick")]
        if 10**power < M_RANGE[1]:
            place = x(10**power)
            parts += [f'<path class="grid" d="M{place} {TOP}V{BOTTOM}"/>', text(place, BOTTOM + 18, name)]
    return parts


def picture(columns: list[Column]) -> str:
    lower, upper, labels = [], [], []
    for column in columns:
        if gap := column.gap():
            m, (below, above) = column.m, gap
            lower.append(f"{x(m)},{y(below / m) if below else BOTTOM}")
            upper.append(f"{x(m)},{y(above / m) if above else TOP}")
            labels += [text(x(m) + 6, y(below / m) + 13, f"{below / m:g}", "edge")] if below else []
    marks = [mark(x(c.m), y(bound / c.m), solved) for c in columns for bound, solved in sorted(c.tried.items())]
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{WIDTH}" height="{HEIGHT}" '
        f'viewBox="0 0 {WIDTH} {HEIGHT}">',
        "<title>The planted instances that addtree solves, over m and K</title>",
        f'<style>{STYLE}</style><rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>',
        text(16, 24, f"Planted instances: {SEEDS} of {SEEDS} solved within {SECONDS} s each", "title"),
        mark(LEFT + 6, 42, True) + text(LEFT + 16, 46, "solved", "key"),
        mark(LEFT + 90, 42, False) + text(LEFT + 100, 46, "not solved", "key"),
        f'<rect class="gap" x="{LEFT + 190}" y="35" width="14" height="14"/>',
        text(LEFT + 210, 46, "the gap between the dense and the sparse side", "key"),
        f'<polygon class="gap" points="{" ".join(lower + upper[::-1])}"/>',
        *axes(),
        *marks,
        *labels,
        "</svg>",
    ]
    return "\n".join(parts) + "\n"


def row(column: Column) -> list[str]:
    gap, m = column.gap(), column.m
    if gap is None:
        return [str(m), "every K tried", "every K tried"]
    below, above = gap
    return [str(m), f"{below / m:g} m" if below else "none", f"{above / m**2:g} m²" if above else "none"]


def run() -> None:
    columns = [measured(m) for m in SIZES]
    PICTURE.write_text(picture(columns), encoding="utf-8")
    table(["m", "solved up to K =", "and again from K ="], [row(column) for column in columns])
