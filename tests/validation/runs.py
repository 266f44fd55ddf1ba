"""Gives the checks a case in a folder that goes when they have read it."""

import contextlib

from dpd_harness import DpdTest
from harness import CaseTest


@contextlib.contextmanager
def finished_for(owner, *inputs, **named):
    try:
        yield owner.case(*inputs, **named).run()
    finally:
        owner.doCleanups()


def finished(system, space="", start=None):
    """A case that has run to its end; the arguments are those of CaseTest.case()."""
    return finished_for(CaseTest(), system, space, start)


def finished_particles(system=None, **files):
    """The same for DpdTest.case()."""
    return finished_for(DpdTest(), system, **files)
