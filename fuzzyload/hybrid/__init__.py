"""The hybrid method: good plans quickly, with no proof. Start reading at `driver.py`.

    1 round     `weighted`, `rounding`   a relaxation for each weighting, rounded down and refilled
    2 exchange  `local_search`           up to two crates each way between two places
    3 pack      `packing`, `packer`      the most profitable set of crates that can be made to fit
    4 anneal    `annealing`, `walk`      random weights, and fines for overloaded or part-full plans

All four add to one pool of non-dominated plans, which drops those that add the least hypervolume.
A stage is a generator that yields after each short step, so that `job.carry_out` can stop it on
Ctrl-C. `optima.py` goes on from the first two stages to integer programs, which can give a proof.
This package builds on `exact`, never the reverse.
"""
