"""Which files a run writes, and what is in them."""

import json

import numpy as np

import plot3d
from harness import CaseTest, faces, settings


def stirred(steps=7, lattice=19, **others):
    system = settings(lattice, (7, 6, 5), steps, speed_top_0=0.05, noise_intensity=0.01, **others)
    return system, ["face top VBB", "face bottom 13", "3 3 0 11"]


class FileSetTest(CaseTest):
    def test_frames_start_at_0_and_end_with_the_last_step(self):
        case = self.case(*stirred(save_span=3)).run()
        self.assertEqual(case.output_names(),
                         ["lbout.csv", "lbout.dump", "lbout.log", "lbout.p3d", "lbout.q",
                          "lbout.xyz", *(f"lbout{number:06}.q" for number in range(4))])
        self.assertEqual([case.frame(number).step for number in range(4)], [0, 3, 6, 7])
        self.assertEqual(case.history()["step"].tolist(), [0, 3, 6, 7])
        self.assertEqual(case.outputs()["lbout.q"], case.outputs()["lbout000003.q"])

    def test_save_span_defaults_to_the_whole_run(self):
        self.assertEqual(self.case(*stirred()).run().history()["step"].tolist(), [0, 7])

    def test_save_span_0_writes_no_frame(self):
        names = self.case(*stirred(save_span=0)).run().output_names()
        self.assertIn("lbout.log", names)
        self.assertEqual([name for name in names if name.endswith(".q")], [])

    def test_saving_does_not_disturb_the_run(self):
        often, once = (self.case(*stirred(save_span=span)).run().outputs() for span in (1, 7))
        self.assertEqual(often["lbout.q"], once["lbout.q"])

    def test_the_index_lists_this_runs_frames_alone(self):
        case = self.case(*stirred(save_span=1)).run().run("--set", "save_span=4")
        index = json.loads(case.outputs()["lbout.p3d"])
        self.assertEqual([(entry["time"], entry["xyz"], entry["q"])
                          for entry in index["filenames"]],
                         [(step, "lbout.xyz", f"lbout{number:06}.q")
                          for number, step in enumerate((0, 4, 7))])
        self.assertEqual(case.history()["step"].tolist(), [0, 4, 7])

    def test_slbe_writes_text_and_plbe_binary(self):
        for ranks in (None, 2):
            with self.subTest(ranks=ranks):
                case = self.case(*stirred()).run(ranks=ranks)
                for name in ("lbout.xyz", "lbout.q"):
                    self.assertEqual(plot3d.is_binary(case.folder / name), bool(ranks))

    def test_the_log_is_the_screen_and_ends_with_the_speed(self):
        for ranks in (None, 2):
            with self.subTest(ranks=ranks):
                case = self.case(*stirred())
                result = case.attempt(ranks=ranks)
                self.assertEqual((case.folder / "lbout.log").read_text(), result.stdout)
                self.assertRegex(result.stdout, r"[\d.]+ MLUPS.*\n\Z")
                self.assertEqual(result.stdout.count("MLUPS"), 1)


class ContentTest(CaseTest):
    def test_binary_holds_the_texts_values(self):
        for lattice in (9, 19):
            text, binary = (self.case(*stirred(lattice=lattice, output_type=kind)).run().frame()
                            for kind in ("ANSI", "Binary"))
            for name, value in text._asdict().items():
                with self.subTest(lattice=lattice, name=name):
                    np.testing.assert_allclose(getattr(binary, name), value, rtol=1e-7)

    def test_the_grid_is_the_index_times_dx(self):
        real_fluid = dict(sound_speed=540, kinetic_viscosity=1e-3, relaxation_fluid_0=0.8)
        real_dx = np.sqrt(3) * 1e-3 / (540 * 0.3)
        for lattice, kind, units, dx in ((9, "ANSI", {}, 1), (19, "Binary", {}, 1),
                                         (19, "ANSI", real_fluid, real_dx)):
            with self.subTest(lattice=lattice, kind=kind, dx=dx):
                case = self.case(*stirred(lattice=lattice, output_type=kind, **units)).run()
                grid = plot3d.read_grid(case.folder / "lbout.xyz")
                self.assertEqual(grid.shape, (3, 7, 6, 1 if lattice == 9 else 5))
                self.assert_close(grid / dx, np.indices(grid.shape[1:]), 1e-7)
                self.assertAlmostEqual(case.frame().sound_speed, 540 if units else 3**-0.5, 6)
                self.assertEqual(case.frame().angle, 1)

    def test_solids_are_written_as_empty(self):
        space = [*faces(12, [1]), "3 3 0 11", "5 2 0 13"]
        frame = self.case(settings(9, (7, 6), 5, speed_ini_0=0.05), space).run().frame()
        solid = frame.phi != 0
        self.assertEqual(solid.sum(), 16)
        self.assert_close(frame.density[solid], 0, 0)
        self.assert_close(frame.velocity[solid], 0, 0)
        self.assertGreater(frame.density[~solid].min(), 0.8)

    def test_the_table_sums_the_frames(self):
        case = self.case(*stirred(save_span=3, density_ini_0=2, body_force_2=1e-4)).run()
        history = case.history()
        for number in range(4):
            frame = case.frame(number)
            row = {name: column[number] for name, column in history.items()}
            self.assert_close(row["mass_0"], frame.density.sum(), 1e-6)
            self.assert_close([row[f"momentum_{axis}"] for axis in "xyz"],
                              np.tensordot(frame.density, frame.velocity, 3), 1e-7)
            self.assert_close(row["max_speed"], np.linalg.norm(frame.velocity, axis=-1).max(), 1e-9)
