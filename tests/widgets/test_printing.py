"""What nbval does not compare, and so cannot check: the other formats of a value."""

import subprocess
import sys

# In a process of its own, since IPython's shell and SymPy's settings would outlive the test.
SESSION = """
import sympy
from IPython import InteractiveShell
from fuzzyload.widgets.printing import print_as_saved

shell = InteractiveShell.instance()

def formats_of(value):
    return sorted(shell.display_formatter.format(value)[0])

sympy.init_printing(use_latex="mathjax", ip=shell)
print(formats_of([1.5, 2]))
print_as_saved()
print(formats_of([1.5, 2]))
print(formats_of(sympy.Symbol("x")))
"""


def test_only_formulas_are_shown_as_formulas(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    printed = subprocess.check_output([sys.executable, "-c", SESSION], text=True)
    list_before, list_after, formula_after = printed.splitlines()
    assert list_before == formula_after == "['text/latex', 'text/plain']"
    assert list_after == "['text/plain']"
