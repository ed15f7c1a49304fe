"""The command's files and exit codes, and the sheets on paper."""

import json

import pytest
from compiling import pages

from engine import all_algorithms, map_runs
from engine.searching.exercises.finder import FoundExercises
from envyscope import read
from envyscope.cli import main
from envyscope.exercises import paper
from envyscope.exercises.homework import Homework
from envyscope.exercises.statements import statement_of

#: Exercises for PQRAX.
TABLES = (
    [[0, 0, 0, 5, 11, 0, 1], [0, 7, 0, 0, 0, 16, 0], [0, 7, 1, 5, 11, 16, 0], [15, 0, 1, 0, 0, 0, 1]],
    [[3, 0, 1, 1, 0, 0], [3, 27, 0, 1, 0, 26], [0, 27, 0, 0, 4, 26]],
)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_json_is_a_list_of_instance_files_and_the_solutions_are_a_second_file(tmp_path, capsys):
    assert main(["exercises", "-a", "c2xpq", "--count", "2", "--jobs", "1", "--json", "-o", "week.tex"]) == 0
    opened = [read(json.dumps(file).encode()) for file in json.loads(capsys.readouterr().out)]
    assert [(each.title, each.algorithm) for each in opened] == [("Exercise 1", "c2xpq"), ("Exercise 2", "c2xpq")]
    assert sorted(file.name for file in tmp_path.iterdir()) == ["week-solutions.tex", "week.tex"]


@pytest.mark.parametrize("found", [0, 2])
def test_too_few_are_written_and_counted(tmp_path, monkeypatch, capsys, found):
    result = FoundExercises(5, "Rule 4", TABLES[:found])
    monkeypatch.setattr("envyscope.cli.commands.exercises.find_exercises", lambda *_, **__: result)
    assert main(["exercises", "-a", "pqrax", "--count", "5", "-o", "week.json"]) == 1
    assert f"{5 - found} are missing" in capsys.readouterr().err
    assert [len(json.loads(file.read_text("utf-8"))) for file in tmp_path.iterdir()] == [found] * bool(found)


@pytest.mark.parametrize(("name", "says"), [("week.pdf", "should be one of"), ("week.tex", "week-solutions.tex: the")])
def test_both_files_are_checked_before_the_search(tmp_path, monkeypatch, capsys, name, says):
    (tmp_path / "week-solutions.tex").mkdir()
    monkeypatch.setattr("envyscope.cli.commands.exercises.find_exercises", pytest.fail)
    assert (main(["exercises", "-a", "pqrax", "-o", name]), says in capsys.readouterr().err) == (2, True)


def test_the_sheet_has_a_page_for_each_and_the_solutions_have_every_end(tmp_path):
    homework = Homework.of(all_algorithms()["pqrax"], FoundExercises(2, "Rule 4", TABLES), seed=0)
    (tmp_path / "sheet.tex").write_text(paper.sheet(homework), "utf-8")
    (tmp_path / "answers.tex").write_text(paper.solutions(homework), "utf-8")
    sheet, answers = pages(tmp_path / "sheet.tex"), pages(tmp_path / "answers.tex")
    assert len(sheet) == len(answers) == 2
    assert all(f"Exercise {n}" in page and "Rule 4." in page and "needs" not in page for n, page in enumerate(sheet, 1))
    for table, page in zip(TABLES, answers, strict=True):
        ends = {end.state.bundles for end in map_runs(table, "pqrax").ends}
        assert len(ends) > 1 and f"one of these {len(ends)} allocations" in page


@pytest.mark.parametrize("id", all_algorithms())
def test_a_statement_has_the_rules_in_the_order_in_which_they_are_tried(id):
    algorithm = all_algorithms()[id]
    assert [name for name, _ in statement_of(algorithm).steps] == ["Start", *(rule.label for rule in algorithm.agenda)]
