"""Choosing layers at least cost, as a mixed-integer programme for HiGHS.

x[slot, option, length] is 1 if that layer is placed. A slot is a level on one face, and slots are listed by face and
from the bottom up.
"""

from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from lem.kernels.records import Booleans, Floats

#: With several zones the programme is large, and its search stops here with the best layout so far.
_MOST_NODES = 300


@dataclass
class Programme:
    """Costs, the layers that may be used, and constraints of the form row · x ≥ least."""

    costs: Floats
    allowed: Booleans
    rows: list[Floats] = field(default_factory=list)
    least: list[float] = field(default_factory=list)

    def require(self, row: np.ndarray, least: float) -> None:
        """Add a constraint. Rows are scaled, so that the solver's tolerance means the same in each."""
        scale = max(abs(least), float(np.abs(row).max()), 1e-300)
        self.rows.append(np.broadcast_to(row / scale, self.costs.shape).ravel())
        self.least.append(least / scale)

    def solve(self, below: float, zones: int = 1, faces: int = 1) -> Booleans | None:
        """The cheapest choice that costs less than `below`, with at most `zones` lengths up each face; or None."""
        slots, options, lengths = self.costs.shape
        size, matrix = self.costs.size, np.array(self.rows).reshape(-1, self.costs.size)
        best_case = (matrix.reshape(len(matrix), slots, options * lengths) * self.allowed.reshape(slots, -1)).max(
            axis=2
        )
        if (best_case.clip(0).sum(axis=1) < np.array(self.least) - 1e-9).any():
            return None
        per_slot = sparse.kron(sparse.eye(slots), np.ones((1, options * lengths)))
        blocks = [(sparse.csr_array(matrix), self.least, np.inf), (per_slot, 0, 1)]
        blocks.append((sparse.csr_array(self.costs.reshape(1, -1)), 0, below * (1 - 1e-6)))
        extra = slots * (lengths + 1) if lengths > 1 else 0
        constraints = [
            LinearConstraint(sparse.hstack([m, sparse.csr_array((m.shape[0], extra))]), *b) for m, *b in blocks
        ]
        found = milp(
            np.append(self.costs, np.zeros(extra)),
            integrality=np.ones(size + extra),
            bounds=Bounds(0, np.append(self.allowed, np.ones(extra))),
            constraints=constraints + (_zoning(slots, options, lengths, zones, faces) if extra else []),
            options={"mip_rel_gap": 1e-7} | ({"node_limit": _MOST_NODES} if extra else {}),
        )
        return None if found.x is None else np.asarray(found.x[:size] > 0.5).reshape(self.costs.shape)


def _zoning(slots: int, options: int, lengths: int, zones: int, faces: int) -> list[LinearConstraint]:
    """After x come u[slot, length], the length of each slot's zone, and v[slot], which is 1 where a zone begins."""
    size, each = slots * options * lengths, sparse.eye(slots * lengths)

    def zeros(rows: int, columns: int) -> sparse.csr_array:
        return sparse.csr_array((rows, columns))

    placed = sparse.kron(sparse.eye(slots), sparse.kron(np.ones((1, options)), sparse.eye(lengths)))
    one_length = sparse.kron(sparse.eye(slots), np.ones((1, lengths)))
    change = each - sparse.eye(slots * lengths, k=-lengths)
    return [
        LinearConstraint(sparse.hstack([-placed, each, zeros(slots * lengths, slots)]), 0, np.inf),
        LinearConstraint(sparse.hstack([zeros(slots, size), one_length, zeros(slots, slots)]), 1, 1),
        LinearConstraint(sparse.hstack([zeros(slots * lengths, size), -change, one_length.T]), 0, np.inf),
        LinearConstraint(np.append(np.zeros(size + slots * lengths), np.ones(slots)), 0, zones * faces),
    ]
