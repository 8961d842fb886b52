"""How the engine's functions are compiled and cached."""

import gc
import hashlib
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from numba import njit
from numba.core import event
from numba.core.cpu import CPUTargetOptions

from fuzzyload.errors import InputError
from fuzzyload.support import randomness
from fuzzyload.support.shell import in_a_notebook

SOURCES = [*sorted(Path(__file__).parent.glob("*.py")), Path(randomness.__file__)]

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
# The engine allocates nothing, so it can do without numba's reference counting, which would cost
# more than the work in the small functions. The switch is private, and may be gone one day.
if hasattr(CPUTargetOptions, "_nrt"):
    _OPTIONS["_nrt"] = False

# For helpers, which only compiled code may call.
compiled: Callable[[Any], Any] = njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)


def entry_point(function: Callable[..., Any]) -> Any:
    """Compile a function that Python calls, and keep it on disk if any folder is writable."""
    # numba's cache watches only the function's own file, and not what it inlines. But the cache is
    # filed under the function's name, so a digest there makes an edit of `SOURCES` compile afresh.
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in SOURCES)).hexdigest()
    function.__qualname__ += f"_{digest[:12]}"
    dispatcher = njit(**_OPTIONS)(function)
    with suppress(RuntimeError):
        dispatcher.enable_caching()
    return dispatcher


class _Announcer(event.Listener):
    """Silent in a notebook, where nbval would find that the first run differs from the next."""

    announced = False

    def on_start(self, _: Any) -> None:
        if not self.announced and not in_a_notebook():
            self.announced = True
            print("Compiling the engine. Later runs will reuse it.", file=sys.stderr, flush=True)

    def on_end(self, _: Any) -> None:
        pass


_compiling = threading.Lock()


@contextmanager
def _collector_paused() -> Iterator[None]:
    """The compiler makes millions of objects, which Python would search for garbage many times."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def make_ready(function: Any, *idle_arguments: Any) -> None:
    """Compile or load an entry point, by a call that does no work. Explain the wait, if any."""
    announcing = event.install_listener("numba:compile", _Announcer())
    # A cache that cannot be written, say on a full disk, raises only once the code is ready.
    with _compiling, _collector_paused(), announcing, suppress(OSError):
        try:
            function(*idle_arguments)
        except (EOFError, pickle.UnpicklingError):  # a crash has cut a cache file short
            try:
                function.recompile()  # this forgets the cache
            except OSError:
                _do_without_cache(function)
            function(*idle_arguments)
        except OSError:  # another user's cache files, say
            _do_without_cache(function)
            function(*idle_arguments)


def _do_without_cache(function: Any) -> None:
    """numba has no public way to do this, and its private one may be gone one day."""
    try:
        function._cache.disable()
    except AttributeError:
        raise InputError(
            "the compiled code that is kept on disk cannot be used. Set the environment variable "
            "NUMBA_CACHE_DIR to an empty folder of your own, and start Python again"
        ) from None
