"""From an empty page to a picture of a flow, through all three tabs and the real slbe."""

import subprocess

from selenium.webdriver.common.keys import Keys

from browser import BIN, PageTest

LID_SPEED = 0.1
# Ghia, Ghia and Shin (1982), Re = 100: u over the lid's speed at x = 0.5, y = 0.4531.
BACKFLOW = -0.21090


class WholePageTest(PageTest):
    def test_a_cavity_built_by_clicking_has_the_published_backflow(self):
        for keyword, value in dict(grid_number_x=67, grid_number_y=66, total_step=15000,
                                   save_span=15000, relaxation_fluid_0=0.695).items():
            self.type(f"#key-{keyword}", value)

        self.show_tab("space")
        for side in ("left", "right", "bottom"):
            self.choose(f"#space-side-{side}", "Wall")
        self.choose("#space-side-top", "Moving wall")
        self.type("#space-speed_top_0", f"{LID_SPEED}{Keys.TAB}")
        self.screenshot("whole-space")

        self.show_tab("system")
        self.assertEqual(self.find("#figure-reynolds").text, "100")
        self.screenshot("whole-system")
        self.find("#save").click()
        for name in ("lbin.sys", "lbin.spa"):
            (self.folder / name).write_bytes(self.downloaded(name))
        program = self.find("#command").text.split()[0]
        subprocess.run([BIN / program], cwd=self.folder, env={"OMP_NUM_THREADS": "1"},
                       check=True, stdout=subprocess.DEVNULL)

        self.show_tab("plot")
        self.upload("#plot-folder", self.folder)
        self.wait(lambda: self.find("#plot-readout").text)
        self.choose("#plot-field", "velocity_x")
        corner = (Keys.SHIFT, Keys.LEFT * 7, Keys.DOWN * 7, Keys.NULL)
        self.find("#plot-map").send_keys(*corner, Keys.RIGHT * 33, Keys.UP * 30)
        self.wait(lambda: not self.find_all("main [aria-busy=true]"))
        place, _, value = self.find("#plot-readout").text.rpartition(" = ")
        self.assertRegex(place, r"\b33\b.*\b30\b.*velocity_x")
        self.assertAlmostEqual(float(value) / LID_SPEED, BACKFLOW, delta=0.006)
        self.screenshot("whole-plot")
