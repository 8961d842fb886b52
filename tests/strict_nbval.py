"""nbval, run as the manual tells a student to run it."""

import subprocess
import sys

NBVAL = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env"]


def expect_nbval_to_pass(path):
    done = subprocess.run([*NBVAL, path], cwd=path.parent, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout
