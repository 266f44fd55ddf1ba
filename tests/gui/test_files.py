"""Opening and saving a case."""

from browser import ROOT, PageTest

TEXT = "# Caf\u00e9\nspace_dimension 2\ngrid_number_x\u00a0 64 # \u00b5m\nmystery 1\ntotal_step 9"
HOSTILE = "<img/src=x/onerror=alert(1)></textarea><script>alert(1)</script>"

# Stands in for the folder that the browser's own dialogue would hand over.
FOLDER = """
    window.disk = arguments[0];
    window.showDirectoryPicker = async () => ({name: "case", async getFileHandle(name, options) {
        if (!(name in disk) && !options) throw new DOMException("", "NotFoundError");
        return {
            getFile: async () => new File([disk[name]], name),
            createWritable: async () => ({
                write(bytes) { disk[name] = new TextDecoder().decode(bytes); }, close() {}})};
    }});"""


class FilesTest(PageTest):
    def told(self, action):
        """What the page says once the action is over."""
        self.script("document.getElementById('case-message').textContent = ''")
        action()
        return self.wait(lambda: self.find("#case-message").text)

    def open(self, name, content):
        (self.folder / name).write_bytes(content)
        return self.told(lambda: self.upload("#case-files", self.folder / name))

    def saved(self, name):
        self.find("#save").click()
        return self.downloaded(name)

    def test_a_file_keeps_its_encoding_and_line_ends(self):
        for encoding, mark, end, tail in (
                ("utf-8", "\ufeff", "\r\n", ""), ("latin-1", "", "\r", "\x1a"),
                ("utf-16-le", "\ufeff", "\r\n", "\r\n"), ("utf-32-be", "", "\n", "")):
            with self.subTest(encoding):
                text = mark + TEXT.replace("\n", end) + tail
                self.open("lbin.sys", text.encode(encoding))
                self.assertEqual(self.case_text("lbin.sys").rstrip(), TEXT)
                self.type("#key-grid_number_x", "128")
                self.assertEqual(self.saved("lbin.sys"), text.replace("64", "128").encode(encoding))

    def test_an_untouched_file_is_saved_byte_for_byte(self):
        content = b"# \xe9\r\n# \xc3\xa9\rtotal_step\t5  \n\n\r\nsave_span 1"
        self.open("lbin (1).sys", content)
        self.show_tab("space")
        self.assertEqual(self.saved("lbin.sys"), content)

    def test_what_is_no_input_is_refused_and_the_case_stays(self):
        before = self.case_text("lbin.sys")
        self.assertIn("not plain text", self.open("lbin.sys", b"\x89PNG\r\n\x1a\n\0\0"))
        self.assertIn("text editor", self.open("CONTROL", b"steps 5\n"))
        self.assertEqual(self.case_text("lbin.sys"), before)

    def test_dropped_files_open(self):
        self.told(lambda: self.script("""
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(["box_x 7"], "dpdsys.dat"));
            document.body.dispatchEvent(
                new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));"""))
        self.assertEqual(self.find("#key-box_x").get_attribute("value"), "7")

    def test_edits_are_discarded_only_with_consent(self):
        leaves = "return window.dispatchEvent(new Event('beforeunload', {cancelable: true}))"
        self.assertTrue(self.script(leaves))
        self.type("#key-total_step", "77")
        self.assertFalse(self.script(leaves))
        self.choose("#start-choice", "2D_Cavity")
        self.find("#start").click()
        self.driver.switch_to.alert.dismiss()
        self.assertIn(" 77\n", self.case_text("lbin.sys"))
        self.find("#start").click()
        self.driver.switch_to.alert.accept()
        self.assertEqual(self.case_text("lbin.sys"),
                         (ROOT / "demo/lbe/2D_Cavity/lbin.sys").read_text())
        self.screenshot("system-cavity")

    def test_a_folder_is_saved_in_place_but_not_over_anothers_change(self):
        self.script(FOLDER, {"lbin.sys": "total_step 9\r\n", "lbin.spa": "# none"})
        self.told(self.find("#open-folder").click)
        self.type("#key-total_step", "10")
        self.assertEqual(self.told(self.find("#save").click), "Saved lbin.sys in case.")
        self.assertEqual(self.script("return disk"),
                         {"lbin.sys": "total_step 10\r\n", "lbin.spa": "# none"})
        self.script("disk['lbin.sys'] = 'theirs'; window.confirm = () => false")
        self.type("#key-total_step", "11")
        self.assertEqual(self.told(self.find("#save").click), "Nothing was written.")
        self.assertEqual(self.script("return disk['lbin.sys']"), "theirs")
        self.assertEqual(self.find("#unsaved").text, "Unsaved changes")

    def test_markup_in_a_file_stays_text(self):
        count = "return document.querySelectorAll('img, script, b').length"
        before = self.script(count)
        self.assertIn("<b>.sys", self.open("<b>.sys", b"\x01\x02\x00\x00\x03"))
        self.open("lbin.sys", f"total_step {HOSTILE}\n<b>x</b> 1\nprecision {HOSTILE}\n".encode())
        self.assertEqual(self.find("#problems").text.count(HOSTILE), 2)
        self.assertIn("keyword '<b>x</b>'", self.find("#problems").text)
        self.assertEqual(self.find("#key-precision option:checked").text, HOSTILE)
        self.assertEqual(self.script(count), before)
