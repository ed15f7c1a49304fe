"""The numbers that a slide's text can ask of its example, as in `{{rank 4}}`."""

import inspect
import math
from collections.abc import Callable, Iterable
from itertools import pairwise, product

from engine import Goods, InputError, State, classify, fairness
from engine.for_app.explaining import blame, not_efx, product_of_values
from engine.for_app.numbers import Extended, short_text
from engine.for_app.runs import find_algorithm, potential_text, refusal
from engine.for_app.wording import agents_names, goods_text, listing, path_text, quoted
from envyscope.learn.examples import Example, given
from envyscope.text.direction import isolated

_MOST_TRIED = 200_000


def path_product(state: State, path: tuple[int, ...]) -> str:
    """`10/9 × 2/3 = 20/27`."""
    weights = [state.weight(*edge) or 0 for edge in pairwise(path)]
    total = short_text(0 if 0 in weights else math.prod(weights))
    return f"{' × '.join(map(short_text, weights))} = {total}" if len(weights) > 1 else total


def _listed(values: Iterable[Extended]) -> str:
    return listing([short_text(value) for value in values])


def _ranked(example: Example, *names: str) -> State:
    state = example.state
    if state.why_no_ranks:
        raise InputError(f"ranks are undefined here. {str(blame(state, state.why_no_ranks)).removesuffix('.')}")
    if left := [name for name in names if example.agent(name) not in state.active]:
        raise InputError(f"{quoted(left[0])} has left the run, and has no rank")
    return state


def _source_values(state: State) -> tuple[Extended, ...]:
    return *(state.values[agent] for agent in state.sources(1)), math.inf


def _best_source_values(state: State) -> tuple[Extended, ...]:
    """Over the EFX allocations, partial too, in which everyone holds only relevant goods."""
    instance, agents = state.instance, range(len(state.bundles))
    if math.prod(len(admirers) + 1 for admirers in instance.admirers) > _MOST_TRIED:
        raise InputError("the example has too many allocations to try them all")
    owners = product(*([None, *admirers] for admirers in instance.admirers))
    states = (
        State(instance, [Goods(good for good, owner in enumerate(each) if owner == agent) for agent in agents])
        for each in owners
    )
    return max(_source_values(other) for other in states if not_efx(other) is None)


def _alpha_if_given(example: Example, good: str) -> str:
    gifts = (given(example.base, example.good(good), agent) for agent in range(len(example.base.bundles)))
    return _listed(fairness(gift).alpha for gift in gifts)


def _sees(example: Example, agent: str, other: str) -> str:
    return short_text(example.state.worths[example.agent(other)][example.agent(agent)])


#: Each takes the example, and then the names that follow its own.
NUMBERS: dict[str, Callable[..., str]] = {
    "value": lambda example, agent: _sees(example, agent, agent),
    "sees": _sees,
    "worth": lambda example, agent, *goods: short_text(
        example.state.value(example.agent(agent), Goods(map(example.good, goods)))
    ),
    "bundle": lambda example, agent: goods_text(example.state.instance, example.state.bundles[example.agent(agent)]),
    "pool": lambda example: goods_text(example.state.instance, example.state.pool),
    "values": lambda example: _listed(example.state.values),
    "least": lambda example: short_text(min(example.state.values)),
    "least-before": lambda example: short_text(min(example.base.values)),
    "nash": lambda example: short_text(product_of_values(example.state)),
    "sources": lambda example: agents_names(example.state.instance, sorted(example.state.sources(1))),
    "product": lambda example, first, *rest: path_product(example.state, tuple(map(example.agent, (first, *rest)))),
    "rank": lambda example, agent: short_text(_ranked(example, agent).ranks.rank[example.agent(agent)]),
    "virtual": lambda example, agent: short_text(_ranked(example, agent).ranks.virtual[example.agent(agent)]),
    "rankpath": lambda example, agent: path_text(
        example.state.instance, _ranked(example, agent).ranks.path(example.agent(agent))
    ),
    "alpha": lambda example: short_text(fairness(example.state).alpha),
    "alpha-if-given": _alpha_if_given,
    "tightest": lambda example: str(fairness(example.state).tightest or "No bundle less a good is worth anything."),
    "p": lambda example: str(classify(example.state.instance).p),
    "q": lambda example: str(classify(example.state.instance).q),
    "allocations": lambda example: f"{example.survey.total:,}",
    "efx-allocations": lambda example: f"{example.survey.efx:,}",
    "dominating": lambda example: f"{example.survey.dominating:,}",
    "nobody-worse-off": lambda example: f"{example.survey.nobody_worse_off:,}",
    "source-values": lambda example: potential_text(_source_values(example.state)),
    "best-source-values": lambda example: potential_text(_best_source_values(example.state)),
    "refusal": lambda example, id: (
        refusal(example.state.instance, find_algorithm(id), example.state) or "It can begin here."
    ),
}


def computed(example: Example | None, words: list[str]) -> str:
    name, *arguments = words or [""]
    if name not in NUMBERS:
        raise InputError(f"there is no number {quoted(name)}. Choose from {', '.join(NUMBERS)}")
    if example is None:
        raise InputError(
            f"{quoted(name)} needs an example. Give the slide a figure, or a line such as @example example-1"
        )
    signature = inspect.signature(NUMBERS[name])
    try:
        signature.bind(example, *arguments)
    except TypeError:
        wanted = " ".join([name, *(each.upper() for each in list(signature.parameters)[1:])])
        raise InputError(f"it should read {{{{{wanted}}}}}") from None
    instance = example.scenario.instance
    return isolated(NUMBERS[name](example, *arguments), (*instance.agents, *instance.goods))
