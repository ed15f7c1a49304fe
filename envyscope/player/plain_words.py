"""Sentences for a newcomer: what the problem is, what its terms mean at a step, and what a run has reached."""

from engine import Algorithm, Instance, State, Step, Witness
from engine.for_app.explaining import COMPLETE, EF1, EF2X, EFX, HALF_SQRT2_EFX, POOL_UNENVIED, Fairness, own_edges
from engine.for_app.numbers import short_text
from engine.for_app.wording import agents_names, count_text, listing

_MOST_NAMED = 4
#: What each notion of `Fairness.verdicts` asks, in their order.
NOTIONS = (
    "Nobody prefers another's bundle to her own.",
    "Any envy ends once the envied bundle loses one good, chosen by the one who envies.",
    "Any envy ends once the envied bundle loses one good, whichever it is.",
    "Any envy ends once the envied bundle loses two goods, whichever they are.",
)


_PROMISES = {
    COMPLETE: "all shared",
    EF1: "no envy but for one good (EF1)",
    EFX: "no envy but for any one good (EFX)",
    EF2X: "no envy but for any two goods (EF2X)",
    HALF_SQRT2_EFX: "little envy (√2/2-EFX)",
    POOL_UNENVIED: "no envy of what is left",
}


def promises(algorithm: Algorithm) -> str:
    """A check that is not one of ours goes by its name."""
    words = (next((text for ours, text in _PROMISES.items() if ours is each), each.name) for each in algorithm.promise)
    return ", ".join(words) or "nothing"


def problem(instance: Instance) -> str:
    names, goods = instance.agents, count_text(len(instance.goods), "good")
    if len(names) == 1:
        return f"{agents_names(instance, [0], True)} has {goods} to herself."
    is_named = len(names) <= _MOST_NAMED and not any(name.isdigit() or len(name) > 14 for name in names)
    who = listing(list(names)) if is_named else count_text(len(names), "agent")
    return f"{who} must share {goods}, with as little envy as they can."


def outcome(state: State, report: Fairness) -> str:
    left = len(state.pool)
    shared = f"{count_text(left, 'good')} {'stays' if left == 1 else 'stay'} in the pool" if left else "All is shared"
    if report.envy_free:
        return f"{shared}, and nobody envies anybody."
    if report.efx:
        return f"{shared}. Some envy is left, but taking any one good from the envied bundle ends it."
    if report.alpha:
        share = short_text(report.alpha)
        return f"{shared}. Everyone has at least {share} of what any other bundle, less a good, is worth to her."
    return f"{shared}. Somebody has nothing that she values, and envies a bundle even with a good taken out."


def terms(step: Step, viewer: int, sentences: str) -> dict[str, str]:
    """The meanings of the words that `sentences` use, with the viewer's numbers before the step."""
    state, beta = step.before, step.algorithm.beta
    meanings = {"envy": "An agent envies another if she values that agent's bundle of goods above her own."}
    if "relevant" in sentences:
        meanings["relevant"] = "A good is relevant to an agent if she values it above 0."
    if "source" in sentences and state.active:
        envy = "whom nobody envies" + (f" by a factor above {short_text(beta)}" if beta > 1 else "")
        sources = state.sources(beta if beta > 1 else 1)
        if step.algorithm.graph:
            envy = "to whom no arrow of the algorithm's own graph points"
            sources = state.graph_of(own_edges(step.algorithm, state).parts).sources()
        meanings["source"] = f"An agent {envy}: before this step, {agents_names(state.instance, sources) or 'nobody'}."
    if ("rank" in sentences or "virtual" in sentences) and viewer in state.active and not state.why_no_ranks:
        templates = {
            "virtual value": "Her value divided by her rank: for {agent:agent} before this step, {agent:value} ÷ "
            "{agent:rank} = {agent:virtual}.",
            "rankpath": "The path to her whose weights have the greatest product: before this step, {path:path}.",
            "rank": "The greatest product of the weights along a path to her, and at least 1: for {agent:agent} before "
            "this step, {agent:rank}.",
        }
        facts = {"agent": viewer, "path": state.ranks.path(viewer)}
        meanings |= {word: str(Witness(state, template, **facts)) for word, template in templates.items()}
    return {word: meaning for word, meaning in meanings.items() if word in sentences}
