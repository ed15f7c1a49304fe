"""What forms and conference systems export: rankings, bids and ticked boxes."""

import pytest

from engine import InputError
from envyscope import ReadOptions, read


def got(source, **options):
    scenario = read(source.encode() if isinstance(source, str) else source, ReadOptions(**options))
    return scenario.instance, " ".join(scenario.remarks)


def by_name(instance):
    rows = (dict(zip(instance.goods, row, strict=True)) for row in instance.values)
    return [{good: value for good, value in row.items() if value} for row in rows]


STRICT = [{"tea": 3, "jam": 2, "bun": 1}, {"jam": 3, "bun": 2, "tea": 1}]
TIED = [{"tea": 3, "jam": 1, "bun": 1}, {"jam": 3, "bun": 2, "tea": 1}]
NUMBERED = [{"0": 2, "2": 1}, {"2": 3, "1": 2, "0": 1}]


@pytest.mark.parametrize("layout", [None, "choices"])
@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("Ann,tea > jam > bun\nBo,jam > bun > tea", STRICT),
        ("Ann\ttea>jam>bun\nBo\tjam>bun>tea", STRICT),
        ("Ann tea > jam > bun\nBo jam > bun > tea", STRICT),
        ("Rankings\nAnn: tea ≻ jam ≻ bun\nBo: jam ≻ bun ≻ tea", STRICT),
        ("Ann,tea,jam,bun\nBo,jam,bun,tea", STRICT),
        ("Ann,tea;jam;bun;\nBo,jam;bun;tea;", STRICT),
        ("# Exported today\n# by us\nname,ranking\nAnn,tea;jam;bun;\nBo,jam;bun;tea;", STRICT),
        ("Third choice,Second choice,First choice,Name\nbun,jam,tea,Ann\ntea,bun,jam,Bo", STRICT),
        ("name,ranking\nAnn,tea;jam;bun\nBo,jam;bun;tea", STRICT),
        ('name,Order them\nAnn,"tea, jam, bun"\nBo,"jam, bun, tea"', STRICT),
        ("name,prefs\nAnn,\"['tea', 'jam', 'bun']\"\nBo,\"['jam', 'bun', 'tea']\"", STRICT),
        ("name,Rank your top 3\nAnn,tea|jam|bun\nBo,jam|bun|tea", STRICT),
        ('Name;Was magst du?\nAnn;"tea;jam;bun;"\nBo;"jam;bun;tea;"', STRICT),
        (
            "ID,Start time,Email,Name,Which do you like?,Comments\n"
            "1,1/2/26 10:00:00,a@x.org,Ann,tea;jam;bun;,\n2,1/2/26 10:05:00,b@x.org,Bo,jam;bun;tea;,none at all",
            STRICT,
        ),
        ('Name,Days,1st choice,2nd choice,3rd choice\nAnn,"1,2,4",tea,jam,bun\nBo,2,jam,bun,tea', STRICT),
        ("Name,1st choice,2nd choice,3rd choice,Agreed\nAnn,tea,jam,bun,yes\nBo,jam,bun,tea,yes", STRICT),
        ("Ann: tea > jam=bun\nBo: jam > bun > tea", TIED),
        ("Ann: tea > jam ~ bun\nBo: jam > bun > tea", TIED),
        ("Ann: tea > {jam, bun}\nBo: jam > bun > tea", TIED),
        ("Ann: tea > jam, bun\nBo: jam > bun > tea", TIED),
        ("Ann,tea > jam = bun\nBo,jam > bun > tea", TIED),
        ("Name,Choice 1,Choice 2,Choice 3\nAnn,tea,jam = bun,\nBo,jam,bun,tea", TIED),
        ("| name | ranking |\n|-|-|\n| Ann | tea > jam = bun |\n| Bo | jam > bun > tea |", TIED),
        (r"\begin{tabular}{ll} Ann & $tea \succ jam \sim bun$ \\ Bo & $jam \succ bun \succ tea$ \end{tabular}", TIED),
        ("Ann: tea = jam\nBo: jam > tea", [{"tea": 1, "jam": 1}, {"jam": 2, "tea": 1}]),
        ("Ann,0 > 2\nBo,2 > 1 > 0", NUMBERED),
        ("Ann: 0 > 2\nBo: 2 > 1 > 0", NUMBERED),
        ('name,ranking\nAnn,"0,2"\nBo,"2,1,0"', NUMBERED),
        ("name,ranking\nAnn,0;2;\nBo,2;1;0;", NUMBERED),
        ("name\tYour ranking [1, 2, 3]\nAnn\ttea > jam > bun\nBo\tjam > bun > tea", STRICT),
        ("Ann,P1,P2\nBo,P3,P1", [{"P1": 2, "P2": 1}, {"P3": 2, "P1": 1}]),
    ],
)
def test_rankings(text, values, layout):
    instance, remarks = got(text, layout=layout)
    assert (instance.agents, by_name(instance), "probably wrong" in remarks) == (("Ann", "Bo"), values, False)


@pytest.mark.parametrize(
    ("source", "values"),
    [
        ("[[0, 2], [2, 1, 0]]", NUMBERED),
        ([[0, 2], [2, 1, 0]], NUMBERED),
        ("p = [(0, 2), (2, 1, 0)]", NUMBERED),
        ("Ann: [0, 2]\nBo: [2, 1, 0]", NUMBERED),
        ("0 2\n2 1 0", NUMBERED),
        ("0: 0 2\n1: 2 1 0", NUMBERED),
        ("Ann,0,2\nBo,2,1,0", NUMBERED),
        ("Ann,0 2\nBo,2 1 0", NUMBERED),
        ("id,a,b,c\n0,0,2,\n1,2,1,0", NUMBERED),
        (r"\begin{tabular}{lccc} Ann & 0 & 2 \\ Bo & 2 & 1 & 0 \end{tabular}", NUMBERED),
        ("<table><tr><td>Ann<td>0<td>2<tr><td>Bo<td>2<td>1<td>0</table>", NUMBERED),
        ('{"n": 2, "preferences": [[0, 2], [2, 1, 0]]}', NUMBERED),
        ('{"agents": ["Ann", "Bo"], "values": [[0, 2], [2, 1, 0]]}', NUMBERED),
        ('{"rankings": {"Ann": [0, 2], "Bo": [2, 1, 0]}}', NUMBERED),
        ('[{"id": 7, "name": "Ann", "ranking": [0, 2]}, {"id": 9, "name": "Bo", "ranking": [2, 1, 0]}]', NUMBERED),
        ('{"Ann": ["tea", ["jam", "bun"]], "Bo": ["jam", "bun", "tea"]}', TIED),
        ('{"Ann": [["tea"], ["jam", "bun"]], "Bo": [["jam"], ["bun"], ["tea"]]}', TIED),
        ('{"Ann": "tea > jam = bun", "Bo": "jam > bun > tea"}', TIED),
        ('[["tea", "jam", "bun"], ["jam", "bun", "tea"]]', STRICT),
        ("Ann: [tea, jam, bun]\nBo: [jam, bun, tea]", STRICT),
        ("tea > jam = bun\njam > bun > tea", TIED),
        ("1\n0 2\n2", [{"1": 1}, {"0": 2, "2": 1}, {"2": 1}]),
        ("Ann,tea,jam\nBo\nCy,jam", [{"tea": 2, "jam": 1}, {}, {"jam": 1}]),
        ('{"Ann": [], "Bo": [1]}', [{}, {"1": 1}]),
        ("[[0, 1], [3, 2]]", [{"0": 2, "1": 1}, {"3": 2, "2": 1}]),
        ('[["tea", "jam"], ["bun", "egg"]]', [{"tea": 2, "jam": 1}, {"bun": 2, "egg": 1}]),
        ("Ann,tea,jam\nBo,bun,egg", [{"tea": 2, "jam": 1}, {"bun": 2, "egg": 1}]),
    ],
)
def test_choices_in_any_notation(source, values):
    assert by_name(got(source, layout="choices")[0]) == values


def test_rankings_with_no_names():
    assert by_name(got("ranking\ntea;jam;bun;\njam;bun;tea;\ntea;jam;bun;")[0]) == [*STRICT, STRICT[0]]


def test_a_repeated_choice_counts_at_its_first_place():
    text = "Name,First choice,Second choice,Third choice\nAnn,tea,jam,tea\nBo,jam,jam,tea"
    instance, remarks = got(text, scores="5,3,1")
    assert by_name(instance) == [{"tea": 5, "jam": 3}, {"jam": 5, "tea": 1}]
    assert 'Row 2 repeats "tea", which counts at its first place. The same goes for 1 other row.' in remarks
    assert by_name(got("Ann: tea > jam > tea\nBo: jam > tea")[0])[0] == {"tea": 2, "jam": 1}
    assert by_name(got("id,First choice,Second choice\n71,7,7\n72,7,3")[0]) == [{"7": 1}, {"7": 2, "3": 1}]


@pytest.mark.parametrize(
    "text",
    [
        "reviewer,paper,bid\nAnn,1,yes\nAnn,2,maybe\nAnn,3,no\nBo,1,conflict\nBo,2,yes\nBo,3,yes",
        "Submission,Bidder,Bid\n1,Ann,Yes\n2,Ann,Maybe\n1,Bo,No\n2,Bo,YES\n3,Bo,Yes",
        "id,title,reviewer,bid\n1,On tea,Ann,yes\n2,On jam,Ann,maybe\n2,On jam,Bo,yes\n3,On buns,Bo,yes",
        "Ann,p1,yes\nAnn,p2,maybe\nBo,p2,yes\nBo,p3,yes",
        "4 1 yes\n4 2 maybe\n7 2 yes\n7 3 yes",
        "Wer;Was;Gebot\nAnn;p1;yes\nAnn;p2;maybe\nBo;p2;yes\nBo;p3;yes",
        "paper,reviewer,yes/maybe/no/conflict\n1,Ann,yes\n2,Ann,maybe\n2,Bo,yes\n3,Bo,yes",
        "Bids of 2026\n\npaper,email,topic_score,preference\n1,a@x.org,4,yes\n2,a@x.org,-2,maybe\n2,b@x.org,0,yes\n"
        "3,b@x.org,1,yes",
        "Paper ID,Reviewer Email,Bid\n1,a@x.org,Eager\n2,a@x.org,Willing\n3,a@x.org,Not Entered\n2,b@x.org,Eager\n"
        "3,b@x.org,Eager",
        "reviewer,1,2,3\nAnn,yes,maybe,\nBo,conflict,yes,yes",
        ",tea,jam,bun\nAnn,Y,maybe,N\nBo,N,Y,Y",
        '[{"reviewer": "Ann", "paper": 1, "bid": "yes"}, {"reviewer": "Ann", "paper": 2, "bid": "maybe"},'
        ' {"reviewer": "Bo", "paper": 2, "bid": "yes"}, {"reviewer": "Bo", "paper": 3, "bid": "yes"}]',
        '{"Ann": {"p1": "yes", "p2": "maybe"}, "Bo": {"p2": "yes", "p3": "yes"}}',
    ],
)
def test_bids_in_words(text):
    instance, remarks = got(text)
    assert (instance.values, "is worth 1, and anything else 0" in remarks) == (((1, 0, 0), (0, 1, 1)), True)
    assert got(text, scores="3,1")[0].values == ((3, 1, 0), (0, 3, 3))


def test_a_bids_category_does_not_depend_on_which_others_occur():
    assert got("name,tea,jam\nAnn,yes,no\nBo,no,yes", scores="3,1")[0].values == ((3, 0), (0, 3))


def test_yes_and_no_beside_values_are_text():
    instance, remarks = got("name,tea,jam,Attending\nAnn,8,5,yes\nBo,4,9,no")
    assert (instance.goods, '"Attending" (text)' in remarks) == (("tea", "jam"), True)


@pytest.mark.parametrize(
    ("header", "one", "other", "agents"),
    [
        ("first,last", "Ann,Lee", "Ann,Ng", ("Ann Lee", "Ann Ng")),
        ("given_name,family_name,email", "Ann,Lee,a@x.org", "Bo,Lee,b@x.org", ("Ann Lee", "Bo Lee")),
        ("Reviewer First Name,Reviewer Last Name", "Ann,Lee", "Ann,Ng", ("Ann Lee", "Ann Ng")),
        ("name,surname", "Ann,Lee", "Ann,Ng", ("Ann Lee", "Ann Ng")),
        ("firstname,lastname", "Ann,Lee", "Ann,Ng", ("Ann Lee", "Ann Ng")),
        ("first,last,email", "Ann,Lee,a@x.org", "Ann,Lee,b@x.org", ("Ann Lee (a@x.org)", "Ann Lee (b@x.org)")),
        ("member #,member name", "4,Ann", "7,Ann", ("Ann (4)", "Ann (7)")),
        ("email", "a@x.org", "b@x.org", ("a@x.org", "b@x.org")),
    ],
)
def test_reviewers_are_kept_apart(header, one, other, agents):
    bids = [("1,On tea", one, "3,8,"), ("1,On tea", other, "1,4,"), ("2,On jam", one, "2,,conflict")]
    bids += [("2,On jam", other, "0,9,")]
    paper_first = [f"paper,title,{header},topic_score,preference,conflict", *map(",".join, bids)]
    name_first = [f"{header},paper,title,topic_score,preference,conflict", *(f"{b},{a},{c}" for a, b, c in bids)]
    for lines in (paper_first, name_first):
        instance = got("\n".join(lines))[0]
        assert (instance.agents, instance.values) == (agents, ((8, 0), (4, 9)))


def test_a_conflict_among_numbers_is_0():
    instance, remarks = got("reviewer,paper,bid\nAnn,1,8\nAnn,2,conflict\nBo,2,9")
    assert (instance.values, '"conflict" was read as 0' in remarks) == (((8, 0), (0, 9)), True)


@pytest.mark.parametrize("days", [('"1,2,4"', '"2,5"'), ("1;2", "3"), ('"1, 2"', ""), ('"10,11,12"', "NA")])
def test_a_column_of_ticked_boxes_is_skipped_aloud(days):
    instance, remarks = got("name,days,tea,jam\nAnn,{},8,5.0\nBo,{},4,9".format(*days))
    assert (instance.values, '"days" (ticked boxes)' in remarks) == (((8, 5), (4, 9)), True)


PABULIB = (
    "META\nkey;value\nvote_type;cumulative\nPROJECTS\nproject_id;cost\n1;400\nVOTES\nvoter_id;vote;points\n1;1;5\n"
)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PABULIB, "Pabulib.*budget vote.*outside the model"),
        (PABULIB.lower().replace("\n", ";\r\n"), "Pabulib"),
        ('name,days,tea\nAnn,"1,2,4",8\nBo,any,4', '"days".*ticked boxes.*--column 2=skip'),
        ('name,days,tea\nAnn,"1,2",8.5\nBo,"2,5",4', '"days".*ticked boxes.*--column 2=skip'),
        ("reviewer,paper,bid\nAnn,1,yes\nAnn,2,perhaps\nBo,1,no", 'Row 3, column 3: "perhaps" is not one of the bids'),
        ("reviewer,paper,bid\nAnn,1,yes\nAnn,2,2\nBo,1,no", '"2" is not one of the bids'),
        ('{"0": [0, 2], "1": [2, 1, 0]}', "Row 2 has 3 values.*--layout choices"),
        ("<table><tr><td>8<td>5<tr><td>4", "does not end"),
        ("<table><tr><td>8<td>5<tr><td colspan=2>4</table>", "spans 2 columns"),
    ],
)
def test_refusals_name_the_real_cause(text, message):
    with pytest.raises(InputError, match=message):
        got(text)
