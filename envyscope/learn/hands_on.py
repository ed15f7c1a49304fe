"""The slides on which students find things out. Every position is worked out here, so that they work offline."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise, permutations, product

from engine import Goods, InputError, State, fairness
from engine.for_app.explaining import Focus, product_of_values
from engine.for_app.numbers import HALF_SQRT2, SQRT2, Threshold, short_text
from engine.for_app.wording import agent_name, path_text
from envyscope.learn.numbers import path_product
from envyscope.player.board import allocation, new_board
from envyscope.player.stage import bars
from envyscope.player.stage.display import Display
from envyscope.player.stage.focus import encode_focus
from envyscope.player.texts import POOL, Json

_MOST_ALLOCATIONS, _MOST_ON_PATHS = 1_100, 5
_OFFERS_UP_TO_VIRTUAL, _MOST_OFFERS = 10, 40


def moving_goods(start: State) -> Json:
    """Every allocation, by its goods' holders."""
    instance, display = start.instance, Display(beta=1, ranks=False)
    agents, goods = range(len(instance.agents)), range(len(instance.goods))
    if (len(agents) + 1) ** len(goods) > _MOST_ALLOCATIONS:
        raise InputError(
            f"it holds every allocation, so (agents + 1) to the power of goods may be {_MOST_ALLOCATIONS:,} at most"
        )
    boards = {}
    for holders in product([POOL, *agents], repeat=len(goods)):
        state = State(instance, [Goods(good for good in goods if holders[good] == agent) for agent in agents])
        board = allocation(state, display, judged=True, whole=True)
        boards[",".join(map(str, holders))] = board | {"readout": _progress(state)}
    return new_board(start, display, judged=True, whole=True) | {"boards": boards}


def _progress(state: State) -> Json:
    efx = fairness(state).efx
    if not efx:
        return {"text": f"Not EFX yet. {efx.witness}", "holds": False}
    if state.pool:
        return {"text": "EFX, but not complete: the pool is not empty."}
    return {"text": "Complete and EFX. Can you find another?", "holds": True}


def building_a_path(state: State, goal: int | None = None) -> Json:
    """Every path of the graph, with its product. A best path is right, but with a `goal` only if it ends at her."""
    if len(state.bundles) > _MOST_ON_PATHS or state.why_no_ranks:
        raise InputError(f"it takes at most {_MOST_ON_PATHS} agents, whose ranks exist")
    display, paths = Display(ranks=False), {}
    for path in (path for size in range(1, len(state.active) + 1) for path in permutations(state.active, size)):
        if all(state.worths[other][agent] for agent, other in pairwise(path)):
            total = path_product(state, path)
            best = _is_heaviest(state, path)
            whom = agent_name(state.instance, path[-1])
            verdict = (
                f"No path to {whom} beats that, so it is her rank." if best else f"A better path to {whom} exists."
            )
            if goal is not None and goal != path[-1]:
                best, verdict = False, f"It has not reached {agent_name(state.instance, goal)}."
            shown = encode_focus(
                state, Focus(path[-1], path, edges=tuple(pairwise(path))), display, with_viewpoint=False
            )
            readout = {"text": f"{path_text(state.instance, path)}: product {total}. {verdict}", "holds": best or None}
            paths[",".join(map(str, path))] = {"focus": shown, "readout": readout}
    return new_board(state, display, judged=False, whole=False) | {"paths": paths}


def _is_heaviest(state: State, path: tuple[int, ...]) -> bool:
    total = Fraction(1)
    for agent, other in pairwise(path):
        total *= Fraction(state.worths[other][agent], state.values[agent])
    return total == state.ranks.rank[path[-1]]


def sliding_an_offer(state: State, agent: int) -> Json:
    """What a shift along her rankpath does to the product of values, for each worth of the set that she gets."""
    if state.why_no_ranks or agent not in state.active:
        raise InputError("it needs an agent who has a rank")
    path, display = state.ranks.path(agent), Display()
    shown = encode_focus(state, Focus(agent, path, edges=tuple(pairwise(path))), display, with_viewpoint=False)
    shifted = state.after(state.shift(path, Goods()))
    others = Fraction(1)
    for other in state.active:
        others *= shifted.values[other] if other != agent else 1
    old, unit = product_of_values(state), Fraction(state.ranks.virtual[agent], _OFFERS_UP_TO_VIRTUAL)
    factors = [short_text(state.weight(*edge) or 0) for edge in pairwise(path)]
    positions = []
    for count in range(4, min(_MOST_OFFERS, int(state.values[agent] / unit) + 3)):
        worth = count * unit
        new, text = others * worth, short_text(worth)
        terms = " × ".join([short_text(old), *factors, short_text(worth / state.values[agent])])
        verdict = "it rises" if new > old else "it falls" if new < old else "it breaks even"
        offer = {
            "blocks": [[None, text, bars.length(worth)]],
            "total": text,
            "at": bars.length(worth),
            "goods": [],
            "name": "Offer",
        }
        readout = {
            "text": f"Product of values: {terms} = {short_text(new)}, so {verdict}.",
            "holds": new > old if new != old else None,
        }
        positions.append({"label": f"Offer: {text}", "focus": shown | {"offer": offer}, "readout": readout})
    return new_board(state, display, judged=False, whole=False) | {"positions": positions}


def sliding_beta() -> Json:
    """The two bounds of section 6, for a threshold β in place of √2."""
    return {"positions": list(_betas())}


def _betas() -> Iterator[Json]:
    step = Fraction(1, 20)
    for beta in (1 + count * step for count in range(21)):
        worse = "The repair's bound is the worse" if beta > 2 / beta else "The last taker's bound is the worse"
        yield _beta_position(f"{float(beta):g}", beta, 2 / beta, 1 / max(beta, 2 / beta), worse)
        if beta < SQRT2 < beta + step:
            yield _beta_position("√2", SQRT2, SQRT2, HALF_SQRT2, "The two bounds meet")


def _beta_position(name: str, beta: Threshold, last: Threshold, alpha: Threshold, verdict: str) -> Json:
    text = f"{verdict}, so the promise is α = {short_text(alpha)} ≈ {bars.length(alpha):.3f}."
    return {
        "label": f"β = {name}",
        "beta": [short_text(beta), bars.length(beta)],
        "last": [short_text(last), bars.length(last)],
        "alpha": bars.length(alpha),
        "readout": {"text": text, "holds": beta == last or None},
    }
