"""A pane of agents at fixed places, with their goods and the arrows between them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from engine import State
from engine.for_app.explaining import Pair
from engine.for_app.numbers import Threshold, short_text
from envyscope.learn.pictures.picture import Item, Pane, Picture
from envyscope.player.texts import Json

#: x and y from 0 to 1, and the side on which her goods and notes stand.
Place = tuple[float, float, int]
ABOVE, BELOW = -1, 1
_BEND, _PARALLEL = 0.16, 0.2


def _holder(state: State, good: int) -> int | str:
    return next((agent for agent, bundle in enumerate(state.bundles) if good in bundle), "pool")


class Network(Pane):
    kind = "network"

    def __init__(
        self,
        picture: Picture,
        places: Sequence[Place],
        share: float = 1,
        margins: tuple[float, float, float] = (3, 3.2, 5),
    ) -> None:
        """`margins` are the ems that are kept free at the sides, the top and the bottom."""
        super().__init__(picture, share)
        self._places: dict[int | str, Place] = {**dict(enumerate(places)), "pool": (0.5, 1, BELOW)}
        self._margins, self._now = margins, self.state
        names = self.state.instance.agents
        self.agents = [self.add("agent", 0, holder=agent, text=name) for agent, name in enumerate(names)]
        for agent in set(range(len(names))).difference(self.state.active):
            self.agents[agent].change(1, lit=False, tone="faint")
        self.goods: dict[int, Item] = {}

    def _good(self, type: str, good: int, valued: bool, **looks: object) -> None:
        instance, holder = self.state.instance, _holder(self.state, good)
        text = short_text(max(row[good] for row in instance.singles)) if valued else ""
        tone = "faint" if holder == "pool" else "own"
        self.goods[good] = self.add(type, 0, holder=holder, name=instance.goods[good], text=text, tone=tone, **looks)

    def with_goods(self, valued: bool = False, pool: bool = True) -> "Network":
        """Each good stands by its holder. Only restricted values have one worth for a good to show."""
        everything = self.state.instance.everything
        for good in everything if pool else everything - self.state.pool:
            self._good("good", good, valued)
        if pool:
            self.add("pool", 0)
        return self

    def with_edges(self) -> "Network":
        """Each good is an edge between the two who want it. Parallel ones bow apart."""
        admirers, seen = self.state.instance.admirers, Counter[tuple[int, ...]]()
        for good, ends in enumerate(admirers):
            self._good("edge", good, True, ends=ends, bend=_PARALLEL * (2 * seen[ends] + 1 - admirers.count(ends)))
            seen[ends] += 1
        return self

    def move(self, at: int, state: State) -> None:
        """Goods go to their holders in this state, and whoever has left fades."""
        for good, item in self.goods.items():
            if (holder := _holder(state, good)) != _holder(self._now, good):
                item.change(at, holder=holder, tone="faint" if holder == "pool" else "own")
        for agent in set(self._now.active).difference(state.active):
            self.agents[agent].change(at, tone="faint")
        self._now = state

    def arrow(self, ends: Pair, text: str, at: int, bend: float = 0, **looks: object) -> Item:
        return self.add("arrow", at, ends=ends, text=text, bend=bend, **looks)

    def arrows(self, state: State, beta: Threshold, at: int = 0, weighed: bool = True) -> Mapping[Pair, Item]:
        """Those heavier than `beta`. Two that oppose each other bow apart."""
        edges = list(state.graph(beta).edges())
        weights = {edge: short_text(state.weight(*edge) or 0) if weighed else "" for edge in edges}
        return {edge: self.arrow(edge, weights[edge], at, _BEND * (edge[::-1] in edges)) for edge in edges}

    def ring_sources(self, state: State, beta: Threshold, at: int = 1) -> None:
        for agent, item in enumerate(self.agents):
            item.change(at, lit=False, isSource=agent in state.sources(beta))

    def note(self, agent: int, text: str, at: int) -> Item:
        return self.add("note", at, holder=agent, text=text, row=int(bool(self.goods)))

    def band(self, agents: Iterable[int], at: int) -> None:
        self.items.insert(0, self.add("band", at, holders=list(agents)))
        self.items.pop()

    def encoded(self) -> Json:
        return super().encoded() | {"places": self._places, "margins": self._margins}
