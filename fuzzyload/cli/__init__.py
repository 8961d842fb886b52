"""The `fuzzyload` command."""

import atexit
import gc
import io
import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module

from fuzzyload.cli.output import Outlet
from fuzzyload.cli.parser import build_parser
from fuzzyload.errors import CargoWarning, InputError

FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a console that lacks a letter must not crash
            stream.reconfigure(errors="backslashreplace")
    atexit.register(gc.freeze)  # or Python spends a second sweeping numba's objects as it exits
    if "numpy" not in sys.modules:  # or it starts a thread for each core of the host, to no gain
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with redirect_stdout(Outlet(sys.stdout)), redirect_stderr(Outlet(sys.stderr)):
        return _run(build_parser().parse_args(argv))


def _run(arguments: Namespace) -> int:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", CargoWarning)
            warnings.showwarning = lambda message, *_, **__: _say(f"warning: {message}")
            # Each command is imported only when it is asked for, which keeps --help quick.
            import_module(f"fuzzyload.cli.{arguments.command}").run(arguments)
    except InputError as error:
        _say(f"error: {error}")
        return BAD_INPUT
    except OSError as error:
        _say(f"error: {error}")
        return FAILED
    except KeyboardInterrupt:
        _say("interrupted")
        return INTERRUPTED
    return 0


def _say(message: str) -> None:
    print(f"fuzzyload: {message}", file=sys.stderr)
