"""Chooses what to draw of a map, and words it."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from engine import State, Step
from engine.for_app.exploring import NEARBY_STEPS, ROOT, Outlook, RunMap, fairness_text
from engine.for_app.numbers import exact_text, short_text
from envyscope.player.map.layout import Layout, Spacing, lay_out, text_width
from envyscope.player.map.shapes import MapColumn, MapEdge, MapEnd, MapLabel, MapNode, MapPicture

#: A map with more states or edges is drawn only around the given run.
MOST_DRAWN, _MOST_EDGES = 150, 700
#: Around a run: how many branches are drawn at the step on screen, and at each other.
_BRANCHES_HERE, _BRANCHES_ELSEWHERE = 12, 4
_MOST_LABELS, _LONGEST_LABEL, _MOST_ENDS_LISTED, _MOST_VALUES = 24, 60, 20, 8


def map_picture(
    found: RunMap,
    steps: Sequence[Step] = (),
    at: int = 0,
    whose: str = "This run",
    most_drawn: int | None = None,
    spacing: Spacing | None = None,
) -> MapPicture:
    """The map with the run of `steps` lit. If it is too large to draw whole, the part around step `at`.

    Call `MapSearch.follow(steps, at)` first, so that an incomplete map has that run and its branches.
    """
    path = [ROOT, *found.nodes_of(steps)]
    on_run = [found.edge_between(*path[place : place + 2]) for place in range(len(path) - 1)]
    fits = found.states <= most_drawn if most_drawn else found.states <= MOST_DRAWN and len(found.edges) <= _MOST_EDGES
    is_whole = found.complete and fits
    deciding = _deciding_edges(found)
    if is_whole:
        first, edges = ROOT, [id for node in range(found.states) for id in found.edges_from(node)]
        labelled = _deciding_choices(found, deciding)
    else:
        at = min(at, max(0, len(path) - 2))
        first, edges, labelled = path[max(0, at - NEARBY_STEPS)], _around(found, path, on_run, at), [path[at]]
    briefs = {id: text for node in labelled for id, text in found.descriptions(node, brief=True).items()}
    labels = {id: _cut(briefs[id]) for id in edges if id in briefs}
    layout = lay_out(found, first, edges, labels, spacing or Spacing(), level=() if is_whole else on_run)
    ends = _ends(found, layout, path)
    right = layout.column_x[-1] + 16
    fairness_x = right + max((text_width(end["values"]) for end in ends if end["at"]), default=0) + 10
    widest = max((text_width(end["fairness"] + " ✗") for end in ends if end["at"]), default=0)
    counts, verdict, fairness, choice = found.headline(steps, whose)
    return {
        "headline": {"counts": counts, "verdict": verdict, "fairness": fairness, "choice": choice},
        "complete": found.complete,
        "is_whole": is_whole,
        "width": round(fairness_x + 1.15 * widest + 12),
        "height": round(layout.height),
        "fairness_x": round(fairness_x),
        "columns": _columns(found, layout, edges, first),
        "nodes": _nodes(found, layout, edges, path),
        "edges": _edges(found, layout, edges, set(on_run), deciding, labels),
        "ends": ends,
        "ends_left_out": len(found.alphas) - len(ends),
        "broken": [{"kind": each.kind, "text": each.text, "step": each.step} for each in found.broken],
    }


def _deciding_edges(found: RunMap) -> set[int]:
    """Those that settle whether the end is EFX or, if none does, those that narrow α."""
    everywhere = range(len(found.edges))
    return set(filter(found.decides_efx, everywhere)) or set(filter(found.decides, everywhere))


def _deciding_choices(found: RunMap, deciding: Collection[int]) -> list[int]:
    """The earliest nodes with a deciding edge, for as long as there is room to label all their branches."""
    chosen, room = [], _MOST_LABELS
    for node in sorted({found.edges[id].source for id in deciding}, key=lambda node: (found.depths[node], node)):
        if (count := len(found.edges_from(node))) <= room:
            chosen.append(node)
            room -= count
    return chosen


def _around(found: RunMap, path: Sequence[int], on_run: Sequence[int], at: int) -> list[int]:
    edges: list[int] = []
    for place in range(max(0, at - NEARBY_STEPS), min(len(path), at + NEARBY_STEPS + 1)):
        most = _BRANCHES_HERE if place == at else _BRANCHES_ELSEWHERE
        edges += list(dict.fromkeys([*on_run[place : place + 1], *found.edges_from(path[place])]))[:most]
    return list(dict.fromkeys(edges))


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def _columns(found: RunMap, layout: Layout, edges: Sequence[int], first: int) -> list[MapColumn]:
    rules: dict[int, set[str]] = defaultdict(set)
    for id in edges:
        edge = found.edges[id]
        for column in range(layout.columns[edge.source] + 1, layout.columns[edge.target] + 1):
            rules[column].add("Final" if edge.rule.id == "final" else edge.rule.label)
    headings = {column: min(names) if len(names) == 1 else "Various" for column, names in rules.items()}
    headings[0] = "Empty" if first == ROOT else "…"
    return [{"x": x, "heading": headings.get(column, "")} for column, x in enumerate(layout.column_x)]


def _nodes(found: RunMap, layout: Layout, edges: Sequence[int], path: Sequence[int]) -> list[MapNode]:
    steps = {node: step for step, node in reversed(list(enumerate(path[1:])))}
    drawn, faults = set(edges), defaultdict[int, list[str]](list)
    for fault in found.faults:
        if fault.node in layout.places and fault.text not in faults[fault.node]:
            faults[fault.node].append(fault.text)
    return [
        {
            "id": node,
            "column": layout.columns[node],
            "x": x,
            "y": y,
            "kind": "root" if node == ROOT else "end" if found.nodes[node].is_end else "state",
            "step": steps.get(node),
            "efx": found.outlooks[node].efx,
            "outlook": _outlook(found.outlooks[node], found.nodes[node].is_end),
            "faults": faults[node],
            "has_more": not found.is_listed(node) or not drawn.issuperset(found.edges_from(node)),
        }
        for node, (x, y) in layout.places.items()
    ]


def _outlook(outlook: Outlook, is_end: bool) -> str:
    if outlook.least is None or outlook.greatest is None:
        return (
            "No run from here finishes." if outlook.is_sure else "The runs from here have not been searched to an end."
        )
    least, greatest = fairness_text(outlook.least), fairness_text(outlook.greatest)
    if is_end:
        return f"This end is {least}."
    if outlook.least == outlook.greatest:
        return f"Every end {'' if outlook.is_sure else 'found '}from here is {least}."
    return f"The ends {'' if outlook.is_sure else 'found '}from here range from {least} to {greatest}."


def _edges(
    found: RunMap,
    layout: Layout,
    edges: Sequence[int],
    on_run: Collection[int],
    deciding: Collection[int],
    labels: Mapping[int, str],
) -> list[MapEdge]:
    sources = {found.edges[id].source for id in edges}
    texts = {id: text for node in sources for id, text in found.descriptions(node).items()}
    broken = {fault.edge for fault in found.faults}

    def label(id: int) -> MapLabel | None:
        if id not in layout.label_places:
            return None
        x, y = layout.label_places[id]
        return {"text": labels[id], "x": x, "y": y, "width": text_width(labels[id])}

    return [
        {
            "id": id,
            "source": found.edges[id].source,
            "target": found.edges[id].target,
            "path": layout.paths[id],
            "rule": found.edges[id].rule.label,
            "text": texts[id],
            "on_run": id in on_run,
            "decides": id in deciding,
            "efx": found.outlooks[found.edges[id].target].efx,
            "is_broken": id in broken,
            "label": label(id),
        }
        for id in edges
    ]


def _ends(found: RunMap, layout: Layout, path: Sequence[int]) -> list[MapEnd]:
    """Those that are drawn, the run's own, the best, and a few more: if there is room, one for each α."""
    ordered = sorted(found.alphas, key=lambda node: (found.alphas[node], found.depths[node]))
    one_of_each = reversed({found.alphas[node]: node for node in reversed(ordered)}.values())
    listed = list(dict.fromkeys([*one_of_each, *ordered]))[:_MOST_ENDS_LISTED]
    shown = {*listed, *ordered[-1:], path[-1], *layout.places}
    broken = {fault.node for fault in found.faults}
    return [
        {
            "node": node,
            "values": _values(found.nodes[node].state),
            "fairness": fairness_text(found.alphas[node]),
            "alpha": exact_text(found.alphas[node]),
            "is_efx": found.alphas[node] == 1,
            "is_broken": node in broken,
            "on_run": node == path[-1],
            "at": (layout.places[node][0] + 16, layout.places[node][1]) if node in layout.places else None,
        }
        for node in ordered
        if node in shown
    ]


def _values(state: State) -> str:
    if len(state.values) > _MOST_VALUES:
        return f"values sum to {short_text(sum(state.values))}"
    return f"{'value' if len(state.values) == 1 else 'values'} {', '.join(map(short_text, state.values))}"
