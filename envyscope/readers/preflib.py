"""PrefLib's categorical bids (.cat) and rankings (.soc, .soi, .toc, .toi), in today's layout and the old one."""

import re
from bisect import bisect_right
from collections import Counter
from itertools import accumulate
from typing import NamedTuple

from engine import InputError, Instance
from engine.for_app.instances import LONGEST_NAME, MAX_GOODS
from engine.for_app.wording import count_text, quoted
from envyscope.readers.reading import Reading
from envyscope.readers.sampling import agents_to_keep
from envyscope.readers.scores import Order, Scores
from envyscope.runs.scenario import Scenario

ENDINGS = ("cat", "soc", "soi", "toc", "toi")
_HEADER = re.compile(r"^[ \t]*+#([^:\n]*+):(.*)$", re.MULTILINE)
_GROUP = r"(?:\{(?:\d{1,9}(?:,\d{1,9})*+)?\}|\d{1,9})"
_ORDER = re.compile(rf"(\d{{1,9}}):({_GROUP}(?:,{_GROUP})*+)?", re.ASCII)
_OLD_START = re.compile(r"\s*+([0-9]{1,9})[ \t]*+\n\s*+[01] *,")
_OLD_NAME = re.compile(r"([0-9]{1,9}) *,(.*)")
_OLD_COUNTS = re.compile(r"[0-9]{1,9} *, *([0-9]{1,9}) *, *[0-9]{1,9}")


class _Ballot(NamedTuple):
    line: int
    voters: int
    #: With the alternatives as the file numbers them.
    order: Order


def _header(text: str) -> dict[str, str]:
    return {" ".join(key.upper().split()): value.strip() for key, value in _HEADER.findall(text)}


def is_preflib(text: str) -> bool:
    return bool({"NUMBER ALTERNATIVES", "DATA TYPE"} & _header(text[:5000]).keys() or _from_old_layout(text))


def _from_old_layout(text: str) -> tuple[dict[str, str], list[tuple[int, str]]] | None:
    """Its header and its numbered lines as they would be written today.

    It has the number of alternatives, a line for each, a line of three counts, and then `count,order` lines.
    """
    if not (start := _OLD_START.match(text)):
        return None
    goods, lines = int(start[1]), _lines(text)
    names = [found for _, line in lines[1 : goods + 1] if (found := _OLD_NAME.fullmatch(line))]
    if len(names) < goods or len(lines) < goods + 2 or not (counts := _OLD_COUNTS.fullmatch(lines[goods + 1][1])):
        return None
    header = {"DATA TYPE": "toi", "NUMBER ALTERNATIVES": start[1], "NUMBER VOTERS": counts[1]}
    header |= {f"ALTERNATIVE NAME {int(name[1])}": name[2].strip() for name in names}
    return header, [(number, line.replace(",", ":", 1)) for number, line in lines[goods + 2 :]]


def _lines(text: str) -> list[tuple[int, str]]:
    stripped = enumerate(map(str.strip, text.split("\n")), 1)
    return [(number, line) for number, line in stripped if line and not line.startswith("#")]


def read_preflib(text: str, ending: str, reading: Reading) -> Scenario:
    header, lines = _from_old_layout(text) or (_header(text), _lines(text))
    categorical = _data_type(header, ending) == "cat"
    reading.form = "PrefLib's bids" if categorical else "PrefLib's rankings"
    ballots = [_ballot(number, line) for number, line in lines]
    alternatives = _alternatives(header, ballots)
    ends = list(accumulate(ballot.voters for ballot in ballots))
    kept = agents_to_keep(_voters(header, ends), len(alternatives), reading)
    scores, rows = Scores(reading, "1" if categorical else "borda"), []
    for at, times in Counter(bisect_right(ends, agent) for agent in kept).items():
        order = [[good - alternatives.start for good in group] for group in ballots[at].order]
        rows += [scores.row(order, len(alternatives))] * times
    remark = scores.remark("Bids", "category", _categories(header)) if categorical else scores.remark("Bids")
    reading.remarks.append(remark)
    instance = Instance(rows, [str(agent + 1) for agent in kept], _names(header, alternatives, reading))
    return Scenario(instance, title=header.get("TITLE", ""))


def _data_type(header: dict[str, str], ending: str) -> str:
    kind = header.get("DATA TYPE", "").lower() or ("cat" if "NUMBER CATEGORIES" in header else ending)
    if kind not in ENDINGS:
        raise InputError(f"The PrefLib data type is {quoted(kind)}, but it should be one of {', '.join(ENDINGS)}.")
    return kind


def _voters(header: dict[str, str], running_totals: list[int]) -> int:
    voters = running_totals[-1] if running_totals else 0
    if (promised := _count(header, "NUMBER VOTERS")) and promised != voters:
        raise InputError(
            f"The header promises {promised:,} voters, but the lines hold {voters:,}. Is the file cut short?"
        )
    return voters


def _categories(header: dict[str, str]) -> dict[int, str]:
    """Their names, by their places from 0."""
    first = 0 if "CATEGORY NAME 0" in header else 1
    return {at: header.get(f"CATEGORY NAME {at + first}", "") for at in range(len(header))}


def _count(header: dict[str, str], key: str) -> int:
    if not re.fullmatch(r"[0-9]{0,9}", text := header.get(key, "")):
        raise InputError(f"The header's {key} is {quoted(text)}, which is not a whole number of up to 9 digits.")
    return int(text or 0)


def _ballot(number: int, line: str) -> _Ballot:
    match = _ORDER.fullmatch(re.sub(r"(?<!\d) | (?!\d)", "", " ".join(line.split())))
    if not match:
        raise InputError(f'Line {number}, {quoted(line)}, should look like "1: 3,{{1,2}},4".')
    groups = re.findall(r"\{.*?\}|\d+", match[2] or "")
    return _Ballot(number, int(match[1]), [[int(good) for good in re.findall(r"\d+", group)] for group in groups])


def _alternatives(header: dict[str, str], ballots: list[_Ballot]) -> range:
    """Their numbers, which run from 0 or from 1. The names say which, or else the ballots do."""
    declared = _count(header, "NUMBER ALTERNATIVES")
    listed = {good for ballot in ballots for group in ballot.order for good in group}
    from_zero = "ALTERNATIVE NAME 0" in header or (0 in listed and "ALTERNATIVE NAME 1" not in header)
    first = 0 if from_zero else 1
    numbers = range(first, first + (declared or min(MAX_GOODS, max(listed, default=0) + 1 - first)))
    for ballot in ballots:
        for good, times in Counter(good for group in ballot.order for good in group).items():
            if times > 1 or good not in numbers:
                fault = "is listed twice" if times > 1 else f"is not from {first} to {numbers.stop - 1:,}"
                raise InputError(f"Line {ballot.line}: the alternative {good} {fault}.")
    return numbers


def _names(header: dict[str, str], alternatives: range, reading: Reading) -> list[str]:
    given = [header.get(f"ALTERNATIVE NAME {good}", "") for good in alternatives]
    mended = list(map(_mended, given))
    if changed := [new for old, new in zip(given, mended, strict=True) if old != new]:
        reading.remarks.append(
            f"Cut or mended {count_text(len(changed), 'over-long or garbled name')}, such as {quoted(changed[0])}."
        )
    if any("\ufffd" in name for name in mended):
        reading.remarks.append("Some names hold bytes that are no letters, which are shown as \ufffd.")
    names = [name or f"g{good}" for good, name in zip(alternatives, mended, strict=True)]
    times = Counter(names)
    return [f"{name} ({good})" if times[name] > 1 else name for good, name in zip(alternatives, names, strict=True)]


def _mended(name: str) -> str:
    """Decoded as it was meant, without control characters, and short enough to take a number after it."""
    if not name.isascii():
        from ftfy import fix_encoding

        name = fix_encoding(name[: 10 * LONGEST_NAME])
    name = re.sub(r"[\0-\x1f\x7f-\x9f]+", " ", name).strip()
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 20] + "…"
