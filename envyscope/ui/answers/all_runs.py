"""The map of the runs beside the one on screen. Its search goes on a slice at a time, and outlives a fork."""

from dataclasses import replace
from hashlib import blake2b

from engine import InputError
from engine.for_app.exploring import MapSearch, Node, Route, RunMap
from envyscope.player.map.picture import map_picture
from envyscope.player.protocol.messages import Fork
from envyscope.player.protocol.touching import MapReply
from envyscope.runs.all_runs import along, search_of
from envyscope.runs.scenario import Run, Scenario


def state_name(node: Node) -> str:
    """A state's key as short text. An end is a state of its own."""
    bundles, active, memo, phase = node.state.key
    parts = node.last_rule, [hex(bundle.bits) for bundle in bundles], active, sorted(memo), phase
    return blake2b(repr(parts).encode(), digest_size=8).hexdigest()


class AllRuns:
    def __init__(self) -> None:
        self._subject: object = None
        self._search: MapSearch | None = None
        #: The map as it was last drawn, and the nodes that the player knows by name.
        self._found: RunMap | None = None
        self._named: dict[str, int] = {}

    def picture(self, run: Run, at: int, seconds: float) -> MapReply:
        """Searches on for this long first."""
        search = self._search_for(run)
        size = len(search.nodes), len(search.edges)
        path = search.follow(run.steps, at)
        if self._found is None or not search.is_done or size != (len(search.nodes), len(search.edges)):
            search.advance(seconds)
            self._found = search.so_far()
        found = self._found
        picture, faults = map_picture(found, run.steps, at), [each.fault.node for each in found.broken]
        drawn = {*(node["id"] for node in picture["nodes"]), *(end["node"] for end in picture["ends"]), *faults}
        names = {node: state_name(found.nodes[node]) for node in drawn}
        self._named |= {name: node for node, name in names.items()}
        return {
            "kind": "map",
            "picture": picture,
            "names": names,
            "path": path,
            "faults": [names[node] for node in faults],
            "searching": not search.is_done,
        }

    def forked(self, run: Run, fork: Fork) -> Scenario:
        self._search_for(run)
        found, named = self._found, self._named
        if found is None or fork.state not in named or (fork.source and fork.source not in named):
            raise InputError("That state is not on this run's map. Open All runs again.")
        node = named[fork.state]
        for broken in found.broken if fork.fault else ():
            if (broken.kind, broken.fault.node) == (fork.fault, node):
                return along(run, Route(broken.moves, broken.step))
        edge = found.edge_between(named[fork.source], node) if fork.source else None
        return along(run, found.route(run.steps, node, edge))

    def _search_for(self, run: Run) -> MapSearch:
        scenario = run.scenario
        as_loaded = replace(scenario, parameters={}).unaltered()  # a plug-in may have been saved since
        subject = scenario.instance, as_loaded, scenario.parameters, scenario.rules, scenario.given_start()
        if self._search is None or subject != self._subject:
            self._subject, self._search, self._found, self._named = subject, search_of(run.scenario), None, {}
        return self._search
