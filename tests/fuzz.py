"""Fuzzes one reader, by hand and outside CI: `pip install atheris`, then `python tests/fuzz.py TARGET [SECONDS]`.

Every input must give a result that can be shown, or an InputError. Any other is saved as a crash-* file.
"""

import base64
import io
import json
import re
import sys
import tempfile
import zipfile
import zlib
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl

SHEET, CONTENT = "xl/worksheets/sheet1.xml", "content.xml"
ROWS = [["name", "a", "b"], ["Ann", 1.5, "3/2"], ["Bo", None, 4]]
TABLES = [
    b"Bids\n\nname;tea;cake\nAnn;1,5;3/2\nNA;-;1.250,5\nTotal;1,5;1252",
    b'sep=,\n,a,"b, c"\r\n0,1,2e3\r\n1,,"1,234.5"',
    "\tx\ty\nZoë\t1 1/2\t€4\n".encode("utf-16"),
    b"| a | b |\n|---|---|\n| 1 | 2 |\n",
    b"1 2  3\n4 5 6\n# note\n",
]
PREFLIB = [
    b"# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 3\n# ALTERNATIVE NAME 1: a\n2: {1,2},3\n1: {},{1}\n",
    b"# DATA TYPE: toi\n# TITLE: t\n1: 3,{1,2}\n1: 2\n",
    b"3\n1,tea\n2,jam\n3,bun\n3,3,2\n2,1,{2,3}\n1,3,1,2\n",
    "# DATA TYPE: cat\n# CATEGORY NAME 0: No\n# ALTERNATIVE NAME 0: CrÃ¨me\n5000: 0,{1,2}\n".encode(),
]
FORMULAS = ["1+ε", "(1 - 2eps)/3", r"$1\frac{1}{2}-\delta^{2}$", "10^6", r"\mathbf{2\cdot x}", "12.5%", "2nd", "1//2"]
FRAME = b"import pandas as pd\nn = 2\nv = pd.DataFrame({'a': [Fraction(1, 2), 1 + eps]}, index=('x', 'y'))  # z"
#: Each input is read with one of these, by its length.
OPTIONS = [
    *[{}] * 5,
    {"transpose": True},
    {"scores": "borda", "set": {"epsilon": "1/9", "x": 2}},
    {"sample": 2, "scores": "3,1", "names": "row"},
    {"row": {1: "skip"}, "column": {1: "values", 2: "names"}},
    {"row": {2: "names"}, "column": {"1-2": "skip"}, "names": "column"},
    {"row": {1: "values"}, "decimal": "comma"},
]


def main(target, seconds="600"):
    import atheris

    with atheris.instrument_imports(include=["engine", "envyscope"]):
        from engine import InputError
        from envyscope import ReadOptions, samples
        from envyscope.formats.instance_file import encode_file
        from envyscope.formats.read_options import LAYOUTS
        from envyscope.player.playback import Playback
        from envyscope.readers import read_bytes
        from envyscope.readers.reading import Reading
        from envyscope.runs.scenario import Run
        from envyscope.sources.link import decode_link, encode_link
        from envyscope.ui.instance.preview import preview

    def show(scenario):
        json.dumps([encode_file(scenario), scenario.read_as, scenario.remarks], ensure_ascii=False).encode()
        if len(scenario.instance.agents) * len(scenario.instance.goods) <= 60 and target in ("json", "link"):
            playback = Playback(Run.of(replace(scenario, max_steps=12)))
            json.dumps([playback.outline(), playback.window(0, 12)], ensure_ascii=False).encode()

    def file(data, name, **more):
        reading = Reading(ReadOptions(**OPTIONS[len(data) % len(OPTIONS)] | more))
        try:
            return read_bytes(data, name, reading.options, reading)
        finally:
            if reading.proposal:
                json.dumps(preview(reading.proposal, False))

    def link(data):
        query, _, packed = data.partition(b"\n")
        parameters = dict(parse_qsl(query.decode(errors="replace")))
        return decode_link(
            parameters | ({"d": base64.urlsafe_b64encode(zlib.compress(packed)).decode()} if packed else {})
        )

    book, traces = workbook(), [Run.of(sample).as_trace() for sample in samples().values()]
    saved = [json.dumps(encode_file(replace(trace, notes={1: "n"}))).encode() for trace in traces]
    links = [encode_link(each).encode() for each in [*traces[:3], *samples().values()]]
    ods, xls = other_workbooks()
    read, seeds = {
        "json": (lambda data: file(data, "a.json"), [*saved, b"[[1,2.5],[0,3]]", *cases("json")]),
        "table": (lambda data: file(data, "a.csv"), [*TABLES, *cases("csv|tsv")]),
        "layouts": (
            lambda data: file(data, "a.csv", layout=LAYOUTS[len(data) % len(LAYOUTS)]),
            cases("^(long|edges|size|spliddit|ranks|ordinals|choice|counted|ragged|ranking)|bids"),
        ),
        "printed": (lambda data: file(data, "a.txt"), cases("md$|print|repl|space|short|table.txt")),
        "latex": (lambda data: file(data, "a.tex"), [*cases("tex$"), *(f"{x} & 1 \\\\".encode() for x in FORMULAS)]),
        "html": (lambda data: file(data, "a.html"), cases("html$")),
        "literals": (
            lambda data: file(data, "a.txt"),
            [*cases("^(numpy|python|julia|matlab|name-colon|title-over|wrapped)"), FRAME],
        ),
        "formulas": (
            lambda data: file(b"name\tg\nAnn\t" + data, "a.tsv", set={"epsilon": "1/9", "delta": 0, "x": 2}),
            [each.encode() for each in FORMULAS],
        ),
        "ods": (
            lambda data: file(with_part(ods, CONTENT, data), "a.ods"),
            [zipfile.ZipFile(io.BytesIO(ods)).read(CONTENT)],
        ),
        "xls": (lambda data: file(xls[:8] + data[8:], "a.xls"), [xls]),
        "preflib": (lambda data: file(data, "a.soi"), PREFLIB),
        "xlsx": (
            lambda data: file(with_part(book, SHEET, data), "a.xlsx"),
            [book, zipfile.ZipFile(io.BytesIO(book)).read(SHEET)],
        ),
        "link": (link, [*links, *(b"v=1&step=1&a=cxxra\n" + each for each in saved)]),
    }[target]

    def one_input(data):
        try:
            show(read(data))
        except InputError as refusal:
            assert str(refusal).encode() and "\n" not in str(refusal)

    corpus = tempfile.mkdtemp()
    for number, seed in enumerate(seeds):
        Path(corpus, str(number)).write_bytes(seed)
    atheris.Setup([sys.argv[0], corpus, f"-max_total_time={seconds}", "-timeout=20", "-seed=1"], one_input)
    atheris.Fuzz()


def cases(pattern):
    files = sorted((Path(__file__).parent / "cases/reading").glob("tables*.json"))
    listed = [case for file in files for case in json.loads(file.read_text("utf-8"))]
    return [case["text"].encode() for case in listed if re.search(pattern, case["name"])]


def other_workbooks():
    """An .ods and an .xls."""
    import xlwt
    from odfdo import Document, Table

    document, table, book, ods, xls = Document("spreadsheet"), Table("S"), xlwt.Workbook(), io.BytesIO(), io.BytesIO()
    table.set_values(ROWS)
    document.body.clear()
    document.body.append(table)
    document.save(ods)
    sheet = book.add_sheet("S")
    for row, cells in enumerate(ROWS):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(xls)
    return ods.getvalue(), xls.getvalue()


def workbook():
    from openpyxl import Workbook

    book, out = Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    book.save(out)
    return out.getvalue()


def with_part(book, part, data):
    """Mutated archives rarely unpack, so anything that is not one becomes the sheet of a sound workbook."""
    if data.startswith(b"PK"):
        return data
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as source, zipfile.ZipFile(out, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, data if name == part else source.read(name))
    return out.getvalue()


if __name__ == "__main__":
    main(*sys.argv[1:])
