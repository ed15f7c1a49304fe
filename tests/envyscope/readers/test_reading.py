"""Files as people save them, and clear refusals."""

import datetime
import io
import json
import zipfile
from fractions import Fraction as F

import pytest
from openpyxl import Workbook

from engine import InputError
from envyscope import ReadOptions, read

TABLE = "name,tea,crème\nZoë,3,1.5\nNA,,1250\n"
EXPECTED = (("Zoë", "NA"), ("tea", "crème"), ((3, F(3, 2)), (0, 1250)))
SOI = "# DATA TYPE: toi\n# NUMBER ALTERNATIVES: 4\n# ALTERNATIVE NAME 1: x: y\n2: 3, {1,2}\n1: 4\n"
CAT = "# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 3\n# CATEGORY NAME 1: Yes\n1: {1,2},3\n1: {},{1}\n"


def parts(data, **options):
    instance = read(data.encode() if isinstance(data, str) else data, ReadOptions(**options)).instance
    return instance.agents, instance.goods, instance.values


def workbook(*sheets):
    book, out = Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    book.remove(book.worksheets[0])
    book.save(out)
    return out.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_endings(encoding, ending):
    assert parts(TABLE.replace("\n", ending).encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    ("name", "encoding"), [("Наталья Петрова", "cp1251"), ("Łukasz", "cp1250"), ("Größe", "cp1252")]
)
def test_a_code_page_is_guessed_aloud(name, encoding):
    scenario = read(f"name;a;b\n{name};1;2\n".encode(encoding))
    assert scenario.instance.agents == (name,)
    assert encoding in scenario.remarks[0]


@pytest.mark.parametrize(
    "text",
    [
        "name;tea;crème\nZoë;3;1,5\nNA;-;1250",
        "name;tea;crème\nZoë;3,00;1,50\nNA;0,00;1.250,00",
        "sep=;\n;tea;crème\nZoë;3;3/2\nNA;;1 250\n",
        "\ttea\tcrème\nZoë\t3\t1,5\nNA\t\t1250",
        "tea\tcrème\nZoë\t3\t1½\nNA\t–\t1.25e3",
        '"name","tea","crème"\n"Zoë","3","1.5"\n"NA","","1,250"',
        ' name , tea , crème \n\n Zoë , 3 , "1,5" \n,,\n NA , - , 1250 \n\n',
        "Our bids, week 3\n\nname,tea,crème,\nZoë,3,1.5,\nNA,,1250,\nSource: us\n",
        "Our bids,,\nname,tea,crème\nZoë,3,1.5\nNA,,1250\nTotal,3,1251.5",
        "# exported\n,,,\n,name,tea,crème\n,Zoë,$3,1 1/2\n,NA,0,1250",
        "tea,crème,name\n3,1.5,Zoë\n0,1250,NA",
        "name  tea  crème\nZoë   3    1.5\nNA    -    1250",
        "| name | tea | crème |\n|---|--:|--:|\n| Zoë | 3 | 1.5 |\n| NA | | 1250 |",
        '{"Zoë": {"tea": 3, "crème": 1.5}, "NA": {"crème": 1250}}',
        '{"valuations": {"Zoë": {"tea": 3, "crème": "3/2"}, "NA": {"crème": 1250.0}}, "capacities": {}}',
        '{"format": 1.0, "agents": ["Zoë", "NA"], "goods": ["tea", "crème"], "values": [[3, 1.5], [0, 1250]]}',
        workbook([["Read me"]], [["Bids"], [], [None, "tea", "crème"], ["Zoë", 3, 1.5], ["NA", None, "1250"]]),
    ],
    ids=range(17),
)
def test_one_table_in_many_forms(text):
    assert parts(text) == EXPECTED


@pytest.mark.parametrize(
    ("text", "agents", "goods", "values"),
    [
        ("1,2\n3,4", ("1", "2"), ("g1", "g2"), ((1, 2), (3, 4))),
        ("[[1, 0.1]]", ("1",), ("g1", "g2"), ((1, F(1, 10)),)),
        ("a,b\n5,6\n3,4", ("1", "2"), ("a", "b"), ((5, 6), (3, 4))),
        ("g1,g2\n1,6\n2,4", ("1", "2"), ("g1", "g2"), ((1, 6), (2, 4))),
        ("Ann,1,2\nBo,3,4", ("Ann", "Bo"), ("g1", "g2"), ((1, 2), (3, 4))),
        ("Ann,,\nBo,3,4", ("Ann", "Bo"), ("g1", "g2"), ((0, 0), (3, 4))),
        (",0,1\n0,5,6\n1,7,8", ("0", "1"), ("0", "1"), ((5, 6), (7, 8))),
        ("student,101,102\n007,5,6", ("007",), ("101", "102"), ((5, 6),)),
        (",7\n5,6", ("1", "2"), ("g1", "g2"), ((0, 7), (5, 6))),
        ("5\n6", ("1", "2"), ("g1",), ((5,), (6,))),
        ("1,5;2\n3;4,5", ("1", "2"), ("g1", "g2"), ((F(3, 2), 2), (3, F(9, 2)))),
        ('{"a": {"x": 1}, "b": {"y": 2}}', ("a", "b"), ("x", "y"), ((1, 0), (0, 2))),
    ],
)
def test_with_and_without_names(text, agents, goods, values):
    assert parts(text) == (agents, goods, values)


def test_options_settle_what_is_unclear():
    assert parts("name,Zoë,NA\ntea,3,\ncrème,1.5,1250", transpose=True) == EXPECTED
    assert parts("[[1, 2, 3]]", transpose=True) == (("1", "2", "3"), ("g1",), ((1,), (2,), (3,)))
    assert [parts("1,250;2", decimal=mark)[2] for mark in ("point", "comma")] == [((1250, 2),), ((F(5, 4), 2),)]
    assert parts("Nr,tea\n1,5\n2,6", names="both") == (("1", "2"), ("tea",), ((5,), (6,)))
    assert parts(workbook([[1]], [[0.1 + 0.2, 1.234]]), sheet="S1")[2] == ((F(3, 10), F(617, 500)),)
    assert parts("Zoë,1".encode("mac-roman"), encoding="mac-roman")[0] == ("Zoë",)


def test_capital_endings(tmp_path):
    (tmp_path / "BIDS.SOI").write_text("1: 2,1\n")
    assert read(tmp_path / "BIDS.SOI").instance.values == ((1, 2),)


def test_preflib_says_how_bids_became_values():
    assert parts(SOI) == (("1", "2", "3"), ("x: y", "g2", "g3", "g4"), ((1, 1, 3, 0), (1, 1, 3, 0), (0, 0, 0, 1)))
    assert parts(SOI, scores="borda-all")[2][::2] == ((2, 2, 4, 0), (0, 0, 0, 4))
    assert parts(CAT)[2] == ((1, 1, 0), (0, 0, 0))
    assert parts(CAT, scores="3, 1/2")[2] == ((3, 3, F(1, 2)), (F(1, 2), 0, 0))
    assert read(CAT.encode()).remarks == ('Bids became values: "Yes" is worth 1, and anything else 0.',)


def bomb():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 20_000_001)
    return out.getvalue()


REFUSALS = [
    ("a,b\n1,-2", 'Row 2, column 2: "-2" is negative'),
    ("Title\n\nname,a,b\nAnn,1,lots", 'Row 4, column 3: "lots" is not a number'),
    ("1,NaN\n2,3", 'Row 1, column 2: "NaN" is not a number'),
    ("1,abc,3\n2,3,4", 'Row 1, column 2: "abc"'),
    ("1,abc\n2,3", 'Row 1, column 2: "abc"'),
    ("1,2\n10²,3", "Row 2, column 1"),
    ("1,1/0", 'Row 1, column 2: "1/0" divides by zero'),
    ("1,2,3\n4,5", "Row 2 has 2 cells, but row 1 has 3"),
    ("name,a,a\nAnn,1,2", '"a" is repeated: it is in row 1, column 2 and in row 1, column 3'),
    ("Ann,1\nBo,2\nAnn,3", '"Ann" is repeated: it is in row 1, column 1 and in row 3, column 1'),
    ("name,a,b\nAnn,1,ok\nBo,2,fine\nCy,3,4", r'Row 2, column 3: "ok" is not a number.*--column 3=skip'),
    ("1,250;2", '"1,250" could be a decimal or thousands'),
    ("1,5;2.5", "use one decimal mark"),
    ("name,a\n", "names but no values"),
    (" \n", "The file is empty"),
    ("Zoë Bügî,1\n".encode() + b"B\xeb,2", "Line 2 is not valid utf-8"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(1, 128)), "not a text file"),
    ("[[1, NaN]]", r'Row 1, column 2 \(agent "1", good "g2"\): "NaN" is not a number'),
    ("[[true]]", '"True" is not a number'),
    ("[[1], [1, 2]]", "Row 2 has 2 values, but row 1 has 1"),
    ('{"a": {"x": 1}, "a": {"x": 2}}', '"a" is repeated'),
    ('{"values": [[1]],\n}', "Line 2, column 1"),
    ('{"format": 2, "values": [[1]]}', "needs a newer Envyscope"),
    ('{"format": 1}', '"values" is missing'),
    ('{"values": [[1], [1]], "start": {"1": ["g1"], "2": ["g1"]}}', '"g1" is held twice: by "1" and by "2"'),
    ('{"values": [[1]], "start": {"Bo": []}}', '"Bo", who is not an agent'),
    ('{"values": [[1]], "start": {"1": ["g9"]}}', '"g9", which is not a good'),
    ('{"values": [[1]], "title": "\\ud800"}', "half of a Unicode character"),
    ("[[1e999999999]]", "more than 100 digits"),
    (f"[[{'9' * 101}]]", "more than 100 digits"),
    (f"[[{'9' * 5000}]]", "Row 1, column 1.*more than 100 digits"),
    ("[" * 100_000, "nested more than"),
    (json.dumps([[1]] * 1001), "1,001 agents; the limit is 1,000"),
    ("1," * 20_000 + "1", "20,001 goods; the limit is 20,000"),
    (json.dumps({f"a{i}": {f"{i}-{g}": 1 for g in range(3)} for i in range(900)}), "cells; the limit is 2,000,000"),
    (b"1" * 20_000_001, "limit of 20 MB"),
    (bomb(), "unpacks to more than"),
    (b"PK\3\4 and no more", "workbook is damaged"),
    (workbook([[1, "=A1+1"]]), "Row 1, column 2 is a formula with no saved result"),
    (workbook([[1, datetime.date(2026, 3, 2)]]), "Row 1, column 2 is a date"),
    (SOI + "1: 9", "Line 6: the alternative 9 is not from 1 to 4"),
    (SOI + "1: 2,2", "listed twice"),
    (SOI + "1: 2 3", "Line 6"),
    (SOI + "999999999: 1", "agents; the limit is 1,000"),
    ("# NUMBER VOTERS: 9\n" + SOI, "cut short"),
]


@pytest.mark.parametrize(("data", "message"), REFUSALS, ids=[message for _, message in REFUSALS])
def test_refusals_name_the_place_and_the_cause(data, message):
    with pytest.raises(InputError, match=message):
        parts(data)
