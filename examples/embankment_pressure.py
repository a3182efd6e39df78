"""The allowable pressure of a fill against the strength of its clay, under the bearing bound."""

from matplotlib.figure import Figure

import lem

case = lem.Case(
    code="ohbdc-1983",
    soils={
        "fill": {"unit_weight": 20, "friction_angle": 36},
        "clay": {"unit_weight": 16.5, "cohesion": 15, "cohesion_gradient": 2.5, "cohesion_datum": 0},
    },
    products={"strip": {"type": "ribbed-strip", "width": "50 mm", "strength": 63.2}},
    embankment={
        "height": 3, "crest_width": 18, "side_slope": 2, "fill": "fill", "foundation": "clay", "foundation_depth": 15,
        "layers": [{"product": "strip", "elevation": 0.375, "spacing": 0.375}],
    },
)  # fmt: skip
strengths = [5, 10, 15, 20, 25, 30]
steps = [lem.check(case.with_values({"soils.clay.cohesion": strength})).embankment for strength in strengths]

axes = Figure().subplots()
for name, line in (("bearing", "k--"), ("reinforced", "o-"), ("unreinforced", "s:")):
    pressures = [20 * step[name].max_height for step in steps]
    axes.plot(strengths, pressures, line, label=name)
    print(name, [round(pressure) for pressure in pressures])
axes.set(xlabel="Strength at the clay's surface (kPa)", ylabel="Allowable pressure (kPa)", ylim=(0, None))
axes.legend()
axes.figure.savefig("embankment_pressure.png")
