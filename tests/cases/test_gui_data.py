"""The set-up page's generated scripts against what they are printed from."""

import os
import subprocess
import sys
import unittest

from harness import ROOT


class GuiDataTest(unittest.TestCase):
    def assert_current(self, script, *command):
        printed = subprocess.run(command, check=True, capture_output=True, encoding="utf-8")
        kept = (ROOT / "src/gui/core" / script).read_text(encoding="utf-8")
        self.assertEqual(kept.splitlines(), printed.stdout.splitlines(), "run `make gui-data`")

    def test_the_keyword_tables_are_current(self):
        self.assert_current("tables.js", os.environ.get(
            "MESOLAT_KEYWORD_SCRIPT", ROOT / "build/tests/tools/keyword_script"))

    def test_the_demos_are_current(self):
        self.assert_current("demos.js", sys.executable, ROOT / "tests/tools/demo_script.py")
