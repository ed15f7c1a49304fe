"""The sheet and its solutions as web pages that work offline. static/exercises/sheet.js draws them."""

import hashlib
from typing import Any

from engine import State, fairness
from engine.for_app.numbers import full_text
from engine.for_app.wording import count_text
from envyscope.exercises.homework import Exercise, Homework, listed
from envyscope.exercises.statements import Statement, statement_of
from envyscope.player.packing import assets
from envyscope.player.packing.one_file import one_file


def sheet(homework: Homework) -> str:
    return _page(homework, solved=False)


def solutions(homework: Homework) -> str:
    return _page(homework, solved=True)


def _page(homework: Homework, solved: bool) -> str:
    algorithm, statement = homework.algorithm, statement_of(homework.algorithm)
    tables = [exercise.scenario.instance.values for exercise in homework.exercises]
    data = {
        # The browser keeps a student's results under this.
        "id": hashlib.sha256(repr((algorithm.id, algorithm.title, tables, solved)).encode()).hexdigest()[:16],
        "name": algorithm.title,
        "caveat": algorithm.caveat,
        "statement": statement._asdict(),
        "canLeave": homework.has_leavers,
        "idea": homework.idea if solved else None,
        "exercises": [_exercise(exercise, statement, solved) for exercise in homework.exercises],
    }
    title = f"{'Solutions' if solved else 'Exercises'}: {algorithm.title} by hand"
    start = "new Envyscope.Sheet(document.body, data);"
    return one_file(title, "exercises/sheet.js", data, start, assets.one_style("exercises/sheet"))


def _exercise(exercise: Exercise, statement: Statement, solved: bool) -> dict[str, Any]:
    instance, run = exercise.scenario.instance, exercise.offline
    outline = run["outline"].copy()
    outline["code"] = None
    outline["rules"] = [
        rule | {"summary": in_full.text} for rule, in_full in zip(outline["rules"], statement.steps[1:], strict=True)
    ]
    # Nobody is ever set aside, so the first question need not speak of that.
    outline["opening"] = [rule | {"summary": ""} if rule["id"] == "set-aside" else rule for rule in outline["opening"]]
    ends = {
        "sentence": exercise.ends_sentence,
        "headings": ["End", *instance.agents, "Pool", "α"],
        "rows": [[str(number), *_cells(end)] for number, end in enumerate(exercise.ends, 1)],
    }
    size = f"{count_text(len(instance.agents), 'agent')}, {count_text(len(instance.goods), 'good')}"
    return {"size": size, "run": {**run, "outline": outline}} | ({"ends": ends} if solved else {})


def _cells(end: State) -> list[str]:
    held = zip(end.bundles, end.values, strict=True)
    bundles = [f"{listed(end.instance, bundle)} ({full_text(value)})" for bundle, value in held]
    return [*bundles, listed(end.instance, end.pool), full_text(fairness(end).alpha)]
