"""Set-up and output in SI units, against values worked by hand."""

import itertools
import math

import test_steering
import vtk_files
from harness import BAD_INPUT, LATTICES, CaseTest, settings
from test_formats import mixture, read_fields

# dx = 0.001 m and dt = 0.01 s, so tau = 0.53 and a lattice speed of 1 is 0.1 m/s.
WATER = dict(physical_length=0.02, physical_velocity=0.01, physical_viscosity=1e-6,
             lattice_length=20, lattice_velocity=0.1)
SI = dict(output_units="SI", physical_density=1200)


def water(steps=0, **others):
    return settings(9, (8, 6), steps, **{**WATER, **others})


class SetUpTest(CaseTest):
    def log_of(self, **others):
        return self.case(water(**others)).run().log()

    def test_derived_values(self):
        log = self.log_of(number_of_fluid=3, relaxation_fluid_2=0.8)
        self.assertIn("dx 0.001 m, dt 0.01 s", log)
        self.assertIn("Reynolds 200, tau 0.53, Mach 0.17", log)
        self.assertRegex(log, r"Fluid 1 .* tau 0.53,.*\nFluid 2 .* tau 0.8,")

    def test_advice_does_what_it_says(self):
        self.assertIn("lattice_length 34 at lattice_velocity 0.1 gives 0.55", self.log_of())
        self.assertNotIn("Advice", self.log_of(lattice_length=34))
        self.assertIn("lattice_velocity 0.0167 gives 1", self.log_of(physical_viscosity=1e-4))
        self.assertIn("lattice_length 40 keeps tau", self.log_of(lattice_velocity=0.2))

    def test_a_speed_in_si_is_noticed(self):
        for speed, is_noticed in (0.01, True), (0.1, False):
            result = self.case(water(speed_ini_0=speed)).attempt()
            self.assertEqual("so write 0.1" in result.stdout + result.stderr, is_noticed)

    def test_repeated_values_must_agree(self):
        for keyword, value in dict(relaxation_fluid_0=0.53, relax_freq_fluid_0=1 / 0.53,
                                   sound_speed=0.0577, kinetic_viscosity=1e-6,
                                   virtual_size_x=0.008).items():
            with self.subTest(keyword):
                self.assertIn("dt 0.01 s", self.log_of(**{keyword: value}))
                self.assert_refused(self.case(water(**{keyword: value * 1.01})),
                                    "lbin.sys:12: .* but the physical_")

    def test_incomplete_input(self):
        plain = settings(9, (8, 6), 0)
        for system, fault in (
                ({**plain, "physical_velocity": 1}, ":7: physical_velocity needs physical_length"),
                ({**plain, **SI}, ":7: output_units SI needs real units"),
                (water(output_units="SI"), ":12: .* give physical_density"),
                (water(physical_length=0), ":7: physical_length"),
                (water(physical_viscosity=1e-300), ":7: .* no usable"),
                (water(number_of_fluid=0, number_of_solute=1), ":7: .* number_of_fluid is 0")):
            with self.subTest(fault):
                self.assert_refused(self.case(system), fault)


class OutputTest(CaseTest):
    def test_frames_and_times(self):
        for (form, index), encoding in itertools.product(vtk_files.INDEX_NAMES.items(),
                                                         ("ANSI", "Binary")):
            inputs, fields = mixture(19, output_format=form, output_type=encoding, **WATER, **SI)
            case = self.case(*inputs).run()
            factors = dict(density_0=600, density_1=600, velocity=0.1, Points=0.001)
            actual = read_fields(case, form, 0)
            for name, values in fields.items():
                self.assert_close(actual[name] / factors.get(name, 1), values, 2e-6)
            self.assertEqual([time for time, _ in vtk_files.read_index(case.folder / index)],
                             [0, 0.05])

    def test_a_falling_fluid_obeys_newton(self):
        for lattice in LATTICES:
            # 1e-4 dx / dt^2 is 0.001 m/s^2, which acts for 0.1 s.
            system = settings(lattice, (8, 6, 4), 10, acceleration_x_0=1e-4, **WATER, **SI)
            table = self.case(system).run().history()
            mass, depth = (1200 * 48e-6, "/m") if lattice == 9 else (1200 * 192e-9, "")
            momentum = table[f"momentum_x[N*s{depth}]"]
            self.assert_close(table["time[s]"], (0, 0.1), 1e-15)
            self.assert_close(table[f"mass_0[kg{depth}]"] / mass, 1, 1e-12)
            self.assert_close((momentum[1] - momentum[0]) / mass, 1e-4, 1e-13)

    def test_a_wall_bears_the_weight(self):
        for lattice in 9, 19:
            system = settings(lattice, (4, 5, 3), 400, acceleration_x_0=1e-4,
                              **{**WATER, "physical_viscosity": 2e-5}, **SI)
            floor = f"box 0 3 0 0 0 {0 if lattice == 9 else 2} 13 as floor\n"
            table = self.case(system, floor).run().history()
            volume, depth = (16e-6, "/m") if lattice == 9 else (48e-9, "")
            self.assert_close(table[f"force_x_floor[N{depth}]"][-1] / (1.2 * volume), 1, 1e-6)

    def test_every_column_names_its_unit(self):
        inputs, _ = mixture(19, **WATER, **SI)
        self.assertEqual([name for name in self.case(*inputs).run().history() if "[" not in name],
                         ["step", "mean_temperature"])

    def test_restart_and_ranks(self):
        self.assert_restarts(mixture(9, 10, **WATER, **SI)[0], then=2)

    def test_a_restart_keeps_the_units(self):
        for first, edit in ((SI, "output_units=Lattice"), (SI, "physical_density=1000"),
                            (SI, "lattice_velocity=0.05"),
                            ({"physical_density": 1}, "output_units=SI")):
            case = self.case(water(4, **first)).run()
            before = case.outputs()
            result = case.attempt("--restart", "--set", "total_step=8", "--set", edit)
            self.assertEqual(result.status, BAD_INPUT)
            self.assertIn("the output so far is in", result.stderr)
            self.assert_same_outputs(case.outputs(), before)

    def test_a_new_dx_is_reported(self):
        case = self.case(water(4)).run()
        case.run("--restart", "--set", "total_step=8", "--set", "lattice_length=40")
        self.assertIn("dx was 0.001 before the restart and is now 0.0005", case.log())

    def test_dl_meso_keywords_serve_too(self):
        system = settings(9, (8, 6), 1, sound_speed=540, kinetic_viscosity=1e-3, speed_ini_0=0.1)
        frame = self.case({**system, **SI}).run().frame()
        self.assert_close(frame.velocity[..., 0], 54 * math.sqrt(3), 1e-6)


class SteeringTest(CaseTest):
    start = test_steering.ByHand.start
    await_file = test_steering.ByHand.await_file
    steer = test_steering.ByHand.steer

    def test_the_viscosity_may_change_but_not_the_scales(self):
        system = water(test_steering.ENDLESS, steering=1, dump_span=0, **SI)
        case = self.case(system)
        self.start(case)
        log = self.steer(case, {**system, "lattice_length": 40}, "")
        self.assertRegex(log, "goes on as before:\n.*cannot go on in SI with dx 0.0005 m")
        log = self.steer(case, {**system, "physical_viscosity": 2e-6, "total_step": 0}, "")
        self.assertIn("relaxation_fluid_0: 0.53 -> 0.56", log)
