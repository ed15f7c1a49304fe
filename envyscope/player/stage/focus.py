"""A focus as the stage receives it: what is lit in one state, and through whose eyes."""

from engine import Goods, State
from engine.for_app.explaining import Focus, Wish, cells_read
from engine.for_app.numbers import short_text
from envyscope.player.protocol.stage import FocusData, Offer, WishEdge
from envyscope.player.stage import bars, value_table
from envyscope.player.stage.display import Display
from envyscope.player.stage.scenes import weighted_edges

_MOST_LIT = 200


def encode_focus(
    state: State, focus: Focus, display: Display, with_viewpoint: bool, read: set[tuple[int, int]] | None = None
) -> FocusData:
    """Without a viewpoint, the stage takes the scene's. `read` are the cells to light, if not the focus's own."""
    viewer = next(iter(state.agents), 0) if focus.viewer is None else focus.viewer
    cells = cells_read(state, focus) if read is None else read
    table = None if value_table.fits_whole(state.instance) else value_table.excerpt(state, focus, cells, display)
    if table:
        cells = {(agent, good) for agent in table["agents"] for good in table["goods"]} & cells
    found = FocusData(viewer=viewer)
    if focus.agents:
        found["agents"] = focus.agents
    if focus.goods:
        found["goods"] = list(focus.goods)[:_MOST_LIT]
    if focus.edges:
        found["edges"] = weighted_edges(state, focus.edges)
    if wishes := [_wish(state, wish) for wish in focus.wishes if wish.agent != wish.holder]:
        found["wishes"] = wishes
    if focus.groups:
        found["groups"] = focus.groups
    if cells:
        found["cells"] = sorted(cells)
    if focus.offer:
        found["offer"] = _offer(state, viewer, focus.offer)
    if table:
        found["table"] = table
    if with_viewpoint:
        found["viewpoint"] = bars.viewpoint(state, viewer, display, focus.agents)
    return found


def _offer(state: State, viewer: int, goods: Goods) -> Offer:
    bar = bars.bar(state, viewer, goods, state.value(viewer, goods))
    return {**bar, "goods": list(goods)[:_MOST_LIT], "name": _name(state, goods)}


def _name(state: State, offer: Goods) -> str:
    """As `2+g5` or `2−g5`, if it is one good away from a bundle."""
    for holder, bundle in enumerate(state.bundles):
        if bundle & offer and len(apart := (bundle | offer) - (bundle & offer)) == 1:
            mark, good = state.instance.agents[holder], state.instance.goods[min(apart)]
            return f"{mark}{'+' if bundle <= offer else '−'}{good}" if len(mark + good) <= 4 else "Set"
    return "Set"


def _wish(state: State, wish: Wish) -> WishEdge:
    """Its label compares the set with what it must beat: her value or, if that is not beaten, her virtual value."""
    worth, own = state.value(wish.agent, wish.goods), state.values[wish.agent]
    bar = own if worth > own or state.why_no_ranks else state.ranks.virtual[wish.agent]
    label = f"{short_text(worth)} {'>' if worth > bar else '≤'} {short_text(bar)}"
    return {"from": wish.agent, "to": wish.holder, "good": wish.good, "label": label}
