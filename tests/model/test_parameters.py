import re

import pytest

from fuzzyload import InputError, Parameters, solve
from fuzzyload.examples import three_crates


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("iterations", -1), ("iterations", 2.5), ("max_pop", 0), ("grid", 0), ("grid", True),
        ("alpha", 1.5), ("beta0", -1), ("gamma", float("nan")), ("epsilon", float("inf")),
        ("spare_weight", -9), ("spare_volume", "9"), ("spare_volume", None),
        ("load_probability", 2),
        ("border", "open"), ("distance_power", 3), ("refill", "no"), ("time_limit", 0),
        ("theta_weight", 2), ("border", "growing"), ("seed", -1), ("method", "magic"),
    ],
)  # fmt: skip
def test_a_senseless_parameter_is_named_with_its_value(name, value):
    with pytest.raises(InputError, match=f"{name}.*{re.escape(str(value))}"):
        solve(three_crates(), **{name: value})


def test_a_misspelt_parameter_gets_a_hint():
    with pytest.raises(InputError, match="did you mean 'iterations'"):
        Parameters().replace(iteration=5)
