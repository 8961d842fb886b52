"""Two writers at once, and a writer that is killed."""

import errno
import os
import shutil
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

from fuzzyload import InputError, load, save, solve
from fuzzyload.analysis.market import best_plans
from fuzzyload.examples import three_crates
from fuzzyload.paper import study
from fuzzyload.support import locking
from fuzzyload.support.staging import held, settle, staged

OLD, NEW = {"b": "old", "c": "old"}, dict.fromkeys("abc", "new")
PAUSES_HALF_WAY = """
import sys
from pathlib import Path
from fuzzyload.support.staging import staged

def replace(source, target, real=Path.replace):
    if target.name == "c":
        print("half way", flush=True)
        sys.stdin.read()
    real(source, target)

Path.replace = replace
with staged(Path(sys.argv[1])) as scratch:
    for name in "abc":
        (scratch / name).write_text("new")
"""


def contents(folder):
    return {path.name: path.is_file() and path.read_text() for path in folder.iterdir()}


def write(folder, files):
    with staged(folder) as scratch:
        for name, text in files.items():
            (scratch / name).write_text(text)


@pytest.fixture
def folder(tmp_path):
    write(tmp_path / "work", OLD)
    return tmp_path / "work"


@pytest.fixture
def if_killed(tmp_path, monkeypatch):
    """Copies of a folder as a kill would leave it, after each file that a job moves or deletes."""

    def copies(folder, job):
        made = []

        def then_copy(real):
            def step(*arguments, **more):
                real(*arguments, **more)
                copy = tmp_path / f"{folder.name}-{len(made)}"
                made.append(shutil.copytree(folder, copy, ignore=lambda *_: [locking.LOCK]))

            return step

        with monkeypatch.context() as patch:
            for name in "replace", "unlink":
                patch.setattr(Path, name, then_copy(getattr(Path, name)))
            job()
        return made

    return copies


def test_a_live_writer_is_left_alone_and_a_killed_one_is_undone(folder):
    command = [sys.executable, "-c", PAUSES_HALF_WAY, folder]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        assert writer.stdout.readline().strip() == b"half way"
        settle(folder)
        assert [(folder / name).read_text() for name in "abc"] == ["new", "new", "old"]
        writer.kill()
    write(folder, {"d": "later"})
    assert contents(folder) == OLD | {"d": "later"}


def test_all_or_none_after_a_kill_at_any_step_of_saving_or_of_mending(folder, if_killed):
    outcomes = []
    for killed in if_killed(folder, lambda: write(folder, NEW)):
        for killed_again in if_killed(killed, lambda killed=killed: settle(killed)):
            settle(killed_again)
            assert contents(killed_again) == contents(killed)
        outcomes.append(contents(killed))
    assert outcomes == [OLD, OLD, NEW, NEW, NEW]


def test_a_file_that_was_edited_after_the_kill_is_kept(folder, if_killed):
    killed = if_killed(folder, lambda: write(folder, NEW))[1]
    (killed / "b").write_text("mine")
    settle(killed)
    assert contents(killed) == OLD | {"b": "mine"}


def test_load_opens_the_earlier_run_after_a_kill(folder, if_killed):
    save(best_plans(), folder, by=0)
    before = (folder / "run.npz").read_bytes()
    killed = if_killed(folder, lambda: write(folder, {"run.json": "{", "run.npz": ""}))[0]
    assert len(load(killed).plans) == 14
    assert (killed / "run.npz").read_bytes() == before


def test_a_study_that_is_killed_in_its_first_save_goes_on(tmp_path, if_killed):
    def run(folder):
        return study.run_study(folder, [0], [1], iterations=1)

    killed = if_killed(tmp_path / "new", lambda: run(tmp_path / "new"))[0]
    assert len(run(killed).runs) == 1
    assert set(contents(killed)) == set(study.FILES)


def test_a_second_study_waits_and_keeps_the_firsts_runs(tmp_path, monkeypatch):
    waits = threading.Event()
    monkeypatch.setattr(locking, "QUIET_SECONDS", 0)
    monkeypatch.setattr(locking, "print", lambda *_, **__: waits.set(), raising=False)
    with ThreadPoolExecutor(1) as other, held(tmp_path):
        second = other.submit(study.run_study, tmp_path, [1], [1], iterations=1)
        assert waits.wait(60)
        study.run_study(tmp_path, [0], [1], iterations=1)
    assert second.result().runs["seed"].tolist() == [0, 1]
    assert study.load_study(tmp_path).runs["seed"].tolist() == [0, 1]


def test_a_save_within_a_save_disturbs_neither(folder):
    with staged(folder) as scratch:
        (scratch / "a").write_text("outer")
        write(folder / ".." / folder.name, {"b": "inner"})
    assert contents(folder) == {"a": "outer", "b": "inner", "c": "old"}


def test_reading_writes_nothing_and_needs_no_right_to(folder, monkeypatch):
    def denied(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    before = folder.stat().st_mtime_ns
    settle(folder)
    assert folder.stat().st_mtime_ns == before
    (folder / locking.LOCK).touch()
    monkeypatch.setattr("os.mkdir", denied)
    settle(folder)
    assert contents(folder) == OLD | {locking.LOCK: ""}


def test_a_drive_without_locks_can_still_be_written(folder, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr("filelock.FileLock.acquire", refuse)
    write(folder, NEW)
    assert contents(folder) == NEW


def test_an_earlier_releases_scratch_goes_and_a_users_folder_stays(folder):
    (folder / ".fuzzyload-0123456789ab" / "old").mkdir(parents=True)
    (folder / ".fuzzyload-0123456789ab" / "old" / "b").write_text("older")
    (folder / ".fuzzyload-notes").mkdir()
    settle(folder)
    assert contents(folder) == OLD | {".fuzzyload-notes": False}


def test_a_killed_writers_marker_holds_nobody_up_where_flock_is_missing(folder, monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr("fcntl.flock", refuse)
    (folder / locking.LOCK).write_text("1\nanother-host\n")
    with held(folder, wait=False):
        write(folder, NEW)
    assert contents(folder) == NEW


@pytest.mark.parametrize("mode", [0o777, 0o775, 0o755])
def test_whoever_may_write_to_the_folder_may_lock_it_and_undo_a_save(folder, mode):
    folder.chmod(mode)
    usual = os.umask(0o022)
    try:
        with staged(folder) as scratch:
            assert (folder / locking.LOCK).stat().st_mode & 0o777 == 0o666
            assert {path.stat().st_mode & 0o777 for path in (scratch, scratch.parent)} == {mode}
    finally:
        os.umask(usual)


def test_a_lock_that_we_may_not_open_is_named(folder, monkeypatch):
    def denied(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr("filelock.FileLock.acquire", denied)
    with pytest.raises(InputError, match=r"\.fuzzyload\.lock belongs to another account"):
        write(folder, NEW)


def test_load_waits_for_a_save_that_is_half_done(tmp_path, monkeypatch):
    half_way, reader_waits, real = threading.Event(), threading.Event(), Path.replace

    def pause_before_the_arrays(source, target):
        if target.name == "run.npz":
            half_way.set()
            reader_waits.wait(10)
        real(source, target)

    save(best_plans(), tmp_path)
    later = solve(three_crates(), iterations=1)
    monkeypatch.setattr(Path, "replace", pause_before_the_arrays)
    clock = SimpleNamespace(monotonic=time.monotonic, sleep=lambda _: reader_waits.set())
    monkeypatch.setattr("fuzzyload.support.staging.time", clock)
    with ThreadPoolExecutor(1) as other:
        other.submit(save, later, tmp_path)
        assert half_way.wait(60)
        assert load(tmp_path).problem.n == 3
