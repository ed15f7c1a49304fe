"""Fuzzes one reader, by hand and outside CI: `pip install atheris`, then `python tests/fuzz.py TARGET [SECONDS]`.

Every input must give a result that can be shown, or an InputError. Any other is saved as a crash-* file.
"""

import base64
import io
import json
import sys
import tempfile
import zipfile
import zlib
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl

SHEET = "xl/worksheets/sheet1.xml"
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
]


def main(target, seconds="600"):
    import atheris

    with atheris.instrument_imports(include=["engine", "envyscope"]):
        from engine import InputError
        from envyscope import ReadOptions, samples
        from envyscope.formats.instance_file import encode_file
        from envyscope.link import decode_link, encode_link
        from envyscope.player.film import Film
        from envyscope.readers import read_bytes
        from envyscope.scenario import Run

    def show(scenario):
        json.dumps(encode_file(scenario), ensure_ascii=False).encode()
        if len(scenario.instance.agents) * len(scenario.instance.goods) <= 60 and target in ("json", "link"):
            film = Film(Run.of(replace(scenario, max_steps=12)))
            json.dumps([film.outline(), film.window(0, 12)], ensure_ascii=False).encode()

    def file(data, name):
        return read_bytes(data, name, ReadOptions(transpose=len(data) % 7 == 0))

    def link(data):
        query, _, packed = data.partition(b"\n")
        parameters = dict(parse_qsl(query.decode(errors="replace")))
        return decode_link(
            parameters | ({"d": base64.urlsafe_b64encode(zlib.compress(packed)).decode()} if packed else {})
        )

    book, traces = workbook(), [Run.of(sample).as_trace() for sample in samples().values()]
    saved = [json.dumps(encode_file(replace(trace, notes={1: "n"}))).encode() for trace in traces]
    links = [encode_link(each).encode() for each in [*traces[:3], *samples().values()]]
    read, seeds = {
        "json": (lambda data: file(data, "a.json"), [*saved, b"[[1,2.5],[0,3]]", b'{"valuations":{"a":{"x":1}}}']),
        "table": (lambda data: file(data, "a.csv"), TABLES),
        "preflib": (lambda data: file(data, "a.soi"), PREFLIB),
        "xlsx": (
            lambda data: file(with_sheet(book, data), "a.xlsx"),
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


def workbook():
    from openpyxl import Workbook

    book, out = Workbook(), io.BytesIO()
    for row in (["name", "a", "b"], ["Ann", 1.5, "3/2"], ["Bo", None, 4]):
        book.active.append(row)
    book.save(out)
    return out.getvalue()


def with_sheet(book, data):
    """Mutated archives rarely unpack, so anything that is not one becomes the sheet of a sound workbook."""
    if data.startswith(b"PK"):
        return data
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(book)) as source, zipfile.ZipFile(out, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, data if name == SHEET else source.read(name))
    return out.getvalue()


if __name__ == "__main__":
    main(*sys.argv[1:])
