"""Random cases agree with the scalar oracle, however they are run.

MESOLAT_SEEDS=FIRST or FIRST:COUNT picks the seeds.
"""

import itertools
import os

from harness import CaseTest, execute, launcher
from random_case import RandomCase
from test_ranks import PROGRAMS

TOLERANCE = 1e-13
CASES_PER_LAUNCH = 100


def chosen_seeds():
    first, _, count = (os.environ.get("MESOLAT_SEEDS") or "1:150").partition(":")
    return range(int(first), int(first) + int(count or 1))


def storage(drawn):
    return "packed" if drawn.seed % 3 == 0 else "whole"


def describe(drawn, case, outcome):
    files = "".join(f"--- {path.name}\n{path.read_text()}"
                    for path in sorted(case.folder.iterdir()))
    return (f"MESOLAT_SEEDS={drawn.seed} gave {outcome}\nranks={drawn.ranks} "
            f"MESOLAT_ISA={drawn.instruction_set} OMP_NUM_THREADS={drawn.threads} "
            f"MESOLAT_TILING={drawn.tiling} MESOLAT_STORAGE={storage(drawn)}\n{files}")


class RandomCasesTest(CaseTest):
    def check_batch(self, batch, ranks):
        cases = [self.case(drawn.system, drawn.space, drawn.start or None) for drawn in batch]
        command = ([*launcher(ranks), PROGRAMS / "against_oracle_mpi"] if ranks
                   else [PROGRAMS / "against_oracle_single"])
        for drawn, case in zip(batch, cases):
            command += [case.folder, drawn.instruction_set, str(drawn.threads), drawn.tiling]
        environment = {"OMP_WAIT_POLICY": "passive", "MESOLAT_STORAGE": storage(batch[0])}
        if ranks:  # MPI libraries keep memory until the process ends.
            environment["LSAN_OPTIONS"] = "detect_leaks=0"
        result = execute(command, cases[0].folder, environment)
        # A launcher sets its own report of a crash apart with an empty line.
        lines = list(itertools.takewhile(bool, result.stdout.splitlines()))
        for drawn, case, line in zip(batch, cases, lines):
            with self.subTest(seed=drawn.seed):
                self.assertLessEqual(float(line.split()[0]), TOLERANCE, describe(drawn, case, line))
        if len(lines) < len(batch):
            self.fail(describe(batch[len(lines)], cases[len(lines)], f"a crash\n{result.stderr}"))
        self.assertEqual(result.status, 0, result.stderr)

    def test_they_agree_with_the_oracle(self):
        drawn_cases = [RandomCase(seed) for seed in chosen_seeds()]
        self.assertTrue(drawn_cases, "MESOLAT_SEEDS picks no seed")
        for ranks, kind in itertools.product((None, 1, 2, 3, 4), ("whole", "packed")):
            group = [drawn for drawn in drawn_cases
                     if (drawn.ranks, storage(drawn)) == (ranks, kind)]
            for first in range(0, len(group), CASES_PER_LAUNCH):
                with self.subTest(ranks=ranks):
                    self.check_batch(group[first:first + CASES_PER_LAUNCH], ranks)
