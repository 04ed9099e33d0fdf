"""An outside program derives (28) with each way to get the library, and the .deb works."""

import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from tool import BUILD, ROOT, answer

CONSUMER = ROOT / "tests/heavy/consumer"


def run(*command, **options):
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          **options)
    assert done.returncode == 0, (command, done.stdout[-4000:])
    return done.stdout


class Packages(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def assert_derives_28(self, program):
        wanted = answer("reduce", expr="sum(k*X[k]*sum(X[j], j, 0, k), k, 0, a)", constraints=["Y"])
        result, difference = run(program).splitlines()
        self.assertEqual((result, difference),
                         (wanted["result"], wanted["constraints"][0]["difference"]))
        self.assertTrue(answer("verify", var="a",
                               equation=f"{difference} = (a + 1 - 2*c)*X[a + 1]")["equal"])

    def build_consumer(self, option):
        build = self.folder / "build"
        run("cmake", "-S", CONSUMER, "-B", build, "-G", "Ninja", option,
            "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        run("cmake", "--build", build, "--parallel", str(os.cpu_count()))
        self.assert_derives_28(build / "consumer")
        return build

    def test_the_installed_package_works_after_it_is_moved(self):
        prefix = self.folder / "moved"
        run("cmake", "--install", BUILD, "--prefix", self.folder / "installed")
        (self.folder / "installed").rename(prefix)
        self.build_consumer(f"-DCMAKE_PREFIX_PATH={prefix}")

        (pc_file,) = prefix.rglob("pisigma.pc")
        flags = run("pkg-config", "--cflags", "--libs", "pisigma",
                    env={**os.environ, "PKG_CONFIG_PATH": str(pc_file.parent)}).split()
        run("c++", "-std=c++20", CONSUMER / "main.cpp", *flags, "-o", self.folder / "plain")
        self.assert_derives_28(self.folder / "plain")

        for header in prefix.glob("include/pisigma/*"):
            self.assertNotRegex(header.read_text(), "#include <(flint|gmp|boost|fmt|nlohmann)")
        self.assertEqual(run("groff", "-man", "-ww", "-z", prefix / "share/man/man1/pisigma.1"), "")

    def test_fetch_content_brings_in_the_library_and_nothing_else(self):
        repository = self.folder / "repository"
        shutil.copytree(ROOT, repository, ignore=shutil.ignore_patterns(".git", "build", "build-*"))
        run("git", "init", "--initial-branch=main", cwd=repository)
        run("git", "add", ".", cwd=repository)
        run("git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m",
            "The working tree", cwd=repository)
        build = self.build_consumer(f"-DPISIGMA_URL={repository.as_uri()}")

        self.assertIn("Total Tests: 0", run("ctest", "-N", cwd=build))
        self.assertIn("CMAKE_BUILD_TYPE:STRING=\n", (build / "CMakeCache.txt").read_text())
        commands = json.loads((build / "compile_commands.json").read_text())
        (own,) = (c["command"] for c in commands if c["file"] == str(CONSUMER / "main.cpp"))
        flags = [word for word in own.split() if word[:2] in ("-W", "-D", "-O", "-f", "-I")]
        self.assertEqual(flags, [f"-I{build}/_deps/pisigma-src/include"])
        run("cmake", "--install", build, "--prefix", self.folder / "installed")
        self.assertFalse((self.folder / "installed").exists())

    def test_the_deb_names_its_dependencies_and_runs(self):
        run("cpack", "-B", self.folder, cwd=BUILD)
        (package,) = self.folder.glob("pisigma_*.deb")
        for library in ("libflint", "libfmt", "libstdc++"):
            self.assertIn(library, run("dpkg-deb", "--field", package, "Depends"))
        run("apt-get", "install", "--simulate", package)
        run("dpkg-deb", "--extract", package, self.folder / "root")
        self.assertEqual(run(self.folder / "root/usr/bin/pisigma", "evaluate", "5!"), "120\n")
        for path in ("share/doc/pisigma/copyright", "share/pisigma/schemas/request.schema.json"):
            self.assertTrue((self.folder / "root/usr" / path).exists(), path)


if __name__ == "__main__":
    unittest.main()
