"""One HTML file with the whole player. It fetches nothing."""

import json
from collections.abc import Callable
from html import escape

from engine import Step
from envyscope.player import assets
from envyscope.player.film import Film
from envyscope.player.proofs import MOST_PAIRS
from envyscope.scenario import Run

_PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; \
style-src 'unsafe-inline'; img-src data:">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>{style}</style>
</head>
<body>
<h1>{title}</h1>
<noscript>The player needs JavaScript.</noscript>
<script type="application/json" id="run">{data}</script>
<script>{vis}</script>
<script>{script}
const run = JSON.parse(document.getElementById("run").textContent);
new Envyscope.Player(document.body, run.outline, run.window, run.step);
</script>
</body>
</html>
"""


def document(run: Run, shown: range, step: int, each: Callable[[Step], None] | None) -> str:
    film = Film(run, proofs=len(shown) * len(run.scenario.instance.agents) ** 2 <= MOST_PAIRS)
    film.audit(each)
    data = {"outline": film.outline(shown), "window": film.window(shown.start, shown.stop, each=each), "step": step}
    return _PAGE.format(
        title=escape(run.heading),
        style=assets.style("standalone"),
        data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
        vis=assets.vis_script(),
        script=assets.script("player.js"),
    )
