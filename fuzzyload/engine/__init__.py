"""The same algorithm as `fuzzyload.pdfa`, compiled by numba.

Each module mirrors the step module of the same name, and draws the same random numbers in the same
order. Start reading at `driver.py`, then `loop.py`. A reader's own code reaches the same steps
through `twins.py`.

What makes it fast:

- Products are stored in PRT order, a byte each, and compared 64 at a time (`state`, `simd`).
- δ1 is a table, and the list of differences is built only if δ1 > 0 (`movement`).
- Totals are updated, never summed again (`child`).
- A child is built in the archive's free slot, and compared with 64 members at once (`archive`).
- Cubes are found without dividing (`grid`).
- Random numbers come from a counter, so a batch is drawn in parallel (`randomness`).
- The refill jumps between waiting products, and stops when nothing later can fit (`repair`).

No one cost stands out: listing the differences, applying the picks, unloading and refilling take
similar shares.
"""
