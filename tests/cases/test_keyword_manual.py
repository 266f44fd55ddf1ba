"""The keyword pages against the tables that they are printed from."""

import os
import subprocess
import unittest

from harness import ROOT


class KeywordManualTest(unittest.TestCase):
    def assert_current(self, page, tool):
        generator = os.environ.get(f"MESOLAT_{tool.upper()}", ROOT / "build/tests/tools" / tool)
        printed = subprocess.run([generator], check=True, capture_output=True, encoding="utf-8")
        self.assertEqual((ROOT / page).read_text(encoding="utf-8"), printed.stdout,
                         f"run `make {tool.replace('_', '-')}`")

    def test_the_lattice_page_is_current(self):
        self.assert_current("man/keywords.md", "keyword_manual")

    def test_the_particle_page_is_current(self):
        self.assert_current("man/dpd-keywords.md", "dpd_keyword_manual")
