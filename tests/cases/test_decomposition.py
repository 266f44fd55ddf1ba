"""Output is the same, byte for byte, however the work is shared out.

MPICH polls, so runs on more ranks than cores are kept to a few steps.
"""

import re

from harness import LATTICES, CaseTest, dimensions, faces, settings

NAMES_IN_VERSION = dict(baseline="baseline|sse2|neon", avx2="avx2", avx512="avx512")


def obstacle_course(lattice, **others):
    """Prime sizes, so every split is uneven, with solids across the middle cuts and the seam."""
    middle, last = (5, 10) if dimensions(lattice) == 3 else (0, 0)
    system = settings(lattice, (19, 13, 11), 9, save_span=5, relaxation_fluid_0=0.7,
                      noise_intensity=0.02, speed_ini_0=0.03, speed_ini_1=-0.01,
                      body_force_x_0=1e-5, acceleration_y_0=2e-5, **others)
    space = [("sphere", 9, 6, middle, 2.4, 13), ("box", 0, 0, 2, 9, 0, middle, 12),
             ("box", 4, 14, 12, 12, 0, last, 13), ("box", 18, 18, 0, 3, middle, last, 11),
             ("box", 9, 10, 1, 2, 0, last, 12), (0, 0, 0, 13)]
    return system, space, [("sphere", 14, 6, middle, 3, 0.01, 0.02, 0, 1.05)]


def open_box(lattice, **others):
    """Fixed speeds and pressures all round, so that cuts cross planes and edges."""
    system = settings(lattice, (11, 9, 7), 7, noise_intensity=0.02, speed_top_0=0.04,
                      speed_bot_1=0.01, density_lef_0=1.01, density_rig_0=0.99, **others)
    return system, faces("PBB", [0]) + faces("VBB", range(1, dimensions(lattice)))


class DecompositionTest(CaseTest):
    def check_same(self, inputs, *ways):
        expected = self.case(*inputs).run().outputs()
        for way in ways:
            with self.subTest(lattice=inputs[0]["discrete_speed"], **way):
                self.assert_same_outputs(self.case(*inputs).run(**way).outputs(), expected)

    def check_ranks(self, inputs, *counts):
        self.check_same(inputs, *(dict(ranks=count) for count in counts))

    def test_thread_counts(self):
        ways = [dict(environment={"OMP_NUM_THREADS": count, "OMP_WAIT_POLICY": "passive"})
                for count in ("2", "3", "16")]
        for lattice in LATTICES:
            self.check_same(obstacle_course(lattice), *ways)
            self.check_same(open_box(lattice), *ways)

    def test_instruction_sets(self):
        with open("/proc/cpuinfo") as file:
            flags = re.split(r"\s+", file.read())
        names = ["baseline"] + [name for name, flag in (("avx2", "avx2"), ("avx512", "avx512f"))
                                if flag in flags]
        ways = [dict(environment={"MESOLAT_ISA": name}) for name in names]
        for name, way in zip(names, ways):
            version = self.empty_case().attempt("--version", **way).stdout
            self.assertRegex(version.lower().replace("-", ""), NAMES_IN_VERSION[name])
        for lattice in LATTICES:
            if len(ways) > 1:
                self.check_same(obstacle_course(lattice), *ways[1:])
            # The baseline cannot fuse a multiplication and an addition, so it rounds otherwise.
            frames = [self.case(*obstacle_course(lattice)).run(**way).frame()
                      for way in (ways[0], {})]
            self.assert_close(frames[0].velocity, frames[1].velocity, 1e-8)

    def test_rank_counts(self):
        self.check_ranks(obstacle_course(9, output_type="ANSI"), 1, 2, 3, 4, 8)
        self.check_ranks(obstacle_course(19, output_type="Binary"), 1, 2, 3, 4, 8)

    def test_populations_that_cross_a_corner(self):
        for lattice in (15, 27):
            self.check_ranks(obstacle_course(lattice, output_type="ANSI"), 8)

    def test_boundary_nodes_on_cuts(self):
        for lattice, ranks in zip(LATTICES, (4, 3, 4, 8)):
            self.check_ranks(open_box(lattice, output_type="Binary"), ranks)

    def test_threads_within_ranks(self):
        threads = {"OMP_NUM_THREADS": "2", "OMP_WAIT_POLICY": "passive"}
        self.check_same(obstacle_course(19, output_type="Binary"),
                        dict(ranks=2, environment=threads))

    def check_process_grid(self, system, space, axis, ranks):
        expected = self.case(system, space).run().outputs()
        case = self.case({**system, f"processors_{axis}": ranks}, space)
        self.assert_same_outputs(case.run(ranks=ranks).outputs(), expected)

    def test_a_rank_with_no_fluid_and_a_rank_with_no_walls(self):
        system = settings(19, (12, 12, 12), 7, noise_intensity=0.02, speed_ini_0=0.02,
                          output_type="ANSI", steering=1)  # Steering keeps the cuts even.
        # Each slab is the first of four ranks' whole share: its sides lie on a cut and the seam.
        for axis, slab in (("x", "0 2 0 11 0 11 13"), ("y", "0 11 0 2 0 11 12"),
                           ("z", "0 11 0 11 0 2 11")):
            with self.subTest(axis=axis):
                self.check_process_grid(system, f"box {slab}\n", axis, 4)

    def test_ranks_one_node_thick(self):
        system = settings(27, (5, 3, 4), 7, noise_intensity=0.02, output_type="Binary")
        self.check_process_grid(system, [(2, 1, 1, 13), (0, 0, 3, 12)], "y", 3)
