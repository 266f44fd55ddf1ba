"""Permeability, and the flux of heat and solutes through the sides, against exact solutions."""

import itertools
import math

import numpy as np

from harness import LATTICES, SIDES, CaseTest, dimensions, faces, settings
from test_units import SI, WATER

# With this magic number, the nodes' speeds in a slit add up to the parabola's integral.
SLIT = dict(collision_type="TRTGuo", trt_magic_number=0.125, convergence_tolerance=1e-10)


class MeasuredTest(CaseTest):
    def last_row(self, *inputs):
        return {name: values[-1] for name, values in self.case(*inputs).run().history().items()}


class PermeabilityTest(MeasuredTest):
    def slit(self, lattice=9, **others):
        system = settings(lattice, (3, 11, 2), 20000, **SLIT, **others)
        return system, f"box 0 2 0 2 0 {dimensions(lattice) - 2} 13"

    def test_a_slit_at_any_tau_and_density(self):
        for lattice, tau in zip(LATTICES, (0.6, 1, 2, 0.8)):
            for drive in "body_force_x_0", "acceleration_x_0":
                row = self.last_row(*self.slit(lattice, relaxation_fluid_0=tau, density_ini_0=2.5,
                                               **{drive: -1e-6}))
                self.assertEqual(row["porosity"], 8 / 11)
                self.assert_close(row["permeability"] / (8**3 / 12 / 11), 1, 1e-7)
                self.assertNotIn("permeability[m^2]", row)

    def test_a_slanting_force(self):
        row = self.last_row(*self.slit(19, body_force_x_0=3e-6, body_force_z_0=-4e-6))
        self.assert_close(row["permeability"] / (8**3 / 12 / 11), 1, 1e-7)

    def test_square_metres_and_darcy(self):
        area = 8e-6**3 / 12 / 11e-6
        for others in {}, dict(kinetic_viscosity=1e-6, **SI):
            case = self.case(*self.slit(body_force_x_0=1e-6, virtual_size_x=3e-6, **others))
            table = case.run().history()
            self.assert_close(table["permeability[m^2]"][-1] / area, 1, 1e-7)
            self.assert_close(table["permeability[darcy]"][-1], area * 1.01325e12, 1e-6)
            self.assertIn("3.87879e-12 m^2, 3.93018 darcy", case.log())

    def test_it_needs_a_force_and_a_solid(self):
        for force, space in (0, "face top 13"), (1e-6, ""):
            row = self.last_row(settings(9, (4, 4), 1, body_force_x_0=force), space)
            self.assertNotIn("permeability", row)


class FluxTest(MeasuredTest):
    def test_conduction_along_each_axis(self):
        for lattice in LATTICES:
            for axis in range(dimensions(lattice)):
                low, high = SIDES[axis]
                system = settings(lattice, (6, 6, 6), 900, number_of_fluid=0, number_of_solute=1,
                                  temperature_scalar=1, relax_thermal=0.8, relax_solute_0=1.4,
                                  **{f"temperature_{low}": 2, f"solute_{high[:3]}_0": 3})
                row = self.last_row(system, faces("VCT", [axis]))
                area = 6 ** (dimensions(lattice) - 1)
                for side, sign in (low, 1), (high, -1):
                    self.assert_close(row[f"heat_flux_{side}"] / area, sign * 0.1 * 2 / 5, 1e-10)
                    self.assert_close(row[f"solute_flux_0_{side}"] / area, -sign * 0.3 * 3 / 5,
                                      1e-10)

    def test_the_area_ends_at_the_corners(self):
        system = settings(9, (6, 7), 900, temperature_scalar=1, temperature_left=1)
        row = self.last_row(system, faces("VBT", [0]) + faces("VBB", [1]))
        self.assert_close(row["heat_flux_left"], 6 / 6 / 5, 1e-12)
        self.assert_close(row["heat_flux_top"], 0, 1e-14)

    def test_the_sides_balance_in_a_steady_state(self):
        for lattice, walls in itertools.product(LATTICES, ("VBB", "VBT")):
            system = settings(lattice, (6, 7, 5), 1500, temperature_scalar=1, temperature_left=1,
                              temperature_top=0.3, relax_thermal=0.8)
            space = faces("VBT", [0]) + faces(walls, range(1, dimensions(lattice)))
            fluxes = [value for name, value in self.last_row(system, space).items()
                      if name.startswith("heat_flux")]
            self.assertGreater(fluxes[0], 0.1)
            self.assert_close(sum(fluxes), 0, 1e-11)

    def test_edges_across_ranks(self):
        for lattice in 9, 27:
            system = settings(lattice, (6, 4, 5), 8, temperature_scalar=1, temperature_left=1,
                              temperature_top=0.3, relax_thermal=0.8, measure_span=1,
                              processors_x=1, processors_y=4)
            self.assert_restarts((system, faces("VBT", range(dimensions(lattice)))), then=4)

    def test_advection_with_diffusion_converges_at_second_order(self):
        errors = []
        for length in 10, 20:
            speed = 2 * 0.1 / length  # A Peclet number of 2.
            system = settings(9, (length + 1, 2), 20000, number_of_solute=1, relax_solute_0=0.8,
                              solute_lef_0=1, speed_ini_0=speed, speed_lef_0=speed,
                              speed_rig_0=speed, convergence_tolerance=1e-9)
            row = self.last_row(system, faces("VCB", [0]))
            exact = 2 * speed / (1 - math.exp(-2))
            errors.append(np.abs([row["solute_flux_0_left"] / exact - 1,
                                  row["solute_flux_0_right"] / exact + 1]).max())
        self.assertLess(errors[1], 2e-3)
        self.assertGreater(errors[0] / errors[1], 3.5)

    def test_what_enters_by_an_inlet_leaves_by_the_outlet(self):
        system = settings(9, (30, 3), 20000, number_of_solute=1, relax_solute_0=0.8,
                          speed_ini_0=0.05, convergence_tolerance=1e-12)
        for style in "flux 0.05 2", "fixed 2":
            row = self.last_row(system, [f"inlet left uniform 0.05 solute 0 {style}",
                                         "outlet right pressure 1"])
            self.assert_close(row["solute_flux_0_left"], 3 * 0.05 * 2, 1e-9)
            self.assert_close(row["solute_flux_0_right"], -3 * 0.05 * 2, 1e-9)

    def test_an_inlet_owns_its_corners(self):
        system = settings(9, (6, 7), 900, number_of_solute=1)
        row = self.last_row(system, [*faces("VBB", [1]), "inlet left uniform 0 solute 0 fixed 1",
                                     "outlet right pressure 1 solute 0 fixed 0"])
        self.assert_close(row["solute_flux_0_left"], -row["solute_flux_0_right"], 1e-12)
        self.assert_close(row["solute_flux_0_left"], 6 / 6 / 5, 1e-12)

    def test_a_uniform_stream_in_si(self):
        for lattice in LATTICES:
            system = settings(lattice, (6, 4, 3), 10, number_of_solute=1, solute_ini_0=2,
                              solute_lef_0=2, speed_ini_0=0.05, speed_lef_0=0.05, **WATER, **SI)
            row = self.last_row(system, "face left VCB\nface right PBB")
            area, unit = (0.004, "[c*m^2/s]") if lattice == 9 else (12e-6, "[c*m^3/s]")
            for side, sign in ("left", 1), ("right", -1):
                self.assert_close(row[f"solute_flux_0_{side}{unit}"] / (2 * 0.005 * area), sign,
                                  1e-12)
