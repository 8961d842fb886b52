"""Tests of reading use one van for every product, which the usual tolerance would warn of."""

from functools import partial

import fuzzyload

read_problem = partial(fuzzyload.read_problem, temperature_tolerance=None)
