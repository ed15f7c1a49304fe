"""Tables as papers, programs and web pages give them: shared rows, symbols, ticks, and text round the numbers."""

from fractions import Fraction as F

import pandas as pd
import pytest

from engine import InputError
from envyscope import ReadOptions, read

V = ((8, 5), (4, 9))
SHARED = ((8, 5), (4, 9), (4, 9))


def got(text, **options):
    scenario = read(text.encode(), ReadOptions(**options))
    return scenario.instance, " ".join(scenario.remarks)


def tabular(*rows):
    return "\\begin{tabular}{l|ccc}\n" + " \\\\\n".join(rows) + "\n\\end{tabular}"


@pytest.mark.parametrize(
    ("first", "shared", "names"),
    [
        ("$u_1$", "$u_2$, $u_3$", "u2 u3"),
        ("$u_1$", "$u_2,u_3$", "u2 u3"),
        ("$v_1$", "$v_2 = v_3$", "v2 v3"),
        ("$v_1(g)$", "$v_2(g)=v_3(g)=v_4(g)$", "v2(g) v3(g) v4(g)"),
        (r"$v_1(\cdot)$", r"$v_2(\cdot) \equiv v_3(\cdot)$", "v2(*) v3(*)"),
        ("$v_1$", "$v_{2,3}$", "v2 v3"),
        ("$v_1(g)$", "$v_{2,3}(g)$", "v2(g) v3(g)"),
        ("1", "2, 3", "2 3"),
        ("1", "2,3", "2 3"),
        ("1", r"$\{2,3\}$", "2 3"),
        ("1", "2--4", "2 3 4"),
        ("A", "B, C", "B C"),
        ("Ann", "Bo = Cy", "Bo Cy"),
        ("$u_1 =$", "$u_2 = u_3 =$", "u2 u3"),
        ("$v_1$", r"$v_2 = v_3 = \dots = v_5$", "v2 v3 v4 v5"),
        ("$v_1$", r"$v_i$, $i \in \{2, 3\}$", "v2 v3"),
        ("$v_1(g)$", "$v_i(g)$ ($i = 2, 3$)", "v2(g) v3(g)"),
        ("Agent 1", "Agents 2 and 3", "Agent_2 Agent_3"),
        ("Agent 1", r"Agents 2 \& 3", "Agent_2 Agent_3"),
        ("Agent 1", "Agent 2, Agent 3", "Agent_2 Agent_3"),
        ("Agent 1", "Agents 2, 3, and 4", "Agent_2 Agent_3 Agent_4"),
        ("Agent 1", "Agents 2--4", "Agent_2 Agent_3 Agent_4"),
        ("Agent 1", "Agents 2/3", "Agent_2 Agent_3"),
        ("Agent $a_1$", "Agents $a_2$, $a_3$", "Agent_a2 Agent_a3"),
        ("$a_1$", r"$a_2, \dots, a_4$", "a2 a3 a4"),
    ],
)
def test_a_row_for_several_agents(first, shared, names):
    instance, remarks = got(tabular(" & $a$ & $b$", f"{first} & 8 & 5", f"{shared} & 4 & 9"))
    names = tuple(name.replace("_", " ") for name in names.split())
    assert (instance.agents[1:], instance.values) == (names, ((8, 5), *[(4, 9)] * len(names)))
    assert f"became {len(names)} agents" in remarks


@pytest.mark.parametrize(
    "text",
    [
        ",a,b\nv1,8,5\nv2 = v3,4,9",
        'u1,8,5\n"u2, u3",4,9',
        tabular("$i$ & a & b", "1 & 8 & 5", "2, 3 & 4 & 9"),
        "v1 8 5\nv2 = v3 4 9",
        "v1 8 5\nv2=v3 4 9",
        "u1 8 5\nu2,u3 4 9",
        "u1: 8, 5\nu2, u3: 4, 9",
        "v1 = [8, 5]\nv2 = v3 = [4, 9]",
        "| | a | b |\n|-|-|-|\n| $u_1$ | 8 | 5 |\n| $u_2$, $u_3$ | 4 | 9 |",
    ],
)
def test_a_shared_row_in_other_notations(text):
    assert got(text)[0].values == SHARED


def test_columns_may_be_shared_and_the_user_may_deny_it():
    assert got(",v1,v2 = v3\na,8,4\nb,5,9", transpose=True)[0].values == SHARED
    assert got(",g1,g2-g4\nAnn,8,5")[0].values == ((8, 5, 5, 5),)
    assert got(",a,b\nv1,8,5\nv2 = v3,4,9", row={3: "values"})[0].agents == ("v1", "v2 = v3")


@pytest.mark.parametrize(
    "names",
    [("Lee, Ann", "Ng, Bo"), ("18-25", "26-35"), ("i = 1", "i = 2"), ("a1", "a1, a2"), ("R&D", "Ann"), ("v(1,2)", "w")],
)
def test_other_names_stay_whole(names):
    assert got('name,a,b\n"{}",8,5\n"{}",4,9'.format(*names))[0].agents == names


@pytest.mark.parametrize("goods", [("Milk 0,5", "Milk 1"), ("1-2", "3-4"), ("Rooms 2 and 3", "car"), ("{a, b}", "c")])
def test_other_goods_stay_whole(goods):
    assert got('name,"{}","{}"\nAnn,8,5\nBo,4,9'.format(*goods))[0].goods == goods


def test_two_people_in_one_name_get_a_remark():
    assert "If it is several" in got("name,a,b\nAnn and Bo,8,5\nCy,4,9")[1]


@pytest.mark.parametrize(
    "text",
    [
        tabular(" & house & car", "Ann & $M$ & 5", "Bo & $M$ & 9"),
        tabular("Ann & $B$ & 5", "Bo & $B$ & 9"),
        tabular("$M$ & 5", "$M$ & 9"),
        r"\begin{bmatrix} M & 5 \\ B & 9 \end{bmatrix}",
        r"\begin{array}{c|cc} & house & car \\ 1 & B & 5 \\ 2 & M & 9 \end{array}",
        "| | house | car |\n|-|-|-|\n| Ann | $B$ | 5 |\n| Bo | $M$ | 9 |",
        "name,house,car\nAnn,M,5\nBo,M,9",
        "house,car\nM,5\nM,9",
        "{'Ann': [B, 5], 'Bo': [M, 9]}",
    ],
)
def test_a_column_of_symbols_asks_for_their_values(text):
    with pytest.raises(InputError, match=r"--set [MB]="):
        got(text)
    assert got(text, set={"M": 70, "B": 70})[0].values == ((70, 5), (70, 9))


@pytest.mark.parametrize(
    "rows",
    [
        (" & house & car", "1 & $H$ & $L$", "2 & $L$ & $H$"),
        ("Ann & $H$ & $H$ & $L$", "Bo & $L$ & $H$ & $L$"),
        (" & house & car", "1 & $H_1$ & 3", "2 & $H_2$ & 4"),
    ],
)
def test_symbols_are_not_taken_for_names(rows):
    with pytest.raises(InputError, match="--set H"):
        got(tabular(*rows))


@pytest.mark.parametrize("text", ["name,sex,a,b\nAnn,M,8,5\nBo,M,4,9", "name,Kurs,a,b\nAnn,A,8,5\nBo,A,4,9"])
def test_letters_that_describe_people_are_skipped(text):
    assert got(text)[0].values == V


@pytest.mark.parametrize(
    ("yes", "no"),
    [
        (r"\ding{51}", r"\ding{55}"),
        (r"\textcolor{green}{\ding{52}}", r"{\color{red}\ding{56}}"),
        (r"\checkmark", ""),
        (r"$\checkmark$", r"$\times$"),
        (r"\cmark", r"\xmark"),
        (r"\checkmark{}", "--"),
        ("✓", "✗"),
        ("✔️", "❌"),
        ("✓", "x"),
        ("x", ""),
        ("X", "-"),
        ("TRUE", "FALSE"),
        (r"$\times$", ""),
    ],
)
def test_ticks(yes, no):
    rows = [["", "tea", "jam", "bun"], ["Ann", yes, no, yes], ["Bo", no, no, yes]]
    texts = [tabular(*map(" & ".join, rows))] + ["\n".join(map(",".join, rows))] * ("\\" not in yes)
    for text in texts:
        instance, remarks = got(text)
        assert (instance.values, "Marks were read" in remarks) == (((1, 0, 1), (0, 0, 1)), True)


def test_a_column_of_ticks_beside_values_is_no_good():
    assert got("name,tea,jam,Paid\nAnn,8,5,✓\nBo,4,9,")[0].values == V


def test_a_commands_argument_is_never_a_value_in_silence():
    assert got(tabular(r"\ding{179} & 5", "4 & 9"))[0].values == V  # a circled 8
    assert r"\mine" in got(tabular(r"\mine{8} & 5", "4 & 9"))[1]
    for command in (r"\ding{108}", r"\ref{3}", r"\symbol{51}"):
        with pytest.raises(InputError, match="Row 2, column 2"):
            got(tabular("8 & 5", f"4 & {command}"))


@pytest.mark.parametrize(
    ("entry", "value"),
    [
        (r"1-\frac{1}{4}", F(3, 4)),
        (r"\frac12+\frac13", F(5, 6)),
        (r"3-1\frac12", F(3, 2)),
        (r"2\cdot\frac{1}{3}", F(2, 3)),
        (r"\tfrac{1}{3} \times 2", F(2, 3)),
        (r"1/\frac{1}{2}", 2),
        (r"\frac{1}{\frac{1}{3}}", 3),
        (r"\frac{1+2}{4}", F(3, 4)),
        (r"\frac{1}{2^3}", F(1, 8)),
        (r"\frac{1.5}{2}", F(3, 4)),
        (r"\left(\frac12\right)^2", F(1, 4)),
        (r"\frac{1}{2}\left(1-\frac{1}{3}\right)", F(1, 3)),
        (r"\mathbf{\frac{1}{2}}", F(1, 2)),
        (r"\boxed{1 + \nicefrac{1}{2}}", F(3, 2)),
        (r"{1 \over 2}", F(1, 2)),
    ],
)
def test_arithmetic_with_fractions(entry, value):
    assert got(rf"\begin{{bmatrix}} {entry} & 5 \\ 4 & {entry} \end{{bmatrix}}")[0].values == ((value, 5), (4, value))


@pytest.mark.parametrize(
    ("text", "agents", "says"),
    [
        ("Values:\n  [8, 5]\n  [4, 9]", "1 2", '"Values:"'),
        ("Example 3 (n=2, m=2)\n\n[8 5]\n[4 9]\nFrom page 12.", "1 2", "page 12"),
        ("Instance (2, 2)\n[[8, 5],\n [4, 9]]", "1 2", "Instance"),
        ("Valuation matrix: [[8, 5], [4, 9]]", "1 2", ""),
        ("The agents' values are [[8, 5], [4, 9]].", "1 2", ""),
        ("[[8, 5], [4, 9]]\nSource: us", "1 2", "Source"),
        ("Values:\n[8, 5]\n[4, 9]\nAllocation:\n[0, 1]", "1 2", "Allocation"),
        ("Our values\nAnn: [8, 5]\nBo: [4, 9]", "Ann Bo", "Our values"),
        ("Goods: [tea, jam]\nAnn: [8, 5]\nBo: [4, 9]", "Ann Bo", "Goods"),
        ("Ann: [8, 5]\nBo: [4, 9]\n\nThe result: {Ann: [0], Bo: [1]}\nDone", "Ann Bo", "result"),
        ("\\begin{align*} v_1 &= (8, 5) \\\\\n v_2 &= (4, 9) \\end{align*}", "v1 v2", ""),
        ("Ann [8, 5]\nBo [4, 9]", "Ann Bo", ""),
        ("- Ann -> (8, 5)\n- Bo -> (4, 9)", "Ann Bo", ""),
        ("v(1) = [8, 5]\nv(2) = [4, 9]", "v(1) v(2)", ""),
        ("$v_1 = (8, 5)$,\n$v_2 = (4, 9)$.", "v1 v2", ""),
        ("Ann: {'tea': 8, 'jam': 5}\nBo: {'jam': 9, 'tea': 4}", "Ann Bo", ""),
        ('Ann {"tea": 8, "jam": 5}\nBo {"tea": 4, "jam": 9}', "Ann Bo", ""),
        ("Ann: {tea: 8, jam: 5},\nBo: {tea: 4, jam: 9}", "Ann Bo", ""),
        ("Ann:\n  {'tea': 8,\n   'jam': 5}\nBo:\n  {'tea': 4, 'jam': 9}", "Ann Bo", ""),
        ("Values\nAnn: 8, 5\nBo: 4, 9", "Ann Bo", "Values"),
        ("7: 8, 5\n3: 4, 9", "7 3", ""),
        ("V = Additive([8 5; 4 9])", "1 2", "Additive(…)"),
        ("julia> V = Additive([8 5\n 4 9])", "1 2", "Additive(…)"),
        ("Profile(np.array([[8, 5], [4, 9]]))", "1 2", "Profile(…)"),
        ("Additive([8, 5], [4, 9])", "1 2", "Additive(…)"),
        ("[Additive([8, 5]), Additive([4, 9])]", "1 2", "Additive(…)"),
        ("i = lib.Instance(\n  valuations={'Ann': [8, 5], 'Bo': [4, 9]},\n  capacity=2)", "Ann Bo", "lib.Instance(…)"),
        ("Instance([[8, 5], [4, 9]], agents=['Ann', 'Bo'])", "Ann Bo", "Instance(…)"),
        ("divide(round_robin, [[8, 5], [4, 9]])", "1 2", "divide(…)"),
        ("a = Agent({'x': 8, 'y': 5}, name='Ann')\nb = Agent({'x': 4, 'y': 9}, name='Bo')", "Ann Bo", "Agent(…)"),
        ("[Agent('Ann', [8, 5]), Agent('Bo', [4, 9])]", "Ann Bo", "Agent(…)"),
        ("Ann: Additive([8, 5])\nBo: Additive([4, 9])", "Ann Bo", "Additive(…)"),
        ("V = [[8, 5], [4, 9]]\nprint(solve(V))", "1 2", "print(solve(V))"),
        (r"[1]: \quad V = \begin{pmatrix} 8 & 5 \\ 4 & 9 \end{pmatrix}", "1 2", ""),
        ("Ann (1),8,5\nBo (2),4,9", "Ann_(1) Bo_(2)", ""),
        ("Bids for rooms (1, 2)\nname,a,b\nAnn,8,5\nBo,4,9", "Ann Bo", "Bids"),
    ],
)
def test_text_round_a_table(text, agents, says):
    instance, remarks = got(text)
    assert (instance.values, [name.replace(" ", "_") for name in instance.agents]) == (V, agents.split())
    assert says in remarks if says else remarks == ""
    assert "probably wrong" not in remarks


@pytest.mark.parametrize(
    "text",
    [
        "np.zeros((2, 3))",
        "V = np.random.randint(0, 9, (2, 3))",
        "np.transpose([[8, 5], [4, 9]])",
        "V = [[8, 5], [4, 9]]\nV[0][1] = 3",
        "V = [[8, 5], [4, 9]]\nV = scaled(V)",
        "Additive([[8, 5], [4, 9]]).T",
        "Ann: {'tea': 8, 'jam': 5}\nBo: {'tea': 4, 'jam': 9} twice",
        "Additive([8 5; 4 9] ./ 2)",
    ],
)
def test_code_that_would_change_the_table_is_refused(text):
    with pytest.raises(InputError, match=r"never run|--transpose"):
        got(text)


@pytest.mark.parametrize(
    "text",
    [
        "<TABLE border=1><TR><TD><TD>tea<TD>jam<TR><TD>Ann<TD>8<TD>5<TR><TD>Bo<TD>4<TD>9</TABLE>",
        "<tr><th></th><th>tea</th><th>jam</th></tr><tr><td>Ann</td><td>8</td><td>5</td></tr><tr><td>Bo<td>4<td>9",
        "<html><script>'<tr><td>1'</script><p>Week 3</p><table><tr><td>Menu</table><table><caption>Bids</caption>"
        "<tr><th rowspan=2>name<th colspan=2>Goods<tr><th>tea<th>jam<!-- 7 -->"
        "<tr><td>&nbsp;Ann<td><b>8</b><sup>*</sup><td>\n5\n<tr><td>B&#111;<td>2<sup>2</sup><td>$\\frac{18}{2}$</table>",
        "<table><tr><th>agent<th>good<th>value<tr><td rowspan=2>Ann<td>tea<td>8<tr><td>jam<td>5"
        "<tr><td rowspan=2>Bo<td>tea<td>4<tr><td>jam<td>9</table>",
        pd.DataFrame(V, ["Ann", "Bo"], ["tea", "jam"]).to_html(),
        pd.DataFrame(V, ["Ann", "Bo"], ["tea", "jam"]).rename_axis("who").to_html(),
    ],
    ids=range(6),
)
def test_html(text):
    instance = got(text)[0]
    assert (instance.agents, instance.goods, instance.values) == (("Ann", "Bo"), ("tea", "jam"), V)


TRIPLES = "1 1 8\n1 2 5\n2 1 4\n2 2 9"


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("2 2 4\n" + TRIPLES, V),
        ("%%MatrixMarket matrix coordinate real general\n% by us\n2 2 4\n" + TRIPLES, V),
        ("2,2,4\n0,0,8\n0,1,5\n1,0,4\n1,1,9", V),
        ("2 2\n" + TRIPLES, V),
        ("2 2 4\n# i j\n" + TRIPLES, V),
        ("3 3 4\n" + TRIPLES, ((8, 5, 0), (4, 9, 0), (0, 0, 0))),
    ],
)
def test_a_size_line_over_triples(text, values):
    assert got(text)[0].values == got(text, layout="long")[0].values == values
    assert "--layout table" in got(text)[1]


def test_a_few_triples_are_a_table_with_a_remark():
    instance, remarks = got("2 2 2\n1 1 8\n2 2 9")
    assert (len(instance.agents), "--layout long" in remarks) == (3, True)
    assert got("2 2 2\n1 1 8\n2 2 9", layout="long")[0].values == ((8, 0), (0, 9))


def test_a_size_that_fits_the_triples_in_part_gets_a_remark():
    assert got("4\n" + TRIPLES, layout="long")[0].values == V
    for size in ("2 2 5", "1 9 4"):
        assert "skip it (--row 1=skip) and set the layout (--layout long)" in got(f"{size}\n{TRIPLES}")[1]


def test_a_size_line_over_rows_that_are_goods():
    wide = ((8, 5, 1, 2), (4, 9, 3, 3), (7, 7, 6, 1))
    rows = "8 4 7\n5 9 7\n1 3 6\n2 3 1"
    assert got("3 4\n" + rows, transpose=True)[0].values == got("4 3\n" + rows, transpose=True)[0].values == wide
    assert got("3 4\na 8 4 7\nb 5 9 7\nc 1 3 6\nd 2 3 1", transpose=True)[0].values == wide
    assert got("2 3\n8 4\n5 9\n1 3", transpose=True, layout="sized")[0].values == ((8, 5, 1), (4, 9, 3))
    with pytest.raises(InputError, match="--transpose"):
        got("3 4\n" + rows)


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (",{tea,jam}\nAnn,8,5", '"{tea" holds a bracket'),
        ("name,tea\nAnn (A],8", '"Ann (A]" holds a bracket'),
        ("name,bids,tea\nAnn,8 + 5 + 2,1\nBo,4 + 9 + 6,3", "leaves out 6 of the file's 8 numbers"),
        ("agent,good,value,x,y\nAnn,tea,8,1,2\nAnn,jam,5,3,4", "leaves out 4 of the file's 6 numbers"),
        ("w = [[1, 2]]\nv = [[8, 5], [4, 9]]", "leaves out 4 of the file's 6 numbers"),
        ('{"shares": [[1, 2]], "v": [[8, 5], [4, 9]]}', "leaves out 4"),
        (tabular("1 & 2") + "\n" + tabular("8 & 5", "4 & 9"), "leaves out 4"),
    ],
)
def test_a_reading_that_is_probably_wrong_says_so_in_place_of_its_summary(text, says):
    scenario = read(text.encode())
    assert scenario.read_as == scenario.remarks[0]
    assert scenario.read_as.startswith("This reading is probably wrong")
    assert says in scenario.read_as


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("name,tea (kg [net]),a) jam\nAnn,8,5", {}),
        (",id,Timestamp,name,tea\n0,71,46296.41,Ann 1,8\n1,72,46297.5,Bo 2,4", {}),
        ("name,a,b,c\nAnn,1,2,3\nBo,4,5,6", {"column": {"2-3": "skip"}, "row": {2: "skip"}}),
        ("agent,good,value,x\nAnn,tea,8,1\nAnn,jam,5,3", {}),
        ("1 1\n8", {"layout": "sized"}),
    ],
)
def test_names_ids_and_what_the_user_skipped_are_no_loss(text, options):
    assert read(text.encode(), ReadOptions(**options)).read_as.startswith("Read ")
