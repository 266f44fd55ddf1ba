"""The three input files, from their text to frame 0, and what happens when they are wrong."""

import numpy as np

from harness import LATTICES, CaseTest, as_text, dimensions, faces, settings

SMALL = settings(9, (8, 6), 2)
GOOD_LINES = {"lbin.sys": as_text(SMALL), "lbin.spa": "# walls\n\n0 0 0 13\n",
              "lbin.init": "1 1 0 0 0 0 1\n"}
# A file, a bad line for its end, and what the message must quote.
BAD_LINES = [
    ("lbin.sys", "relaxation_fluid_0 0.5", "relaxation_fluid_0"),
    ("lbin.sys", "relaxation_fluid_0 nan", "nan"),
    ("lbin.sys", "relaxation_fluid_0 1,800", "relaxation_fluid_0"),
    ("lbin.sys", "relaxtion_fluid_0 0.8", "relaxtion_fluid_0"),
    ("lbin.sys", "density_ini_0 -1", "density_ini_0"),
    ("lbin.sys", "grid_number_x 0", "grid_number_x"),
    ("lbin.sys", "grid_number_x 8.5", "grid_number_x"),
    ("lbin.sys", "total_step 99999999999999999999", "total_step"),
    ("lbin.sys", "save_span", "save_span"),
    ("lbin.sys", "save_span 1 2", "save_span"),
    ("lbin.sys", "discrete_speed 19", "discrete_speed"),
    ("lbin.sys", "output_type Braille", "Braille"),
    ("lbin.sys", "output_scalar pressure", "output_scalar"),
    ("lbin.sys", "interaction_type Lishchuk", "Lishchuk"),
    ("lbin.sys", "phase_field 1", "phase_field"),
    ("lbin.spa", "8 0 0 13", "8"),
    ("lbin.spa", "0 -1 0 13", "-1"),
    ("lbin.spa", "0 0 1 13", "z"),
    ("lbin.spa", "1 1 0 14", "14"),
    ("lbin.spa", "1 1 0 235", "235"),
    ("lbin.spa", "1 1 0 VXBPSD", "VXBPSD"),
    ("lbin.spa", "1 1 0", ""),
    ("lbin.spa", "face ceiling 13", "ceiling"),
    ("lbin.spa", "box 0 8 0 0 0 0 13", "8"),
    ("lbin.spa", "sphere 3 3 0 -1 13", "-1"),
    ("lbin.init", "1 6 0 0 0 0 1", "6"),
    ("lbin.init", "1 1 0 0 0 0", ""),
    ("lbin.init", "1 1 0 0 0 0 -1", "density"),
    ("lbin.init", "1 1 0 inf 0 0 1", "inf"),
]


class BadInputTest(CaseTest):
    def spoilt_case(self, name, line):
        case = self.case(*GOOD_LINES.values())
        case.write(name, GOOD_LINES[name] + line + "\n")
        return case

    def test_the_message_gives_file_line_cause_and_remedy(self):
        for name, line, quoted in BAD_LINES:
            with self.subTest(name=name, line=line):
                number = GOOD_LINES[name].count("\n") + 1
                self.assert_refused(self.spoilt_case(name, line),
                                    rf"^{name}:{number}: (?=.*{quoted}).+; .+")

    def test_plbe_gives_the_same_message_once(self):
        for name, line, ranks in (("lbin.sys", "total_step soon", 2), ("lbin.spa", "7 5 0 14", 3),
                                  ("lbin.init", "7 5 0 0 0 0 -1", 4)):
            with self.subTest(name=name):
                case = self.spoilt_case(name, line)
                self.assertEqual(self.assert_refused(case, name, ranks=ranks).stderr,
                                 case.attempt().stderr)

    def test_check_reads_every_file(self):
        for name in GOOD_LINES:
            with self.subTest(name=name):
                self.assert_refused(self.spoilt_case(name, "nonsense 1"), name, "--check")

    def test_each_required_keyword(self):
        for missing in set(SMALL) - {"grid_number_z"}:
            with self.subTest(missing=missing):
                system = {key: value for key, value in SMALL.items() if key != missing}
                self.assert_refused(self.case(system), f"^lbin.sys.*{missing}")

    def test_each_required_file(self):
        for name in ("lbin.sys", "lbin.spa"):
            with self.subTest(name=name):
                case = self.case(SMALL)
                (case.folder / name).unlink()
                self.assert_refused(case, name)

    def test_ranks_that_do_not_fit(self):
        self.assert_refused(self.case(settings(9, (2, 2), 1)), "3", ranks=3)
        self.assert_refused(self.case({**SMALL, "processors_x": 3}), "processors_", ranks=2)

    def test_an_earlier_runs_output_survives(self):
        case = self.case(SMALL).run()
        before, log = case.outputs(), (case.folder / "lbout.log").read_text()
        case.write("lbin.init", "nonsense\n")
        self.assertNotEqual(case.attempt().status, 0)
        self.assert_same_outputs(case.outputs(), before)
        self.assertEqual((case.folder / "lbout.log").read_text(), log)


class GeometryTest(CaseTest):
    def test_later_lines_paint_over_earlier_ones(self):
        space = ["box 1 6 1 4 0 2 11", "sphere 4 3.5 2 2.5 12", "4,3,2,0", "7 5 3 VCBPSD # 322"]
        phi = self.case(settings(19, (8, 6, 4), 1), space).run().frame(0).phi
        x, y, z = np.indices(phi.shape)
        expected = np.zeros(phi.shape)
        expected[1:7, 1:5, 0:3] = 11
        expected[(x - 4)**2 + (y - 3.5)**2 + (z - 2)**2 <= 2.5**2] = 12
        expected[4, 3, 2], expected[7, 5, 3] = 0, 322
        self.assert_close(phi, expected, 0)

    def test_where_faces_meet_a_solid_wins_and_then_a_fixed_speed(self):
        space = faces(13, [2]) + faces("VBB", [1]) + faces("PBB", [0])
        phi = self.case(settings(19, (5, 5, 5), 1), space).run().frame(0).phi
        self.assert_close(phi[:, :, [0, 4]], 13, 0)
        self.assertEqual(phi[::2, ::2, 2].tolist(),
                         [[243, 824, 246], [221, 0, 222], [244, 823, 245]])

    def test_windows_line_ends_and_no_last_newline(self):
        inputs = ({**SMALL, "speed_top_0": 0.05}, faces("VBB", [1]), ["3 3 0 0.01 0 0 1.1"])
        windows = [as_text(text).replace("\n", "\r\n").rstrip() for text in inputs]
        self.assert_same_outputs(self.case(*windows).run().outputs(),
                                 self.case(*inputs).run().outputs())


class StartingStateTest(CaseTest):
    def test_lbin_init_sets_frame_0_where_it_speaks(self):
        start = ["box 1 3 2 4 0 0 0.02 0 0 1.1", "sphere 6 3 0 1 0 -0.03 0 0.9", "2 3 0 0 0 0 1.2"]
        for lattice in LATTICES:
            with self.subTest(lattice=lattice):
                system = settings(lattice, (8, 6, 3), 1, density_ini_0=1.05, speed_ini_1=0.01)
                frame = self.case(system, start=start).run().frame(0)
                x, y, z = np.indices((8, 6, 3 if dimensions(lattice) == 3 else 1))
                expected = np.tile((0, 0.01, 0, 1.05), (*x.shape, 1))
                expected[1:4, 2:5, 0] = 0.02, 0, 0, 1.1
                expected[(x - 6)**2 + (y - 3)**2 + z**2 <= 1] = 0, -0.03, 0, 0.9
                expected[2, 3, 0] = 0, 0, 0, 1.2
                self.assert_close(frame.velocity, expected[..., :3], 1e-10)
                self.assert_close(frame.density, expected[..., 3], 1e-8)

    def test_noise_is_uniform_and_follows_the_seed(self):
        first, again, other = (
            self.case(settings(9, (64, 64), 1, density_ini_0=2, noise_intensity=0.1,
                               random_seed=seed)).run().frame(0).density for seed in (1, 1, 2))
        draws = np.sort((first / 2 - 1) / 0.1, axis=None)
        # Kolmogorov's bound for 4096 draws over a range of 2, exceeded once in 1000 seeds.
        self.assert_close(draws, np.linspace(-1, 1, draws.size), 2 * 1.95 / 64)
        self.assert_close(again, first, 0)
        self.assertLess(abs(np.corrcoef(first.flat, other.flat)[0, 1]), 0.06)
