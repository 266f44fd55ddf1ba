"""Boundary codes hold their values, favour no axis and, when solid, lose no mass."""

import itertools

import numpy as np

from harness import LATTICES, SIDES, CaseTest, dimensions, faces, settings

# An orientation's letters spell its normal into the fluid.
ORIENTATIONS = dict(
    T=21, D=22, L=23, R=24, F=25, B=26,
    TRB=27, TLB=28, DLB=29, DRB=30, TRF=31, TLF=32, DLF=33, DRF=34,
    TR=43, TL=44, DL=45, DR=46, TF=47, LF=48, DF=49, RF=50, TB=51, LB=52, DB=53, RB=54)
FACE_BEHIND = dict(T="bot", D="top", R="lef", L="rig", F="bac", B="fro")
SPEEDS = dict(lef=(0.011, 0.004, -0.003), rig=(0.012, -0.005, 0.002), bot=(-0.006, 0.007, 0.001),
              top=(0.02, 0.008, -0.009), bac=(0.003, -0.002, 0.005), fro=(-0.004, 0.006, 0.004))
DENSITIES = dict(lef=1.012, rig=0.991, bot=1.004, top=0.997, bac=1.007, fro=0.994)


def surface(grid):
    """Each node on the outside of the grid, with the letters of its orientation."""
    for node in np.ndindex(*grid):
        letters = "".join(
            low if node[axis] == 0 else high if node[axis] == grid[axis] - 1 else ""
            for axis, (low, high) in ((1, "TD"), (0, "RL"), (2, "FB")) if grid[axis] > 1)
        if letters:
            yield node, letters


def ruling_face(letters, precedence):
    return next(FACE_BEHIND[letter] for letter in precedence if letter in letters)


class HeldValueTest(CaseTest):
    def run_box(self, lattice, hundreds, suffix="", **others):
        """The last frame of a box with the given kind of node all round, and those nodes."""
        count = dimensions(lattice)
        grid = (7, 6, 5 if count == 3 else 1)
        for face, speed in SPEEDS.items():
            others.update({f"speed_{face}_{axis}": speed[axis] for axis in range(count)})
            others[f"density_{face}_0"] = DENSITIES[face]
        codes = {node: 100 * hundreds + ORIENTATIONS[letters + suffix]
                 for node, letters in surface(grid)}
        space = [(*node, code) for node, code in codes.items()]
        frame = self.case(settings(lattice, grid, 11, **others), space).run().frame()
        self.assertEqual({node: frame.phi[node] for node in codes}, codes)
        return frame, surface(grid)

    def check_speeds(self, lattice, hundreds, **others):
        frame, nodes = self.run_box(lattice, hundreds, **others)
        in_use = np.arange(3) < dimensions(lattice)
        for node, letters in nodes:
            speed = in_use * SPEEDS[ruling_face(letters, "TDRLFB")]
            self.assert_close(frame.velocity[node], speed, 1e-10)

    def check_densities(self, lattice, hundreds, **others):
        frame, nodes = self.run_box(lattice, hundreds, **others)
        for node, letters in nodes:
            self.assert_close(frame.density[node], DENSITIES[ruling_face(letters, "RLTDFB")], 1e-8)
            held = [letters not in normals for normals in (("R", "L"), ("T", "D"), ("F", "B"))]
            self.assert_close(frame.velocity[node][held], 0, 1e-12)

    def test_every_fixed_speed_code(self):
        for lattice, hundreds in itertools.product(LATTICES, (1, 2, 3, 4)):
            with self.subTest(lattice=lattice, hundreds=hundreds):
                self.check_speeds(lattice, hundreds)

    def test_every_fixed_pressure_code(self):
        for lattice, hundreds in itertools.product(LATTICES, (5, 6, 7, 8)):
            with self.subTest(lattice=lattice, hundreds=hundreds):
                self.check_densities(lattice, hundreds)

    def test_values_hold_under_a_force(self):
        for lattice in LATTICES:
            with self.subTest(lattice=lattice):
                self.check_speeds(lattice, 2, body_force_x_0=1e-4, acceleration_y_0=-2e-4)
                self.check_densities(lattice, 8, body_force_x_0=1e-4, acceleration_y_0=-2e-4)

    def test_2d_drops_the_z_part_of_a_normal(self):
        for hundreds, suffix in itertools.product((2, 8), "FB"):
            with self.subTest(hundreds=hundreds, suffix=suffix):
                plain, tilted = (self.run_box(9, hundreds, ending)[0] for ending in ("", suffix))
                self.assert_close(tilted.velocity, plain.velocity, 0)
                self.assert_close(tilted.density, plain.density, 0)


class SymmetryTest(CaseTest):
    def run_duct(self, lattice, axes, backwards):
        """A flow past a ball with the duct's axis k laid along axes[k], in the duct's own frame."""
        count = dimensions(lattice)
        grid, centre = np.array([12, 9, 8]), np.array([4.0, 3.3, 4.2])
        speed, force = np.array([0.03, 0.004, -0.002]), np.array([1e-5, -2e-5, 3e-5])
        inlet, outlet = SIDES[axes[0]]
        if count == 2:
            grid[2], centre[2], speed[2], force[2] = 1, 0, 0, 0
        if backwards:
            inlet, outlet = outlet, inlet
            centre[0], speed[0], force[0] = grid[0] - 1 - centre[0], -speed[0], -force[0]
        turn = np.argsort(axes)
        system = settings(lattice, grid[turn], 41, relaxation_fluid_0=0.8)
        system[f"density_{outlet[:3]}_0"] = 0.99
        for k, axis in enumerate(axes):
            system.update({f"speed_{inlet[:3]}_{axis}": speed[k], f"body_force_{axis}": force[k]})
        space = [f"face {inlet} VBB", f"face {outlet} PBB", *faces(13, axes[1:2]),
                 *faces(12, axes[2:count]), ("sphere", *centre[turn], 1.6, 11)]
        frame = self.case(system, space).run().frame()
        state = np.concatenate([frame.velocity[..., axes], frame.density[..., None]], axis=-1)
        state = state.transpose(*axes, 3)
        return state[::-1] * (-1, 1, 1, 1) if backwards else state

    def test_a_turned_case_gives_the_turned_result(self):
        for lattice in LATTICES:
            count = dimensions(lattice)
            upright = self.run_duct(lattice, (0, 1, 2), False)
            self.assertGreater(upright[8, ..., 0].max(), 0.01)
            for axes, backwards in itertools.product(itertools.permutations(range(count)), (0, 1)):
                with self.subTest(lattice=lattice, axes=axes, backwards=backwards):
                    turned = self.run_duct(lattice, (*axes, 2)[:3], backwards)
                    # One unit in the last printed digit.
                    self.assert_close(turned[..., :3], upright[..., :3], 1.1e-10)
                    self.assert_close(turned[..., 3], upright[..., 3], 1.1e-8)


class ClosedBoxTest(CaseTest):
    def test_solid_walls_keep_the_mass(self):
        for lattice, (wall, ball) in itertools.product(LATTICES, ((11, 12), (12, 13), (13, 11))):
            with self.subTest(lattice=lattice, wall=wall):
                count = dimensions(lattice)
                system = settings(lattice, (13, 11, 9), 1001, save_span=143, speed_ini_0=0.05,
                                  relaxation_fluid_0=0.6, noise_intensity=0.02, body_force_1=1e-5)
                space = faces(wall, range(count)) + [("sphere", 5, 5, 4 * (count - 2), 2, ball)]
                history = self.case(system, space).run().history()
                self.assertGreater(history["max_speed"][1], 1e-4)
                self.assert_close(history["mass_0"] / history["mass_0"][0], 1, 1e-12)

    def test_fluid_stays_at_rest_beside_a_solid_on_the_periodic_seam(self):
        for lattice, code in itertools.product(LATTICES, (11, 12, 13)):
            with self.subTest(lattice=lattice, code=code):
                space = [(0, 0, 0, code), (5, 2, 0, code)]
                frame = self.case(settings(lattice, (6, 5, 4), 3), space).run().frame()
                self.assert_close(frame.density[frame.phi == 0], 1, 1e-8)
                self.assert_close(frame.velocity, 0, 1e-14)
