import signal
from pathlib import Path

import pytest

from fuzzyload import InputError
from fuzzyload.staging import staged


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def write_three(folder, then=lambda: None):
    with staged(folder) as scratch:
        for name in "abc":
            (scratch / name).write_text("new")
        then()


@pytest.fixture
def folder(tmp_path):
    for name in "bc":
        (tmp_path / name).write_text("old")
    return tmp_path


def test_ctrl_c_while_writing_changes_nothing(folder):
    with pytest.raises(KeyboardInterrupt):
        write_three(folder, lambda: signal.raise_signal(signal.SIGINT))
    assert contents(folder) == {"b": "old", "c": "old"}


def test_a_locked_file_rolls_the_others_back(folder, monkeypatch):
    real = Path.replace

    def replace(self, target):
        if target.name == "c":
            raise PermissionError("c is open in another program")
        return real(self, target)

    monkeypatch.setattr(Path, "replace", replace)
    with pytest.raises(PermissionError):
        write_three(folder)
    assert contents(folder) == {"b": "old", "c": "old"}


def test_ctrl_c_during_the_swap_waits_for_it(folder, monkeypatch):
    real = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *a: (signal.raise_signal(signal.SIGINT), real(*a)))
    with pytest.raises(KeyboardInterrupt):
        write_three(folder)
    assert contents(folder) == dict.fromkeys("abc", "new")


def test_a_file_in_the_folders_place_is_named(folder):
    with pytest.raises(InputError, match="is a file"):
        write_three(folder / "b" / "deeper")
