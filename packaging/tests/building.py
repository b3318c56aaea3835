"""What the packaging tests share: running a command, and building a CMake project."""

import pathlib
import subprocess

CONSUMER = pathlib.Path(__file__).resolve().parent / "consumer"
# Unoptimised, because only the plumbing is under test.
QUICK = ["-G", "Ninja", "-DCMAKE_BUILD_TYPE=None"]


def run(*command, status=0, **options):
    """All that the command prints. It must end with that status."""
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False,
                            **options)
    assert result.returncode == status, f"{command}\n{result.stdout}\n{result.stderr}"
    return result.stdout + result.stderr


def build(source, folder, *options):
    run("cmake", "-S", source, "-B", folder, *QUICK, *options)
    run("cmake", "--build", folder, "--parallel", "2")
