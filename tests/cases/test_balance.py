"""Ranks share the fluid evenly, and the output does not depend on where the cuts fall."""

import re

import numpy as np

from harness import LATTICES, CaseTest, dimensions, faces, settings
from surfaces import binary, sphere
from test_growth import GROWTH
from test_tiling import MIXTURE


def balance(summary):
    figure, cuts = re.search(r"Balance +([\d.]+) .*cuts (\w+)", summary).groups()
    return float(figure), cuts


def process_grid(*counts):
    return dict(zip(("processors_x", "processors_y", "processors_z"), counts))


def corner(lattice, *lines, **others):
    """Fluid near the origin only, but for channels across the periodic sides."""
    deep, last = (6, 13) if dimensions(lattice) == 3 else (0, 0)
    system = settings(lattice, (20, 18, 14), 7, **{
        "noise_intensity": 0.02, "body_force_x_0": 1e-4, "output_type": "Binary", "measure_span": 3,
        **others})
    return system, [("box", 0, 19, 0, 17, 0, last, 13), ("box", 0, 9, 0, 8, 0, deep, 0),
                    ("box", 0, 19, 1, 2, 0, deep // 3, 0), ("box", 1, 2, 0, 17, 0, deep // 3, 0),
                    ("box", 4, 5, 3, 4, 0, deep // 2, 12), *lines]


class CutsTest(CaseTest):
    def summary(self, grid, space, ranks, **others):
        lattice = 19 if len(grid) == 3 else 9
        result = self.case(settings(lattice, grid, 1, **others), space).attempt("--check",
                                                                                ranks=ranks)
        self.assertEqual(result.status, 0, result.stderr)
        return result.stdout

    def test_a_slab_of_fluid_is_shared_along_each_axis(self):
        """48 solid planes weigh 0.75 of a fluid one, so each rank gets 4 of the 12."""
        for axis, solid in zip("xyz", ("12 59 0 59 0 59", "0 59 12 59 0 59", "0 59 0 59 12 59")):
            summary = self.summary((60, 60, 60), f"box {solid} 13", 3, **{f"processors_{axis}": 3})
            self.assertEqual(balance(summary), (1, "moved"))

    def test_two_axes_at_once(self):
        space = ["box 0 59 0 59 0 0 13", "box 0 29 30 59 0 0 0"]
        summary = self.summary((60, 60), space, 4, **process_grid(2, 2))
        self.assertLessEqual(balance(summary)[0], round((16 / 15) ** 2, 2))

    def test_a_porosity_that_falls_along_the_sample(self):
        draws = np.random.default_rng(1).random((200, 12, 12))
        solid = draws > np.linspace(0.8, 0.1, 200)[:, None, None]
        case = self.case(settings(19, (12, 12, 200), 1),
                         [(x, y, z, 13) for z, y, x in np.argwhere(solid)])
        self.assertLess(balance(case.run(ranks=4).log())[0], 1.05)

    def test_a_small_gain_is_not_taken(self):
        self.assertEqual(balance(self.summary((8, 100), "box 0 7 0 3 0 0 13", 2)), (1.04, "even"))

    def test_cuts_that_gain_nothing_are_not_taken(self):
        """Two squares on a diagonal: any pair of cuts leaves a rank half the fluid or near it."""
        space = ["box 0 19 20 39 0 0 13", "box 20 39 0 19 0 0 13"]
        self.assertEqual(balance(self.summary((40, 40), space, 4, **process_grid(2, 2))),
                         (2, "even"))

    def test_a_steered_run_keeps_even_cuts(self):
        summary = self.summary((8, 100), "box 0 7 0 49 0 0 13", 2, steering=1)
        self.assertEqual(balance(summary), (2, "even"))

    def test_x_is_cut_last(self):
        for grid, ranks, expected in (((400, 32, 32), 4, "1 x 2 x 2"), ((400, 32), 2, "1 x 2 x 1"),
                                      ((64, 64, 64), 2, "1 x 1 x 2"), ((400, 20), 2, "2 x 1 x 1")):
            self.assertIn(f"({expected})", self.summary(grid, "", ranks))


class SameBytesTest(CaseTest):
    def check(self, inputs, *counts, **how):
        system, *others = inputs
        with self.subTest(lattice=system["discrete_speed"], counts=counts):
            case = self.case({**system, **process_grid(*counts)}, *others)
            self.assertEqual(balance(case.run(ranks=int(np.prod(counts)), **how).log())[1], "moved")
            self.assert_same_outputs(case.outputs(), self.case(*inputs).run().outputs())

    def test_mixtures_and_checkpoints(self):
        for lattice, counts in zip(LATTICES, ((2, 2), (1, 1, 3), (1, 2, 1), (2, 1, 2))):
            self.check(corner(lattice, dump_span=7, **MIXTURE), *counts,
                       environment={"MESOLAT_TILING": "4x2"})

    def test_markers_probes_and_growth(self):
        self.check(corner(19, "immersed sphere 5.2 4.1 3 2.5 moving 0.03 0.01 0 as ball",
                          "probe 4.5 5.5 4.5 as tip", output_format="VTK"), 1, 2, 1)
        self.check(corner(9, **GROWTH), 2, 1)

    def test_curved_walls(self):
        path = self.empty_case().folder / "ball.stl"
        path.write_bytes(binary(sphere(8)))
        self.check(corner(19, f"stl {path} scale 2.6 offset 6.2 4.3 3.4 curved as ball"), 1, 2, 1)

    def test_blocks_stay_thick_enough_for_an_outlet(self):
        """Nearly all the fluid is in the outlet's plane and the next."""
        system = settings(9, (12, 40), 6, output_type="Binary")
        self.check((system, ["box 0 9 0 18 0 0 13", "box 0 9 22 39 0 0 13", *faces(13, [1]),
                             "inlet left uniform 0.01", "outlet right gradient extrapolate"]), 3, 1)

    def test_a_restart_on_other_cuts(self):
        self.assert_restarts(corner(19, **MIXTURE), first=2, then=3)
