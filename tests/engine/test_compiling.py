import gc
import os
import signal
import subprocess
import sys
from contextlib import suppress

import numba
import pytest
from numba.core import caching

from fuzzyload import InputError, solve
from fuzzyload.engine import compiling, driver, simd
from fuzzyload.engine.compiling import compiled, entry_point, make_ready
from fuzzyload.examples import three_crates
from fuzzyload.hybrid import annealing

SCRIPT = """
from fuzzyload.engine.compiling import entry_point, make_ready

@entry_point
def double(x):
    return 2 * x

make_ready(double, 0)
print(double(21))
"""


@pytest.mark.slow
def test_a_cache_file_that_is_cut_short_is_compiled_again(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(SCRIPT)

    def compiles():
        env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        done = subprocess.run([sys.executable, script], env=env, capture_output=True, text=True)
        assert done.stdout.strip() == "42", done.stderr
        return "Compiling" in done.stderr

    assert compiles()
    for pattern, length in ("*.nbi", 0), ("*.nbc", 100):
        (file,) = tmp_path.rglob(pattern)
        file.write_bytes(file.read_bytes()[:length])
        assert compiles()
    assert not compiles()


def refuse(*_):
    raise PermissionError("another user owns this file")


@pytest.mark.parametrize("fault", ["unreadable", "irreplaceable", "cut short and irreplaceable"])
def test_another_users_cache_is_done_without(tmp_path, monkeypatch, fault):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    theirs, ours = (entry_point(lambda x: 2 * x) for _ in range(2))
    make_ready(theirs, 0)
    (index,) = tmp_path.rglob("*.nbi")
    if fault == "unreadable":
        monkeypatch.setattr(caching, "open", refuse, raising=False)
    else:
        monkeypatch.setattr(caching.os, "replace", refuse)
    if "cut short" in fault:
        index.write_bytes(b"")
    make_ready(ours, 0.0)
    assert (ours(1.5), ours(21)) == (3, 42)


def test_a_numba_that_cannot_do_without_its_cache_is_given_another_folder():
    with pytest.raises(InputError, match="NUMBA_CACHE_DIR"):
        make_ready(refuse)  # a plain function has no `_cache` either


def test_the_hybrid_walks_without_another_users_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(caching, "open", refuse, raising=False)
    quick_to_compile = entry_point(lambda crates, walker, finds, weights, steps, stream: 0)
    monkeypatch.setattr(annealing, "walk", quick_to_compile)
    assert solve(three_crates(), method="hybrid").best["profit"] == 50
    assert quick_to_compile.signatures


def test_an_edit_to_the_engine_renews_the_cache_of_a_function_outside_it(tmp_path, monkeypatch):
    source = tmp_path / "randomness.py"
    monkeypatch.setattr(compiling, "SOURCES", [source])
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))

    def compiles(text):
        source.write_text(text)
        double = entry_point(lambda x: 2 * x)
        assert double(21) == 42
        return bool(double.stats.cache_misses)

    assert [compiles(text) for text in ("old", "old", "new")] == [True, False, True]


def test_numba_still_honours_the_private_switch(tmp_path, monkeypatch):
    """Without it the engine is right but slow, which no other test would notice."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))

    @compiled
    def halve(x):
        return x // 2

    assert entry_point(lambda x: halve(x) + 1)(82) == 42
    (helper,) = halve.overloads.values()
    assert not helper.target_context.enable_nrt


@pytest.mark.parametrize(
    ("features", "avx", "expected"),
    [("+avx2,+avx512vbmi2", 1, True), ("-avx512vbmi2", 1, False), ("", 1, False), (None, 0, False)],
)
def test_the_compress_instruction_follows_numbas_settings(monkeypatch, features, avx, expected):
    monkeypatch.setattr(numba.config, "CPU_FEATURES", features)
    monkeypatch.setattr(numba.config, "ENABLE_AVX", avx)
    assert simd.can_compress() == expected


def test_the_garbage_collector_resumes_after_a_failed_compilation():
    with pytest.raises(ZeroDivisionError):
        make_ready(lambda: 1 / gc.isenabled())
    assert gc.isenabled()


@pytest.mark.parametrize("then_fails", [False, True])
def test_ctrl_c_that_the_compiler_swallows_is_still_heard(monkeypatch, then_fails):
    def careless_compiler(*_):
        with suppress(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
        if then_fails:
            raise RuntimeError("no compiled object yet")

    monkeypatch.setattr(driver, "make_ready", careless_compiler)
    with pytest.raises(KeyboardInterrupt):
        solve(three_crates())
