"""Flow past a cylinder."""

import numpy as np

from harness import faces, settings
from runs import finished
from test_openings import shedding

SOURCE = "Schäfer and Turek 1996, refined"


def disc(x, y, radius):
    return f"sphere {x} {y} 0 {radius} curved as body"


def channel(diameter, peak, reynolds, steps, body=disc, **others):
    """The inputs of Schäfer and Turek's channel, for a diameter that is a multiple of 10.

    `body` gives the line of lbin.spa for a centre and a radius, and must name it "body".
    """
    viscosity = 2 / 3 * peak * diameter / reynolds
    system = settings(9, (22 * diameter + 1, 41 * diameter // 10 + 2), steps,
                      **{"relaxation_fluid_0": 0.5 + 3 * viscosity, "collision_type": "TRT",
                         "incompressible_fluids": 1, "boundary_scheme": "Regularised",
                         "output_type": "Binary", "dump_span": 0, **others})
    # Two periods of the channel's lowest note, which a smooth ramp then hardly sounds.
    ramp = round(2 * 4 * 22 * diameter * np.sqrt(3))
    return system, [*faces(13, [1]), f"inlet left poiseuille {peak} ramp {ramp}",
                    "outlet right pressure 1", body(2 * diameter, 2 * diameter + 0.5, diameter / 2)]


def coefficient(force, diameter, peak):
    return 2 * force / ((2 / 3 * peak)**2 * diameter)


def pressure_difference(case, diameter, peak):
    """From the front of the body to its back, in the benchmark's units. Each side is extrapolated
    from the three nearest nodes on the centre line, which lies between two rows."""
    pressure = case.frame().density[:, 2 * diameter:2 * diameter + 2, 0].mean(axis=1) / 3
    front, back = (pressure[2 * diameter + way * (diameter // 2 + np.arange(1, 4))] @ (3, -3, 1)
                   for way in (-1, 1))
    return (front - back) * (0.3 / peak)**2


def steady_flow():
    """Case 2D-1: Re 20, on D2Q9 with TRT, an incompressible fluid and `Regularised` nodes. A
    `curved` disc 30 nodes across lies between a `poiseuille` inlet of peak 0.1 and a `pressure`
    outlet. The pressure is extrapolated to the surface from three nodes.
    """
    diameter, peak = 30, 0.1
    with finished(*channel(diameter, peak, 20, 36000)) as case:
        drag = coefficient(case.history()["force_x_body"][-1], diameter, peak)
        difference = pressure_difference(case, diameter, peak)
    yield "2D-1", "drag coefficient", drag, 5.57954, 0.01 * 5.57954, SOURCE
    yield "2D-1", "pressure difference", difference, 0.11752, 0.02 * 0.11752, SOURCE


def vortex_street():
    """Case 2D-2: the same at Re 100, with a disc 40 nodes across and a peak speed of 0.1. The
    period is the mean over the lift's last four cycles, and the drag is the highest in them.
    """
    diameter, peak = 40, 0.1
    with finished(*channel(diameter, peak, 100, 60000, measure_span=10)) as case:
        strouhal, drag = shedding(case.history(), "body", diameter, 2 / 3 * peak)
    yield "2D-2", "Strouhal number", strouhal, 0.30184, 0.02 * 0.30184, SOURCE
    yield "2D-2", "peak drag coefficient", drag, 3.2274, 0.02 * 3.2274, SOURCE


CHECKS = [steady_flow, vortex_street]
