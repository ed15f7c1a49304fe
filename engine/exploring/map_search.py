"""Finds every state that a legal run reaches, breadth first, and checks every step between two of them."""

import math
import time
from collections import deque
from collections.abc import Callable, Sequence
from typing import Any

from engine.allocations.fairness import Verdict
from engine.allocations.move import Move
from engine.allocations.state import Key, State
from engine.errors import InputError, RanksUndefined
from engine.explaining.proof import proof as proof_of
from engine.exploring.parts import ROOT, Edge, Fault, Node
from engine.exploring.run_map import RunMap
from engine.registry.lookup import AlgorithmLike
from engine.rules.algorithm import OPENING, Check, Rule
from engine.running.judging import judge_move
from engine.running.loop import Setting
from engine.running.moves import Stop
from engine.running.step import Step
from engine.running.successors import successors
from engine.running.verdicts import promise, some_invariants

MAX_STATES = 5_000
#: How many moves of one rule are listed while somebody waits, and by the search of an instance of over `_SMALL` cells.
_MOVES_AT_ONCE, _MOVES_IF_LARGE, _SMALL = 12, 100, 1_000
#: The branches of this many steps before and after the one on screen are listed before all others.
NEARBY_STEPS = 5
_SECONDS_BETWEEN_REPORTS = 0.1


def map_runs(
    instance: Any,
    algorithm: AlgorithmLike | None = None,
    start: Any = None,
    *,
    force: bool = False,
    max_states: int = MAX_STATES,
    proof: bool = False,
    progress: Callable[[RunMap], object] | None = None,
) -> RunMap:
    """Every legal run. The first four arguments are those of `run`. With `proof`, the claims are checked too.

    `progress` gets the map so far, and returns True to stop.

    >>> found = map_runs([[4, 2, 1]], "c2xra")
    >>> found.complete, found.runs, len(found.ends), found.broken
    (True, 2, 1, [])
    """
    search = MapSearch(Setting.of(instance, algorithm, start, force), max_states, proof)
    while not search.advance(_SECONDS_BETWEEN_REPORTS if progress else math.inf):
        if progress and progress(search.so_far()):
            break
    return search.so_far()


class MapSearch:
    """The search itself, which can be carried on in slices of time."""

    def __init__(self, setting: Setting, max_states: int = MAX_STATES, proof: bool = False) -> None:
        if max_states < 1:
            raise InputError("The limit on states must be at least 1.")
        self.setting, self.max_states, self._with_proof = setting, max_states, proof
        is_small = len(setting.instance.agents) * len(setting.instance.goods) <= _SMALL
        self._cap = max(max_states, _MOVES_IF_LARGE) if is_small else _MOVES_IF_LARGE
        self.nodes: list[Node] = []
        self.edges: list[Edge] = []
        self._node_ids: dict[tuple[str | None, Key], int] = {}
        self._edge_ids: dict[tuple[int, int], int] = {}
        #: For each node whose moves were listed, why the listing stopped.
        self._listed: dict[int, Stop] = {}
        self._faults: dict[tuple[object, ...], Fault] = {}
        self._mistakes: dict[str, str] = {}
        # What is left to do, the most urgent first: edges to check, nodes near the run on screen, and all others.
        self._edges_checked, self._nodes_checked = 0, set[int]()
        self._nearby: deque[int] = deque()
        self._next_node = 0
        self._room, self._is_full = max_states - 1, False
        self._node(State(setting.instance), None)

    @property
    def is_done(self) -> bool:
        has_nodes = self._next_node < len(self.nodes) and not self._is_full
        return not (has_nodes or self._nearby or self._edges_checked < len(self.edges))

    def advance(self, seconds: float) -> bool:
        """Searches for about this long, and returns `is_done`."""
        deadline = time.monotonic() + seconds
        while not self.is_done:
            if self._edges_checked < len(self.edges):
                self._check(self._edges_checked)
                self._edges_checked += 1
            elif self._nearby:
                self.branches(self._nearby.popleft())
            else:
                if self._listed.get(self._next_node, "cap") == "cap":
                    self._list(self._next_node, self._cap, within_limit=True)
                self._next_node += 1
            if time.monotonic() >= deadline:
                break
        return self.is_done

    def so_far(self) -> RunMap:
        """The map as it stands. Further search does not change it."""
        return RunMap(
            self.setting,
            tuple(self.nodes),
            tuple(self.edges),
            dict(self._listed),
            tuple(self._faults.values()),
            tuple(self._mistakes.values()),
            all_checked=self._edges_checked == len(self.edges),
            with_proof=self._with_proof,
            is_full=self._is_full,
        )

    def follow(self, steps: Sequence[Step], at: int = 0) -> list[int]:
        """Puts a run on the map, whatever the limit, and returns the node after each step, as far as the steps are
        legal. The other moves at step `at` are listed now, and those of nearby steps as soon as the search goes on."""
        path = [ROOT]
        for step in steps:
            source, last_rule = path[-1], _kind_of(step.rule)
            target = self._node_ids.get((last_rule, step.state.key))
            if target is None or (source, target) not in self._edge_ids:
                if (legal := self._as_legal(step, source)) is None:
                    break
                target = self._node(step.state, last_rule)
                self._edge(source, target, step.applied, *legal)
            path.append(target)
        at = min(at, len(path) - 1)
        self.branches(path[at])
        nearby = path[max(0, at - NEARBY_STEPS) : at + NEARBY_STEPS + 1]
        self._nearby = deque(node for node in nearby if node not in self._listed)
        return path[1:]

    def branches(self, node: int) -> None:
        """Lists the first few moves from a node now, whatever the limit."""
        if node not in self._listed:
            self._list(node, _MOVES_AT_ONCE, within_limit=False)

    def _as_legal(self, step: Step, source: int) -> tuple[Move, bool] | None:
        """The rule's own move, and whether it is the default. None for a recorded move that is not seen to be legal."""
        if not step.replayed:
            return step.move, True
        algorithm, last_rule = self.setting.algorithm, self.nodes[source].last_rule
        found = judge_move(algorithm, step.before, step.move, last_rule, self.setting.start)
        if found.move is None or found.applies is None or found.applies.id != step.rule:
            return None
        return found.move, found.is_default

    def _node(self, state: State, last_rule: str | None) -> int:
        id = self._node_ids.setdefault((last_rule, state.key), len(self.nodes))
        if id == len(self.nodes):
            self.nodes.append(Node(state, last_rule))
            if last_rule == "final":
                self._listed[id] = "complete"
        return id

    def _edge(self, source: int, target: int, rule: Rule, move: Move, is_default: bool) -> None:
        id = self._edge_ids.setdefault((source, target), len(self.edges))
        if id == len(self.edges):
            self.edges.append(Edge(source, target, rule, move, is_default))
        elif self.edges[id].is_default != is_default:
            self.edges[id] = self.edges[id]._replace(is_default=is_default)

    def _list(self, node: int, cap: int, within_limit: bool) -> None:
        state, last_rule = self.nodes[node]
        found = successors(self.setting.algorithm, state, last_rule, self.setting.start, cap)
        stop, rule = found.stop, found.rule
        for place, (move, after) in enumerate(found.options):
            assert rule is not None
            kind = _kind_of(rule.id)
            if within_limit and not self._room and (kind, after.key) not in self._node_ids:
                stop, self._is_full = "cap", True
                break
            known = len(self.nodes)
            self._edge(node, self._node(after, kind), rule, move, not place)
            self._room -= within_limit * (len(self.nodes) - known)
        # A rule that raises before its first move leaves nothing unlisted: every run stops there.
        self._listed[node] = "complete" if stop == "raised" and not found.options else stop
        if found.trouble and found.stop != "gave up":
            raised = found.stop == "raised" and not isinstance(found.error, RanksUndefined)
            self._add(Fault("raised" if raised else "stuck", rule.id if rule else "", node, None, found.trouble))

    def _check(self, id: int) -> None:
        source, target, rule, move, _ = self.edges[id]
        before, after = self.nodes[source].state, self.nodes[target].state
        step = Step(0, self.setting.algorithm, rule, move, before, after, self.setting.guaranteed, None)
        is_new = target not in self._nodes_checked
        self._nodes_checked.add(target)
        for verdict in promise(step) if rule.id == "final" else some_invariants(step, of_the_state=is_new):
            if verdict.faulty:
                self._mistakes.setdefault(verdict.name, f"“{verdict.name}”: {verdict.witness}")
            elif not verdict.holds:
                self._add(_fault_of(verdict, step, target, id))
        for line in proof_of(step) if self._with_proof and (step.algorithm.claims or rule.id in OPENING) else ():
            if line.faulty:
                self._mistakes.setdefault(line.statement, line.text)
            elif not line.holds and line.is_claim:
                self._add(Fault("claim", line.statement, target, id, f"A claim of the proof fails. {line.text}"))

    def _add(self, fault: Fault) -> None:
        self._faults.setdefault(fault[:4], fault)


def _kind_of(rule: str) -> str:
    return rule if rule in ("set-aside", "final") else "start"


def _fault_of(verdict: Verdict, step: Step, node: int, edge: int) -> Fault:
    in_the_state = isinstance(verdict.check, Check) and not verdict.before_final
    text = f"“{verdict.name}” breaks. {verdict.witness}"
    if step.rule == "final":
        return Fault("promise", verdict.name, node, None if in_the_state else edge, f"The promise {text}")
    return Fault("invariant", verdict.name, node, None if in_the_state else edge, f"The invariant {text}")
