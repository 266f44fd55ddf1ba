"""A run that a test can watch and signal while it goes."""

import contextlib
import os
import pathlib
import signal
import subprocess
import time

from harness import TIMEOUT, Result


def wait_for(condition):
    deadline = time.monotonic() + TIMEOUT
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("the run never got that far")
        time.sleep(0.005)


def leaves(pid):
    """The descendants of a process that have no children, or itself."""
    children = []
    for path in pathlib.Path("/proc").glob("[0-9]*/status"):
        with contextlib.suppress(OSError):
            if f"\nPPid:\t{pid}\n".encode() in path.read_bytes():
                children.append(int(path.parent.name))
    return [leaf for child in sorted(children) for leaf in leaves(child)] or [pid]


class Background:
    def __init__(self, test, case, *options, ranks=None, threads=1):
        environment = {**os.environ, "OMP_NUM_THREADS": str(threads)}
        if ranks:
            environment["LSAN_OPTIONS"] = "detect_leaks=0"
        self.process = subprocess.Popen(
            [*case.program(ranks), *options], cwd=case.folder, env=environment,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        test.addCleanup(self.abandon)

    def workers(self):
        """The process numbers of the ranks."""
        return leaves(self.process.pid)

    def finish(self):
        stdout, stderr = self.process.communicate(timeout=TIMEOUT)
        return Result(self.process.returncode, stdout, stderr)

    def abandon(self):
        if self.process.poll() is None:
            for pid in self.workers():
                with contextlib.suppress(ProcessLookupError):
                    os.kill(pid, signal.SIGKILL)
            self.finish()
