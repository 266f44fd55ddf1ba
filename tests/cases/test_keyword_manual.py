"""man/keywords.md against the keyword table that it is printed from."""

import os
import subprocess
import unittest

from harness import ROOT

GENERATOR = os.environ.get("MESOLAT_KEYWORD_MANUAL", ROOT / "build/tests/tools/keyword_manual")


class KeywordManualTest(unittest.TestCase):
    def test_the_page_is_current(self):
        printed = subprocess.run([GENERATOR], check=True, capture_output=True, encoding="utf-8")
        self.assertEqual((ROOT / "man/keywords.md").read_text(encoding="utf-8"), printed.stdout,
                         "run `make keyword-manual`")
