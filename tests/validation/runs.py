"""Gives the checks a case in a folder that goes when they have read it."""

import contextlib

from harness import CaseTest


@contextlib.contextmanager
def finished(system, space="", start=None):
    """A case that has run to its end; the arguments are those of CaseTest.case()."""
    owner = CaseTest()
    try:
        yield owner.case(system, space, start).run()
    finally:
        owner.doCleanups()
