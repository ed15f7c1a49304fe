"""A frame is all that the screen says about one step."""

from collections.abc import Sequence
from functools import partial

from engine import State, Step, Verdict, fairness, invariants, passed_over, promise
from engine.for_app.explaining import Fairness, Focus, arithmetic, beats, cells_behind, whole_sentence
from engine.for_app.numbers import Number
from engine.for_app.runs import actors
from envyscope.player import plain_words, texts
from envyscope.player.choice import choice_at
from envyscope.player.protocol.frames import BeatData, EndingData, Frame, PotentialPart
from envyscope.player.protocol.stage import SceneChange
from envyscope.player.protocol.verdicts import Reached, VerdictData
from envyscope.player.stage.display import Display
from envyscope.player.stage.focus import encode_focus
from envyscope.player.texts import POOL


def frame(step: Step, change: SceneChange, display: Display, with_viewpoints: bool) -> Frame:
    """`with_viewpoints`, each focus brings its own viewpoint, as the scenes have none."""
    told = beats(step)
    read = set() if step.rule == "start" else cells_behind(told)
    encoded: list[BeatData] = [
        {
            **encode_focus(beat.state, beat.focus, display, with_viewpoints, None if beat.kind == "why" else read),
            "kind": beat.kind,
            "text": texts.both(beat.text),
        }
        for beat in told
    ]
    text = texts.both(partial(whole_sentence, step, told))
    sentences = [text, *(beat["text"] for beat in encoded), plain_words.problem(step.state.instance) * (not step.index)]
    return {
        "index": step.index,
        "rule": step.rule,
        "label": step.applied.label,
        "summary": step.applied.summary,
        "phase": step.state.phase,
        "text": text,
        "terms": plain_words.terms(step, encoded[0]["viewer"], " ".join(map(texts.short, sentences))),
        "beats": encoded,
        "question": encode_focus(step.before, Focus(), display, with_viewpoints),
        "transfers": [(_holder(giver), _holder(taker), list(goods)) for goods, giver, taker in step.transfers],
        "change": change,
        "actors": sorted(actors(step.before, step.move)),
        "trends": _trends(step),
        "potential": _potential(step),
        "invariants": [_verdict(verdict) for verdict in invariants(step)],
        "passedOver": [(rule.id, texts.sentence(why)) for rule, why in passed_over(step)],
        "choice": choice_at(step),
        "ending": _ending(step),
    }


def reached(state: State) -> Reached:
    return _reached(fairness(state))


def _reached(report: Fairness) -> Reached:
    return {
        "reached": [
            {
                **_verdict(verdict),
                "meaning": f"{meaning} {'It holds here.' if verdict else f'Not here: {verdict.witness}'}",
            }
            for verdict, meaning in zip(report.verdicts, plain_words.NOTIONS, strict=True)
        ],
        "alpha": texts.number(report.alpha),
        "tightest": texts.sentence(report.tightest),
    }


def _ending(step: Step) -> EndingData | None:
    if step.ending is None:
        return None
    report = fairness(step.state)
    return {
        **_reached(report),
        "outcome": step.ending.outcome,
        "reason": step.ending.reason,
        "summary": plain_words.outcome(step.state, report),
        "promise": [_verdict(each) for each in promise(step)],
    }


def _verdict(judged: Verdict) -> VerdictData:
    return {
        "name": judged.name,
        "holds": judged.holds,
        "faulty": judged.faulty,
        "waiting": judged.waiting,
        "note": texts.sentence(judged.witness),
    }


def _potential(step: Step) -> list[PotentialPart]:
    lines = arithmetic(step)
    rounded = any(texts.is_rounded(text) for line in lines for text in (line.before, line.change, line.after))
    return [
        {
            "name": short.name,
            "before": texts.either(short.before, exact.before),
            "change": texts.either(short.change, exact.change),
            "after": texts.either(short.after, exact.after),
            "decides": short.decides,
            "remark": short.remark,
        }
        for short, exact in zip(lines, arithmetic(step, exact=True) if rounded else lines, strict=True)
    ]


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
