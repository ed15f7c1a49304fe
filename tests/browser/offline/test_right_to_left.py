"""A → B → C is drawn in that order, whatever the names' own direction."""

import json

import openpyxl
from driving import at_step
from examples import RANKPATH_SHIFT

from engine import Instance
from envyscope import Scenario, export
from envyscope.cli import main
from envyscope.ui.widgets.tables import steps_frame
from envyscope.ui.widgets.text import plain

AGENTS = ["שרה", "ليلى حسن", "כהן, דוד"]
GOODS = ["ספר", "كتاب", "חדר 2", "בית", "قلم"]
SCENARIO = Scenario(Instance(RANKPATH_SHIFT, AGENTS, GOODS), algorithm="c2xpq", notes={1: "שרה מקנאה, ולכן זזים"})


def as_drawn(element, words):
    """The words, each where it last stands in the element, as they are on the screen from the left."""
    places = element.evaluate(
        """(parent, words) => {
        const [walker, nodes] = [document.createTreeWalker(parent, NodeFilter.SHOW_TEXT), []];
        while (walker.nextNode()) nodes.push(walker.currentNode);
        return words.map((word) => {
            const [node, range] = [nodes.findLast(({ data }) => data.includes(word)), new Range()];
            range.setStart(node, node.data.lastIndexOf(word));
            range.setEnd(node, range.startOffset + 1);
            return range.getBoundingClientRect().left;
        });
    }""",
        words,
    )
    return [word for _, word in sorted(zip(places, words, strict=True))]


def test_the_player(visit, tmp_path):
    export(SCENARIO, tmp_path / "run.html", step=1)
    page = visit((tmp_path / "run.html").as_uri())
    at_step(page, 1)
    in_order = ["שרה", "حسن", "ليلى", "דוד", "כהן"]
    assert as_drawn(page.locator(".es-sentence .es-whole", has_text="→").last, in_order) == in_order
    assert as_drawn(page.locator(".es-sentence .es-whole", has_text="בית").first, GOODS[3:]) == GOODS[3:]
    assert as_drawn(page.get_by_test_id("note"), ["שרה", "מקנאה", "זזים"]) == ["זזים", "מקנאה", "שרה"]


def test_a_figure_and_a_lecture(visit, tmp_path):
    export(SCENARIO, tmp_path / "step.svg", step=1)
    page = visit((tmp_path / "step.svg").as_uri(), wait="svg")
    assert as_drawn(page.locator("text", has_text=f"→ \u2068{AGENTS[1]}").first, AGENTS[:2]) == AGENTS[:2]
    (tmp_path / "in.json").write_text(json.dumps({"values": RANKPATH_SHIFT, "agents": AGENTS}))
    (tmp_path / "talk.md").write_text(f'## Paths\n\nSee {{{{rankpath "{AGENTS[2]}"}}}}.\n\n@stage in.json\n', "utf-8")
    assert main(["lecture", str(tmp_path / "talk.md"), "-o", str(tmp_path / "talk.html")]) == 0
    assert as_drawn(visit((tmp_path / "talk.html").as_uri(), wait=".es-prose").locator(".es-prose"), AGENTS) == AGENTS


def test_messages_tables_and_workbooks(visit, tmp_path):
    export(SCENARIO, tmp_path / "run.xlsx")
    (tmp_path / "empty.html").write_text("<p>Empty</p>")
    bare, page = " → ".join(AGENTS), visit((tmp_path / "empty.html").as_uri(), wait="p")
    cell = openpyxl.load_workbook(tmp_path / "run.xlsx").active["C3"].value
    words = ["שרה", "ليلى", "כהן"]
    for text in [bare, plain(bare).replace("\\", ""), steps_frame(list(SCENARIO.steps()), 0)["Path"][1], cell]:
        page.set_content(f'<p dir="auto">{text}</p>')
        assert as_drawn(page.locator("p"), words) == (words[::-1] if text is bare else words)
    assert plain(SCENARIO.notes[1]).replace("\\", "") == SCENARIO.notes[1]
