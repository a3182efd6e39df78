"""A design chart: the factor of safety of a 10 m slope against its run and its friction angle."""

import lem

case = lem.Case(
    title="A 10 m slope with c = 10 kPa",
    soils={"fill": {"unit_weight": 20, "cohesion": 10, "friction_angle": 30}},
    ground={"points": [(-20, 0), (0, 0), (15, 10), (60, 10)]},
    strata=[{"soil": "fill", "bottom": -10}],
)
vary = {"ground.points.2.0": range(5, 31, 5), "soils.fill.friction_angle": [20, 25, 30, 35]}
chart = lem.sweep(case, vary, method="bishop")
chart.plot("design_chart.png")
print(f"F runs from {chart.fs.min():.2f} to {chart.fs.max():.2f}")
