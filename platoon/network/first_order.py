"""The relaxation of a large program, by the restarted Halpern primal-dual hybrid gradient method.

A step is two products with a sparse matrix, and every step leaves prices that `certify` can make into a
proof. Importing this module loads numpy and scipy, which a browser does not have.
"""

from collections.abc import Iterable, Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array, diags_array, vstack

from .clock import Clock
from .prices import Cut, Guess
from .program import NONE, Program
from .separation import violated_cuts

Vector = NDArray[np.float32]

PRIMAL_WEIGHT = 1.6  # the primal steps are this much longer, and the dual ones this much shorter
DEAREST = 10**6  # mean gains. A dearer wait is never taken, and could overflow a float.
SHORTEST_RUN = 64  # steps between restarts; later it is a quarter of all so far


class Relaxation:
    """Minimise costs · x, where matrix x <= sides and fixed <= x <= upper. `y` prices the rows."""

    def __init__(self, program: Program) -> None:
        self.program, options, rows = program, program.options, program.rows
        self.cuts: list[Cut] = []
        mean = options.mean_gain
        self.costs = np.array([min(cost, DEAREST * mean) / mean for cost in program.costs], np.float32)
        self.upper = np.array([upper or np.inf for _, upper in program.bounds], np.float32)
        self.fixed = np.array([lower for lower, _ in program.bounds], np.float32)  # 1 where a truck joins
        self.x, self.y = self.fixed.copy(), np.zeros(0, np.float32)
        width = len(self.costs)
        self.matrix, self.sides = csr_array((0, width), dtype=np.float32), np.zeros(0, np.float32)
        places = np.asarray(rows.rows), np.asarray(rows.columns)
        self._add_rows(csr_array((np.asarray(rows.entries), places), (len(rows), width)), rows.sides)
        # These two matrices turn x into each option's share, and into each slot's number of platoons.
        self.shares = _picking(program.this_late, width) - _picking(program.later, width)
        lone = [members[0] if len(members) == 1 else NONE for members in options.slots]
        self.platoons = _picking(program.platoons, width) + _picking(lone, len(options)) @ self.shares

    def run(self, steps: int, clock: Clock) -> int:
        """Take about this many steps, or as many as there is time for. Returns how many it took."""
        sizes = abs(self.matrix)
        primal_step = PRIMAL_WEIGHT / np.maximum(sizes.sum(axis=0), 1)
        dual_step = 1 / (PRIMAL_WEIGHT * np.maximum(sizes.sum(axis=1), 1))
        to_primal = _compact(diags_array(primal_step) @ self.matrix.T)
        to_dual = _compact(diags_array(dual_step) @ self.matrix)
        costs, sides, done = primal_step * self.costs, dual_step * self.sides, 0
        while done < steps:
            x, y = x_start, y_start = self.x, self.y
            length = max(SHORTEST_RUN, done // 4)
            for k in range(1, length + 1):
                if clock.left < 0:
                    return done + k - 1
                self.x = np.minimum(np.maximum(x - costs - to_primal @ y, self.fixed), self.upper)
                reflected = 2 * self.x - x
                self.y = np.maximum(y + to_dual @ reflected - sides, 0)
                x = _toward(x_start, reflected, k / (k + 1))
                y = _toward(y_start, 2 * self.y - y, k / (k + 1))
            done += length
        return done

    def tighten(self) -> bool:
        """Drop the cuts that have no weight, and add some that x breaks. Returns whether it found any."""
        options, first = self.program.options, len(self.program.rows)
        kept = np.flatnonzero((np.arange(len(self.y)) < first) | (self.y > 0))
        self.matrix, self.sides, self.y = self.matrix[kept], self.sides[kept], self.y[kept]
        self.cuts = [self.cuts[row - first] for row in kept[first:]]
        cuts = violated_cuts(options, self.shares @ self.x, self.platoons @ self.x)
        if cuts:
            taken = _counting([cut.options for cut in cuts], len(options)) @ self.shares
            platoons = _counting([cut.slots for cut in cuts], len(options.slots)) @ self.platoons
            per_option = diags_array([1 / cut.per_platoon for cut in cuts])
            self._add_rows(per_option @ taken - platoons, [cut.allowance / cut.per_platoon for cut in cuts])
            self.cuts += cuts
        return bool(cuts)

    def guess(self) -> Guess:
        duals, first = self.y.tolist(), len(self.program.rows)
        cuts = [(cut, dual / cut.per_platoon) for cut, dual in zip(self.cuts, duals[first:], strict=True)]
        return Guess((self.shares @ self.x).tolist(), self.program.fees(duals), cuts)

    def _add_rows(self, rows: csr_array, sides: Sequence[float]) -> None:
        """The fixed unknowns go to the right-hand side, which allows longer steps."""
        free = rows @ diags_array(1 - self.fixed)
        self.matrix = vstack([self.matrix, free], format="csr", dtype=np.float32)
        self.sides = np.concatenate([self.sides, np.asarray(sides) - rows @ self.fixed], dtype=np.float32)
        self.y = np.concatenate([self.y, np.zeros(len(sides))], dtype=np.float32)


def _toward(start: Vector, end: Vector, share: float) -> Vector:
    """The point that share of the way from start to end. It overwrites `end`, which is quicker."""
    end -= start
    end *= share
    end += start
    return end


def _compact(matrix: csr_array) -> coo_array:
    """The same matrix in the form that multiplies fastest, given that most rows have two or three entries."""
    entries = matrix.tocoo()
    places = entries.row.astype(np.int32), entries.col.astype(np.int32)
    return coo_array((entries.data, places), entries.shape)


def _picking(columns: Sequence[int], width: int) -> csr_array:
    """A matrix with a 1 in the given column of each row, unless that is NONE."""
    given = np.asarray(columns)
    rows = np.flatnonzero(given != NONE)
    return csr_array((np.ones(len(rows)), (rows, given[rows])), (len(given), width))


def _counting(groups: Sequence[Iterable[int]], width: int) -> csr_array:
    """A matrix with a row for each group, and a 1 in the column of each of its members."""
    members = [list(group) for group in groups]
    starts = np.cumsum([0, *map(len, members)])
    return csr_array((np.ones(starts[-1]), list(chain(*members)), starts), (len(groups), width))
