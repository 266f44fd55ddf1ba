"""The sizes in the summary, on grids too large to run and against real files."""

import re

from harness import BIN, CaseTest, execute, launcher, settings

HUGE = (2048, 1024, 1100)
NODES = 2048 * 1024 * 1100
# Runs a command, then prints the peak memory of its largest process in kB.
MEASURED = ["python3", "-c", "import resource, subprocess, sys;"
            "subprocess.check_call(sys.argv[1:]);"
            "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"]


def size(summary, pattern):
    """The bytes that stand for SIZE in the pattern."""
    number, unit = re.search(pattern.replace("SIZE", r"([\d.]+) (.)B"), summary).groups()
    return float(number) * 1000 ** ("MGTP".index(unit) + 2)


class SizesTest(CaseTest):
    def check_huge(self, *command):
        case = self.case(settings(19, HUGE, 10, output_type="Binary"),
                         ["face top 13", "sphere 1000 500 500 490 13", "2047 1023 1099 12"],
                         ["box 0 2047 0 1023 0 1099 0.5 0 0 1"])
        result = execute([*MEASURED, *command, "--check"], case.folder,
                         {"LSAN_OPTIONS": "detect_leaks=0"})
        self.assertEqual((result.status, case.output_names()), (0, []), result.stderr)
        summary = result.stdout
        self.assertLess(int(summary.split()[-1]) * 1e3, NODES / 16)  # Half a bit a node.
        self.assertIn(f"= {NODES} nodes", summary)
        self.assertIn("lbin.init", summary + result.stderr)  # Its speed is still warned of.
        self.assert_close(size(summary, "SIZE a frame"), 20 * NODES, 0.05e9)
        self.assert_close(size(summary, "SIZE a checkpoint"), (19 * 8 + 2) * NODES, 0.05e9)
        # Populations, a code and two bits; halos and padding add up to 2%.
        self.assert_close(size(summary, "Memory +SIZE") / ((19 * 8 + 2.25) * NODES), 1.01, 0.01)
        return summary

    def test_a_grid_past_32_bits_is_checked_without_being_allocated(self):
        self.assertGreater(NODES, 2**31)
        self.check_huge(BIN / "slbe")

    def test_the_same_on_ranks(self):
        summary = self.check_huge(*launcher(5), BIN / "plbe")
        self.assert_close(size(summary, "SIZE a rank"), size(summary, "Memory +SIZE") / 5, 0.1e9)

    def test_the_sizes_are_those_of_the_files(self):
        for form in ("Plot3D", "VTK", "LegacyVTK"):
            for encoding in ("ANSI", "Binary"):
                with self.subTest(form=form, encoding=encoding):
                    case = self.case(settings(9, (250, 200), 1, number_of_solute=1, dump_span=1,
                                              output_format=form, output_type=encoding)).run()
                    for name, files in ("frame", "lbout000000.*"), ("checkpoint", "lbout.dump"):
                        written = sum(path.stat().st_size for path in case.folder.glob(files))
                        self.assert_close(size(case.log(), f"SIZE a {name}"), written, 0.06e6)
