"""Make lem/bearing/rough_footing.json by the method of slip lines: `python -m scripts.bearing_table`.

A rough rigid strip of width b stands on clay of depth D and strength c = c₀ + ρz, over a rough rigid base. Here
c₀ = b = 1. x runs from the footing's edge toward its middle, z down, θ is the angle of the major stress from the
vertical, and p the mean stress. Equilibrium and the yield condition give two families of lines:

    A, at θ + 45° to the vertical:   dp + 2c dθ + ρ dx = 0
    B, at θ − 45°:                   dp − 2c dθ − ρ dx = 0

B lines run from the free surface (θ = −90°), round a fan at the edge, and up to the footing (θ = 45°). Once one has
touched the base, later ones start on it (θ = −45°). Lines are added until the point with θ = 0, the tip of the rigid
wedge under the footing, reaches the middle. The load is the vertical force across the line that ends there.
"""

import json
import math
from pathlib import Path

import numpy as np
from numba import njit

X, Z, THETA, P = range(4)
QUARTER = math.pi / 4
#: The table's axes: ρb/c₀, and b/D.
GRADIENTS = np.expm1(np.concatenate([np.linspace(0, 1, 13)[:-1], np.linspace(1, math.log(401), 34)]))
ASPECTS = np.geomspace(1.4, 100, 50)


@njit
def meet(on_a, on_b, gradient):
    """The node where the A line from one node meets the B line from another."""
    x, z, theta, p = on_b[X], (on_a[Z] + on_b[Z]) / 2, (on_a[THETA] + on_b[THETA]) / 2, 0.0
    for _ in range(4):
        a, b = (on_a[THETA] + theta) / 2 + QUARTER, (on_b[THETA] + theta) / 2 - QUARTER
        along = ((on_b[X] - on_a[X]) * math.cos(b) - (on_b[Z] - on_a[Z]) * math.sin(b)) / math.sin(a - b)
        x, z = on_a[X] + along * math.sin(a), on_a[Z] + along * math.cos(a)
        twice_a, twice_b = 2 + gradient * (z + on_a[Z]), 2 + gradient * (z + on_b[Z])
        from_a = on_a[P] + twice_a * on_a[THETA] - gradient * (x - on_a[X])
        from_b = on_b[P] - twice_b * on_b[THETA] + gradient * (x - on_b[X])
        theta = (from_a - from_b) / (twice_a + twice_b)
        p = from_a - twice_a * theta
    return x, z, theta, p


@njit
def to_boundary(node, level, theta, sign, gradient):
    """Follow an A line (`sign` 1) or a B line (−1) to a level at which θ is known."""
    x = node[X] + (level - node[Z]) * math.tan((node[THETA] + theta) / 2 + sign * QUARTER)
    change = (2 + gradient * (level + node[Z])) * (theta - node[THETA]) + gradient * (x - node[X])
    return x, level, theta, node[P] - sign * change


@njit
def next_line(first, crossed, gradient):
    """The B line from a `first` node, across the A lines through the nodes `crossed`, to the footing."""
    line = np.empty((len(crossed) + 2, 4))
    line[0] = first
    for row in range(len(crossed)):
        line[row + 1] = meet(crossed[row], line[row], gradient)
    line[-1] = to_boundary(line[-2], 0.0, QUARTER, -1, gradient)
    return line


def up_to(line: np.ndarray, theta: float) -> tuple[np.ndarray, int]:
    """A line as far as the point where it reaches θ, and the index of the node after that."""
    after = int(np.argmax(line[:, THETA] > theta))
    share = (theta - line[after - 1, THETA]) / (line[after, THETA] - line[after - 1, THETA])
    return np.vstack([line[:after], line[after - 1] + share * (line[after] - line[after - 1])]), after


def vertical_force(path: np.ndarray, gradient: float) -> float:
    """∫ σz dx − τ dz along a path."""
    strength = 1 + gradient * path[:, Z]
    stress, shear = path[:, P] + strength * np.cos(2 * path[:, THETA]), strength * np.sin(2 * path[:, THETA])
    return float(np.trapezoid(stress, path[:, X]) - np.trapezoid(shear, path[:, Z]))


def solve(gradient: float, depth: float, rays: int = 360) -> tuple[float, float]:
    """N_c, and the depth of the mechanism."""
    theta = np.linspace(-2 * QUARTER, QUARTER, rays + 1)
    line = np.column_stack([0 * theta, 0 * theta, theta, 1 + 2 * (theta + 2 * QUARTER)])
    reach, carried, on_base, last = 0.0, 0.0, False, np.zeros(3)

    def from_surface(reach: float) -> np.ndarray:
        return next_line((-reach, reach, -2 * QUARTER, 1 + gradient * reach), line[1:], gradient)

    while True:
        if on_base:
            start = line[0]
            line = next_line(to_boundary(line[1], depth, -QUARTER, 1, gradient), line[2:], gradient)
            carried += vertical_force(np.array([start, line[0]]), gradient)
        else:
            step = min(1 / (1 + gradient) + 4 * reach, 2 * depth, 1.0) / rays
            trial = from_surface(reach + step)
            if (lowest := trial[:, Z].max()) >= depth:
                earlier = line[:, Z].max()
                trial = from_surface(reach + step * (depth - earlier) / (lowest - earlier))
                outer, after = up_to(trial, -QUARTER)
                carried, on_base = vertical_force(outer, gradient), True
                trial = np.vstack([outer[-1], trial[after:]])
            line, reach = trial, reach + step
        path, _ = up_to(line, 0.0)
        now = np.array([path[-1, X], 2 * (carried + vertical_force(path, gradient)), min(line[:, Z].max(), depth)])
        if now[0] >= 0.5:
            _, factor, reached = last + (now - last) * (0.5 - last[0]) / (now[0] - last[0])
            return float(factor), float(reached)
        last = now


def main() -> None:
    deep = np.array([solve(gradient, np.inf) for gradient in GRADIENTS])
    factors = np.array(
        [
            [solve(gradient, 1 / aspect, rays=180)[0] if 1 / aspect < depth else factor for aspect in ASPECTS]
            for gradient, (factor, depth) in zip(GRADIENTS, deep, strict=True)
        ]
    )
    # N_c cannot fall along either axis. Where the base barely matters, the error of the net is larger than its effect.
    rising = np.maximum.accumulate(np.maximum.accumulate(factors, axis=1), axis=0)
    print(f"2 + pi is met to {deep[0, 0] / (2 + math.pi) - 1:.1e}; smoothing added {(rising / factors).max() - 1:.1e}")
    rising[0, 0] = 2 + math.pi
    table = {
        "gradient": GRADIENTS.round(6).tolist(),
        "aspect": ASPECTS.round(6).tolist(),
        "depth": deep[:, 1].round(5).tolist(),
        "excess": (rising / (2 + math.pi)).round(5).tolist(),
    }
    text = json.dumps(table, separators=(",", ":")).replace("],", "],\n")
    (Path(__file__).parent.parent / "lem" / "bearing" / "rough_footing.json").write_text(text + "\n")


if __name__ == "__main__":
    main()
