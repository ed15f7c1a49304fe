"""Random instances, written by pandas, by NumPy and in each notation, come back as they were."""

import io
import random
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import xlwt
from odfdo import Document, Table

from envyscope import ReadOptions, read

AGENTS = ["Ann", "Bo", "Cy", "Dee", "Eli", "Zoë", "Gus"]
GOODS = ["piano", "sofa", "lamp", "tea", "crème", "bike", "rug", "desk", "vase"]
SEEDS = range(25)


def random_frame(seed):
    draw = random.Random(seed)
    agents, goods = draw.sample(AGENTS, draw.randint(2, 7)), draw.sample(GOODS, draw.randint(2, 9))
    top, unit = draw.choice([3, 20, 1000, 10**6]), draw.choice([1, 1, 4])
    rows = [[draw.randint(0, top) for _ in goods] for _ in agents]
    return pd.DataFrame(rows, agents, goods) if unit == 1 else pd.DataFrame(rows, agents, goods) / unit


def rows_of(frame, between, ends):
    return ends.join(between.join(map(str, row)) for row in frame.to_numpy().tolist())


def named_rows(frame):
    return [
        ["", *frame.columns],
        *([name, *row] for name, row in zip(frame.index, frame.to_numpy().tolist(), strict=True)),
    ]


def saved(write):
    write(out := io.BytesIO())
    return out.getvalue()


def markdown(frame):
    head, *body = ("| " + " | ".join(map(str, row)) + " |" for row in named_rows(frame))
    return "\n".join([head, "|--:" * (frame.shape[1] + 1) + "|", *body])


def tabular(frame):
    def cell(value):
        return value if isinstance(value, str) else r"$\frac{{{}}}{{{}}}$".format(*value.as_integer_ratio())

    rows = (" & ".join(map(cell, row)) for row in named_rows(frame))
    return "\\begin{tabular}{l|r}\n" + " \\\\ \\hline\n".join(rows) + "\n\\end{tabular}"


def xls(frame):
    book = xlwt.Workbook()
    sheet = book.add_sheet("S")
    for row, cells in enumerate(named_rows(frame)):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    return saved(book.save)


def ods(frame):
    document, table = Document("spreadsheet"), Table("S")
    table.set_values(named_rows(frame))
    document.body.clear()
    document.body.append(table)
    return saved(document.save)


def long(frame):
    return frame.rename_axis(index="agent", columns="good").stack().rename("value").reset_index()


def with_ids(frame):
    return frame.reset_index(names="name").assign(student_id=range(20231, 20231 + len(frame)))


def printed(write):
    def text(frame):
        with np.printoptions(suppress=True, linewidth=40, floatmode="unique"):
            return write(frame.to_numpy())

    return text


NAMED = {
    "frame": lambda frame: frame,
    "frame with ids": with_ids,
    "long frame": long,
    "csv": lambda frame: frame.to_csv(),
    "csv with a decimal comma": lambda frame: frame.to_csv(sep=";", decimal=","),
    "csv with an index and ids": lambda frame: with_ids(frame).to_csv(),
    "csv with totals": lambda frame: (
        (wide := frame.assign(Total=frame.sum(axis=1))).T.assign(Total=wide.sum()).T.to_csv()
    ),
    "long csv": lambda frame: long(frame).to_csv(),
    "printed": lambda frame: frame.to_string(),
    "printed with a named index": lambda frame: frame.rename_axis("agent").to_string(),
    "printed with ids": lambda frame: with_ids(frame).to_string(),
    "printed long": lambda frame: long(frame).to_string(),
    "to_latex": lambda frame: frame.to_latex(),
    "json by index": lambda frame: frame.to_json(orient="index"),
    "json split": lambda frame: frame.to_json(orient="split"),
    "json table": lambda frame: frame.to_json(orient="table"),
    "json columns": lambda frame: with_ids(frame).to_json(),
    "json records": lambda frame: with_ids(frame).to_json(orient="records"),
    "json lines": lambda frame: with_ids(frame).to_json(orient="records", lines=True),
    "dict": lambda frame: repr(frame.to_dict("index")),
    "markdown": markdown,
    "tabular": tabular,
    "xlsx": lambda frame: saved(frame.to_excel),
    "xls": xls,
    "ods": ods,
}
BARE = {
    "array": lambda frame: frame.to_numpy(),
    "bare frame": lambda frame: pd.DataFrame(frame.to_numpy()),
    "bare csv": lambda frame: pd.DataFrame(frame.to_numpy()).to_csv(),
    "bare printed": lambda frame: pd.DataFrame(frame.to_numpy()).to_string(),
    "bare to_latex": lambda frame: pd.DataFrame(frame.to_numpy()).to_latex(),
    "csv without the index": lambda frame: frame.to_csv(index=False),
    "json values": lambda frame: frame.to_json(orient="values"),
    "numpy print": printed(str),
    "numpy repr": printed(repr),
    "savetxt": lambda frame: saved(lambda out: np.savetxt(out, frame.to_numpy())),
    "python": lambda frame: f"v = {frame.to_numpy().tolist()}",
    "julia": lambda frame: f"[{rows_of(frame, ' ', '; ')}]",
    "julia's console": lambda frame: "{}×{} Matrix{{Real}}:\n ".format(*frame.shape) + rows_of(frame, "  ", "\n "),
    "matlab": lambda frame: "V = [" + rows_of(frame, ", ", ";\n     ") + "];",
    "bmatrix": lambda frame: r"\begin{bmatrix}" + rows_of(frame, "&", r"\\") + r"\end{bmatrix}",
    "spliddit": lambda frame: (
        "{} {}\n\n".format(*frame.shape) + rows_of(frame, "\t ", "\n") + "\n\n" + "1 " * frame.shape[1]
    ),
}


@pytest.mark.parametrize("way", [*NAMED, *BARE])
def test_round_trip(way):
    for seed in SEEDS[:5] if way in ("xlsx", "ods") else SEEDS:
        frame = random_frame(seed)
        written = (NAMED | BARE)[way](frame)
        instance = read(written.encode() if isinstance(written, str) else written, ReadOptions()).instance
        assert instance.values == tuple(tuple(map(Fraction, row)) for row in frame.to_numpy().tolist()), seed
        if way in NAMED:
            assert (instance.agents, instance.goods) == (tuple(frame.index), tuple(frame.columns)), seed
