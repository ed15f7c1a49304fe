"""Other spellings of each kind of table, and tables that only look like them."""

import datetime
import io
from fractions import Fraction as F

import pandas as pd
import pytest

from engine import InputError, Instance
from envyscope import ReadOptions, read

V = ((8, 5), (4, 9))
V3 = ((8, 5), (4, 9), (6, 1))


def got(source, **options):
    scenario = read(source.encode() if isinstance(source, str) else source, ReadOptions(**options))
    return scenario.instance, " ".join(scenario.remarks)


def each(*rows):
    return pytest.mark.parametrize(("text", "values", "says"), rows, ids=range(len(rows)))


def check(text, values, says, **options):
    """With nothing that it `says`, there is no remark at all."""
    instance, remarks = got(text, **options)
    assert instance.values == values
    assert says in remarks if says else remarks == ""


@each(
    ("Matrikel,tea,jam\n40017,8,5\n48234,4,9", V, "Matrikel"),
    ("Teilnehmer;tea;jam\n1;8;5\n2;4;9\n3;6;1", V3, "Teilnehmer"),
    ("Roll,tea,jam\n101,8,5\n102,4,9", V, "Roll"),
    ("v(g),a,b\n1,8,5\n2,4,9", V, "v(g)"),
    ("ID,Name,tea,jam\n1,,8,5\n2,,4,9", V, "Name"),
    ("Timestamp,name,tea,jam\n46296.41,Ann,8,5\n46297.5,Bo,4,9", V, "Timestamp"),
    ("name,tea,jam\n,-,-\nAnn,8,5\nBo,4,9", V, "row 2"),
    ("No.,Name,tea,jam\n1.,Ann,8,5\n2.,Bo,4,9", V, "No."),
    ('"","X","tea","jam"\n"1",1,8,5\n"2",2,4,9', V, '"X"'),
    ("name,tea,jam,Datum\nAnn,8,5,01.10.2026\nBo,4,9,02.10.2026", V, "Datum"),
    ("name,tea,jam\nAnn,8,5\nBo,4,9\nCollected May 2026,,", V, "Collected"),
    ("name,tea,jam,Food preference\nAnn,8,5,vegan\nBo,4,9,fish", V, "Food"),
    ("name,tea,jam,Start time,End time\nAnn,8,5,10:00,10:05\nBo,4,9,10:00,10:07", V, "End time"),
    ("Nr,tea,jam\n1,8,5\n2,4,9", V, "Nr"),
    ("participantID,tea,jam\n17,8,5\n3,4,9", V, "participantID"),
    ("name,tea,jam,User ID\nAnn,8,5,17\nBo,4,9,3", V, "User ID"),
    ("name,Legi,tea,jam\nAnn,0017,8,5\nBo,0243,4,9", V, "Legi"),
    ("name,Student number,tea,jam\nAnn,317,8,5\nBo,243,4,9", V, "Student number"),
    ("X,name,tea,jam\n1,Ann,8,5\n2,Bo,4,9", V, '"X"'),
    ("Unnamed: 0.1,Unnamed: 0,tea,jam\n0,0,8,5\n1,1,4,9", V, "Unnamed"),
    ("level_0,index,tea,jam\n0,7,8,5\n1,3,4,9", V, "index"),
    ("Zeit,Adresse,Wer,tea,jam\n01.10.2026 10:00,a@x.org,Ann,8,5\n01.10.2026 10:05,b@x.org,Bo,4,9", V, "Adresse"),
    ("when,tea,jam\n2026-10-01T10:00:00Z,8,5\n2026-10-01T10:01:00Z,4,9", V, "when"),
    ("name,tea,jam,submitted_at\nAnn,8,5,1790000000\nBo,4,9,1790000060", V, "submitted_at"),
    ("name,phone,tea,jam\nAnn,+44 20 7946 0000,8,5\nBo,+44 20 7946 0001,4,9", V, "phone"),
    ("name,IP,tea,jam\nAnn,192.0.2.1,8,5\nBo,192.0.2.2,4,9", V, "IP"),
    ("name,tea,jam,Bemerkung\nAnn,8,5,spät\nBo,4,9,", V, "Bemerkung"),
    ("name,tea,jam,Comments\nAnn,8,5,\nBo,4,9,", V, "Comments"),
    ("name,tea,jam,notes\nAnn,8,5\nBo,4,9,late", V, "notes"),
    ("name,tea,jam,notes\nAnn,8,5,2\nBo,4,9,late", V, "notes"),
    ("team,name,tea,jam\nA,Ann,8,5\nA,Bo,4,9", V, "team"),
    ("Ann,a@x.org,8,5\nBo,b@x.org,4,9", V, "column 2"),
    ("name,tea,jam\nWho?,How much for tea?,And jam?\nAnn,8,5\nBo,4,9", V, "row 2"),
    ("name,tea,jam\nAnn,8,5\nBo,4,9\n* in euros,,", V, "euros"),
    ("name,tea,jam\nAnn,8,5\nBo,4,9\n,,\nQuelle Umfrage,,", V, "Quelle"),
    ("name,tea,jam\nAnn,8,5\nBo,4,9\nValues are in euros,,", V, "euros"),
    ("name,tea,jam\nAnn,8,5\nBo,4,9\nSource: survey, 2026", V, "Source"),
    ("id,tea,jam\n71,8,5\n72,4,9\nCollected by phone,,", V, "Collected"),
    ("name tea jam\nAnn 8 5\nBo 4 9\nSource: survey of May 2026", V, "Source"),
    ("Term,2026,\nRoom,12,\nname,tea,jam\nAnn,8,5\nBo,4,9", V, "Term"),
    ("name,Summe,tea,jam\nAnn,13,8,5\nBo,13,4,9", V, "Summe"),
    ("name,tea,jam,Yhteensä\nAnn,8,5,13\nBo,4,9,13\nYhteensä,12,14,26", V, "Yhteensä"),
    ("id,name,tea,jam\n71,Ann,8,5\n72,Bo,4,9\nTotal,,12,14", V, "Total"),
    ("name,tea,jam\nAnn,8,5\nBo,4,9\n,12,14", V, "row 4"),
    ("name,tea,jam\nAnn,8,5\nBo,4,9\nCy,6,1\nSum,18,15\nMean,6.0,5.0", V3, "Mean"),
    (
        "name,tea,jam,row_total\nAnn,33%,66%,100%\nBo,50%,50%,100%",
        ((F(33, 100), F(66, 100)), (F(1, 2), F(1, 2))),
        "row_total",
    ),
    ("name,tea,jam\nAnn,8,N/A\nBo,NaN,9", ((8, 0), (0, 9)), "N/A"),
)
def test_what_is_no_good_and_no_agent_is_skipped_aloud(text, values, says):
    check(text, values, says)


@each(
    ("name,tea,jam,piano\nAnn,8,5,13\nBo,4,7,11", ((8, 5, 13), (4, 7, 11)), "is the sum"),
    (",1,2,3\n1,1,2,3\n2,2,2,4\n3,3,4,7", ((1, 2, 3), (2, 2, 4), (3, 4, 7)), "is the sum"),
    ("agent 1,agent 2,agent 3\n1,2,5\n4,9,7", ((1, 2, 5), (4, 9, 7)), "--transpose"),
    ("Item,Ann,Bo\ntea,8,5\njam,4,9", V, "--transpose"),
    ("name,tea,Total\nAnn,8,5\nBo,4,9", V, "named as a total"),
    ("name,Age,tea\nAnn,8,5\nBo,4,9", V, "Age"),
    ("name,budget,tea\nAnn,8,5\nBo,4,9", V, "outside the model"),
    ("name,tea,jam\nAnn,8,5\nBo,4,9\nCy,,", (*V, (0, 0)), "has no values"),
    ("chore,tea,jam\ndishes,8,5\nbins,4,9", V, "chores"),
    ("tea,jam\n1,5\n2,6", ((1, 5), (2, 6)), "may hold ids"),
    ("20231,8,5\n20417,4,9", ((20231, 8, 5), (20417, 4, 9)), "may hold ids"),
    ("g1,g2\n1O,5\n4,9", ((5,), (9,)), "both text and numbers"),
    ("1,2,3\n3,2,1", ((1, 2, 3), (3, 2, 1)), "--scores"),
    ("Ann,1,2,3\nBo,7,2,4", ((1, 2, 3), (7, 2, 4)), "--names"),
    ("1 2 5\n2 3 4\n1 3 7", ((1, 2, 5), (2, 3, 4), (1, 3, 7)), "--layout edges"),
    ('{"tea":{"Ann":8,"Bo":5},"jam":{"Ann":4,"Bo":9}}', V, "--transpose"),
)
def test_what_may_be_real_is_kept_and_pointed_at(text, values, says):
    check(text, values, says)


@each(
    ("house,lamp\n250000,5\n310000,9", ((250000, 5), (310000, 9)), ""),
    ("name,phone,ID card\nAnn,8,5\nBo,4,9", V, ""),
    ("phone,key\n8,5\n4,9", V, ""),
    ("name,paper,pen\nAnn,8,5\nBo,4,9", V, ""),
    ("name,stool,notebook\nAnn,8,5\nBo,4,9", V, ""),
    (",house\n1,1338\n2,1944", ((1338,), (1944,)), ""),
    ("Ann,1\nde la Rue,-", ((1,), (0,)), ""),
    ('"V1" "V2"\n"1" 8 5\n"2" 4 9', V, ""),
    ("tea,jam\n5,1\n6,9\n7,2", ((5, 1), (6, 9), (7, 2)), ""),
    ("name,car,pen\nAnn,12490,5\nBo,13999,9", ((12490, 5), (13999, 9)), ""),
    ('[{"1": 8}, {}]', ((8,), (0,)), ""),
    ("α,β\n8,5\n4,9", V, ""),
    (",2×4,A-1\nfirst,8,5\nsecond,4,9", V, ""),
    ("name,2026-10-01,2026-10-02\nAnn,8,5\nBo,4,9", V, ""),
    ("[a],[b]\n8,5\n4,9", V, ""),
    ("v(1),v(2)\n8,5\n4,9", V, ""),
    ("First name,Last name,tea,jam\nAnn,Lee,8,5\nAnn,Ng,4,9", V, ""),
    ("1,2\n3,4", ((1, 2), (3, 4)), ""),
)
def test_a_clear_table_gets_no_remark(text, values, says):
    check(text, values, says)


PATH = ((5, 0), (5, 4), (0, 4))


@each(
    ("item,bidder,bid\ntea,Ann,8\njam,Ann,5\ntea,Bo,4\njam,Bo,9", V, ""),
    (",user,course,points\n0,Ann,tea,8\n1,Ann,jam,5\n2,Bo,tea,4\n3,Bo,jam,9", V, "column 1"),
    ("Wer;Was;Wert\nAnn;tea;8\nBo;jam;9\nAnn;jam;5", ((8, 5), (0, 9)), "--transpose"),
    ("agent,good,value\nAnn,tea,8\nBo,jam,9", ((8, 0), (0, 9)), ""),
    (
        "userId,movieId,rating,timestamp\n1,7,8,964982703\n1,9,5,964981247\n2,7,4,964982224\n2,9,9,964983815",
        V,
        "timestamp",
    ),
    ("Ann tea 8\nAnn jam 5\nBo tea 4\nBo jam 9", V, "--transpose"),
    ("Ann,1,8\nAnn,2,5\nBo,1,4\nBo,2,9", V, "--transpose"),
    ("reviewer,paper\nAnn,p1\nAnn,p2\nBo,p2", ((1, 1), (0, 1)), "worth 1"),
    ("student,project,rank\nAnn,tea,1\nAnn,jam,2\nBo,jam,1", ((2, 1), (0, 1)), "Borda"),
    ('[{"agent": "Ann", "item": "tea", "value": 8}, {"agent": "Bo", "item": "jam", "value": 9}]', ((8, 0), (0, 9)), ""),
    ('[["Ann", "tea", 8], ["Ann", "jam", 5], ["Bo", "tea", 4]]', ((8, 5), (4, 0)), "--transpose"),
    ("from,to,value\nA,B,5\nB,C,4", PATH, "edge"),
    ("u,v,w\n0,1,5\n1,2,4", PATH, "edge"),
    ("node1\tnode2\tweight\n1\t2\t5\n2\t3\t4", PATH, "edge"),
    ("A B 5\nB C 4", PATH, "edge"),
    ("a b {'weight': 5}\nb c {'weight': 4}", PATH, "edge"),
    ("u,v,value_u,value_v\n1,2,5,6\n1,2,3,4", ((5, 3), (6, 4)), "edge"),
    ("Source,Target\n1,2\n2,3", ((1, 0), (1, 1), (0, 1)), "worth 1"),
    ("2 3\n\n8 5 2\n4 9 6\n\n2 0 1", ((8, 8, 2), (4, 4, 6)), "Each copy"),
    ("2 2\n\n8 5\n4 9\n\n1 1", V, "the size"),
    ("2\n2\n8 5\n4 9", V, "the size"),
    ("2 3\n8,5,2\n4,9,6", ((8, 5, 2), (4, 9, 6)), "the size"),
    ("2 3\n8\t5\t2\n4\t9\t6", ((8, 5, 2), (4, 9, 6)), "the size"),
    ("Name,tea,jam,bun\nAnn,First choice,,Second choice\nBo,2nd,1st,2nd", ((2, 0, 1), (1, 3, 1)), "Borda"),
    (
        "Timestamp,Name,2nd choice,1st choice\n1/2/2026 10:00,Ann,jam,tea\n1/2/2026 10:01,Bo,,jam",
        ((2, 1), (0, 1)),
        "Borda",
    ),
    ("Name,Choice 1,Choice 2\nAnn,Project 3,Project 5\nBo,Project 5,Project 3", ((2, 1), (1, 2)), "Borda"),
    ("Name;Erstwunsch;Zweitwunsch\nAnn;tea;jam\nBo;jam;tea", ((2, 1), (1, 2)), "Borda"),
    ("id,First choice,Second choice\n71,12,7\n72,7,30", ((1, 2, 0), (2, 0, 1)), "Borda"),
    ("Ann,tea,jam,bun\nBo,jam", ((3, 2, 1), (0, 1, 0)), "Borda"),
    ("Name,Ranking\nAnn,tea > jam = bun\nBo,jam", ((3, 1, 1), (0, 1, 0)), "Borda"),
    ("i,j,v\n1,1,8\n1,2,5\n2,1,4\n2,2,9", V, "--transpose"),
    ("2 3\na b c\nAnn 8 5 2\nBo 4 9 6", ((8, 5, 2), (4, 9, 6)), "the size"),
    ("2 1\n8\n4", ((8,), (4,)), "the size"),
    ("Report,,\n,,\nFirst choice,Second choice,Name\ntea,jam,Ann", ((2, 1),), "Report"),
    ("agent,good,value\nAnn,tea,8\nBo,Tea,9", ((8, 0), (0, 9)), '"tea" and "Tea"'),
    ("weight,target,source\n5,2.0,1.0", ((5,), (5,)), "edge"),
    ("Ann: tea > jam\nBo: jam > tea", ((2, 1), (1, 2)), "Borda"),
    ('{"Ann": ["tea", "jam"], "Bo": ["jam"]}', ((2, 1), (0, 1)), "Borda"),
)
def test_layouts(text, values, says):
    check(text, values, says)


def test_options_choose_the_layout_and_the_scores():
    assert got("0 1 5\n1 0 4", layout="long")[0].values == ((0, 5), (4, 0))
    assert got("0 1 5\n0 2 4", layout="long", transpose=True)[0].values == ((5,), (4,))
    assert got("3 2\n1 2 5\n2 3 4", layout="edges")[0].values == PATH
    assert got("3 2\n8 5\n4 9\n6 1", layout="sized")[0].values == V3
    assert got("source,target,weight\n1,2,5", layout="table")[0].goods == ("source", "target", "weight")
    assert got("3,1\n1,2", layout="choices")[0].values == ((1, 0, 2), (2, 1, 0))
    assert got("1,2,3\n2,,1", scores="5,1")[0].values == ((5, 1, 0), (1, 0, 5))
    assert got([[1, 2], [2, 1]], scores="borda")[0].values == ((2, 1), (1, 2))
    check("1,2,3\n3,5,1", ((1, 2, 3), (3, 5, 1)), 'agent "2" are not a ranking', scores="borda")
    check(",Ann,Bo\nid,71,72\ntea,8,4\njam,5,9", V, '"id"', transpose=True)


BOOKTABS = r"""\begin{table}[t]\centering % 1 & 2
\begin{tabular}{@{}l*{2}{p{1cm}}@{}}\toprule
 & \multicolumn{2}{c}{Goods} \\ \cmidrule(lr){2-3}
Agent & $g_{1}$ & \textbf{Cr\`eme} \\ \midrule
$v_1(\cdot)$ & \cellcolor{gray!20}$\mathbf{8}$ & \textcolor{red}{5} \\[2pt]
$v_2(\cdot)$ & \circled{4} & {\bf 9}$^*$ \\ \bottomrule
\end{tabular}\caption{Two agents}\end{table}"""


@each(
    (BOOKTABS, V, "Goods"),
    (r"$V = \left(\begin{array}{cc} 8 & 5 \\ 4 & 9 \end{array}\right)$", V, ""),
    (r"\bordermatrix{ & a & b \cr 1 & 8 & 5 \cr 2 & 4 & 9 }", V, ""),
    ("Ann & 8 & 5 \\\\\nBo & 4 & 9 \\\\", V, ""),
    (
        r"\begin{pmatrix} \tfrac12 & 1\frac{1}{2} \\ 10^{2} & 1{,}000.5 \end{pmatrix}",
        ((F(1, 2), F(3, 2)), (100, F(2001, 2))),
        "",
    ),
    ("Bids:\n\n| | a | b |\n|-|-|-|\n| Ann | _8_ | `5` |\n| Bo | <b>4</b> | 9 |\n\nSee 2 above.", V, "lines 3 to 6"),
    ("name | a | b\n--- | --- | ---\nAnn | 8 | 5\nBo | 4 | 9", V, ""),
    (
        "+---+---+---+\n|   | a | b |\n+===+===+===+\n| A | 8 | 5 |\n+---+---+---+\n| B | 4 | 9 |\n+---+---+---+",
        V,
        "",
    ),
    ("name  a  b\n----  -  -\nAnn   8  5\nBo    4  9", V, ""),
    ("```python\nimport numpy as np\nV = np.array([[8., 5.],  # Ann\n  [4., 9.],], dtype=np.float32)\n```", V, ""),
    (">>> v\narray([[8, 5],\n       [4, 9]], dtype=int32)", V, ""),
    ("((8, 5), (4, 9))", V, ""),
    ("{{8, 5}, {4, 9}}", V, ""),
    ("[[np.int64(8), Fraction(10, 2)], [4, 9]]", V, ""),
    ("v1 = [8, 5]\nv2 = [4, 9]", V, ""),
    ("n = 2\nvalues = [[8, 5], [4, 9]]", V, '"n"'),
    ('{"Ann": [8, 5], "Bo": [4, 9],}', V, ""),
    ("{1: {1: 8, 2: 5}, 2: {1: 4, 2: 9}}", V, ""),
    ("pd.DataFrame({'tea': [8, 4], 'jam': [5, 9]}, index=['Ann', 'Bo'])", V, ""),
    ('{"name": ["Ann", "Bo"], "tea": [8, 4], "jam": [5, 9]}', V, ""),
    ('{"agents": ["Ann", "Bo"], "items": ["a", "b"], "utilities": [[8, 5], [4, 9]]}', V, ""),
    ('[{"name": "Ann", "values": [8, 5]}, {"name": "Bo", "values": [4, 9]}]', V, ""),
    ("% values\nV = [8, 5 % Ann\n     4, ...\n 9];", V, ""),
    ("V =\n\n     8     5\n     4     9\n", V, ""),
    ("Rational{Int64}[16//2 5; 4 9]", V, ""),
    ("julia> V = [8 5; 4 9]\n2×2 Matrix{Union{Missing, Rational{Int64}}}:\n 8//1  5//1\n 4//1  9//1", V, ""),
    ("     [,1] [,2]\n[1,]    8    5\n[2,]    4    9", V, ""),
    ("Agent 1: [8, 5]\nAgent 2: [4, 9]", V, ""),
    ("v: list[list[int]] = [[8, 5], [4, 9]]", V, ""),
    ("# A tibble: 2 × 3\n  name   a   b\n  <chr> <dbl> <dbl>\n1 Ann   8   5\n2 Bo   4   9", V, "tibble"),
    (" Row │ a      b\n     │ Int64  Int64\n─────┼─────\n   1 │ 8      5\n   2 │ 4      9", V, "Int64"),
    ("Ann: 8, 5\nBo: 4, 9", V, ""),
    ("name g1 g2\nAgent 1 8 5\nAgent 2 4 9", V, ""),
    ("Item 1 Item 2\nAgent 1 8 5\nAgent 2 4 9", V, ""),
    ("tea jam\nMary Ann 8 5\nBo 4 9", V, ""),
    ("         red tea  fig jam\nAnn Lee        8        5\nBo             4        9\n\n[2 rows x 2 columns]", V, ""),
    ("good   tea  jam\nagent          \nAnn      8    5\nBo       4    9", V, ""),
)
def test_notations(text, values, says):
    check(text, values, says)


def test_a_total_stays_one_when_a_part_of_it_is_skipped():
    text = "name,tea,jam,bun,Total\nAnn,8,5,1,14\nBo,4,9,2,15\nCy,1,1,3,5\nTotal,13,15,6,34"
    check(text, V, "Total", row={"Cy": "skip"}, column={"bun": "skip"})


def test_latex_names_become_plain_text():
    scenario = read(BOOKTABS.encode())
    assert (scenario.instance.goods, scenario.title) == (("g1", "Crème"), "Two agents")


@pytest.mark.parametrize(
    "text",
    [
        "1+ε,2ϵ\n(1-eps)/3,δ^2",
        r"\begin{bmatrix} 1+\varepsilon & 2\eps \\ \frac{1-\epsilon}{3} & \delta^{2} \end{bmatrix}",
        "[[1 + eps, 2*eps], [(1 - eps) / 3, delta**2]]",
        "a 1 + ε 2ε\nb (1-ε)/3 δ^2",
        "[1+ε 2ε; (1-ε)/3 δ^2]",
        "| | a | b |\n|--|--|--|\n| A | $1 + \\epsilon$ | $2\\epsilon$ |\n| B | $\\frac13(1-\\epsilon)$ | δ² |",
    ],
)
def test_symbols_take_their_values(text):
    assert got(text, set={"ε": "1/4", "delta": 3})[0].values == ((F(5, 4), F(1, 2)), (F(1, 4), 9))
    with pytest.raises(InputError, match="--set epsilon="):
        got(text)


def test_preflib_names_are_mended():
    head = "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: CrÃ¨me\n# ALTERNATIVE NAME 2: a\x07b\n"
    instance, remarks = got(head.encode() + b"# ALTERNATIVE NAME 3: \xc3\xa9\xc3\xa9\xc3\xa9\xff\n1: 1\n")
    assert (instance.goods, "2 over-long or garbled names" in remarks) == (("Crème", "a b", "ééé\ufffd"), True)
    assert got("# DATA TYPE: soc\n# NUMBER ALTERNATIVES: 2\n1: 1,0")[0].values == ((1, 2),)
    assert got("3\n1,a \n2,b, c\n3,d\n2,2,1\n2,3,{1,2}")[0].values == ((1, 1, 3),) * 2


def test_a_frame_is_read_as_its_csv():
    frame = pd.DataFrame(
        {"id": [71, 72], "tea": [8, None], "jam": [0.1, 9], "at": [datetime.datetime(2026, 1, 1, 9)] * 2}
    )
    for each in (frame, frame.set_index("id"), frame.assign(name=["Ann", "NA"]).iloc[::-1]):
        direct, written = read(each), read(each.to_csv(index=each is not frame).encode())
        assert (direct.read_as, direct.instance.values) == (written.read_as, written.instance.values)
    assert read(frame).instance.values == ((8, F(1, 10)), (0, 9))
    assert Instance(frame[["id", "jam"]]).goods == ("id", "jam")


def ods(cells):
    from odfdo import Document, Element

    document, out = Document("spreadsheet"), io.BytesIO()
    document.body.clear()
    document.body.append(Element.from_tag(f'<table:table table:name="S">{cells}</table:table>'))
    document.save(out)
    return out.getvalue()


def repeated(rows, columns, value='office:value-type="float" office:value="7"'):
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" {value}/>'
    return f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'


def test_an_ods_sheet_may_repeat_cells():
    assert got(ods(repeated(2, 3) + repeated(10**6, 16384, "")))[0].values == ((7, 7, 7),) * 2


REFUSALS = [
    ("[[__import__('os').getpid(), 1]]", "Line 1, column .*never run"),
    ("v = [[i for i in range(3)]]", "never run"),
    ("v = [[1, 2]] * 3", "never run"),
    ("V = [1 2; 3 4]'", "--transpose"),
    ("[1 2; 3 4", "ends before its brackets close"),
    ("[[1 2 ... 8 9]\n [1 2 ... 8 9]]", "left out"),
    ("    0   1  ...  9\n0   1   2  ...  3\n1   1   2  ...  3", "left out"),
    (r"\begin{bmatrix} 1 & \cdots & 1 \\ 2 & \cdots & 2 \end{bmatrix}", "left out"),
    (r"\begin{bmatrix} 1 & \sqrt{2} \\ 2 & 3 \end{bmatrix}", "Row 1, column 2"),
    (r"\begin{bmatrix} 1 & 2 \\ 2 & 3", "does not end"),
    (r"\begin{tabular}{cc} 1 & 2 \\ \multicolumn{2}{c}{3} \end{tabular}", "spans 2 columns"),
    ("   1.0e+03 *\n\n 1.2 3.4\n 5.6 7.8", "common factor"),
    ("1,9^9^9\n2,3", "power"),
    ("1,7-5\n2,3", '"7-5" is not a number'),
    ("[[x, 1], [y, 2]]", "--set x="),
    ("name,a,b\nAnn,M,1\nBo,M,2", "--set M="),
    (r"\begin{bmatrix} 1 & 0.\overline{3} \\ 2 & 3 \end{bmatrix}", "Row 1, column 2: "),
    ("[[1, -2]]", "chores"),
    ('{"values": [[1, -2]]}', "chores"),
    ("name,tea,jam\nAnn,red,big\nBo,hot,old", "no values"),
    ("name,tea,jam\nAnn,8,2-Mar\nBo,4,1-Feb", "Row 2, column 3 is a date"),
    ("name,tea,jam\nAnn,1st,3rd\nBo,2nd,1st", '"Ann" are not a ranking'),
    ("agent,good,value\nAnn,tea,8\nAnn,tea,5", "Rows 2 and 3 both give"),
    ("3 4\n1 2 3 4\n5 6 7 8", "Row 1 gives the size as 3 by 4, but there are 2 rows"),
    ("1 3\n1 2 3\n1 1 999999999", "1,000,000,001 goods"),
    ("agent,good,value\n" + "".join(f"a{i % 900},g{i},1\n" for i in range(3000)), "2,700,000 cells"),
    ("source,target\n" + "".join(f"{i},{i + 1}\n" for i in range(1000)), "1,001 agents.*--sample"),
    ("name,choice 1\n" + "".join(f"a{i},g{i}\n" for i in range(1500)), "1,500 agents"),
    (ods(repeated(10**6, 10**4)), "past the limit"),
    (b"\xd0\xcf\x11\xe0 and no more", "damaged"),
]


@pytest.mark.parametrize(("data", "message"), REFUSALS, ids=[message for _, message in REFUSALS])
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        got(data)
