"""The probability that a cut fails, with correlated cohesion and friction."""

import lem

case = lem.Case(
    title="A cut in stiff clay",
    soils={"clay": {"unit_weight": 19, "cohesion": 6, "friction_angle": 22}},
    ground={"points": [(-15, 0), (0, 0), (20, 10), (50, 10)]},
    strata=[{"soil": "clay", "bottom": -6}],
    random=[
        {"path": "soils.clay.cohesion", "distribution": "lognormal", "cov": 0.4},
        {"path": "soils.clay.friction_angle", "std": 3, "min": 10, "correlation": {"soils.clay.cohesion": -0.3}},
    ],
)
study = lem.reliability(case, samples=400, method="bishop")
study.plot("reliability_study.png")
print(f"Probability of failure {study.probability_of_failure:.3f}, index {study.reliability_index:.2f}", study.ranking)
