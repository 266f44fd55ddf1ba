"""The lid-driven cavity against Ghia, Ghia and Shin, J. Comput. Phys. 48 (1982), tables I, II."""

import numpy as np

from harness import CaseTest, settings

LID_SPEED = 0.1
# Position in 128ths of the side, then the speed over the lid's at Re 100 and at Re 400.
U_ON_VERTICAL = np.array([
    (7, -0.03717, -0.08186), (8, -0.04192, -0.09266), (9, -0.04775, -0.10338),
    (13, -0.06434, -0.14612), (22, -0.10150, -0.24299), (36, -0.15662, -0.32726),
    (58, -0.21090, -0.17119), (64, -0.20581, -0.11477), (79, -0.13641, 0.02135),
    (94, 0.00332, 0.16256), (109, 0.23151, 0.29093), (122, 0.68717, 0.55892),
    (123, 0.73722, 0.61756), (124, 0.78871, 0.68439), (125, 0.84123, 0.75837)])
# The paper's value at 116 for Re 400 is a known misprint.
V_ON_HORIZONTAL = np.array([
    (8, 0.09233, 0.18360), (9, 0.10091, 0.19713), (10, 0.10890, 0.20920),
    (12, 0.12317, 0.22965), (20, 0.16077, 0.28124), (29, 0.17507, 0.30203),
    (30, 0.17527, 0.30174), (64, 0.05454, 0.05186), (103, -0.24533, -0.38598),
    (110, -0.22445, -0.44993), (116, -0.16914, np.nan), (121, -0.10313, -0.22847),
    (122, -0.08864, -0.19254), (123, -0.07391, -0.15663), (124, -0.05906, -0.12146)])

# Solid walls lie half-way to the first fluid node; the lid lies on its own nodes.
X = (np.arange(130) - 0.5) / 128
Y = (np.arange(129) - 0.5) / 127.5


def sample(field, x, y):
    return np.interp(x, X, [np.interp(y, Y, column) for column in field])


class CavityTest(CaseTest):
    def check_centrelines(self, reynolds, column, steps):
        system = settings(9, (130, 129), steps, speed_top_0=LID_SPEED,
                          relaxation_fluid_0=0.5 + 3 * LID_SPEED * 128 / reynolds)
        space = ["face left 13", "face right 13", "face bottom 13", "face top VBB"]
        velocity = self.case(system, space).run().frame().velocity[:, :, 0] / LID_SPEED
        u = [sample(velocity[..., 0], 0.5, y / 128) for y in U_ON_VERTICAL[:, 0]]
        self.assert_close(u, U_ON_VERTICAL[:, column], 0.01)
        printed = V_ON_HORIZONTAL[~np.isnan(V_ON_HORIZONTAL[:, column])]
        v = [sample(velocity[..., 1], x / 128, 0.5) for x in printed[:, 0]]
        self.assert_close(v, printed[:, column], 0.01)

    def test_reynolds_100(self):
        self.check_centrelines(100, column=1, steps=20000)

    def test_reynolds_400(self):
        self.check_centrelines(400, column=2, steps=45000)
