"""Runs the long cases and prints each result beside its published or exact value, in Markdown.

Every module in this folder may have a list CHECKS. The first line of its docstring is the title of
its section. A check is a function without arguments that yields the fields of a Row, and its
docstring is its method.
"""

import argparse
import functools
import importlib
import inspect
import pathlib
import re
import sys
import time
import traceback
import typing

import dpd_harness
import harness

MANUAL = harness.ROOT / "man/validation.md"
TABLE_HEAD = ("| Case | Quantity | Mesolat | Published or exact | Difference | Allowed | Source |\n"
              "|---|---|---|---|---|---|---|")


class Row(typing.NamedTuple):
    case: str
    quantity: str
    ours: float
    published: float
    allowed: float  # The largest absolute difference that passes.
    source: str

    @property
    def missed(self):
        return not abs(self.ours - self.published) <= self.allowed  # NaN misses.

    def markdown(self):
        difference = f"{self.ours - self.published:+.2g}"
        cells = (self.case, self.quantity, f"{self.ours:.5g}", f"{self.published:.6g}",
                 f"**{difference}, missed**" if self.missed else difference,
                 f"{self.allowed:.2g}", self.source)
        return "| " + " | ".join(str(cell).replace("|", r"\|") for cell in cells) + " |"


def chosen_checks(word):
    """Each module with those of its checks whose name, as module.function, holds the word."""
    for path in sorted(pathlib.Path(__file__).parent.glob("*.py")):
        if path.name != pathlib.Path(__file__).name:
            module = importlib.import_module(path.stem)
            checks = [check for check in getattr(module, "CHECKS", ())
                      if word in f"{path.stem}.{check.__name__}"]
            if checks:
                yield module, checks


def rows_of(check):
    """A check that breaks or yields nothing gives a missed row, and the others still run."""
    start = time.monotonic()
    try:
        rows = [Row(*fields) for fields in check()]
    except Exception:
        traceback.print_exc()
        rows = []
    print(f"{check.__module__}.{check.__name__}: {time.monotonic() - start:.1f} s", file=sys.stderr)
    return rows or [Row(check.__name__, "no result", float("nan"), 0, 0, "")]


def report(module, checks):
    """Prints a module's section as it is measured. Returns its text and its rows."""
    title = (inspect.getdoc(module) or module.__name__).splitlines()[0].rstrip(".")
    parts, rows = [f"## {title}"], []
    print(parts[0], end="\n\n", flush=True)
    for check in checks:
        found = rows_of(check)
        table = "\n".join([TABLE_HEAD, *(row.markdown() for row in found)])
        parts.append(f"{inspect.getdoc(check) or check.__name__}\n\n{table}")
        print(parts[-1], end="\n\n", flush=True)
        rows += found
    return "\n\n".join(parts), rows


def with_section(page, name, text):
    """The page with the module's section replaced, or added at the end."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    section = f"{begin}\n{text}\n{end}"
    page, count = re.subn(f"{begin}.*?{end}", lambda _: section, page, flags=re.DOTALL)
    return page if count else f"{page}\n{section}\n"


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    exclusive = parser.add_mutually_exclusive_group()
    exclusive.add_argument("--set", action="append", default=[], metavar="KEY=VALUE",
                           help="override a keyword in every lattice run; repeatable")
    exclusive.add_argument("--write", action="store_true",
                           help="rewrite the chosen modules' sections of man/validation.md")
    parser.add_argument("word", nargs="?", default="", help="part of a module's or check's name")
    options = parser.parse_args()
    options.chosen = list(chosen_checks(options.word))
    if not options.chosen:
        parser.error(f"no check has '{options.word}' in its name")
    for module, checks in options.chosen:
        if options.write and len(checks) < len(module.CHECKS):
            parser.error(f"--write needs whole modules, and '{options.word}' picks only part of "
                         f"{module.__name__}")
    return options


def main():
    options = parse_options()
    harness.TIMEOUT = 3 * 3600  # The longest run takes an hour on a slow core.
    overrides = [word for setting in options.set for word in ("--set", setting)]
    dpd_harness.DpdCase.attempt = harness.Case.attempt  # The keywords are those of lbin.sys.
    harness.Case.attempt = functools.partialmethod(harness.Case.attempt, *overrides)
    rows = []
    for module, checks in options.chosen:
        text, found = report(module, checks)
        rows += found
        if options.write:
            MANUAL.write_text(with_section(MANUAL.read_text(), module.__name__, text))
    missed = sum(row.missed for row in rows)
    print(f"{len(rows) - missed} met, {missed} missed")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
