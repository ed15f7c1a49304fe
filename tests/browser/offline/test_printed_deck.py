"""What is on the pages of a printed deck."""

import shutil
import subprocess

import numpy as np
import pytest

from envyscope.learn.deck import as_page, our_deck

IDS = ("the-envy-graph", "c-2xra-a-whole-run", "why-c-2xra-ends-2-2-efx", "your-turn-predict-pqrax", "table-1")
IDS += ("every-run", "what-if-q", "by-hand")
SLIDES = [slide for id in IDS for slide in our_deck()["slides"] if slide["id"] == id]
#: For each page, words from its top, its far right and its foot.
WORDS = [
    ("The envy graph", "they all gain"),
    ("a whole run", "Own value", "her value"),
    ("Two things", "24.04", "Other bundles were repaired", "Together"),
    ("Which rule?", "g7", "{3,4}"),
    ("twin", "Akrami", "only labels"),
    ("7 legal runs", "14/19-EFX", "0.714"),
    ("What if Ann", "needs q", "the promise breaks"),
    ("Make the next step", "tent", "Check"),
]


@pytest.fixture
def printed(visit, tmp_path):
    """Returns each page's text, and its pixels in grey."""
    if not shutil.which("pdftoppm"):
        pytest.skip("pdftoppm is not installed")
    (tmp_path / "deck.html").write_text(as_page({"title": "Some slides", "slides": SLIDES}), "utf-8")

    def poppler(*command):
        return subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout

    def pixels(number):
        image = poppler("pdftoppm", "-gray", "-scale-to", "680", "-f", str(number), "-l", str(number), "deck.pdf")
        _, size, _, data = image.split(b"\n", 3)
        return np.frombuffer(data, np.uint8).reshape(-1, int(size.split()[0])).astype(int)

    def pages(paper, **screen):
        visit((tmp_path / "deck.html").as_uri(), wait="[data-slide]", **screen).pdf(path=tmp_path / "deck.pdf", **paper)
        texts = poppler("pdftotext", "deck.pdf", "-").decode().split("\f")[:-1]
        return [" ".join(text.split()) for text in texts], [pixels(number + 1) for number in range(len(texts))]

    return pages


@pytest.mark.parametrize("paper", [{"prefer_css_page_size": True}, {"format": "A4"}], ids=["slides", "upright"])
def test_each_page_holds_one_whole_slide_whatever_the_screen(printed, paper):
    texts, pictures = printed(paper)
    assert [[word for word in words if word not in text] for words, text in zip(WORDS, texts, strict=True)] == [
        []
    ] * len(IDS)
    right_half = pictures[0][:, pictures[0].shape[1] // 2 :]
    assert (right_half < 100).sum() > 100  # the graph and its arrows
    dark_texts, dark_pictures = printed(paper, dark=True, size=(390, 844))
    assert dark_texts == texts
    assert max((abs(one - other) > 60).sum() for one, other in zip(pictures, dark_pictures, strict=True)) < 20
