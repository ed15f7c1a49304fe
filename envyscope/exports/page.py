"""One HTML file with the whole player. It fetches nothing."""

from envyscope.exports.request import Request
from envyscope.player.offline import offline_run, player_page
from envyscope.player.proofs import MOST_PAIRS

#: With more agents, the proof of a few steps costs as much as the whole run, so it has to be asked for.
_MOST_AGENTS_PROVED_UNASKED = 200


def write(request: Request) -> str:
    run, steps, agents = request.run, request.shown, len(request.run.scenario.instance.agents)
    proofs = (request.proof or agents <= _MOST_AGENTS_PROVED_UNASKED) and len(steps) * agents**2 <= MOST_PAIRS
    return player_page(run.heading, offline_run(run, steps, request.opens_at, proofs, request.code, request.each))
