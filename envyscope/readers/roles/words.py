"""What a heading hints at. Cells decide most things, but a heading such as "student_id" is enough by itself."""

import re


def _singular(word: str) -> str:
    return word.removesuffix("s") if len(word) > 2 else word


def _set(text: str) -> frozenset[str]:
    return frozenset(map(_singular, text.split()))


_PEOPLE = _set(
    "agent name person people player student bidder reviewer voter user who respondent participant subject member "
    "employee customer buyer heir applicant candidate worker surname referee nombre nom naam nome"
)
_THINGS = _set(
    "good item thing what resource object course paper project alternative product lot task chore submission option"
)
_VALUES = _set("value val valuation utility util weight score bid rating point worth preference price amount rank cost")
_IDS = _set("id uid uuid pid sid idx index identifier unnamed rowid rowname # №")
_NUMBERINGS = _set("no nr num number nummer numero serial")
#: These may as well be goods.
_CODES = _set("code key row phone mobile tel zip postcode")
_TIMES = _set("timestamp time date datetime submitted created modified updated started")
_NOTES = _set("note comment remark description feedback footnote email mail")
_TOTALS = _set("total totale totaal totaux subtotal sum summe suma soma somme somma gesamt σ ∑ итого всего 合计 合計")
_AVERAGES = _set("mean average avg")
_CHOICES = _set("choice preference pref pick wish priority")
_NAME_PARTS = _set("first last given family surname forename firstname lastname vorname nachname prénom fname lname")
#: Words that do not change what a heading is about.
_ASIDES = _set("name title code email pc")
_BIDS = _set("bid preference pref")
ENTITLEMENTS = "may hold entitlements, and those are outside the model"
CAPACITIES = "may hold capacities, and those are outside the model"
DESCRIPTIONS = "may describe the others"
_DOUBTS = {
    ENTITLEMENTS: _set("weight entitlement budget share endowment priority"),
    CAPACITIES: _set("capacity capacities quota copies supply quantity qty seat multiplicity limit demand stock"),
    DESCRIPTIONS: _set(
        "duration progress age year finished status latitude longitude gender group grade gpa semester time date count "
        "median min max minimum maximum std price cost rank score"
    ),
}
_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("u", "v")]
_ENDS += [("source", "destination"), ("origin", "destination"), ("i", "j")]


def words(heading: str) -> list[str]:
    """In lower case and the singular.

    >>> words("ResponseId"), words("Total points"), words("Q1_a")
    (['response', 'id'], ['total', 'point'], ['q', '1', 'a'])
    """
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:200]).lower()
    found = re.findall(r"[^\W\d_]+|\d+|[#№∑]", parted)
    return list(map(_singular, found))


def _has(heading: str, vocabulary: frozenset[str]) -> bool:
    return not vocabulary.isdisjoint(words(heading))


def _is_about(heading: str, vocabulary: frozenset[str]) -> bool:
    """Whether the heading is such a word, alone or as in "course name" or "item_id". "Item 2" is not."""
    rest = [word for word in words(heading) if word not in _IDS | _NUMBERINGS | _ASIDES] or words(heading)
    return len(rest) == 1 and rest[0].removesuffix("id") in vocabulary


def of_people(heading: str) -> bool:
    return _is_about(heading, _PEOPLE)


def of_things(heading: str) -> bool:
    return _is_about(heading, _THINGS)


def of_values(heading: str) -> bool:
    return _has(heading, _VALUES) or heading.lower() in ("v", "w")


def of_ranks(heading: str) -> bool:
    return words(heading)[-1:] in (["rank"], ["ranking"], ["place"], ["position"], ["choice"])


def of_names(heading: str) -> bool:
    return any(word.endswith("name") for word in words(heading)) or of_people(heading)


def of_part_of_a_name(heading: str) -> bool:
    """As "last" and "Reviewer first name" are, but not "First choice"."""
    return _has(heading, _NAME_PARTS) and set(words(heading)) <= _NAME_PARTS | _PEOPLE | {"name", "s", "your", "author"}


def of_ids(heading: str) -> bool:
    """Whether it can hardly be anything else: "student_id" or "Unnamed: 0", but not "ID card"."""
    found = words(heading) or [""]
    joined = found[-1].endswith("id") and found[-1][:-2] in _PEOPLE | _THINGS
    return found[-1] in _IDS or joined or found[:2] in (["unnamed", "0"], ["level", "0"])


def of_numbering(heading: str) -> bool:
    """Whether it is likely to be ids, if they are distinct: "Student No"."""
    last = (words(heading) or [""])[-1]
    return last in _NUMBERINGS or last.endswith(("nummer", "number"))


def of_codes(heading: str) -> bool:
    """Whether it may be ids, if they look like it: "phone", or "ID card"."""
    return _has(heading, _CODES | _IDS) or of_numbering(heading) or of_people(heading)


def heads_labels(corner: str) -> bool:
    """Whether a table's first cell says that the column below it holds names."""
    sides = re.split(r" ?[/\\] ?", corner)
    plain = of_people(sides[0]) or of_ids(sides[0]) or _is_about(sides[0], _set("good item"))
    return plain or bool(re.search(r"\w ?\\ ?\w", corner))


def of_times(heading: str) -> bool:
    return _has(heading, _TIMES)


def of_notes(heading: str) -> bool:
    return _has(heading, _NOTES)


def of_totals(heading: str) -> bool:
    return _has(heading, _TOTALS) or any(word.endswith(("total", "summe")) for word in words(heading))


def may_sum_up(heading: str) -> bool:
    """Whether it is a total's or an average's heading, if the numbers agree."""
    return of_totals(heading) or of_averages(heading) or words(heading) in (["all"], ["overall"], ["tot"], ["margin"])


def of_averages(heading: str) -> bool:
    return _has(heading, _AVERAGES)


def of_choices(heading: str) -> bool:
    return _has(heading, _CHOICES)


def of_rankings(heading: str) -> bool:
    """Whether it may head a whole ranking, as "Please rank the projects" does."""
    return _has(heading, _CHOICES | _set("rank ranking ranked order ordering prefer"))


def of_bids(heading: str) -> bool:
    """As "bid" and "Reviewer's preference" are, but not "Food preference"."""
    return _has(heading, _BIDS) and set(words(heading)) <= _BIDS | _PEOPLE | _VALUES | {"s", "type", "label"}


def of_conflicts(heading: str) -> bool:
    return _has(heading, _set("conflict coi")) and "maybe" not in words(heading)  # a heading may list the bids


def of_traits(heading: str) -> bool:
    """Whether single letters below it describe people, as M does under "sex"."""
    return _has(heading, _set("sex size team class section type")) or bool(doubt_about(heading)) or of_names(heading)


def of_chores(heading: str) -> bool:
    return _has(heading, _set("chore cost disutility"))


def are_ends(one: str, other: str) -> bool:
    """Whether two headings are those of an edge's ends: "source" and "target", or "node 1" and "node 2"."""
    first, second = words(one), words(other)
    differing = [pair for pair in zip(first, second, strict=False) if pair[0] != pair[1]]
    if len(first) != len(second) or len(differing) != 1:
        return False
    vertices = _has(one, _PEOPLE | _set("node vertex end endpoint v"))
    return (
        differing[0] in _ENDS
        or differing[0][::-1] in _ENDS[:3]
        or (vertices and differing[0] in (("1", "2"), ("0", "1"), ("a", "b")))
    )


def doubt_about(heading: str) -> str:
    """What a row or column of numbers with this heading may be instead. "Weight 2" is one of a series of goods."""
    found = words(heading)
    if any(word.isdigit() for word in found):
        return ""
    return next((doubt for doubt, vocabulary in _DOUBTS.items() if not vocabulary.isdisjoint(found)), "")


def alike(one: str, other: str) -> bool:
    """Names of one series, such as g1 and g2, or A and B."""
    return re.sub(r"\d+", "", one) == re.sub(r"\d+", "", other) or len(one) == len(other) == 1


def follow_on(one: str, other: str) -> bool:
    """Alike, and close in the alphabet if they are letters: a and b, but not i and a."""
    return alike(one, other) and (len(one) != 1 or len(other) != 1 or abs(ord(one) - ord(other)) < 4)


def is_prose(text: str) -> bool:
    """Whether it reads as a note and not as a name."""
    marked = re.search(r"^[#*†‡(\[%¹²³]|\w: |:$| = |\w{3}[.!]$|https?:", text)
    parts = text.split()
    return bool(marked) or len(parts) > 4 or (len(parts) > 2 and text[0].isupper() and " ".join(parts[-2:]).islower())
