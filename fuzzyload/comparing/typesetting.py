"""A comparison's table as Markdown and as LaTeX. A contender's name stays text in both."""

import re
import unicodedata
from collections.abc import Callable

import pandas as pd

from fuzzyload.comparing.comparison import Comparison, decimals_of
from fuzzyload.comparing.verdicts import describe_terms
from fuzzyload.support.wording import printable

MARKDOWN_MARKS = re.compile(r"[\\`*_\[\]<>|&$~]")
LATEX_MARKS = {
    **{mark: "\\" + mark for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    "-": "-{}",  # or two would join into a dash
    "−": "$-$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
}
GREEK = {
    "α": "alpha",
    "β": "beta",
    "γ": "gamma",
    "δ": "delta",
    "ε": "varepsilon",
    "ζ": "zeta",
    "η": "eta",
    "θ": "theta",
    "ι": "iota",
    "κ": "kappa",
    "λ": "lambda",
    "μ": "mu",
    "ν": "nu",
    "ξ": "xi",
    "π": "pi",
    "ρ": "rho",
    "σ": "sigma",
    "τ": "tau",
    "υ": "upsilon",
    "φ": "varphi",
    "χ": "chi",
    "ψ": "psi",
    "ω": "omega",
    "Γ": "Gamma",
    "Δ": "Delta",
    "Θ": "Theta",
    "Λ": "Lambda",
    "Ξ": "Xi",
    "Π": "Pi",
    "Σ": "Sigma",
    "Φ": "Phi",
    "Ψ": "Psi",
    "Ω": "Omega",
}
# What pdflatex can set with no package: these signs, and Latin letters with the usual accents.
PLAIN_SIGNS = "ßæÆœŒøØłŁı°±×µ£€–—‘’“”…"
ACCENTED = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿăćčďěğńňőřśşšťůűźżž"


def as_markdown(found: Comparison) -> str:
    """A pipe table, under its caption."""
    header, *rows = _cells(found.table, _markdown_text, minus="-")
    alignment = ["---", "---"] + ["---:"] * len(found.table.columns)
    lines = [f"| {' | '.join(cells)} |" for cells in (header, alignment, *rows)]
    return "\n".join([_markdown_text(describe_terms(found._evidence)), "", *lines])


def as_latex(found: Comparison) -> str:
    """A `table` for any document to \\input. It needs no package."""
    header, *rows = _cells(found.table, _latex_text, minus="$-$")
    columns = "ll" + "r" * len(found.table.columns)
    lines = [
        r"% Put \input{table} in your document.",
        r"\begin{table}",
        r"\centering\footnotesize\setlength{\tabcolsep}{3pt}",
        rf"\caption{{{_latex_text(describe_terms(found._evidence))}}}",
        r"\smallskip",
        rf"\begin{{tabular}}{{{columns}}}",
        r"\hline",
        _latex_row(header),
        r"\hline",
        *map(_latex_row, rows),
        r"\hline",
        r"\end{tabular}",
        r"\end{table}",
    ]
    return "\n".join(lines)


def _cells(table: pd.DataFrame, as_text: Callable[[str], str], minus: str) -> list[list[str]]:
    """The header, and then each row."""
    rows = [[as_text(title) for title in ("instance", "contender", *table.columns)]]
    for instance, contender, *values in table.reset_index().itertuples(index=False):
        numbers = [number.replace("-", minus) for number in map(_number, values, table.columns)]
        rows.append([as_text(str(instance)), as_text(contender), *numbers])
    return rows


def _number(value: float, column: str) -> str:
    return "" if pd.isna(value) else f"{value:.{decimals_of(column)}f}"


def _markdown_text(text: str) -> str:
    r"""
    >>> print(_markdown_text("a|b <i>"))
    a\|b \<i\>
    """
    return MARKDOWN_MARKS.sub(r"\\\g<0>", printable(text))


def _latex_row(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def _latex_text(text: str) -> str:
    r"""A letter that pdflatex would stop at is given by its code.

    >>> print(_latex_text("ε_1 at 5 %, café 茶"))
    $\varepsilon$\_1 at 5 \%, café [U+8336]
    """
    return "".join(map(_latex_letter, unicodedata.normalize("NFC", printable(text))))


def _latex_letter(letter: str) -> str:
    if letter in LATEX_MARKS:
        return LATEX_MARKS[letter]
    if letter in GREEK:
        return f"$\\{GREEK[letter]}$"
    if letter.isascii() or letter in PLAIN_SIGNS + ACCENTED + ACCENTED.upper():
        return letter
    return f"[U+{ord(letter):04X}]"
