"""Lid-driven cavity."""

import numpy as np

from harness import settings
from runs import finished
from test_cavity import LID_SPEED, sample

SOURCE = "Botella and Peyret 1998"
# Position, then the speed over the lid's, for a lid that moves towards +x.
U_ON_VERTICAL = np.array([
    (0.0547, -0.1812881), (0.0625, -0.2023300), (0.0703, -0.2228955), (0.1016, -0.3004561),
    (0.1719, -0.3885691), (0.2813, -0.2803696), (0.4531, -0.1081999), (0.5000, -0.0620561),
    (0.6172, 0.0570178), (0.7344, 0.1886747), (0.8516, 0.3372212), (0.9531, 0.4723329),
    (0.9609, 0.5169277), (0.9688, 0.5808359), (0.9766, 0.6644227)])
V_ON_HORIZONTAL = np.array([
    (0.0625, 0.2807056), (0.0703, 0.2962703), (0.0781, 0.3099097), (0.0938, 0.3330442),
    (0.1563, 0.3769189), (0.2266, 0.3339924), (0.2344, 0.3253592), (0.5000, 0.0257995),
    (0.8047, -0.3202137), (0.8594, -0.4264545), (0.9063, -0.5264392), (0.9453, -0.4103754),
    (0.9531, -0.3553213), (0.9609, -0.2936869), (0.9688, -0.2279225)])


def reynolds_1000():
    """The 130×129 cavity at Re 1000 with `boundary_scheme Regularised`: three walls of code 13 and
    a `VBB` lid at 0.1, after 120,000 steps. Each centreline is interpolated to the paper's 15 inner
    points, and the worst point is shown. Speeds are over the lid's.
    """
    space = ["face left 13", "face right 13", "face bottom 13", "face top VBB"]
    for collision in "BGK", "TRT", "MRT":
        system = settings(9, (130, 129), 120000, speed_top_0=LID_SPEED, collision_type=collision,
                          relaxation_fluid_0=0.5 + 3 * LID_SPEED * 128 / 1000,
                          boundary_scheme="Regularised")
        with finished(system, space) as case:
            velocity = case.frame().velocity[:, :, 0] / LID_SPEED
        u = [sample(velocity[..., 0], 0.5, y) for y in U_ON_VERTICAL[:, 0]]
        v = [sample(velocity[..., 1], x, 0.5) for x in V_ON_HORIZONTAL[:, 0]]
        for name, ours, table in ("u at y", u, U_ON_VERTICAL), ("v at x", v, V_ON_HORIZONTAL):
            worst = np.argmax(np.abs(ours - table[:, 1]))
            position, published = table[worst]
            yield collision, f"{name} = {position}", ours[worst], published, 0.01, SOURCE


CHECKS = [reynolds_1000]
