"""Seeded instances of the kinds in benches/crafted. A draw may be a yes, so its caller has it decided."""

from collections import Counter
from itertools import combinations, combinations_with_replacement
from random import Random

# Items of the form STRIDE * x + tag, with small tags, sum to a multiple of STRIDE only where their tags sum to 0.
STRIDE = 101


def planted_triple(bound: int, rng: Random) -> list[int]:
    while True:
        a, b = (rng.randint(bound // 4 + 1, (bound - 1) // 2) for _ in range(2))
        if bound < 4 * (bound - a - b) < 2 * bound:
            return [a, b, bound - a - b]


def has_stranded_item(items: list[int], bound: int) -> bool:
    counts = Counter(items)
    return not all(
        any(bound - a - b in counts and Counter([a, b, bound - a - b]) <= counts for b in counts) for a in counts
    )


def sparse(m: int, bound: int, rng: Random) -> list[int]:
    """Planted triples, spoilt by moving a little from one item to another, with every item still in some triple."""
    items = [item for _ in range(m) for item in planted_triple(bound, rng)]
    for _ in range(1000):
        (giver, taker), amount, moved = rng.sample(range(3 * m), 2), rng.randint(1, 1 + bound // 20), items.copy()
        moved[giver] -= amount
        moved[taker] += amount
        if bound < 4 * moved[giver] and 2 * moved[taker] < bound and not has_stranded_item(moved, bound):
            return moved
    return items


def hidden_core(core: list[int], easy: int, rng: Random) -> list[int]:
    """A small no among `easy` planted triples. Its items fit with tags -1 and 1, but the others need all of those."""
    bound, items = 3 * sum(core) // len(core), [STRIDE * item for item in core]
    for index in range(easy):
        tags = (-10, -1, 11) if index % 2 else (-5, 1, 4)
        items += [STRIDE * item + tag for item, tag in zip(planted_triple(bound, rng), tags, strict=True)]
    return items


def labelled_tags(rng: Random) -> tuple[dict[int, int], list[tuple[int, ...]]]:
    """Tags labelled 0 or 1, and the triples of tags that sum to 0. The labels of each such triple have an even sum."""
    labels: dict[int, int] = {}
    triples: list[tuple[int, ...]] = []
    for tag in rng.sample(range(-12, 13), 14):
        more = labels | {tag: rng.randrange(2)}
        sums = [triple for triple in combinations_with_replacement(more, 3) if sum(triple) == 0]
        if all(sum(more[member] for member in triple) % 2 == 0 for triple in sums):
            labels, triples = more, list(sums)
    return labels, triples


def modulo_2(m: int, bound: int, rng: Random) -> list[int]:
    """Halves of triples cover the tags of these 3m items, but the sum of their labels is odd."""
    while True:
        labels, triples = labelled_tags(rng)
        for _ in range(50 if len(triples) > 4 else 0):
            halves = Counter(tag for triple in triples if rng.randrange(2) for tag in triple)
            tags = [tag for tag, count in halves.items() for _ in range(count // 2)]
            if all(count % 2 == 0 for count in halves.values()) and sum(labels[tag] for tag in tags) % 2:
                tags += [tag for triple in rng.choices(triples, k=m - len(tags) // 3) for tag in triple]
                parts = (item for _ in range(m) for item in planted_triple(bound, rng))
                return [STRIDE * part + tag for part, tag in zip(parts, tags, strict=True)]


def from_3dm(q: int, size: int, rng: Random) -> list[int]:
    """Garey and Johnson's reduction, by way of 4-PARTITION, of `size` random triples over three sets of q."""
    columns = [rng.sample([*range(q), *rng.choices(range(q), k=size - q)], size) for _ in range(3)]
    r, fours = 32 * q, []
    # Each use of an element is an item. Its first use is marked by a leading digit of 10, and later ones by another.
    for place, (column, later) in enumerate(zip(columns, (11, 11, 8), strict=True)):
        for at, element in enumerate(column):
            leading = later if element in column[:at] else 10
            fours.append(leading * r**4 + (element + 1) * r ** (place + 1) + 2**place)
    fours += [10 * r**4 - (k + 1) * r**3 - (j + 1) * r**2 - (i + 1) * r + 8 for i, j, k in zip(*columns, strict=True)]
    bound = 40 * r**4 + 15
    pairs = [4 * side + 2 for a, b in combinations(fours, 2) for side in (6 * bound - a - b, 5 * bound + a + b)]
    return [4 * (5 * bound + a) + 1 for a in fours] + pairs + [20 * bound] * (8 * size * size - 3 * size)
