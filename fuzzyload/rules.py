"""Rules of your own, in place of the paper's GMIR (Eq. 9) and similarity (Eq. 8)."""

import math
import reprlib
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from fuzzyload.errors import InputError
from fuzzyload.support.schemas import LARGEST_NUMBER
from fuzzyload.support.wording import name_of, printable

ARGUMENTS = {
    "defuzzify": ("low", "likely", "high"),
    "similarity": ("temperature", "low", "high", "span"),
}
# Scores keep ten digits of the largest, so a heavier penalty would round the others away.
HEAVIEST_PENALTY = 100_000  # times the best score

Inputs = tuple[float, ...]


class Rule:
    """A reader's function, and each answer that it has given for one problem.

    Only the answers are saved, or sent to another process. They are enough to make the same
    problem again, with no code to trust and none that may have changed.
    """

    def __init__(
        self,
        kind: str,
        name: str,
        function: Callable[..., Any] | None,
        answers: Mapping[Inputs, float],
    ) -> None:
        self.kind = kind  # a key of ARGUMENTS
        self.name = name
        self.function = function
        self.answers = dict(answers)

    @classmethod
    def from_table(cls, kind: str, name: str, table: NDArray[np.float64]) -> Self:
        """A rule that knows only the answers in what `as_table` returned."""
        answers = {tuple(inputs): answer for *inputs, answer in table.tolist()}
        return cls(kind, str(name), None, answers)

    def as_table(self) -> NDArray[np.float64]:
        """A row for each call: its arguments, and then its answer."""
        return np.array([(*inputs, answer) for inputs, answer in self.answers.items()])

    def __repr__(self) -> str:
        return f"{self.kind}={printable(self.name)}"

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"function": None}

    def __deepcopy__(self, _: object) -> Self:
        return self  # or else a copy would lose its function, as a pickle does

    def values(self, measure: str, products: Iterable[str], *columns: Any) -> NDArray[np.float64]:
        """Each product's `measure`. The function gets plain numbers, and each set of them once."""
        rows = np.column_stack(np.broadcast_arrays(*columns)).astype(float).tolist()
        values = []
        for product, row in zip(products, rows, strict=True):
            inputs = tuple(row)
            if inputs not in self.answers:
                self.answers[inputs] = self._ask(inputs, measure, product)
            values.append(self.answers[inputs])
        return np.array(values)

    def _ask(self, inputs: Inputs, measure: str, product: str) -> float:
        culprit = f"{self} fails on the {measure} of {product!r}"
        arguments = ", ".join(f"{number:g}" for number in inputs)
        call = f"{printable(self.name)}({arguments})"
        if self.function is None:
            raise InputError(
                f"{culprit}: a problem that was saved, or came from another process, keeps only "
                f"the answers of its rule, and {call} is not among them. Give replace the "
                f"function again, as {self.kind}=, or None for the paper's"
            )
        try:
            answer = self.function(*inputs)
        except Exception as error:
            raise InputError(f"{culprit}: {call} raised {type(error).__name__}: {error}") from error

        value = _as_number(answer)
        lowest = 0 if self.kind == "defuzzify" else -LARGEST_NUMBER
        if not lowest <= value <= LARGEST_NUMBER:  # NaN fails this too
            wanted = "a finite number that is not negative" if lowest == 0 else "a finite number"
            raise InputError(f"{culprit}: {call} returned {reprlib.repr(answer)}, not {wanted}")
        return value


def _as_number(answer: Any) -> float:
    """NaN, if it is no single number."""
    try:
        return math.nan if isinstance(answer, str) or np.ndim(answer) else float(answer)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def own_rules(**given: Any) -> dict[str, Rule]:
    """A new `Rule` for each function, or rule of another problem. None is the paper's."""
    return {kind: _rule_from(kind, rule) for kind, rule in given.items() if rule is not None}


def _rule_from(kind: str, given: Any) -> Rule:
    if isinstance(given, Rule) and given.kind == kind:
        # A function is asked anew, so that no problem mixes the answers of two versions of it.
        answers = given.answers if given.function is None else {}
        return Rule(kind, given.name, given.function, answers)
    if not callable(given):
        raise InputError(
            f"{kind} must be a function of ({', '.join(ARGUMENTS[kind])}), or None for the "
            f"paper's, not {reprlib.repr(given)}"
        )
    return Rule(kind, name_of(given), given, {})


def require_bearable_penalties(rule: Rule, scores: NDArray, products: NDArray) -> None:
    """Refuse a penalty beside which the other scores would all tie. `scores` is by product."""
    worst, best = scores.min(), scores.max()
    if best > 0 and -worst > HEAVIEST_PENALTY * best:
        product = products[scores.min(axis=1).argmin()]
        raise InputError(
            f"{rule} gives {product!r} a score of {worst:g}, beside which the others, of at most "
            f"{best:g}, would be lost in rounding. Use a penalty such as {-1000 * best:g}, or "
            "keep a product off a truck with temperature_tolerance"
        )


def describe_rules(rules: Mapping[str, Rule]) -> str:
    """
    >>> describe_rules(own_rules(defuzzify=min)), describe_rules({})
    ('defuzzify=min', "the paper's model")
    """
    return " and ".join(map(repr, rules.values())) or "the paper's model"
