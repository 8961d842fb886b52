"""The same algorithm as `fuzzyload.pdfa`, compiled by numba.

Each module mirrors the step module of the same name, and draws the same random numbers in the same
order. Start reading at `driver.py`, then `loop.py`.
"""
