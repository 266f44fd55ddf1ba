"""Storage that leaves out the solids gives the same bytes, in less memory."""

import re

from harness import LATTICES, CaseTest, dimensions, faces, settings
from test_tiling import MIXTURE, course

PACKED, WHOLE = {"MESOLAT_STORAGE": "packed"}, {"MESOLAT_STORAGE": "whole"}


def tunnels(lattice):
    """A solid block with two crossing tunnels, which wrap around."""
    middle, last = (20, 39) if dimensions(lattice) == 3 else (0, 0)
    system = settings(lattice, (80, 80, 40), 9, body_force_x_0=1e-5, output_type="Binary")
    return system, [("box", 0, 79, 0, 79, 0, last, 13), ("cylinder x", 30, middle, 5.5, 0),
                    ("cylinder y", 50, middle, 3.5, 0)]


class StorageTest(CaseTest):
    def check(self, inputs, *ways):
        expected = self.case(*inputs).run(environment=WHOLE).outputs()
        for tiling, ranks in ways:
            with self.subTest(lattice=inputs[0]["discrete_speed"], tiling=tiling, ranks=ranks):
                case = self.case(*inputs).run(environment={**PACKED, "MESOLAT_TILING": tiling},
                                              ranks=ranks)
                self.assert_same_outputs(case.outputs(), expected)

    def test_every_kind_of_field_in_both_precisions(self):
        for lattice in LATTICES:
            for physics in ({}, MIXTURE, dict(MIXTURE, precision="single")):
                self.check(course(lattice, **physics), ("0x1", None), ("4x3", 2))

    def test_boundary_nodes_and_wall_styles(self):
        for lattice in LATTICES:
            system = settings(lattice, (16, 14, 9), 15, speed_lef_0=0.02, density_rig_0=1,
                              output_type="Binary")
            space = [*faces("slip", [1]), "face left VBB", "face right PBB",
                     "cylinder z 7.3 6.1 3.2 curved as post"]
            self.check((system, space), ("0x1", None), ("0x1", 2))

    def test_a_box_that_is_mostly_solid_is_packed_unasked(self):
        def bytes_a_node(**how):
            summary = self.case(*tunnels(19)).attempt("--check", **how).stdout
            return float(re.search(r"(\d+) bytes a node", summary)[1])
        self.assertLess(bytes_a_node(), bytes_a_node(environment=WHOLE) / 3)

    def test_it_restarts(self):
        for lattice in LATTICES:
            self.assert_restarts(tunnels(lattice), then=2)

    def test_a_malformed_wish_is_refused(self):
        self.assert_refused(self.case(*course(9)), "MESOLAT_STORAGE",
                            environment={"MESOLAT_STORAGE": "tight"})
