"""The table, the averages, the radial distribution function and the frames of sdpd and pdpd."""

import re

import numpy as np

from dpd_harness import DpdTest, chains, fluid
from harness import as_text
from vtk_files import read_index


class TableTest(DpdTest):
    def test_rows_and_averages(self):
        case = self.case(fluid((3, 4, 5), (100, 80), 103, stats_span=5, equilibration_step=20))
        rows, averages = case.run().history(), case.averages()
        self.assertEqual(list(rows)[:5], ["step", "temperature", "pressure", "potential_energy",
                                          "momentum_x"])
        self.assertEqual(list(rows["step"]), [*range(0, 101, 5), 103])
        self.assert_close(rows["time"], rows["step"] / 100, 1e-14)
        self.assert_close(sum(rows[f"pressure_{a}{a}"] for a in "xyz") / 3, rows["pressure"], 1e-12)
        self.assert_close(rows["kinetic_energy"], 1.5 * rows["temperature"] * 179 / 180, 1e-12)
        self.assertEqual(len(averages), len(rows) - 5)
        for name, found in averages.items():
            sampled = rows[name][5:-1]
            self.assertEqual(found["samples"], 16)
            self.assert_close((found["mean"], found["deviation"]),
                              (sampled.mean(), sampled.std(ddof=1)), 1e-12)

    def test_an_ideal_gas_has_the_pressure_of_its_motion(self):
        for box in ((5, 6), (3, 4, 5)):
            rows = self.case(fluid(box, 90, 3, interaction_0_0=0, dissipative_factor=0)).run()
            self.assert_close(rows.history()["pressure"], 89 / np.prod(box), 1e-12)

    def test_a_wrong_temperature_is_reported(self):
        system = fluid((4, 4, 4), 192, 5000, stats_span=5, equilibration_step=1000)
        self.assertNotIn("warning", self.case(system).run().log())
        self.assertRegex(self.case({**system, "time_step": 0.09}).run().log(),
                         r"warning: the mean temperature is 1\.\d+, where 1 was set")

    def test_species_names_stay_text(self):
        files = {name: re.sub(r"\bT\b", '@a"<b', as_text(lines))
                 for name, lines in chains(8).items()}
        case = self.case(**files).run("--set", "rdf_span=2")
        self.assertIn('temperature_@a"<b', case.history())
        self.assertIn('temperature_@a"<b', case.averages())
        self.assertIn('g_W_@a"<b', case.rdf())


class RdfTest(DpdTest):
    def test_an_ideal_gas_has_no_structure(self):
        """So few particles tell N (N - 1) from N squared."""
        for box in ((4, 5), (4, 4, 5)):
            system = fluid(box, (12, 8), 20000, rdf_span=5, rdf_radius=2, rdf_bins=2, time_step=0.1,
                           interaction_0_0=0, interaction_0_1=0, interaction_1_1=0,
                           dissipative_factor=1)
            rdf = self.case(system).run().rdf()
            self.assertEqual(list(rdf.pop("r")), [0.5, 1.5])
            self.assertEqual(len(rdf), 4)
            self.assert_close(rdf["g"], 1, 0.02)
            self.assert_close(list(rdf.values()), 1, 0.06)

    def test_against_all_pairs_of_a_frame(self):
        box = np.array((4, 5, 6))
        case = self.case(fluid(box, (200, 160), 20, save_span=20, rdf_span=20, rdf_radius=2,
                               rdf_bins=10, output_type="ANSI")).run()
        frame = case.frame()
        first, second = (frame["Points"][frame["species"] == s] for s in (0, 1))
        gaps = (first[:, None] - second + box / 2) % box - box / 2
        counts, edges = np.histogram(np.linalg.norm(gaps, axis=-1), 10, (0, 2))
        ideal = 200 * 160 * np.diff(4 / 3 * np.pi * edges**3) / box.prod()
        self.assert_close(list(case.rdf().values())[3], counts / ideal, 1e-12)


class FrameTest(DpdTest):
    def test_the_index_lists_each_span_and_the_last_step(self):
        case = self.case(**chains(12)).run()
        self.assertEqual(read_index(case.folder / "dpdout.pvd"),
                         [(step, f"dpdout{k:06}.vtp") for k, step in enumerate((0, 5, 10, 12))])

    def test_contents_in_both_encodings(self):
        for encoding in ("ANSI", "Binary"):
            case = self.case(**chains(12)).run("--set", f"output_type={encoding}")
            frame, box = case.frame(), np.array((3, 4, 5))
            self.assertEqual(list(frame["id"]), list(range(140)))
            self.assertEqual(list(frame["species"]), [0] * 60 + [0, 1, 1] * 20 + [1] * 20)
            self.assertEqual(list(frame["molecule"]),
                             [-1] * 60 + list(np.repeat(range(30), [3] * 20 + [2] * 10)))
            self.assert_close(frame["Points"] / box, 0.5, 0.5)
            energy = (1 + frame["species"]) * (frame["velocity"]**2).sum(axis=1) / 2
            self.assert_close(energy.mean(), case.history()["kinetic_energy"][-1], 1e-6)

            starts = np.flatnonzero((np.diff(frame["molecule"]) == 0) & (frame["id"][1:] > 60))
            inside = (abs(np.diff(frame["Points"], axis=0)[starts]) < box / 2).all(axis=1)
            self.assertEqual(set(inside), {False, True})
            self.assertEqual(frame["bonds"].tolist(),
                             np.transpose([starts, starts + inside]).tolist())


class SameBytesTest(DpdTest):
    def test_ranks_and_threads(self):
        plane = {"dpdsys.dat": fluid((50, 40), (3500, 2500), 11, save_span=5, stats_span=2)}
        for files, encoding in ((chains(11), "Binary"), (chains(11), "ANSI"), (plane, "Binary")):
            options = ("--set", "rdf_span=3", "--set", f"output_type={encoding}")
            expected = self.case(**files).run(*options).outputs()
            self.assertLess({"dpdout.dump", "dpdout.rdf.csv", "dpdout.pvd"}, set(expected))
            for how in (dict(ranks=1), dict(ranks=2), dict(ranks=3),
                        dict(environment={"OMP_NUM_THREADS": "2"})):
                with self.subTest(files=list(files), encoding=encoding, **how):
                    self.assert_same_outputs(self.case(**files).run(*options, **how).outputs(),
                                             expected)

    def test_more_ranks_than_particles(self):
        system = fluid((6, 3, 3), 2, 3, save_span=2)
        self.assert_same_outputs(self.case(system).run(ranks=3).outputs(),
                                 self.case(system).run().outputs())
