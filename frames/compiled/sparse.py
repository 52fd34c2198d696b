"""A sparse L D L^T factor whose pattern is worked out once. It needs no positive definite matrix."""

import heapq
from collections.abc import Iterable
from itertools import accumulate, combinations_with_replacement
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from frames.analysis.history import Floats
from frames.compiled.compiling import kernel

Indices = NDArray[np.uint32]
"""Unsigned, which spares the kernels a test for negative indices."""
_ONE: Any = np.uint64(1)
"""Keeps a counter unsigned."""


def indices(values: Iterable[int]) -> Indices:
    return np.fromiter(values, np.uint32)


class Pattern(NamedTuple):
    """The entries of the factor, column by column, each column starting with its diagonal."""

    column_starts: Indices
    rows: Indices
    product_starts: Indices
    """For each entry, where the products that are taken from it start in the next two."""
    left_entries: Indices
    right_entries: Indices


class Factor(NamedTuple):
    """A value for each entry of a pattern."""

    matrix: Floats
    unscaled: Floats
    """L D."""
    lower: Floats
    """L, with 1/D on its diagonal."""
    stale: NDArray[np.bool_]
    """For each column, whether `matrix` has changed since it was factorised."""


def minimum_fill(count: int, groups: Iterable[Iterable[int]]) -> dict[int, set[int]]:
    """An order of elimination for unknowns that are coupled within each group, each adding as few entries as it can.

    It takes the hinges' rotations first, and then works inwards from a frame's ends, so a tall frame's factor has far
    fewer entries than by minimum degree. The keys are the unknowns in that order, each with the later ones that it is
    coupled to when its turn comes.
    """
    neighbours: list[set[int]] = [{unknown} for unknown in range(count)]
    for group in map(set, groups):
        for unknown in group:
            neighbours[unknown] |= group

    def rank(unknown: int) -> tuple[int, int, int]:
        coupled = neighbours[unknown]
        return sum(len(coupled - neighbours[other]) for other in coupled), len(coupled), unknown

    ranks = {unknown: rank(unknown) for unknown in range(count)}
    queue = sorted(ranks.values())
    order: dict[int, set[int]] = {}
    while queue:
        *_, unknown = lowest = heapq.heappop(queue)
        if unknown in order or lowest != ranks[unknown]:
            continue
        order[unknown] = later = neighbours[unknown] - {unknown}
        for other in later:
            neighbours[other] |= later
            neighbours[other].remove(unknown)
        for other in later:
            ranks[other] = rank(other)
            heapq.heappush(queue, ranks[other])
    return order


def factor_pattern(rows_below: list[list[int]]) -> tuple[Pattern, dict[tuple[int, int], int]]:
    """From the rising rows under each column's diagonal. Also gives the entry of each (row, column)."""
    places = [(row, column) for column, rows in enumerate(rows_below) for row in (column, *rows)]
    entry_at = {place: entry for entry, place in enumerate(places)}
    products: list[list[tuple[int, int]]] = [[] for _ in places]
    for column, rows in enumerate(rows_below):
        entries = [(row, entry_at[row, column]) for row in rows]
        for (upper_row, right), (lower_row, left) in combinations_with_replacement(entries, 2):
            products[entry_at[lower_row, upper_row]].append((left, right))
    pattern = Pattern(
        column_starts=indices(accumulate((1 + len(rows) for rows in rows_below), initial=0)),
        rows=indices(row for row, _ in places),
        product_starts=indices(accumulate(map(len, products), initial=0)),
        left_entries=indices(left for pairs in products for left, _ in pairs),
        right_entries=indices(right for pairs in products for _, right in pairs),
    )
    return pattern, entry_at


def empty_factor(pattern: Pattern) -> Factor:
    entries, columns = len(pattern.rows), len(pattern.column_starts) - 1
    # One spare entry and column take what falls on supports.
    return Factor(np.zeros(entries + 1), np.zeros(entries), np.zeros(entries), np.ones(columns + 1, np.bool_))


@kernel
def factorise(pattern: Pattern, factor: Factor) -> None:
    """Work out again the stale columns and those that depend on them, and no others."""
    for column in range(len(pattern.column_starts) - 1):
        if not factor.stale[column]:
            continue
        factor.stale[column] = False
        diagonal, end = pattern.column_starts[column], pattern.column_starts[column + 1]
        for entry in range(diagonal, end):
            value = factor.matrix[entry]
            for product in range(pattern.product_starts[entry], pattern.product_starts[entry + 1]):
                value -= factor.lower[pattern.left_entries[product]] * factor.unscaled[pattern.right_entries[product]]
            factor.unscaled[entry] = value
        factor.lower[diagonal] = inverse = 1 / factor.unscaled[diagonal]
        for entry in range(diagonal + 1, end):
            factor.lower[entry] = factor.unscaled[entry] * inverse
            factor.stale[pattern.rows[entry]] = True


@kernel
def solve(pattern: Pattern, factor: Factor, values: Floats) -> float:
    """Replace the right-hand side `values` by the solution, and return the scalar product of the two."""
    starts, rows, lower = pattern.column_starts, pattern.rows, factor.lower
    count: Any = np.uint64(len(starts) - 1)
    product = 0.0
    for column in range(count):
        value = values[column]
        for entry in range(starts[column] + _ONE, np.uint64(starts[column + _ONE])):
            values[rows[entry]] -= lower[entry] * value
    for done in range(count):
        column = count - _ONE - done
        diagonal, entry = starts[column], starts[column + _ONE] - _ONE
        value = values[column] * lower[diagonal]
        product += value * values[column]
        # From the bottom up, so that the processor need not wait for the unknown that it has only just found.
        while entry > diagonal:
            value -= lower[entry] * values[rows[entry]]
            entry -= _ONE
        values[column] = value
    return product
