"""Runs tests/mpi/ranks.c, which checks messages and shared files, under the real launchers."""

import os
import pathlib

from harness import ROOT, CaseTest, execute, launcher

PROGRAMS = pathlib.Path(os.environ.get("MESOLAT_RANKS", ROOT / "build/tests/mpi"))


class Ranks(CaseTest):
    def files_from(self, command, encoding):
        folder = self.empty_case().folder / "run 12:30"  # To MPI-IO, a colon is special.
        folder.mkdir()
        # MPI libraries keep memory until the process ends.
        result = execute([*command, folder, encoding], folder, {"LSAN_OPTIONS": "detect_leaks=0"})
        self.assertEqual(result.status, 0, result.stderr)
        return {path.name: path.read_bytes() for path in folder.iterdir()}

    def test_any_rank_count_writes_the_same_bytes(self):
        for encoding, rank_counts in ("ANSI", (1, 3, 8)), ("Binary", (2, 8)):
            expected = self.files_from([PROGRAMS / "ranks_single"], encoding)
            self.assertEqual(len(expected), 7)
            for ranks in rank_counts:
                with self.subTest(encoding=encoding, ranks=ranks):
                    files = self.files_from([*launcher(ranks), PROGRAMS / "ranks_mpi"], encoding)
                    self.assertTrue(files == expected, "the files differ")
