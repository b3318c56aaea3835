"""Builds the library with CMake, and puts it in the Python package. pyproject.toml has the rest."""

import os
import pathlib
import shutil
import subprocess

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from wheel.bdist_wheel import bdist_wheel

ROOT = pathlib.Path(__file__).resolve().parent
LIBRARY = "lib/oledsim/liboledsim_python.so"
MODULE_FILES = "share/oledsim/modules"
NEEDS = ("oledsim's library could not be built. On Debian it needs: apt-get install gcc make cmake "
         "pkg-config zlib1g-dev libpng-dev libgif-dev libjsmn-dev")


class BuildWithCMake(build_ext):
    """The package's folder becomes a small install prefix."""

    def run(self) -> None:
        folder = pathlib.Path(self.build_temp).resolve()
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count() or 1))
        try:
            subprocess.run(["cmake", "-S", ROOT, "-B", folder], check=True)
            subprocess.run(["cmake", "--build", folder, "--target", "oledsim_python", "-j", jobs],
                           check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            raise SystemExit(f"{error}\n{NEEDS}") from error
        package = pathlib.Path(self.get_ext_fullpath(self.extensions[0].name)).parent
        (package / LIBRARY).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / LIBRARY, package / LIBRARY)
        shutil.copytree(folder / MODULE_FILES, package / MODULE_FILES, dirs_exist_ok=True)


class WheelForAnyPython(bdist_wheel):
    """The library is called through ctypes, so it ties the wheel to a platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(ext_modules=[Extension("oledsim.library", sources=[])],
      cmdclass={"build_ext": BuildWithCMake, "bdist_wheel": WheelForAnyPython},
      options={"build": {"build_base": "build/wheel"}})
