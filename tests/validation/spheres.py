"""Arrays of spheres."""

import numpy as np

from harness import settings
from runs import finished
from test_walls import permeability

# The solid fraction, the drag over Stokes's, the nodes along the cell's side, and the steps.
ARRAYS = (0.064, 2.810, 32, 5000), (0.216, 7.442, 32, 2000), (0.45, 28.1, 40, 1200)


def cubic_array():
    """One `curved` sphere of radius a in a periodic cube of side L, driven by a body force, on
    D3Q19 with `TRTGuo` at tau 1 and `trt_magic_number 0.1875`. K is the drag over Stokes's: L³ /
    (6π a k), with k the permeability. 1% is allowed.
    """
    for fraction, drag, size, steps in ARRAYS:
        radius = size * (3 * fraction / (4 * np.pi))**(1 / 3)
        system = settings(19, (size,) * 3, steps, collision_type="TRTGuo", trt_magic_number=3 / 16,
                          body_force_x_0=1e-7, save_span=0)
        with finished(system, [("sphere", *[(size - 1) / 2] * 3, radius, "curved")]) as case:
            ours = size**3 / (6 * np.pi * radius * permeability(case, system))
        yield (f"solid fraction {fraction}, L = {size}", "K", ours, drag, drag / 100,
               "Zick and Homsy 1982")


CHECKS = [cubic_array]
