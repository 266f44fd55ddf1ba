"""`make deb` and `make dist`."""

import gzip
import os
import pathlib

from harness import ROOT, launcher
from installed import VERSION, InstalledTest, files_in, make_from_built, succeed

BUILD = pathlib.Path(os.environ.get("MESOLAT_BUILD", ROOT / "build"))


class DebianTest(InstalledTest):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        succeed(make_from_built("deb", f"DIST={cls.scratch}/my packages"), ROOT,
                DEBFULLNAME="Packager", DEBEMAIL="packager@example.org")
        cls.package, = cls.scratch.glob(f"my packages/mesolat_{VERSION}_*.deb")
        succeed(["dpkg-deb", "--raw-extract", cls.package, "unpacked"], cls.scratch)
        cls.prefix = cls.scratch / "unpacked/usr"

    def field(self, name):
        return succeed(["dpkg-deb", "--field", self.package, name], self.scratch).strip()

    def test_demos_run_from_the_unpacked_package(self):
        self.assert_demos_run(launcher(2))

    def test_it_depends_on_the_libraries_and_the_launcher(self):
        names = {entry.split()[0] for entry in self.field("Depends").split(",")}
        library = succeed([self.prefix / "bin/plbe", "--version"], self.scratch)
        self.assertIn("openmpi-bin" if "Open MPI" in library else "mpich", names)
        for stem in "libc6", "libpng", "libtiff":
            self.assertTrue(any(name.startswith(stem) for name in names), stem)

    def test_it_has_what_debian_asks_for(self):
        self.assertEqual(self.field("Maintainer"), "Packager <packager@example.org>")
        documents = self.prefix / "share/doc/mesolat"
        self.assertEqual((documents / "copyright").read_text(), (ROOT / "LICENSE").read_text())
        self.assertTrue((documents / "manual/README.md").is_file())
        changes = self.scratch / "changelog"
        changes.write_bytes(gzip.decompress((documents / "changelog.gz").read_bytes()))
        self.assertEqual(succeed(["dpkg-parsechangelog", "-l", changes, "-S", "Version"],
                                 self.scratch).strip(), self.field("Version"))
        succeed(["md5sum", "--check", "DEBIAN/md5sums"], self.prefix.parent)
        for program in self.prefix.glob("bin/[sp]*"):
            self.assertNotRegex(succeed(["readelf", "-S", program], self.scratch), "symtab|debug_")
        for entry in succeed(["dpkg-deb", "--contents", self.package], self.scratch).splitlines():
            self.assertRegex(entry, "^([-d]rw.r-.r-.|lrwxrwxrwx) root/root ")


class TarballTest(InstalledTest):
    NAME = f"mesolat-{VERSION}"

    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        succeed(["make", "dist", f"DIST={cls.scratch}"], ROOT)
        cls.tarball = cls.scratch / f"{cls.NAME}.tar.gz"
        succeed(["tar", "xf", cls.tarball], cls.scratch)
        cls.tree = cls.scratch / cls.NAME
        # What a run leaves must reach neither a tarball nor an install.
        (cls.tree / "work/lbout.old/1").mkdir(parents=True)
        for name in "work/lbout.old/1/mine", "work/lbout.q", "demo/dpd/Diblock/dpdout.log":
            (cls.tree / name).touch()

    def test_it_holds_every_file_that_the_build_read(self):
        read = {word for path in (*BUILD.glob("src/**/*.d"), *BUILD.glob("kernels/*.d"))
                for word in path.read_text().split()
                if word.endswith((".c", ".h")) and not os.path.isabs(word)
                and (ROOT / word).exists()}
        self.assertIn("src/apps/dpd.c", read)
        self.assertEqual(read - files_in(self.tree), set())

    def test_it_plans_the_same_build_as_the_checkout(self):
        plan = ["make", "--dry-run", "--always-make", "BUILD=unbuilt", "all", "test-programs"]
        self.assertEqual(succeed(plan, self.tree), succeed(plan, ROOT))

    def test_it_packs_itself_to_the_same_bytes_without_git(self):
        (self.tree / "README.md").touch()
        (self.tree / "LICENSE").chmod(0o600)
        succeed(["make", "dist"], self.tree)
        again = self.tree / "build/dist" / self.tarball.name
        self.assertTrue(again.read_bytes() == self.tarball.read_bytes())

    def test_it_installs_without_git_and_without_output(self):
        prefix = self.scratch / "prefix"
        succeed(make_from_built("install", f"PREFIX={prefix}"), self.tree)
        names = files_in(prefix / "share/mesolat")
        self.assertLessEqual({"man/README.md", "work/lbin.sys", "demo/dpd/Diblock/FIELD"}, names)
        self.assertEqual([name for name in names if "lbout" in name or "dpdout" in name], [])
