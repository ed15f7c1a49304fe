"""The map of all runs, and the questions that it answers. Runs are counted, and never listed: they can be millions."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

from engine.allocations.fairness import alpha_of, worst_strong_envy
from engine.exact.numbers import Number
from engine.exact.on_demand import OnDemand
from engine.exploring.branch_words import tell_apart
from engine.exploring.headline import Findings, Headline, headline
from engine.exploring.parts import ROOT, Broken, Edge, End, Fault, Node, Outlook, Route
from engine.instances.display import in_a_notebook
from engine.running.loop import Recorded, Setting
from engine.running.moves import Stop
from engine.running.step import Step

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class RunMap:
    """A node for each state that a legal run reaches, and an edge for each step. A run is a path to an end."""

    setting: Setting
    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]
    #: For each node whose moves were listed, why the listing stopped.
    listed: Mapping[int, Stop]
    _faults_met: tuple[Fault, ...]
    #: The checks and claims that themselves raised, each with its place. They say nothing of the runs.
    faulty: tuple[str, ...]
    all_checked: bool
    with_proof: bool
    #: Whether the search stopped at its limit on states.
    is_full: bool

    @property
    def states(self) -> int:
        return len(self.nodes)

    @OnDemand
    def complete(self) -> bool:
        """If not, `states`, `runs`, `ends` and `broken` are only what was found."""
        return self.all_checked and all(map(self.is_listed, range(len(self.nodes))))

    def is_listed(self, node: int) -> bool:
        """Whether all the moves from this node are on the map."""
        return self.listed.get(node) == "complete"

    @OnDemand
    def graph(self) -> nx.DiGraph[int]:
        """Each edge has its number as `id`."""
        import networkx as nx

        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_nodes_from(range(len(self.nodes)))
        graph.add_edges_from((edge.source, edge.target, {"id": id}) for id, edge in enumerate(self.edges))
        return graph

    def edge_between(self, source: int, target: int) -> int:
        return int(self.graph.edges[source, target]["id"])

    def edges_from(self, node: int) -> list[int]:
        """The default first."""
        ids = [self.edge_between(node, target) for target in self.graph.successors(node)]
        return sorted(ids, key=lambda id: (not self.edges[id].is_default, id))

    # Runs and ends

    @OnDemand
    def runs(self) -> int | None:
        """None if a loop makes them endless."""
        import networkx as nx

        if self._loops:
            return None
        ways = Counter({ROOT: 1})
        for node in nx.topological_sort(self.graph):
            for target in self.graph.successors(node):
                ways[target] += ways[node]
        return sum(ways[node] for node in self.alphas)

    @OnDemand
    def alphas(self) -> dict[int, Number]:
        """For each end."""
        return {id: alpha_of(worst_strong_envy(node.state)) for id, node in enumerate(self.nodes) if node.is_end}

    @OnDemand
    def ends(self) -> list[End]:
        """The worst α first, and among equals the nearest."""
        ordered = sorted(self.alphas, key=lambda node: (self.alphas[node], self.depths[node]))
        return [
            End(self.nodes[node].state, self.alphas[node], self._moves(self._path_to(node)), node) for node in ordered
        ]

    @OnDemand
    def depths(self) -> dict[int, int]:
        """The steps in a shortest run to each node."""
        import networkx as nx

        return dict(nx.single_source_shortest_path_length(self.graph, ROOT))

    @OnDemand
    def _parents(self) -> dict[int, int]:
        import networkx as nx

        return dict(nx.bfs_predecessors(self.graph, ROOT))

    def _path_to(self, node: int) -> list[int]:
        path = [node]
        while path[-1] != ROOT:
            path.append(self._parents[path[-1]])
        return path[::-1]

    def _moves(self, path: Sequence[int]) -> tuple[Recorded, ...]:
        edges = (self.edges[self.edge_between(*pair)] for pair in pairwise(path))
        return tuple((edge.rule.id, edge.move) for edge in edges)

    # What goes wrong

    @OnDemand
    def faults(self) -> list[Fault]:
        """Every one, the nearest first."""
        return sorted([*self._faults_met, *self._loops], key=self._steps_to)

    @OnDemand
    def broken(self) -> list[Broken]:
        """The nearest fault of each kind and name. Empty if every run is sound."""
        counts = Counter(fault[:2] for fault in self.faults)
        nearest = {fault[:2]: fault for fault in reversed(self.faults)}
        return [
            Broken(kind, nearest[kind, name].text, self.moves_to(nearest[kind, name]), count, nearest[kind, name])
            for (kind, name), count in counts.items()
        ]

    def moves_to(self, fault: Fault) -> tuple[Recorded, ...]:
        """A shortest run that shows the fault. For a loop, it goes round once."""
        if fault.kind == "loop":
            return self._moves(self._path_to(fault.node) + self._cycle_from(fault.node))
        if fault.edge is None:
            return self._moves(self._path_to(fault.node))
        return self._moves([*self._path_to(self.edges[fault.edge].source), fault.node])

    def _steps_to(self, fault: Fault) -> int:
        if fault.kind == "loop":
            return self.depths[fault.node] + len(self._cycle_from(fault.node))
        return self.depths[fault.node] if fault.edge is None else self.depths[self.edges[fault.edge].source] + 1

    @OnDemand
    def _components(self) -> nx.DiGraph[int]:
        """The graph with each loop drawn together into one node, whose `members` are the map's."""
        import networkx as nx

        return nx.condensation(self.graph)

    @OnDemand
    def _loops(self) -> list[Fault]:
        """One for each set of states among which a run can go round, at the state nearest to the start."""
        import networkx as nx

        loops = []
        for members in nx.strongly_connected_components(self.graph):
            node = min(members, key=lambda member: (self.depths[member], member))
            if len(members) > 1 or self.graph.has_edge(node, node):
                cycle = [node, *self._cycle_from(node)]
                first, closing = self.depths[node] - 1, self.edge_between(*cycle[-2:])
                text = f"A run can go round for ever: step {first + len(cycle) - 1:,} brings back step {first:,}."
                loops.append(Fault("loop", "", node, closing, text))
        return loops

    def _cycle_from(self, node: int) -> list[int]:
        """A shortest way back to the node, without the node at its head."""
        import networkx as nx

        if self.graph.has_edge(node, node):
            return [node]
        ways = (
            nx.shortest_path(self.graph, target, node)
            for target in self.graph.successors(node)
            if nx.has_path(self.graph, target, node)
        )
        shortest: list[int] = min(map(list, ways), key=len)
        return shortest

    # Choices

    @OnDemand
    def outlooks(self) -> dict[int, Outlook]:
        """For each node, the range of α that can still be reached."""
        import networkx as nx

        groups, found = self._components, dict[int, Outlook]()
        for group in reversed(list(nx.topological_sort(groups))):
            members, later = groups.nodes[group]["members"], [found[each] for each in groups.successors(group)]
            alphas = [self.alphas[node] for node in members if node in self.alphas]
            alphas += [alpha for each in later for alpha in (each.least, each.greatest) if alpha is not None]
            is_sure = all(map(self.is_listed, members)) and all(each.is_sure for each in later)
            found[group] = Outlook(min(alphas, default=None), max(alphas, default=None), is_sure)
        return {node: found[group] for node, group in groups.graph["mapping"].items()}

    def decides(self, edge: int) -> bool:
        """Whether taking this edge is known to put the least or the greatest α out of reach."""
        before, after = (self.outlooks[node] for node in self.edges[edge][:2])
        return after.is_sure and after[:2] != before[:2]

    def decides_efx(self, edge: int) -> bool:
        """Whether taking this edge settles if the end is EFX."""
        before, after = (self.outlooks[node] for node in self.edges[edge][:2])
        return before.efx == "open" and after.efx in ("always", "never")

    def descriptions(self, node: int, brief: bool = False) -> dict[int, str]:
        """What each edge from the node moves, in words that tell it from the others, or `brief`ly as "tea → Ann"."""
        ids = self.edges_from(node)
        targets = [self.nodes[self.edges[id].target].state for id in ids]
        return dict(zip(ids, tell_apart(self.nodes[node].state, targets, brief), strict=True))

    # A given run

    def nodes_of(self, steps: Sequence[Step]) -> list[int]:
        """The node after each step, for as long as the run stays on the map."""
        path = [ROOT]
        for step in steps:
            edges = (self.edges[id] for id in self.edges_from(path[-1]))
            same = (
                e.target for e in edges if e.rule.id == step.rule and self.nodes[e.target].state.key == step.state.key
            )
            if (target := next(same, None)) is None:
                break
            path.append(target)
        return path[1:]

    def route(self, steps: Sequence[Step], node: int | None = None, edge: int | None = None) -> Route:
        """A run to the node, or through the edge, that keeps as much of the given run as it can: it leaves that run
        as late as possible, and joins it again afterwards if there is a way."""
        import networkx as nx

        old = [ROOT, *self.nodes_of(steps)]
        goal = self.edges[edge].source if edge is not None else ROOT if node is None else node
        if goal in old:
            path = old[: old.index(goal) + 1]
        else:
            ancestors = nx.ancestors(self.graph, goal)
            leaves_at = max(place for place, each in enumerate(old) if each in ancestors)
            path = old[:leaves_at] + nx.shortest_path(self.graph, old[leaves_at], goal)
        if edge is not None:
            path.append(self.edges[edge].target)
        step, onward = max(0, len(path) - 2), nx.single_source_shortest_path(self.graph, path[-1])
        passed = set(path[:-1])
        joins_at = next((place for place, each in enumerate(old) if each in onward and each not in passed), None)
        if joins_at is not None:
            path += onward[old[joins_at]][1:] + old[joins_at + 1 :]
        while len(path) > 1 and self.edges[self.edge_between(*path[-2:])].is_default:
            path.pop()
        return Route(self._moves(path), step)

    # In words

    def headline(self, steps: Sequence[Step] = (), whose: str = "This run") -> Headline:
        """The verdict on all runs. With `steps`, it also says how that run ends."""
        deciders = {edge.rule.id: edge.rule for id, edge in enumerate(self.edges) if self.decides_efx(id)}
        findings = Findings(
            self.setting.algorithm,
            self.complete,
            self.why_incomplete,
            self.runs,
            sorted(self.alphas.values()),
            self.broken,
            len(self.faulty),
            self.with_proof,
            list(deciders.values()),
        )
        return headline(findings, steps[-1] if steps else None, whose)

    @property
    def why_incomplete(self) -> str:
        stops = set(self.listed.values())
        if self.complete:
            return ""
        if self.is_full:
            return f"the search stopped at {self.states:,} states"
        if len(self.listed) < len(self.nodes) or not self.all_checked:
            return f"the search has reached {self.states:,} states"
        return (
            "a rule raised before it had listed its moves" if "raised" in stops else "a rule has too many moves to list"
        )

    def __str__(self) -> str:
        return str(self.headline())

    def __repr__(self) -> str:
        return f"<RunMap: {self}>"

    def _repr_html_(self) -> str | None:
        return in_a_notebook("run_map", self)
