"""The mathematics of Envyscope. The names below are its public API; the modules behind them are private.

>>> for step in run([[70, 98, 0], [0, 98, 1]], "c2xra"):
...     print(step.rule, step.state.named())
start {'1': ['g1'], '2': ['g2']}
1 {'1': ['g1'], '2': ['g2', 'g3']}
final {'1': ['g1'], '2': ['g2', 'g3']}
"""

from engine.allocations.fairness import Verdict, fairness
from engine.allocations.move import Move
from engine.allocations.state import State
from engine.errors import InputError, NotApplicable, RanksUndefined
from engine.exact.goods import Goods
from engine.explaining.proof import proof
from engine.exploring.map_search import map_runs
from engine.exploring.sweeps import sweep
from engine.instances.classes import classify
from engine.instances.families import generate
from engine.instances.instance import Instance
from engine.instances.wording import Witness
from engine.registry.lookup import all_algorithms, load_plugin
from engine.rules.algorithm import Algorithm, Check, Potential, Rule, rule
from engine.rules.claims import claim
from engine.rules.guarantees import alpha_efx, ef2x
from engine.running.choices import legal_moves, passed_over
from engine.running.judging import judge
from engine.running.loop import run
from engine.running.step import Step
from engine.running.verdicts import invariants, promise
from engine.searching.dead_ends.finder import dead_end
from engine.searching.exhaustive import pareto_optimal, search
from engine.searching.hunts.hunter import hunt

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
    "alpha_efx",
    "claim",
    "classify",
    "dead_end",
    "ef2x",
    "fairness",
    "generate",
    "hunt",
    "invariants",
    "judge",
    "legal_moves",
    "load_plugin",
    "map_runs",
    "pareto_optimal",
    "passed_over",
    "promise",
    "proof",
    "rule",
    "run",
    "search",
    "sweep",
]
