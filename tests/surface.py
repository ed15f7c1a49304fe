"""Describes the public surface as plain data. `python tests/surface.py` prints it, to record a release."""

import argparse
import contextlib
import inspect
import io
import json

import engine
import envyscope
from envyscope.cli import commands, main

TABLE = [[4, 6, 0, 0, 0], [0, 9, 12, 0, 0], [0, 0, 20, 7, 6]]
METHODS = {
    "Instance": "from_functions value",
    "State": "named weight sources roots value relevant pool_relevant_to pool_by_preference paths_from_sources give "
    "shift rotate after",
    "Step": "explanation",
    "Algorithm": "with_rules",
    "Scenario": "steps",
}
MEMBERS = {
    "instance": "agents goods values",
    "goods": "__add__ __sub__ __or__ __and__ __le__ __contains__ __len__",
    "state": "instance bundles pool active values ranks agents pool_values",
    "ranks": "rank virtual root path paths",
    "step": "index algorithm rule applied move path transfers before state potential_before potential guaranteed "
    "ending",
    "ending": "outcome reason",
    "verdict": "name holds witness",
    "legal moves": "moves complete",
    "proof line": "text holds uses",
    "fairness": "envy_free ef1 efx ef2x alpha tightest weak_efx orientation",
    "witness": "facts",
    "class": "p q restricted_additive additive subadditive strictly_monotone",
    "survey": "total done efx dominating examples dominating_examples best_for_poorest best_nash nobody_worse_off",
    "hunt": "runs unfinished seconds values finding step steps fired nearest_miss faulty weights",
    "dead end": "answer settled unsettled seconds state",
    "undefined": "agent cycle",
    "scenario": "remarks read_as",
}
REPORTS = [
    "run rankpath-shift --json",
    "run example-2 --json",
    "run c2xpq-forced --json --final",
    "run cxxra-two-sources --json",
    "run example-1 -a pqrax --rules 1,2 --json",
    "run rankpath-shift --json --proof",
    "search example-1 --json",
    "check example-1 --json",
    "check table --json",
    "generate --class restricted --agents 3 --goods 5 --seed 4",
]


def parameters(function):
    def default(value):
        plain = isinstance(value, int | float | str | tuple | None)
        return "required" if value is inspect.Parameter.empty else repr(value) if plain else "optional"

    listed = inspect.signature(function).parameters.values()
    return [[each.name, each.kind.name, default(each.default)] for each in listed]


def signatures():
    named = {name: getattr(module, name) for module in (engine, envyscope) for name in module.__all__}
    named |= {f"{owner}.{name}": getattr(named[owner], name) for owner in METHODS for name in METHODS[owner].split()}
    return {name: parameters(each) for name, each in named.items() if name not in ("InputError", "NotApplicable")}


def members():
    last = list(engine.run(TABLE, "c2xpq"))[-1]
    fair = engine.fairness(last.state)
    examples = {
        "instance": last.state.instance,
        "goods": last.state.pool,
        "state": last.before,
        "ranks": last.before.ranks,
        "step": last,
        "ending": last.ending,
        "verdict": fair.efx,
        "legal moves": engine.legal_moves(last.applied, last.before),
        "proof line": engine.proof(last)[0],
        "dead end": engine.dead_end("additive", (1, 1), jobs=1),
        "fairness": fair,
        "witness": fair.tightest,
        "class": engine.classify(last.state.instance),
        "survey": engine.search(last.state),
        "hunt": engine.hunt("envy-cycle", "rule-1", size=(1, 1), jobs=1),
        "undefined": engine.RanksUndefined(),
        "scenario": envyscope.read(TABLE),
    }
    return {kind: [name for name in MEMBERS[kind].split() if hasattr(each, name)] for kind, each in examples.items()}


def flags():
    def described(action):
        required = action.required and action.nargs != "?"
        return {"takes": action.nargs != 0, "default": action.default, "required": required, "choices": action.choices}

    found = {}
    for command in [commands.DEFAULT, *commands.SUMMARIES]:
        commands.command(command).add_flags(parser := argparse.ArgumentParser(add_help=False))
        found[command] = {
            flag: described(action) | {"choices": action.choices and list(action.choices)}
            for action in parser._actions
            for flag in action.option_strings or [action.dest]
        }
    return found


def printed(line):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()):
        assert main(line.split()) == 0
    return json.loads(out.getvalue())


def generated():
    kinds = ("additive", "restricted", "bounded", "restricted-bounded")
    options = [{}, {"seed": 7, "density": 0.6, "max_value": 1000}, {"seed": 2, "p": 3, "q": 2}]
    return {f"{kind} {each}": engine.generate(kind, 4, 7, **each).values for kind in kinds for each in options}


def ids():
    from envyscope.learn.deck import our_deck
    from envyscope.ui.shell.pages import PAGES

    return {
        "samples": list(envyscope.samples()),
        "algorithms": list(engine.all_algorithms()),
        "lessons": [id for slide in our_deck()["slides"] for id in (slide["id"], *slide["aliases"])],
        "pages": list(PAGES),
    }


def surface():
    reports = {line: printed(line) for line in REPORTS}
    parts = {"signatures": signatures(), "members": members(), "flags": flags(), "ids": ids()}
    return json.loads(json.dumps(parts | {"reports": reports, "generated": generated()}))


if __name__ == "__main__":
    parts = (
        f"{json.dumps(part)}: {{\n"
        + ",\n".join(f" {json.dumps(key)}: {json.dumps(each)}" for key, each in items.items())
        for part, items in surface().items()
    )
    print("{" + "},\n".join(parts) + "}}")
