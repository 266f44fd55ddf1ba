"""Input as editors, spreadsheets and scripts save it: the same result, or the cause named."""

import os
import re

from harness import BAD_INPUT, CaseTest

CLEAN = {
    "lbin.sys": "relaxation_fluid_0 0.8\nspace_dimension 2\ndiscrete_speed 9\ngrid_number_x 8\n"
                "grid_number_y 6\ntotal_step 10\nspeed_top_0 -0.05\ncollision_type MRT\n",
    "lbin.spa": "3 1 0 13\nface top VBB\nface bottom 13\nsphere 5.5 3 0 1.25 12\n",
    "lbin.init": "1 2 0 0.01 -0.05 0 1.1\nbox 0 1 3 4 0 0 0 0.02 0 0.9\n",
}
HEADERS = {"lbin.sys": "keyword value\n", "lbin.spa": "X Y Z type\n",
           "lbin.init": "x y z u_x u_y u_z rho\n"}


def replacing(*pairs):
    def change(text):
        for old, new in pairs:
            text = text.replace(old, new)
        return text
    return change


def quoted(text):
    return re.sub(r"\S+", r'"\g<0>"', text).replace(" ", ",")


FORMS = {
    **{encoding: lambda text, encoding=encoding: ("# é 🌊\n" + text).encode(encoding)
       for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "UTF-8 mark before an entry": lambda text: "\ufeff" + text,
    "big-endian mark": lambda text: ("\ufeff" + text.replace("-", "\u2212")).encode("utf-16-be"),
    "Latin-1": lambda text: text.replace(" ", "\xa0").replace("\n", " # 5 µm\n").encode("latin-1"),
    "CR": replacing(("\n", "\r")),
    "DOS": lambda text: text.replace("\n", "\r\n") + "\x1a",
    "no last newline": str.rstrip,
    "tabs": replacing((" ", "\t\t")),
    "non-breaking spaces": replacing((" ", "\xa0\u202f")),
    "letter case": str.swapcase,
    "equals": lambda text: re.sub(r"(?m)^(\w+_\w+) ", r"\1 = ", text),
    "tight equals": lambda text: re.sub(r"(?m)^(\w+_\w+) ", r"\1=", text).replace(".", ","),
    "title": lambda text: "Lid-driven cavity, Re = 100\n\n" + text,
    "commas": replacing((" ", ",")),
    "commas and blanks": replacing((" ", ", ")),
    "semicolons": lambda text: "sep=;\n" + text.replace(" ", ";").replace(".", ","),
    "empty rows and cells": replacing((" ", ","), ("\n", ",,\n,,,\n\n")),
    "quoted cells": lambda text: '"# a, b",""\n' + quoted(text),
    "quoted decimal commas": lambda text: quoted(text.replace(".", ",")),
    "decimal commas": replacing((".", ",")),
    "commas like thousands": replacing(("1.25", "1.250"), ("1.1", "1.100"), (".", ",")),
    "exponents": replacing(("0.05", "5.0D-2"), (" 10", " 1e1"), ("3 ", "3.000000e+00 ")),
    "Unicode minus": replacing(("-0.05", "\u22125e\u22122")),
}
# A file, a line to put first, and the cause that the message must name.
DOUBTFUL = [
    ("lbin.sys", "save_span 1,000", "thousands or decimals"),
    ("lbin.sys", "save_span 10.000", "thousands or decimals"),
    ("lbin.sys", "save_span;10,000", "thousands or decimals"),
    ("lbin.sys", 'density_ini_0,"1,250"', "thousands or decimals"),
    ("lbin.sys", "save_span 1,000,000", "thousands separator"),
    ("lbin.sys", "save_span 1\xa0000", "thousands separator"),
    ("lbin.sys", "density_ini_0,1,5", "one value"),
    ("lbin.sys", "svae_span 5", "'save_span'"),
    ("lbin.sys", "save span 5", "unknown keyword"),
    ("lbin.sys", "outputformat VKT", "'output_format'"),
    ("lbin.sys", "viscosity 0.1", "unknown keyword"),
    ("lbin.sys", "collision TRT", "unknown keyword"),
    ("lbin.sys", "set save_span 5", "unknown keyword"),
    ("lbin.sys", 'save_span "5', "quote is not closed"),
    ("lbin.spa", "y x z code", "header"),
    ("lbin.spa", "row,column,layer,code", "header"),
    ("lbin.spa", "O 1 0 13", "cannot start with 'O'"),
    ("lbin.spa", "fcae left VBB", "cannot start with 'fcae'"),
    ("lbin.spa", "wall left solid", "cannot start with 'wall'"),
    ("lbin.spa", '"face left VBB"', "cannot start with"),
    ("lbin.spa", "#N/A,1,0,13", "error mark"),
    ("lbin.init", "1 1 0 0 0 0 1.#INF00", "error mark"),
    ("lbin.spa", "1|1|0|13", "1 words"),
    ("lbin.spa", "1,,1,0,13", "cell .* is empty"),
    ("lbin.spa", "sphere 4,5 3 2 13", "decimal marks"),
    ("lbin.spa", "1 1 0 13\0\0", "not plain text"),
    ("lbin.spa", "1" * 65537, "over 65536"),
    ("lbin.init", "x y z rho ux uy uz", "header"),
    ("lbin.init", "1,1,0,0,0,0,1,5", "separators"),
    ("lbin.init", "1 1 0 0 0 0 1,125", "thousands or decimals"),
]


class InputFormsTest(CaseTest):
    def saved(self, change=lambda name, text: text):
        case = self.empty_case()
        for name, text in CLEAN.items():
            content = change(name, text)
            (case.folder / name).write_bytes(
                content if isinstance(content, bytes) else content.encode())
        return case

    def starting_with(self, spoilt, lines):
        return self.saved(lambda name, text: f"{lines}\n{text}" if name == spoilt else text)

    def assert_like_clean(self, case, *options, **how):
        self.assert_same_outputs(case.run(*options, **how).outputs(), self.saved().run().outputs())

    def test_every_form_gives_the_same_bytes(self):
        for label, form in FORMS.items():
            with self.subTest(form=label):
                self.assert_like_clean(self.saved(lambda name, text: form(text)))

    def test_header_rows(self):
        for title in ("", "Exported table\n"):
            for separator in " ,;":
                with self.subTest(title=title, separator=separator):
                    self.assert_like_clean(self.saved(
                        lambda name, text: title + (HEADERS[name] + text).replace(" ", separator)))

    def test_a_folder_with_spaces_in_another_locale(self):
        case = self.saved()
        parent = self.empty_case()
        (parent.folder / "my case é").symlink_to(case.folder)
        parent.run("my case é", "--set", "relaxation_fluid_0 = 0,8",
                   environment={"LC_ALL": "de_DE.UTF-8"})
        self.assert_same_outputs(case.outputs(), self.saved().run().outputs())

    def test_what_is_doubtful_is_refused_with_its_cause(self):
        for name, line, cause in DOUBTFUL:
            with self.subTest(name=name, line=line[:40]):
                self.assert_refused(self.starting_with(name, line), f"^{name}:1: .*{cause}")

    def test_only_one_title_and_never_a_title_alone(self):
        self.assert_refused(self.starting_with("lbin.spa", "A title\nand more"), "^lbin.spa:2: ")
        self.assert_refused(self.case(CLEAN["lbin.sys"], "walls.txt"), "^lbin.spa:1: .*only line")

    def test_a_title_in_lbin_sys_is_pointed_out(self):
        result = self.starting_with("lbin.sys", "My cavity").attempt("--check")
        self.assertEqual(result.status, 0)
        self.assertRegex(result.stderr, "^warning: lbin.sys:1: .*title")

    def test_what_is_not_a_file(self):
        makers = {"folder": os.mkdir, "pipe": os.mkfifo,
                  "link to a missing file": lambda path: os.symlink("absent", path)}
        for name in CLEAN:
            for cause, make in makers.items():
                with self.subTest(name=name, cause=cause):
                    case = self.saved()
                    (case.folder / name).unlink()
                    make(case.folder / name)
                    self.assert_refused(case, f"^{name}: .*{cause}")

    def test_errors_come_together_up_to_twenty(self):
        for name in CLEAN:
            for count in (3, 30):
                with self.subTest(name=name, count=count):
                    result = self.starting_with(name, "wrong_word 1 2 3\n" * count).attempt()
                    self.assertEqual(result.status, BAD_INPUT)
                    self.assertEqual([line.split(":")[1] for line in result.stderr.splitlines()],
                                     [str(k + 1) for k in range(min(count, 20))])

    def test_too_many_keywords(self):
        case = self.starting_with("lbin.sys", "save_span 1\n" * 9993)
        self.assert_refused(case, "over 10000 keywords")

    def test_lenient_warns_of_unknown_keywords_once(self):
        for ranks in (None, 2):
            with self.subTest(ranks=ranks):
                case = self.starting_with("lbin.sys", "svae_span 5\noutput_type ANSI")
                self.assert_like_clean(case, "--lenient", ranks=ranks)
                log = (case.folder / "lbout.log").read_text()
                self.assertEqual(log.count("warning: lbin.sys:1: unknown keyword 'svae_span'"), 1)

    def test_lenient_still_refuses_bad_values(self):
        self.assert_refused(self.starting_with("lbin.sys", "save_span x"), "save_span", "--lenient")
