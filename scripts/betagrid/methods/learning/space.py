"""The variables of one case that vary. Points are rows, in standard normal space."""

import numpy as np

from betagrid.arrays import Array
from betagrid.methods.problem import Problem

# Farther out on a heavy tail, in spreads, a covariance matrix would lose its precision.
_WIDEST = 30.0


class Space:
    def __init__(self, problem: Problem) -> None:
        self.joint, count = problem.for_samples().joint, len(problem.names)
        high, low = (self._values(step * np.eye(count)) for step in (8.0, -8.0))
        self.varies = (high != low).any(axis=1)
        self.variables = int(self.varies.sum())
        self.median = self._values(np.zeros((count, 1)))[self.varies].T
        rises = self._values(2.0 * np.eye(count)) - self._values(-2.0 * np.eye(count))
        self.spread = np.linalg.norm(rises[self.varies], axis=1) / 4

    def _values(self, columns: Array) -> Array:
        with np.errstate(all="ignore"):
            rows = self.joint.values(columns).values()
        return np.vstack([np.broadcast_to(row, (1, columns.shape[1])) for row in rows])

    def whole(self, u: Array) -> Array:
        """Points as the problem takes them: columns, with a row for every variable."""
        columns = np.zeros((self.varies.size, len(u)))
        columns[self.varies] = u.T
        return columns

    def physical(self, u: Array) -> Array:
        """The variables themselves, less their medians and over their spreads.

        A margin such as R − S is a plane in these, whatever the laws.
        """
        x = self._values(self.whole(u))[self.varies].T
        return np.clip((x - self.median) / np.where(self.spread > 0, self.spread, 1), -_WIDEST, _WIDEST)
