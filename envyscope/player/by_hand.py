"""The engine's verdicts on a step that a student has made, as the player receives them."""

from collections.abc import Sequence

from engine import Goods, InputError, Rule, State, Witness, legal_moves
from engine.for_app.explaining import focus_of
from engine.for_app.runs import Judgement, Setting, agenda, judge_attempt, no_rule_text, rules_after, too_early_text
from envyscope.player import texts
from envyscope.player.playback import Playback
from envyscope.player.protocol.touching import Evidence, Judged
from envyscope.player.texts import POOL
from envyscope.runs.scenario import Run

#: A page holds this many moves of each later rule, from each state.
_MOST_LATER_MOVES = 80


def judge_by_hand(run: Run, index: int, holders: Sequence[int], left: Sequence[int]) -> Judgement:
    """Whether the allocation may follow the run's first `index` steps."""
    instance = run.scenario.instance
    if run.scenario.stand_in is not None:
        raise InputError("Checking a move needs the plug-in that made this trace. Load it with --plugin.")
    bundles = [
        Goods(good for good, holder in enumerate(holders) if holder == agent) for agent in range(len(instance.agents))
    ]
    after = State(instance, bundles, [name for agent, name in enumerate(instance.agents) if agent not in left])
    last_rule = run.steps[index - 1].rule if index else None
    return judge_attempt(run.algorithm, run.steps[index].before, after, last_rule, run.scenario.given_start())


def judged(playback: Playback, judgement: Judgement) -> Judged:
    return {
        "kind": "judged",
        "standing": judgement.standing,
        "objection": judgement.objection,
        "text": texts.sentence(judgement.witness),
        "evidence": _evidence(playback, judgement.witness) if judgement.objection == "breaks" else None,
    }


def _evidence(playback: Playback, witness: Witness) -> Evidence | None:
    return (
        playback.evidence(witness.where, focus_of(witness.where, witness)) if isinstance(witness.where, State) else None
    )


def allocation_text(state: State) -> str:
    holders = [POOL] * len(state.instance.goods)
    for agent, bundle in enumerate(state.bundles):
        for good in bundle:
            holders[good] = agent
    left = sorted(set(range(len(state.bundles))).difference(state.active))
    return "|".join(",".join(map(str, each)) for each in (holders, left))


def objections(
    setting: Setting, state: State, last_rule: str | None, applies: Rule
) -> tuple[list[tuple[str, list[str]]], str]:
    """What `judge_attempt` would say to the moves of each later rule, and to any other illegal move."""
    rules = rules_after(applies, agenda(setting.algorithm, setting.start, state, last_rule))
    later = [(rule, legal_moves(rule, state, _MOST_LATER_MOVES)) for rule in rules]
    too_early = [
        (too_early_text(rule, applies), [allocation_text(option.state) for option in listing.options])
        for rule, listing in later
        if listing.options
    ]
    return too_early, no_rule_text(applies, is_sure=all(listing.stop != "cap" for _, listing in later))
