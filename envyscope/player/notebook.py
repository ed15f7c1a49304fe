"""What a notebook shows: a scenario's player, a state's stage, an instance's table and a map. Nothing is fetched."""

from dataclasses import replace
from html import escape

from engine import InputError, Instance, State
from engine.for_app.exploring import RunMap
from engine.for_app.numbers import full_text, short_text
from engine.for_app.runs import Ending, until_it_repeats
from engine.for_app.wording import count_text
from envyscope.player.board import new_board
from envyscope.player.map.picture import map_picture
from envyscope.player.map.svg import map_svg
from envyscope.player.offline import offline_run, player_page
from envyscope.player.packing.one_file import one_file
from envyscope.player.proofs import MOST_PAIRS
from envyscope.player.stage.display import Display
from envyscope.runs.scenario import Run, Scenario

#: An output is saved in the notebook's file. So a player holds this many steps, and this many steps × agents.
MOST_STEPS, _MOST_ROWS = 100, 4_000
#: A player carries its map up to this many states.
_MOST_STATES = 50
#: A saved step is run to if it is within this many steps × agents.
_FARTHEST_ROWS = 100_000
#: A larger instance is not drawn.
MOST_AGENTS, _MOST_GOODS = 200, 5_000
_STEPS_PAST_A_MAP = 10_000
_TABLE_AGENTS, _TABLE_GOODS = 20, 30

_BOARD = "new Envyscope.Board(document.body, data.setup).update(data);"
_BOARD_STYLE = "h1 { display: none; } :root { --es-board-height: calc(100dvh - 16px); }"
#: The frame has a fixed height, so it stays too wide for the one column of a phone.
_FRAME = (
    '<div style="overflow-x: auto"><iframe title="{title}" sandbox="allow-scripts" allow="fullscreen *" '
    'style="display: block; width: 100%; min-width: 830px; height: {height}px; border: 0" '
    "srcdoc='{page}'></iframe></div>"
)
#: These classes keep MathJax from reading a name with dollar signs as a formula.
_PLAIN = '<div class="tex2jax_ignore mathjax_ignore" style="overflow-x: auto">{}</div>'


def player(scenario: Scenario) -> str:
    if _is_too_large(scenario.instance):
        return _note("This is too large to play in a notebook. Open it in the app.") + table(scenario.instance)
    try:
        run, shown = _excerpt(scenario)
    except InputError as refusal:
        return _note(f"This scenario cannot run. {refusal}") + table(scenario.instance)
    proofs = len(shown) * len(scenario.instance.agents) ** 2 <= MOST_PAIRS // 10
    data = offline_run(
        run, shown, scenario.step if scenario.step in shown else shown.start, proofs, most_states=_MOST_STATES
    )
    frame = _frame(run.heading, player_page(run.heading, data), 620)
    if not shown.start and run.scenario is scenario:
        return frame
    return frame + _note(f"Steps {shown.start:,} to {shown.stop - 1:,} are shown. Open the run in the app for more.")


def stage(state: State) -> str:
    if _is_too_large(state.instance):
        return _note(f"An allocation of {_size(state.instance)} is too large to draw in a notebook.")
    data = new_board(state, Display(), judged=True, whole=False)
    return _frame("An allocation", one_file("An allocation", "board.js", data, _BOARD, _BOARD_STYLE), 440)


def run_map(found: RunMap) -> str:
    """With the default run lit, as far as the map holds it."""
    steps = list(until_it_repeats(found.setting.steps(found.states + _STEPS_PAST_A_MAP)))
    return _PLAIN.format(map_svg(map_picture(found, steps, whose="The default run"), found.setting.algorithm.title))


def table(instance: Instance) -> str:
    """Plain HTML, which also shows where scripts do not run."""
    agents, goods = instance.agents[:_TABLE_AGENTS], instance.goods[:_TABLE_GOODS]
    head = "".join(f'<th scope="col">{escape(good)}</th>' for good in goods)
    rows = "".join(
        f'<tr><th scope="row">{escape(agent)}</th>'
        + "".join(f'<td title="{full_text(value)}">{short_text(value)}</td>' for value in values[: len(goods)])
        + "</tr>"
        for agent, values in zip(agents, instance.singles, strict=False)
    )
    remarks = [f"{_size(instance)}."]
    if (agents, goods) != (instance.agents, instance.goods):
        remarks.append(f"The first {count_text(len(agents), 'row')} and {count_text(len(goods), 'column')} are shown.")
    if instance.valuations:
        remarks.append("These are the values of single goods: not every valuation is additive.")
    grid = f"<table><thead><tr><th></th>{head}</tr></thead><tbody>{rows}</tbody></table>"
    return _PLAIN.format(grid) + _note(" ".join(remarks))


def _excerpt(scenario: Scenario) -> tuple[Run, range]:
    """The run as far as it is shown, and the steps to show: the first, or those around the saved step."""
    agents = len(scenario.instance.agents)
    count = min(MOST_STEPS, _MOST_ROWS // agents)
    wanted = scenario.step if scenario.step * agents <= _FARTHEST_ROWS else 0
    stop = count if wanted < count else wanted + count // 2
    steps = []
    for step in scenario.steps():
        steps.append(step)
        if len(steps) == stop:
            break
    shown = range(max(0, len(steps) - count), len(steps))
    if steps[-1].ending:
        return Run(scenario, steps), shown
    steps[-1] = replace(steps[-1], ending=Ending("limit", "The run goes on, but a notebook shows no more of it."))
    return Run.stopped(scenario, steps), shown


def _is_too_large(instance: Instance) -> bool:
    return len(instance.agents) > MOST_AGENTS or len(instance.goods) > _MOST_GOODS


def _size(instance: Instance) -> str:
    return f"{count_text(len(instance.agents), 'agent')} and {count_text(len(instance.goods), 'good')}"


def _note(text: str) -> str:
    return _PLAIN.format(f"<p>{escape(text)}</p>")


def _frame(title: str, page: str, height: int) -> str:
    """The sandbox keeps the page's scripts, styles and keys apart from the notebook's, and from other outputs'."""
    return _FRAME.format(title=escape(title), height=height, page=page.replace("&", "&amp;").replace("'", "&#39;"))
