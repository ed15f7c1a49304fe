"""A scene is one state as the screen shows it. Later scenes are sent as changes to the one before."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from engine import State
from engine.for_app.explaining import Graph, blame, own_edges, own_marks, picture_mistakes
from engine.for_app.numbers import Surd, Threshold, full_text, log10, ratio_texts, short_text
from engine.for_app.runs import is_built_in
from envyscope.player.protocol.stage import AgentRow, Beta, Edge, NoRanks, OwnPicture, Scene, SceneChange, Viewpoint
from envyscope.player.stage import bars, layout
from envyscope.player.stage.display import Display
from envyscope.player.stage.fitting import narrow_number
from envyscope.player.stage.value_table import fits_whole
from envyscope.player.texts import POOL, sentence

#: With more edges than this, only those of weight above 1 are sent.
MOST_EDGES = 25_000


def weighted_edges(state: State, pairs: Iterable[tuple[int, int]]) -> list[Edge]:
    """An edge of weight 0/0 has no label."""
    ends = ((one, other, state.worths[other][one], state.values[one]) for one, other in pairs)
    return layout.edges(
        (one, other, ratio_texts(worth, own) if worth or own else ("", "")) for one, other, worth, own in ends
    )


def beta_option(beta: Threshold) -> Beta:
    """The player compares squares, which are rational for √2 too."""
    square = beta.scale**2 * beta.radicand if isinstance(beta, Surd) else beta**2
    return {"name": short_text(beta), "square": full_text(square)}


def lightest_sent(states: Iterable[State]) -> int:
    """The β whose graph is sent: 0, unless it would be too large."""
    edges = (sum(len(worth) - worth.count(0) for worth in state.worths) for state in states)
    return int(any(count > MOST_EDGES for count in edges))


class Scenes:
    """Describes states of one run, each in full or as a change."""

    def __init__(self, beta: int, display: Display, with_viewpoints: bool) -> None:
        """`with_viewpoints`, a scene has the bars as each agent sees them."""
        self._beta, self._display, self._with_viewpoints = beta, display, with_viewpoints

    def whole(self, state: State) -> Scene:
        holders = [POOL] * len(state.instance.goods)
        for agent, bundle in enumerate(state.bundles):
            for good in bundle:
                holders[good] = agent
        edges = weighted_edges(state, state.graph(self._beta).edges())
        agents = [_row(facts) for facts in self._facts(state)]
        return Scene(
            holders=holders,
            agents=agents,
            edges=edges,
            noRanks=_no_ranks(state),
            own=self._own(state),
            viewpoints=self._viewpoints(state),
        )

    def change(self, before: State, after: State) -> SceneChange:
        """The goods that moved are in the frame. `edges` are new or have new weights, and `gone` are gone."""
        rows = enumerate(zip(self._facts(before), self._facts(after), strict=True))
        touched = {agent for agent in before.active if before.worths[agent] is not after.worths[agent]}
        touched |= set(before.active).difference(after.active)
        old, new = (_edges_at(state.graph(self._beta), touched) for state in (before, after))
        return SceneChange(
            agents={agent: _row(now) for agent, (was, now) in rows if was != now},
            edges=weighted_edges(after, sorted(new)),
            gone=sorted(old - new),
            noRanks=_no_ranks(after),
            own=self._own(after),
            viewpoints=self._viewpoints(after),
        )

    def _own(self, state: State) -> OwnPicture:
        algorithm, own = self._display.algorithm, OwnPicture()
        if algorithm.graph:
            own["edges"] = weighted_edges(state, own_edges(algorithm, state).parts[:MOST_EDGES])
        if algorithm.marks and fits_whole(state.instance):
            own["marks"] = own_marks(algorithm, state).parts
        if not is_built_in(algorithm.id) and (mistakes := picture_mistakes(algorithm, state)):
            own["mistake"] = " ".join(mistakes.values())
        return own

    def _viewpoints(self, state: State) -> dict[int, Viewpoint]:
        viewers = range(len(state.bundles)) if self._with_viewpoints else ()
        return {viewer: bars.viewpoint(state, viewer, self._display) for viewer in viewers}

    def _facts(self, state: State) -> list[tuple[Any, ...]]:
        active, ranks = set(state.active), None if state.why_no_ranks else state.ranks
        return [
            (
                value,
                agent not in active,
                self._display.memo_label if agent in state.memo else "",
                (ranks.rank[agent], ranks.virtual[agent], ranks.path(agent)) if ranks and agent in active else None,
            )
            for agent, value in enumerate(state.values)
        ]


def _edges_at(graph: Graph, agents: set[int]) -> set[tuple[int, int]]:
    outward = {(agent, other) for agent in agents for other in graph.envied_by(agent)}
    return outward | {(other, agent) for agent in agents for other in graph.enviers(agent)}


def _row(facts: tuple[Any, ...]) -> AgentRow:
    value, left, tag, ranked = facts
    row = AgentRow(value=narrow_number(value))
    if left:
        row["left"] = True
    if tag:
        row["tag"] = tag
    if ranked:
        rank, virtual, path = ranked
        row |= {
            "rank": narrow_number(rank),
            "virtual": narrow_number(virtual),
            "rankpath": path,
            "height": round(log10(rank), 6),
        }
    return row


def _no_ranks(state: State) -> NoRanks | None:
    undefined = state.why_no_ranks
    if undefined is None:
        return None
    edges = weighted_edges(state, pairwise(undefined.cycle))
    return {"why": sentence(blame(state, undefined)), "agent": undefined.agent, "cycle": edges}
