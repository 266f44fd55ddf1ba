"""Rows of lbout.csv, probes and changes of columns."""

import numpy as np

from harness import LATTICES, CaseTest, dimensions, faces, settings
from test_units import SI, WATER


def busy(lattice, steps=12, **others):
    """A case with every kind of column, and a probe across the cuts between ranks."""
    z = 1.5 if lattice != 9 else 0
    system = settings(lattice, (8, 6, 4), steps, **{
        "number_of_solute": 1, "temperature_scalar": 1, "solute_lef_0": 1, "temperature_right": 2,
        "relax_thermal": 0.8, "body_force_x_0": 1e-4, "measure_span": 1, **others})
    return system, [*faces("PCT", [0]), "box 2 3 0 1 0 0 13 as step", f"probe 3.5 2.25 {z} as p"]


class RowTest(CaseTest):
    def test_rows_have_their_own_interval(self):
        for others, steps in ((dict(save_span=10), [0, 4, 8, 10, 12, 16, 20, 21]),
                              (dict(save_span=0), [0, 4, 8, 12, 16, 20, 21]),
                              (dict(equilibration_step=9), [12, 16, 20, 21])):
            case = self.case(settings(9, (4, 4), 21, measure_span=4, body_force_x_0=1e-5, **others))
            table = case.run().history()
            self.assertEqual(list(table["step"]), steps)
            self.assert_close(np.diff(table["momentum_x"]), 16e-5 * np.diff(steps), 1e-13)

    def test_restarts_and_ranks(self):
        for lattice in LATTICES:
            self.assert_restarts(busy(lattice), first=2, then=4 if lattice == 19 else None)
        for stop in 4, 5, 6, 7:
            self.assert_restarts(busy(9, measure_span=2, save_span=5), stop)

    def test_a_restart_with_nothing_to_do_keeps_the_last_frame(self):
        case = self.case(*busy(9, save_span=5)).run()
        before = case.outputs()
        self.assert_same_outputs(case.run("--restart").outputs(), before)

    def test_new_columns_start_a_new_table(self):
        system, space = busy(9, 6, save_span=100)
        case = self.case(system, space).run()
        first = case.outputs()
        case.write("lbin.spa", [*space, "probe 1 1 0 as q"])
        case.run("--restart", "--set", "total_step=9")
        self.assertIn("earlier rows are in lbout.before7.csv", case.log())
        self.assertEqual(case.outputs()["lbout.before7.csv"], first["lbout.csv"])
        self.assertEqual(list(case.history()["step"]), [7, 8, 9])
        self.assertIn("density_0_q", case.history())

        # As if that run had died before its first checkpoint.
        (case.folder / "lbout.dump").write_bytes(first["lbout.dump"])
        case.write("lbin.spa", space)
        self.assert_same_outputs(case.run("--restart", "--set", "total_step=9").outputs(),
                                 self.case({**system, "total_step": 9}, space).run().outputs())

    def test_a_fresh_run_moves_old_tables_aside(self):
        case = self.case(*busy(9)).run()
        case.write("lbout.before7.csv", "step\n")
        self.assertNotIn("lbout.before7.csv", case.run().output_names())


class ProbeTest(CaseTest):
    def test_linear_fields_are_read_exactly(self):
        def fields(x, y, z):
            return (0.001 * x, 0.002 * y, 0.003 * z, 1 + 0.01 * (x + y + z), x * y, 5 - z + x)

        names = "velocity_x velocity_y velocity_z density_0 concentration_0 temperature".split()
        for lattice in LATTICES:
            deep = dimensions(lattice) == 3
            places = dict(a=(1.25, 2.5, 0.75 * deep), b=(4, 3, 2 * deep), c=(0, 0.1, 0))
            case = self.case(
                settings(lattice, (5, 4, 3), 0, number_of_solute=1, temperature_scalar=1),
                [("probe", *place, "as", name) for name, place in places.items()],
                [(*node, *fields(*node)) for node in np.ndindex(5, 4, 3 if deep else 1)])
            table = case.run().history()
            for probe, place in places.items():
                for name, value in zip(names, fields(*place)):
                    if deep or name != "velocity_z":
                        self.assert_close(table[f"{name}_{probe}"], value, 1e-13)
                self.assert_close(table[f"pressure_{probe}"], 0.01 * sum(place) / 3, 1e-14)

    def test_solids_are_left_out_and_si_is_used(self):
        case = self.case(settings(9, (4, 4), 0, speed_ini_0=0.05, **WATER, **SI),
                         "face bottom 13\nprobe 1.5 0.25 0 as p", "box 0 3 1 1 0 0 0.05 0 0 1.03")
        table = case.run().history()
        self.assert_close(table["density_0_p[kg/m^3]"], 1236, 1e-10)
        self.assert_close(table["velocity_x_p[m/s]"], 0.005, 1e-15)
        self.assert_close(table["pressure_p[Pa]"], 36 * 0.1**2 / 3, 1e-12)

    def test_names_stay_text(self):
        for name in "=1+1", "%s%n", 'a"b', "Größe":
            case = self.case(settings(9, (4, 4), 0), f"probe 1 1 0 as {name}")
            self.assert_close(case.run().history()[f"density_0_{name}"], 1, 1e-15)

    def test_bad_input(self):
        for line, fault in (("probe 1 1", "probe x y z"), ("probe 1 1 0", "as NAME"),
                            ("probe 1 nan 0 as q", "nan"), ("probe 3.5 1 0 as q", "use 0 to 3"),
                            ("probe 1 -1 0 as q", "y is -1"), ("probe 1 1 1 as q", "z is 1"),
                            ("probe 1 1 0 as P", "line 1 is named"), ("probe 1 1 0 as q r", "end"),
                            ("probe 1 1 0 as " + "q" * 64, "does not fit"),
                            ("probe 1.5 0 0 as q\nface bottom 13", "lies in a solid")):
            with self.subTest(line):
                case = self.case(settings(9, (4, 4), 1), f"probe 2 2 0 as p\n{line}")
                self.assert_refused(case, f"lbin.spa:2: .*{fault}")
        self.assert_refused(case, "lbin.spa:2: .*lies in a solid", ranks=2)
        many = [f"probe 1 1 0 as p{k}" for k in range(1001)]
        self.assert_refused(self.case(settings(9, (4, 4), 1), many), "lbin.spa:1001: .*1000 probes")
        for keyword in "measure_span", "convergence_tolerance":
            self.assert_refused(self.case(settings(9, (4, 4), 1, **{keyword: -1})), keyword)
