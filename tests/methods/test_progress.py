"""A long run must not flood a notebook's kernel with messages."""

import itertools

import pytest

from fuzzyload.support.progress import progress_bar


@pytest.mark.parametrize(("steps", "total"), [(None, 1.0), (1_500_000, 1_500_000)])
def test_hours_of_work_redraw_the_bar_a_few_hundred_times(steps, total, monkeypatch, capsys):
    monkeypatch.setattr("tqdm.std.time", itertools.count().__next__)  # a second for each look
    with progress_bar("Runs", True, steps) as bar:
        for _ in range(9_999):
            bar.update(total / 10_000)
    assert 100 < capsys.readouterr().err.count("Runs") < 300
