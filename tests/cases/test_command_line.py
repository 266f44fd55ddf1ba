"""Options, the folder argument, exit statuses and launchers."""

import re

from harness import (BAD_INPUT, BIN, ROOT, SYSTEM_FAILURE, CaseTest, execute, faces, launcher,
                     settings)

SMALL = settings(9, (8, 6), 4)


class OptionTest(CaseTest):
    def test_help_names_every_option(self):
        result = self.empty_case().attempt("--help")
        self.assertEqual((result.status, result.stderr), (0, ""))
        for option in ("--help", "--version", "--set", "--check"):
            self.assertIn(option, result.stdout)

    def test_version_is_the_headers(self):
        header = (ROOT / "include/mesolat.h").read_text()
        result = self.empty_case().attempt("--version")
        self.assertEqual(result.status, 0)
        self.assertIn(re.search(r'MESOLAT_VERSION "(.*)"', header)[1], result.stdout)

    def test_parallel_version_names_the_mpi_library_once(self):
        one, two = (self.empty_case().attempt("--version", ranks=ranks) for ranks in (1, 2))
        self.assertRegex(one.stdout, "MPICH|Open MPI")
        self.assertEqual(two, one)

    def test_set_overrides_the_file_and_the_last_one_wins(self):
        case = self.case(SMALL).run("--set", "total_step=9", "--set", "density_ini_0=2",
                                    "--set", "total_step=7")
        self.assertEqual(case.frame().step, 7)
        self.assert_close(case.frame().density, 2, 1e-8)

    def test_check_prints_the_summary_and_writes_nothing(self):
        case = self.case(settings(9, (83, 61), 4, speed_top_0=0.1), faces("VBB", [1]))
        result = case.attempt("--check")
        self.assertEqual((result.status, case.output_names()), (0, []))
        for fact in (r"83\D+61", "memory", r"viscosity.*0\.16", r"mach.*0\.17", "reynolds"):
            self.assertRegex(result.stdout.lower(), fact)

    def test_the_folder_argument_is_read_and_written(self):
        case, elsewhere = self.case(SMALL), self.empty_case()
        elsewhere.run(case.folder)
        self.assertEqual((case.frame().step, elsewhere.output_names()), (4, []))

    def test_bad_usage(self):
        for options, pattern in ((["--fast"], "--fast"), (["--set"], "--set"),
                                 (["--set", "total_step"], "total_step"),
                                 (["--set", "total_stop=3"], "total_stop"),
                                 (["--set", "total_step=many"], "many"),
                                 ([".", "second"], "second"), (["nowhere"], "nowhere")):
            with self.subTest(options=options):
                self.assert_refused(self.case(SMALL), pattern, *options)

    def test_an_unknown_instruction_set_is_refused(self):
        self.assert_refused(self.case(SMALL), "MESOLAT_ISA", environment={"MESOLAT_ISA": "mmx"})


class StatusTest(CaseTest):
    def check_failure(self, case, status, pattern):
        for ranks in (None, 2):
            with self.subTest(ranks=ranks):
                result = case.attempt(ranks=ranks)
                self.assertEqual(result.status, status, result.stderr)
                self.assertEqual(len(re.findall(f"(?m)^.*{pattern}", result.stderr)), 1)

    def test_an_output_that_cannot_be_written(self):
        case = self.case(SMALL)
        (case.folder / "lbout000001.q" / "in the way").mkdir(parents=True)
        self.check_failure(case, SYSTEM_FAILURE, r"lbout000001\.q")

    def test_a_grid_beyond_any_memory(self):
        self.check_failure(self.case(settings(19, (20000, 20000, 20000), 1)), SYSTEM_FAILURE,
                           "memory")


class LauncherTest(CaseTest):
    def test_plbe_refuses_another_mpi_librarys_launcher(self):
        """The ranks of such a launcher each find themselves alone, with these variables set."""
        launcher(1)
        case = self.case(SMALL)
        version = case.attempt("--version", ranks=1).stdout
        prefix = "PMI" if "Open MPI" in version else "OMPI_COMM_WORLD"
        result = execute([BIN / "plbe"], case.folder, {
            f"{prefix}_SIZE": "4", f"{prefix}_RANK": "0", "LSAN_OPTIONS": "detect_leaks=0"})
        self.assertEqual((result.status, case.output_names()), (BAD_INPUT, []))
        self.assertRegex(result.stderr, "4 separate copies.*mpirun")

    def test_slbe_refuses_to_run_as_several_copies(self):
        case = self.case(SMALL)
        result = execute([*launcher(2), BIN / "slbe"], case.folder)
        self.assertEqual((result.status, case.output_names()), (BAD_INPUT, []))
        self.assertEqual(result.stderr.count("2 separate copies"), 1)
        self.assertIn("plbe", result.stderr)
