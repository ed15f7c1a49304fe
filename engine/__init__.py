"""The mathematics of Envyscope. The names below are its public API; the modules behind them are private.

>>> for step in run([[70, 98, 0], [0, 98, 1]], "c2xra"):
...     print(step.rule, step.state.named())
start {'1': ['g1'], '2': ['g2']}
1 {'1': ['g1'], '2': ['g2', 'g3']}
final {'1': ['g1'], '2': ['g2', 'g3']}
"""

from engine.algorithm import Algorithm, Check, Potential, Rule, rule
from engine.audit import invariants, promise
from engine.checks import Verdict, fairness
from engine.choices import legal_moves, passed_over
from engine.classes import classify
from engine.errors import InputError, NotApplicable, RanksUndefined
from engine.exhaustive import search
from engine.families import generate
from engine.goods import Goods
from engine.hunting.hunter import hunt
from engine.instance import Instance
from engine.loop import run
from engine.move import Move
from engine.registry import all_algorithms, load_plugin
from engine.state import State
from engine.step import Step
from engine.wording import Witness

__all__ = [
    "Algorithm",
    "Check",
    "Goods",
    "InputError",
    "Instance",
    "Move",
    "NotApplicable",
    "Potential",
    "RanksUndefined",
    "Rule",
    "State",
    "Step",
    "Verdict",
    "Witness",
    "all_algorithms",
    "classify",
    "fairness",
    "generate",
    "hunt",
    "invariants",
    "legal_moves",
    "load_plugin",
    "passed_over",
    "promise",
    "rule",
    "run",
    "search",
]
