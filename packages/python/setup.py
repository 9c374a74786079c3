"""Puts the jar into the package, if the checkout has built one."""

import shutil
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

JAR = Path(__file__).resolve().parent / "../../cli/target/morcheck.jar"


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        if JAR.is_file():
            shutil.copy(JAR, Path(self.build_lib, "morcheck"))


setup(cmdclass={"build_py": BuildWithJar})
