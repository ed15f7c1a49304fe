"""Who wants what, as a browser sets it."""

from random import Random

from engine import Instance, generate
from envyscope import samples
from envyscope.ui.widgets.wants_figure import STYLE, wants_figure

NAMES = ["Maximiliane", "Wolfgang Amadeus Mozart", "Bo", "WWW", "山田太郎", "<b>&x"]
FAULTS = """(svg) => {
  const labels = [...svg.querySelectorAll("g")], box = (node) => node.getBoundingClientRect();
  const holds = (a, b) => a.left <= b.left && b.right <= a.right;
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  return labels.filter((label, at) => !holds(box(svg), box(label))
    || [...label.querySelectorAll("text")].some((text) => !holds(box(label.firstChild), box(text)))
    || labels.slice(0, at).some((other) => meet(box(label), box(other)))).map((label) => label.textContent);
}"""


def instances():
    yield from (sample.instance for sample in samples().values())
    for seed in range(30):
        random = Random(seed)
        agents, goods = random.randint(1, 6), random.randint(1, 12)
        values = generate("bounded", agents, goods, seed=seed, max_value=1000, p=min(agents, 2 + seed % 2)).values
        yield Instance(
            values, NAMES[:agents], [f"{random.choice(['piano', 'Dining table'])} {n}" for n in range(goods)]
        )


def test_no_label_is_cut_or_covered(visit):
    drawn = [(each, figure) for each in instances() if isinstance(figure := wants_figure(each)[0], str)]
    page = visit("about:blank", wait="html")
    page.set_content(f"<style>body {{ --st-font: Arial }} {STYLE}</style>{''.join(svg for _, svg in drawn)}")
    assert page.evaluate(f"[...document.querySelectorAll('svg')].flatMap({FAULTS})") == []
    for (instance, _), text in zip(drawn, page.locator("svg").all_text_contents(), strict=True):
        assert all(name.replace(" ", "") in text.replace(" ", "") for name in instance.agents)
    assert len(drawn) > 30
