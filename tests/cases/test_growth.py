"""Solids that react with a solute and grow, and the solute's interface force."""

import numpy as np

import plot3d
import vtk_files
from harness import LATTICES, CaseTest, dimensions, faces, settings

GROWTH = dict(number_of_solute=1, solute_ini_0=1.5, relax_solute_0=0.9, reaction_rate=0.2,
              reaction_saturation=0.5, surface_growth=1, deposit_ini=0.5, deposit_threshold=0.9)


def raggedness(phi):
    """Perimeter squared over area, of the solid in a periodic plane. A square has 16."""
    solid = phi != 0
    return sum(np.sum(solid != np.roll(solid, 1, axis)) for axis in (0, 1))**2 / solid.sum()


def solute_balance(history):
    """The largest relative change of the solute in the fluid, deposited and locked in."""
    total = history["solute_0"] + history["deposited_0"] + history["locked_solute_0"]
    return np.max(np.abs(total / total[0] - 1))


def crowded(lattice, steps=24, **others):
    """Growth across the periodic sides, the cuts and along an inert wall, with wetting flow."""
    system = settings(lattice, (12, 10, 6), steps, **{
        **GROWTH, "temperature_scalar": 1, "temperature_ini": 1, "noise_intensity": 0.01,
        "body_force_x_0": 1e-4, "interaction_0_0": -1, "wall_interaction_0": -0.05,
        "measure_span": 4, **others})
    return system, ["face top 12", "0 0 0 13", "box 5 6 4 5 0 0 11", "6 8 0 13"]


class ReactionTest(CaseTest):
    def wall(self, lattice, **others):
        """A fixed concentration of 1.5 at x = 0, and a wall at x = 8.5."""
        system = settings(lattice, (11, 2, 2), 4000, **{
            **GROWTH, "surface_growth": 0, "solute_lef_0": 1.5, "number_of_fluid": 0,
            "output_scalar": "concentration_0", **others})
        depth = dimensions(lattice) - 2
        return self.case(system, ["face left VCB", ("box", 9, 10, 0, 1, 0, depth, 13)]).run()

    def test_the_steady_profile_is_exact(self):
        for lattice, tau, rate in zip(LATTICES * 2, (0.9, 1.25, 0.7, 2) * 2,
                                      (0.005, 0.1, 1, 0.03, 50, 0.01, 0.02, 0.5)):
            with self.subTest(lattice=lattice, rate=rate):
                case = self.wall(lattice, relax_solute_0=tau, reaction_rate=rate, measure_span=1000)
                diffusivity = (tau - 0.5) / 3
                flux = 1 / (1 / rate + 8.5 / diffusivity)
                self.assert_close(case.frame().density[:9, 0, 0],
                                  1.5 - flux / diffusivity * np.arange(9), 1e-6)
                gain = np.diff(case.history()["deposited_0"])[-1] / 1000
                self.assert_close(gain / 2**(dimensions(lattice) - 1) / flux, 1, 1e-4)

    def test_nothing_dissolves(self):
        case = self.wall(9, reaction_saturation=2)
        self.assert_close(case.frame().density[:9], 1.5, 1e-7)
        self.assertEqual(case.history()["deposited_0"][-1], 0)

    def test_every_format_holds_what_was_deposited(self):
        case = self.wall(9, output_scalar="deposit")
        deposit = case.frame().density
        self.assert_close(deposit[9], 0.5 + case.history()["deposited_0"][-1] / 2, 1e-4)
        self.assert_close(deposit[10], 0.5, 0)
        self.assert_close(deposit[:9], 0, 0)
        functions = next(self.wall(9).folder.glob("lbout000001.f*"))
        self.assert_close(plot3d.read_functions(functions)[-1], deposit, 1e-4)
        for name in "VTK", "LegacyVTK":
            path = next(self.wall(9, output_format=name).folder.glob("lbout000001.vt*"))
            self.assert_close(vtk_files.read_frame(path)["deposit"], deposit, 1e-4)

    def test_bad_input_is_refused(self):
        for changes, space, pattern in (
                (dict(steering=1), "1 1 0 13", "steering does not work"),
                (dict(reaction_solute=1), "1 1 0 13", "lacks the solute"),
                (dict(reaction_rate=0), "1 1 0 13", "nothing grows"),
                (dict(deposit_ini=2), "1 1 0 13", "less than deposit_threshold"),
                (dict(convergence_tolerance=1e-6), "1 1 0 13", "convergence_tolerance 0"),
                ({}, "immersed sphere 4 4 0 2", "immersed boundaries"),
                ({}, "sphere 4 4 0 2 curved", "curved walls"),
                ({}, "sphere 4 4 0 2 13 as seed", "named body")):
            case = self.case(settings(9, (9, 9), 1, **{**GROWTH, **changes}), space)
            self.assert_refused(case, rf"lbin.sys:\d+: .*{pattern}")


class GrowthTest(CaseTest):
    def test_solute_and_fluid_are_accounted_for(self):
        for lattice in LATTICES:
            for precision, tolerance in ("double", 1e-13), ("single", 1e-5):
                with self.subTest(lattice=lattice, precision=precision):
                    case = self.case(*crowded(lattice, 60, precision=precision)).run()
                    history = case.history()
                    self.assertLess(solute_balance(history), tolerance)
                    mass = history["mass_0"] + history["locked_mass_0"]
                    self.assert_close(mass / mass[0], 1, tolerance)
                    self.assertGreater(history["grown_nodes"][-1], 10)
                    self.assertEqual(np.sum(case.frame().phi != case.frame(0).phi),
                                     history["grown_nodes"][-1])

    def test_ranks_storage_and_restarts_change_no_byte(self):
        for lattice, axis in zip(LATTICES, "xyzx"):
            with self.subTest(lattice=lattice):
                inputs = crowded(lattice, output_type="Binary", **{f"processors_{axis}": 2},
                                 precision="single" if lattice == 15 else "double")
                self.assert_restarts(inputs, then=2)
                packed = self.case(*inputs).run(ranks=2, environment={"MESOLAT_STORAGE": "packed"})
                self.assert_same_outputs(packed.outputs(), self.case(*inputs).run().outputs())
        self.assert_restarts(crowded(9), first=4, then=3)

    def test_grown_solid_is_the_wall_that_painted_solid_is(self):
        system = settings(9, (12, 10), 3000, **{**GROWTH, "solute_ini_0": 0.56, "deposit_ini": 0.7},
                          acceleration_x_0=1e-5, wall_interaction_0=-0.05)
        case = self.case(system, "0 0 0 13").run()
        grown, history = case.frame(), case.history()
        self.assertGreater(history["grown_nodes"][-1], 4)
        solids = [(*node, 13) for node in np.argwhere(grown.phi)]
        system.update(reaction_rate=0, surface_growth=0, density_inc_0=1,
                      density_ini_0=history["mass_0"][-1] / np.sum(grown.phi == 0))
        self.assert_close(grown.density, self.case(system, solids).run().frame().density, 1e-3)

    def test_each_face_is_as_likely(self):
        seeds = [(x, y, 0, 13) for x in range(1, 120, 3) for y in range(1, 120, 3)]
        system = settings(9, (120, 120), 1, **{**GROWTH, "deposit_ini": 0.89})
        cells = (self.case(system, seeds).run().frame().phi != 0).reshape(40, 3, 40, 3)
        self.assert_close(cells.sum(axis=(1, 3)), 2, 0)
        counts = cells.sum(axis=(0, 2))[(0, 2, 1, 1), (1, 1, 0, 2)]
        self.assert_close(counts, 400, 4 * np.sqrt(300))

    def test_growth_keeps_clear_of_boundary_nodes(self):
        system = settings(9, (12, 4), 1500, **GROWTH)
        phi = self.case(system, [*faces("VCB", [0]), "6 1 0 13"]).run().frame().phi
        self.assertTrue(np.all(phi[[1, 2, 9, 10]] == 0))
        self.assertTrue(np.any(phi[3] == 13) and np.any(phi[8] == 13))

    def test_a_box_may_fill_up(self):
        system = settings(9, (5, 5), 400, **{**GROWTH, "solute_ini_0": 50}, temperature_scalar=1,
                          body_force_x_0=1e-5)
        history = self.case(system, "1 1 0 13").run().history()
        for name in "porosity", "permeability", "mean_temperature", "mass_0":
            self.assertEqual(history[name][-1], 0)

    def test_a_restart_keeps_the_reaction_and_the_seeds(self):
        case = self.case(*crowded(9)).run()
        result = case.attempt("--restart", "--set", "reaction_rate=0", "--set", "surface_growth=0")
        self.assertIn("has a surface reaction", result.stderr)
        case.write("lbin.spa", crowded(9)[1][:-1])
        self.assertIn("has other solids", case.attempt("--restart").stderr)


class InterfaceForceTest(CaseTest):
    def inputs(self, lattice, steps):
        return [settings(lattice, (16, 16, 4), steps, number_of_fluid=0, number_of_solute=1,
                         solute_ini_0=1, noise_intensity=0.05, solute_interaction_0=-0.8)]

    def test_the_solute_separates_and_is_kept(self):
        for lattice in LATTICES:
            case = self.case(*self.inputs(lattice, 800)).run()
            self.assertGreater(np.ptp(case.frame().density), 1)
            amounts = case.history()["solute_0"]
            self.assert_close(amounts / amounts[0], 1, 1e-13)

    def test_it_restarts_on_other_ranks(self):
        self.assert_restarts(self.inputs(19, 20), then=2)
