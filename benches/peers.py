"""General solvers on the compact model: one integer variable for each triple of distinct values.

Each peer returns its answer, or None at the time limit, and the time of its solve call alone.
"""

import subprocess
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from measure import ADDTREE

LIMIT = 4
Outcome = tuple[bool | None, float]
Peer = Callable[[list[int]], Outcome]


def model(items: list[int]) -> tuple[Counter[int], list[Counter[int]]]:
    counts, bound = Counter(items), 3 * sum(items) // len(items)
    pairs = ((a, b) for a in counts for b in counts if a <= b <= bound - a - b and bound - a - b in counts)
    triples = [Counter([a, b, bound - a - b]) for a, b in pairs]
    return counts, [triple for triple in triples if triple <= counts]


def most_uses(triple: Counter[int], counts: Counter[int]) -> int:
    return min(counts[value] // copies for value, copies in triple.items())


def highs(items: list[int], limit: float = LIMIT) -> Outcome:
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csc_array

    counts, triples = model(items)
    row_of = {value: row for row, value in enumerate(counts)}
    entries = [(n, row_of[value], column) for column, triple in enumerate(triples) for value, n in triple.items()]
    copies, rows, columns = zip(*entries, strict=True)
    matrix = csc_array((copies, (rows, columns)), shape=(len(counts), len(triples)))
    cover = LinearConstraint(matrix, list(counts.values()), list(counts.values()))
    bounds = Bounds(0, [most_uses(triple, counts) for triple in triples])
    start = time.perf_counter()
    result = milp([0] * len(triples), constraints=cover, integrality=1, bounds=bounds, options={"time_limit": limit})
    return {0: True, 2: False}.get(result.status), time.perf_counter() - start


def cp_sat(items: list[int]) -> Outcome:
    from ortools.sat.python import cp_model

    counts, triples = model(items)
    problem, solver = cp_model.CpModel(), cp_model.CpSolver()
    uses = [problem.new_int_var(0, most_uses(triple, counts), "") for triple in triples]
    for value, count in counts.items():
        problem.add(sum(t[value] * use for t, use in zip(triples, uses, strict=True) if value in t) == count)
    solver.parameters.max_time_in_seconds = LIMIT
    start = time.perf_counter()
    status = solver.solve(problem)
    return {cp_model.OPTIMAL: True, cp_model.INFEASIBLE: False}.get(status), time.perf_counter() - start


def cadical(items: list[int]) -> Outcome:
    """CaDiCaL reads addtree's own CNF of that model."""
    with tempfile.NamedTemporaryFile() as cnf:
        write = [ADDTREE, "solve", "-", "--dimacs", cnf.name, "--timeout", "1"]
        subprocess.run(write, input=str(items), text=True, capture_output=True, check=False)
        start = time.perf_counter()
        code = subprocess.run(["cadical", "-q", "-n", "-t", str(LIMIT), cnf.name], capture_output=True, check=False)
        return {10: True, 20: False}.get(code.returncode), time.perf_counter() - start


def run(peer: Peer, instances: list[list[int]]) -> list[Outcome]:
    """In a process of its own, since SciPy and OR-Tools each bring a copy of HiGHS."""
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return list(pool.map(peer, instances))
