"""Lu and Wang's (2017) truck loading problem and firefly algorithm, to read, rerun and use.

`reproduce` reruns the paper, `instance` gives one row of its Table 1, and `compare` tests an idea
of your own against it.

>>> import fuzzyload
>>> rerun = fuzzyload.reproduce([1], iterations=10)
>>> list(rerun.results[1].front.columns)
['profit', 'shelf_life', 'similarity']

For a cargo of your own, use `read_problem`, then `solve` with `method="hybrid"`, and then
`loading` or `save`.
"""

import pkgutil

import lazy_loader

# Each name is imported on first use, so that `fuzzyload --help` answers at once.
__getattr__, __dir__, _names = lazy_loader.attach_stub(__name__, __file__)
_modules = {module.name for module in pkgutil.iter_modules(__path__)}
__all__ = [name for name in _names if name not in _modules and name != "__version__"]
