"""dpdout.dump: carrying on from it, and refusing it."""

import math
import shutil
import struct

from dpd_harness import DpdTest, chains, fluid
from harness import as_text
from test_restart import pack, unpack

RDF = ("--set", "rdf_span=3")


def mixture(steps, **others):
    return fluid((3, 4), (20, 16), steps, **{"save_span": 5, "stats_span": 2, **others})


class SameFilesTest(DpdTest):
    def assert_carries_on(self, files, stop, first=None, then=None):
        case = self.case(**files).run(*RDF, "--set", f"total_step={stop}", ranks=first)
        self.assertIn(f"at step {stop}.", case.run(*RDF, "--restart", ranks=then).log())
        self.assert_same_outputs(case.outputs(), self.case(**files).run(*RDF).outputs())

    def test_from_any_step(self):
        for stop in (0, 1, 7, 10, 23):
            with self.subTest(stop=stop):
                self.assert_carries_on({"dpdsys.dat": mixture(23)}, stop)
        self.assert_carries_on(chains(23), 7)
        large = fluid((7, 8, 9), 1500, 9, save_span=3, integrator="dpdvv")
        self.assert_carries_on({"dpdsys.dat": large}, 4)

    def test_on_other_rank_counts(self):
        for first, then in ((None, 3), (2, None), (3, 2)):
            with self.subTest(first=first, then=then):
                self.assert_carries_on(chains(13), 7, first, then)

    def test_output_from_after_the_checkpoint_goes(self):
        case = self.case(mixture(7)).run(*RDF)
        early = case.outputs()
        case.run(*RDF, "--restart", "--set", "total_step=40")
        (case.folder / "dpdout.dump").write_bytes(early["dpdout.dump"])
        self.assert_same_outputs(case.run(*RDF, "--restart").outputs(), early)

    def test_format_1_still_loads(self):
        """The fixture is step 5 of its case. Instruction sets and compilers may round otherwise."""
        case = self.shipped_case("tests/cases/dpd_checkpoint_1")
        shutil.copy(case.folder / "step_5.dump", case.folder / "dpdout.dump")
        unbroken = self.shipped_case("tests/cases/dpd_checkpoint_1").run()
        self.assertIn("at step 5.", case.run("--restart").log())
        self.assert_close(case.frame()["Points"], unbroken.frame()["Points"], 1e-6)
        self.assert_close(case.rdf()["g"], unbroken.rdf()["g"], 1e-9)
        self.assert_close(case.averages()["pressure"]["mean"],
                          unbroken.averages()["pressure"]["mean"], 1e-6)


class ChangesTest(DpdTest):
    def extended(self, *changes):
        options = [word for change in ("total_step=20", *changes) for word in ("--set", change)]
        return self.case(mixture(10, rdf_span=2)).run().run("--restart", *options)

    def test_time_runs_on_with_another_time_step(self):
        self.assert_close(self.extended("time_step=0.02").history()["time"][-1], 0.3, 1e-14)

    def test_a_longer_equilibration_starts_the_averages_afresh(self):
        self.assertEqual(self.extended().averages()["pressure"]["samples"], 10)
        case = self.extended("equilibration_step=12")
        self.assert_same_outputs(case.outputs(), self.case(
            mixture(20, rdf_span=2, equilibration_step=12)).run().outputs())

    def test_other_bins_start_the_rdf_afresh(self):
        case = self.extended("rdf_bins=7")
        self.assertIn("radial distribution function starts afresh", case.log())
        self.assertEqual(len(case.rdf()["g"]), 7)

    def test_another_case_is_refused_by_name(self):
        case = self.case(mixture(5)).run()
        for change, pattern in (("box_y=4.5", "box_y is 4 there and 4.5 here"),
                                ("species_number_1=17", "species_number_1 .* 16 there and 17"),
                                ("species_mass_0=2", "species_mass_0"),
                                ("total_step=4", "at step 5, past total_step 4")):
            self.assert_kept_from_running(case, pattern, "--restart", "--set", change)

    def test_other_molecules_are_refused_by_name(self):
        case = self.case(**chains(5)).run()
        for old, new, pattern in (("nummols 10", "nummols 11", "molecules short is 10 there"),
                                  ("harm 2 3", "harm 1 3", "structure of molecule bent"),
                                  ("T 0.5 0.5", "W 0.5 0.5", "structure of molecule bent"),
                                  ("W", "X", r"name of species 0 \(X\)")):
            case.write("FIELD", as_text(chains(5)["FIELD"]).replace(old, new))
            self.assert_kept_from_running(case, pattern, "--restart")


class DamageTest(DpdTest):
    def setUp(self):
        self.saved = self.case(**chains(7)).run(*RDF)
        self.dump = self.saved.outputs()["dpdout.dump"]

    def assert_dump_refused(self, dump, pattern, *options, **how):
        (self.saved.folder / "dpdout.dump").write_bytes(dump)
        self.assert_kept_from_running(self.saved, pattern, *RDF, "--restart", *options, **how)

    def with_value(self, name, offset, form, value):
        sections = unpack(self.dump)
        sections[name] = bytearray(sections[name])
        struct.pack_into(form, sections[name], offset, value)
        return pack({key: bytes(data) for key, data in sections.items()}, b"dpd")

    def test_broken_files(self):
        flipped = bytearray(self.dump)
        flipped[-999] ^= 1
        self.assert_dump_refused(flipped, "damaged, in its particles")
        self.assert_dump_refused(self.dump[:-1], "cut short")
        self.assert_dump_refused(pack(unpack(self.dump)), "of kind 'lbe'")

    def test_wild_values(self):
        for name, *change in (("particles", 8, "d", math.nan), ("particles", 16, "d", 1e9),
                              ("particles", 32, "d", math.inf), ("particles", 72, "d", math.nan),
                              ("particles", 0, "i", 1), ("particles", 4, "i", 2),
                              ("particles", 4, "i", -1), ("particles", 4, "i", 1),
                              ("step", 0, "q", -1), ("epoch", 16, "d", 0), ("frames", 8, "q", 8),
                              ("table", 0, "q", -1), ("sample", 0, "d", math.nan),
                              ("averages", 0, "q", -1), ("averages", 16, "d", -1),
                              ("rdf", 0, "q", 0), ("rdf", 24, "q", -1)):
            with self.subTest(name=name, change=change):
                self.assert_dump_refused(self.with_value(name, *change), f"damaged, in its {name}")

    def test_a_check_and_the_last_rank_find_damage(self):
        dump = self.with_value("particles", 139 * 80 + 8, "d", math.nan)
        self.assert_dump_refused(dump, "damaged, in its particles", "--check")
        self.assert_dump_refused(dump, "damaged, in its particles", ranks=2)
