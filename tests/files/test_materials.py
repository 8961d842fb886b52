import pytest

from fuzzyload import InputError, course_data
from fuzzyload.cli import main


@pytest.mark.parametrize("opened_in", [".", "notebooks", "notebooks/electives"])
def test_a_course_folders_own_data_comes_first(opened_in, tmp_path, monkeypatch):
    assert main(["course", str(tmp_path)]) == 0
    monkeypatch.chdir(tmp_path / opened_in)
    assert course_data("cargo/trucks.csv").samefile(tmp_path / "data" / "cargo" / "trucks.csv")


def test_a_notebook_alone_gets_the_packages_data_and_not_a_strangers(root, tmp_path, monkeypatch):
    (tmp_path / "data" / "cargo").mkdir(parents=True)
    (tmp_path / "Downloads").mkdir()
    monkeypatch.chdir(tmp_path / "Downloads")
    assert course_data("cargo").samefile(root / "data" / "cargo")


def test_an_unknown_name_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r"no 'carg'.*cargo, claims, study"):
        course_data("carg")
