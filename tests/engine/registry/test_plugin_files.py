import sys

import cloudpickle
import pytest

from engine import InputError, all_algorithms, load_plugin, run
from engine.registry.lookup import loaded_plugins, reload_saved_plugins

MAIN = """from engine import Algorithm, rule
from beside_it import pick

@rule("1", "Take.")
def take(state):
    if state.pool:
        yield state.give(pick(), state.bundles[pick()] | state.pool)

ALGORITHM = Algorithm(id="mine", name="Mine", rules=(take,), starts_empty=True)
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", sys.path[:])
    (tmp_path / "mine.py").write_text(MAIN)
    (tmp_path / "beside_it.py").write_text("def pick():\n    return 0\n")
    load_plugin(tmp_path / "mine.py")
    yield tmp_path
    sys.modules.pop("beside_it", None)


def taker(algorithm="mine"):
    return next(iter(list(run([[1], [1]], algorithm))[1].move.gives))


def test_a_save_of_a_module_beside_it_is_followed_though_time_and_size_are_the_same(folder):
    assert taker() == 0
    (folder / "beside_it.py").write_text("def pick():\n    return 1\n")
    reload_saved_plugins()
    assert taker() == 1


def test_an_unchanged_plugin_is_not_run_again(folder):
    before = all_algorithms()["mine"]
    reload_saved_plugins()
    assert all_algorithms()["mine"] is before


@pytest.mark.parametrize(
    ("file", "text", "error"),
    [
        ("mine.py", MAIN.replace("if state.pool:", "if state.pool"), "mine.py, line 6: the plug-in raised SyntaxError"),
        ("mine.py", MAIN.replace("(take,)", "(take)"), "rules should be a tuple"),
        ("mine.py", MAIN.replace('id="mine"', 'id="pqrax"'), 'the id "pqrax" is taken'),
        ("mine.py", "raise SystemExit(3)", "mine.py, line 1: the plug-in raised SystemExit"),
        ("mine.py", "", "must set ALGORITHM"),
        ("beside_it.py", "\n1 / 0", "beside_it.py, line 2: the plug-in raised ZeroDivisionError"),
    ],
)
def test_a_broken_save_keeps_the_last_good_version_until_it_is_mended(folder, file, text, error):
    good = (folder / file).read_text()
    (folder / file).write_text(text)
    reload_saved_plugins()
    assert error in loaded_plugins()[0].error
    assert taker() == 0
    (folder / file).write_text(good)
    reload_saved_plugins()
    assert (loaded_plugins()[0].error, loaded_plugins()[0].version) == ("", 2)


def test_another_file_cannot_take_its_id(folder):
    (folder / "copy_of_mine.py").write_text(MAIN)
    with pytest.raises(InputError, match="is taken"):
        load_plugin(folder / "copy_of_mine.py")


def test_it_travels_to_a_worker_that_cannot_import_its_modules(folder):
    sent = cloudpickle.dumps(all_algorithms()["mine"])
    sys.path.remove(str(folder))
    del sys.modules["beside_it"]
    assert taker(cloudpickle.loads(sent)) == 0
