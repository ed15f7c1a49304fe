"""The lessons on the concepts, and the order of the whole course."""

from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Literal

from engine import Instance, State, all_algorithms, fairness
from engine.exact.numbers import short_text
from engine.instances.wording import agents_names, goods_text
from envyscope.catalogue import find_sample
from envyscope.learn.algorithm_notes import NOTES
from envyscope.learn.tour import example_1, path_product
from envyscope.player.looks import Looks
from envyscope.scenario import Scenario


@dataclass(frozen=True)
class Lesson:
    #: Its name in the address.
    id: str
    title: str
    #: Headings and their Markdown, shown side by side.
    parts: tuple[tuple[str, str], ...]
    terms: tuple[str, ...]
    example: Scenario
    shows: Literal["board", "table", "run"] = "board"
    looks: dict[str, Any] = field(default_factory=dict)


def _envy() -> Lesson:
    instance = Instance([[6, 5, 3, 1, 0], [4, 6, 2, 3, 2]], ["Ann", "Bo"], ["piano", "bike", "lamp", "mug", "map"])
    start = State(instance, {"Ann": ["lamp", "mug"], "Bo": ["piano", "bike", "map"]})
    parts = (
        (
            "Envy.",
            "An agent envies another if she would rather have the other's bundle. With goods that cannot be split, "
            "envy can be unavoidable: think of one piano and two pianists. So we ask how much must be taken away to "
            "end it.",
        ),
        (
            "Three ways to relax it.",
            "**EF1**: dropping *some* one good of the envied bundle ends the envy. **EFX**: dropping *any* one does, "
            "even one that she values at 0. **EF2X**: dropping any two does. **α-EFX**: her own bundle is worth at "
            "least α times the other less any good.",
        ),
        (
            "Try it.",
            f"With the values in the table below, α is at first only {short_text(fairness(start).alpha)}. Move goods "
            "until EF1 holds and EFX fails, and then until both hold. Whether a complete EFX allocation always "
            "exists is open.",
        ),
    )
    return Lesson(
        "envy",
        "Envy, EF1, EFX, EF2X and α-EFX",
        parts,
        ("bundle", "pool", "complete"),
        Scenario(instance, start=start),
        looks={"looks": Looks(beta=1, ranks=False)},
    )


def _classes() -> Lesson:
    parts = (
        (
            "Restricted additive.",
            "Each good has one value, and an agent values it either at that or at 0. Agents differ only in *which* "
            "goods they want.",
        ),
        (
            "(p, q)-bounded.",
            "Each good is relevant to at most p agents, and two agents share at most q relevant goods. The values "
            "themselves are free.",
        ),
        (
            "The tale.",
            "The classes look unrelated, yet each result for (p, 1)-bounded valuations has a twin for restricted "
            "additive ones with the same p.",
        ),
    )
    return Lesson(
        "classes",
        "The two classes, and Table 1",
        parts,
        ("relevant", "additive", "subadditive", "monotone"),
        find_sample("example-1"),
        "table",
    )


def _graph() -> Lesson:
    state = example_1()
    parts = (
        (
            "Weights.",
            "The edge from i to j weighs i's value for j's bundle against her own. In Example 1, agent 1 has "
            f"{state.values[0]} and values agent 2's bundle at {state.worths[1][0]}, so 1 → 2 weighs "
            f"{short_text(state.weight(0, 1) or 0)}. A weight above 1 is envy.",
        ),
        (
            "One graph, many subgraphs.",
            "$G_\\beta$ keeps the edges heavier than β. $G_0$ shows who values whose bundle at all, $G_1$ is the "
            "usual envy graph, and $G_{\\sqrt2}$ keeps only envy by more than √2. Each algorithm works on one.",
        ),
        (
            "Try it.",
            "Slide β upwards. The light edges go first, and the agents whom they pointed at become sources. Then "
            "move a good, and watch the weights follow.",
        ),
    )
    return Lesson(
        "graph",
        "The weighted envy graph",
        parts,
        ("weight", "source"),
        find_sample("example-1"),
        looks={"betaSlider": True, "looks": Looks(ranks=False), "judged": False},
    )


def _ranks() -> Lesson:
    state = example_1()
    parts = (
        (
            "Rank.",
            "Multiply the weights along a path. An agent's rank is the greatest product over paths that end at her. "
            "The empty path counts, so a rank is at least 1. Ranks exist unless someone values her bundle at 0 or a "
            "cycle's product exceeds 1.",
        ),
        (
            "Why 3 → 4 wins.",
            f"The path {path_product(state, (2, 3))}. The longer {path_product(state, (0, 1, 2, 3))}: its light middle "
            "edge costs more than its envy gains. So 3 → 4 is agent 4's rankpath, and agent 3 is her root.",
        ),
        (
            "Virtual value.",
            f"Agent 4 has {state.values[3]}, but divided by her rank that is {short_text(state.ranks.virtual[3])}. "
            "Give her anything worth more than that and shift bundles along her rankpath, and the product of all "
            "values rises, even if her own falls. Select others to see their rankpaths.",
        ),
    )
    terms = ("rankpath", "root", "virtual value", "shift")
    return Lesson(
        "ranks",
        "Rank, rankpath, root and virtual value",
        parts,
        terms,
        find_sample("example-1"),
        looks={"selected": 3, "judged": False},
    )


def _start() -> Lesson:
    example = find_sample("example-2")
    instance, facts = example.instance, next(example.steps()).move.facts
    parts = (
        (
            "The start.",
            "Each agent gets one good, so that the Nash welfare is greatest. One good each is EFX. No cycle's "
            "product can exceed 1, as rotating it would raise the welfare, so ranks exist.",
        ),
        (
            "When it fails.",
            f"In Example 2, {agents_names(instance, facts['agents'])} want only "
            f"{goods_text(instance, facts['goods'])}. Somebody must go without, and a value of 0 would leave ranks "
            "undefined.",
        ),
        (
            "Setting aside.",
            "So those agents share the goods that they want, one each at most, and leave. Nothing that remains is "
            "worth anything to them, and a single good cannot break EFX, so every promise still covers them.",
        ),
    )
    return Lesson(
        "start",
        "The start, and setting agents aside",
        parts,
        ("Nash welfare", "relevant", "rank"),
        replace(example, watch=""),
        "run",
    )


def _algorithm(id: str) -> Lesson:
    algorithm, notes = all_algorithms()[id], NOTES[id]
    parts = (
        ("The idea.", notes.idea + (f" *{algorithm.caveat}*" if algorithm.caveat else "")),
        ("Why the potential rises.", notes.potential),
        ("Why the end keeps the promise.", notes.ending),
    )
    return Lesson(id, algorithm.name, parts, notes.terms, find_sample(notes.sample).afresh(algorithm=id), "run")


@cache
def lessons() -> list[Lesson]:
    return [_envy(), _classes(), _graph(), _ranks(), _start(), *map(_algorithm, NOTES)]
