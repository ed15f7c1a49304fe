"""One HTML file that holds its scripts, styles and data. It fetches nothing."""

import json
from collections.abc import Mapping
from html import escape

from envyscope.player.packing import assets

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
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="data">{data}</script>
<script>{vis}</script>
<script>{script}
const data = JSON.parse(document.getElementById("data").textContent);
{start}
</script>
</body>
</html>
"""


def one_file(title: str, entry: str, data: Mapping[str, object], start: str, style: str = "") -> str:
    """`start` is JS that may use `data`, and as `Envyscope` what the module `entry` exports. `style` is more CSS."""
    return _PAGE.format(
        title=escape(title),
        style=assets.style("standalone") + style,
        data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
        vis=assets.vis_script(),
        script=assets.script(entry),
        start=start,
    )
