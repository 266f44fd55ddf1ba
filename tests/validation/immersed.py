"""Immersed boundaries."""

from cylinder import SOURCE, channel, coefficient
from harness import settings
from runs import finished
from test_immersed import couette, couette_error


def circle(x, y, radius):
    return f"immersed circle {x} {y} 0 {radius} as body"


def taylor_couette():
    """A circle of radius 20 turns inside a `hollow` one of radius 40, on D2Q9 with TRT and tau 0.8.
    The error of the velocity is the relative L2 norm over the gap, beyond the markers' reach.
    """
    inputs, exact, torque = couette(20, 40, 6000)
    with finished(*inputs) as case:
        error = couette_error(case, 20, 40, exact)
        measured = -case.history()["torque_z_rotor"][-1]
    yield "Taylor-Couette", "error of the velocity", error, 0, 0.02, "exact"
    yield "Taylor-Couette", "torque", measured, torque, 0.02 * torque, "exact"


def channel_drag():
    """Schäfer and Turek's case 2D-1, at Re 20, with an immersed circle 20 nodes across."""
    diameter, peak = 20, 0.1
    with finished(*channel(diameter, peak, 20, 24000, body=circle)) as case:
        drag = coefficient(case.history()["force_x_body"][-1], diameter, peak)
    yield "2D-1", "drag coefficient", drag, 5.57954, 0.03 * 5.57954, SOURCE


def towed_cylinder():
    """A circle 20 nodes across is towed at 0.05 through a periodic box of 300 by 100 nodes, at
    Re 20, and crosses its side. The same circle is then held in a stream that starts at that speed.
    The drag is the mean over steps 2000 to 3000.
    """
    def drag(motion, stream):
        system = settings(9, (300, 100), 3000, relaxation_fluid_0=0.65, collision_type="TRT",
                          measure_span=1, speed_ini_0=stream)
        with finished(system, [f"immersed circle 120 50 0 10 {motion} as body"]) as case:
            return case.history()["force_x_body"][-1000:].mean()
    fixed = drag("", 0.05)
    yield "towed", "drag", drag("moving -0.05 0 0", 0), fixed, 0.02 * fixed, "the fixed circle"


CHECKS = [taylor_couette, channel_drag, towed_cylinder]
