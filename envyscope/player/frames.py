"""A frame is all that the screen says about one step."""

from collections.abc import Sequence
from functools import partial

from engine import State, Step, fairness, invariants, passed_over, promise
from engine.for_app.explaining import Focus, beats, cells_behind, whole_sentence
from engine.for_app.numbers import Number
from engine.for_app.runs import actors
from envyscope.player import texts
from envyscope.player.choice import choice_at
from envyscope.player.stage.display import Display
from envyscope.player.stage.focus import encode_focus
from envyscope.player.texts import POOL, Json


def frame(step: Step, display: Display, with_viewpoints: bool) -> Json:
    """`with_viewpoints`, each moment brings its own view, as the scenes have none."""
    told = beats(step)
    read = set() if step.rule == "start" else cells_behind(told)
    return {
        "index": step.index,
        "rule": step.rule,
        "label": step.applied.label,
        "text": texts.both(partial(whole_sentence, step, told)),
        "beats": [
            {"kind": beat.kind, "text": texts.both(beat.text)}
            | encode_focus(beat.state, beat.focus, display, with_viewpoints, None if beat.kind == "why" else read)
            for beat in told
        ],
        "question": encode_focus(step.before, Focus(), display, with_viewpoints),
        "transfers": [[_holder(giver), _holder(taker), list(goods)] for goods, giver, taker in step.transfers],
        "actors": sorted(actors(step.before, step.move)),
        "trends": _trends(step),
        "potential": texts.potential(step),
        "invariants": [texts.verdict(verdict) for verdict in invariants(step)],
        "passedOver": [[rule.id, texts.sentence(why)] for rule, why in passed_over(step)],
        "choice": choice_at(step),
        "ending": _ending(step),
    }


def reached(state: State) -> Json:
    """How fair an allocation is."""
    report = fairness(state)
    verdicts = [texts.verdict(verdict) for verdict in report.verdicts]
    return {"reached": verdicts, "alpha": texts.number(report.alpha), "tightest": texts.sentence(report.tightest)}


def _ending(step: Step) -> Json | None:
    if step.ending is None:
        return None
    return step.ending._asdict() | {"promise": [texts.verdict(each) for each in promise(step)]} | reached(step.state)


def _holder(agent: int | None) -> int:
    return POOL if agent is None else agent


def _trends(step: Step) -> dict[int, dict[str, int]]:
    """Which values, ranks and virtual values rose (1) or fell (−1). The player does not compare numbers."""
    before, after = step.before, step.state
    columns: dict[str, tuple[Sequence[Number], Sequence[Number]]] = {"value": (before.values, after.values)}
    if not before.why_no_ranks and not after.why_no_ranks:
        columns |= {
            "rank": (before.ranks.rank, after.ranks.rank),
            "virtual": (before.ranks.virtual, after.ranks.virtual),
        }
    trends: dict[int, dict[str, int]] = {}
    for name, (old, new) in columns.items():
        for agent in range(len(old)) if name == "value" else after.active:
            if old[agent] is not new[agent] and old[agent] != new[agent]:
                trends.setdefault(agent, {})[name] = 1 if new[agent] > old[agent] else -1
    return trends
