"""PrefLib's categorical bids (.cat) and rankings (.soc, .soi, .toc, .toi)."""

import re
from collections import Counter

from engine import InputError, Instance
from engine.errors import quoted
from engine.exact.numbers import Number, full_text, parse_number
from engine.limits import MAX_GOODS, check_size
from envyscope.read_options import ReadOptions
from envyscope.scenario import Scenario

ENDINGS = ("cat", "soc", "soi", "toc", "toi")
_HEADER = re.compile(r"^[ \t]*+#([^:\n]*+):(.*)$", re.MULTILINE)
_GROUP = r"(?:\{(?:\d{1,9}(?:,\d{1,9})*+)?\}|\d{1,9})"
_ORDER = re.compile(rf"(\d{{1,9}}):({_GROUP}(?:,{_GROUP})*+)?", re.ASCII)

Order = list[list[int]]


def _header(text: str) -> dict[str, str]:
    return {" ".join(key.upper().split()): value.strip() for key, value in _HEADER.findall(text)}


def is_preflib(text: str) -> bool:
    return bool({"NUMBER ALTERNATIVES", "DATA TYPE"} & _header(text[:5000]).keys())


def read_preflib(text: str, ending: str, options: ReadOptions, remarks: list[str]) -> Scenario:
    header = _header(text)
    kind = header.get("DATA TYPE", "").lower() or ("cat" if "NUMBER CATEGORIES" in header else ending)
    if kind not in ENDINGS:
        raise InputError(f"The PrefLib data type is {quoted(kind)}, but it should be one of {', '.join(ENDINGS)}.")
    declared = _count(header, "NUMBER ALTERNATIVES")
    orders = _orders(text, declared)
    goods = declared or max((good for _, order in orders for group in order for good in group), default=0)
    agents = sum(count for count, _ in orders)
    check_size(agents, goods)
    if (voters := _count(header, "NUMBER VOTERS")) and voters != agents:
        raise InputError(
            f"The header promises {voters:,} voters, but the lines hold {agents:,}. Is the file cut short?"
        )
    scores = (options.scores or "").strip().lower() or ("1" if kind == "cat" else "borda")
    fixed = None if scores in ("borda", "borda-all") else _fixed_scores(scores)
    rows = []
    for count, order in orders:
        rows += [_row(order, goods, fixed, scores == "borda-all")] * count
    remarks.append(_method(kind, header, fixed, scores))
    return Scenario(Instance(rows, goods=_names(header, goods)), title=header.get("TITLE", ""))


def _count(header: dict[str, str], key: str) -> int:
    if not re.fullmatch(r"[0-9]{0,9}", text := header.get(key, "")):
        raise InputError(f"The header's {key} is {quoted(text)}, which is not a whole number of up to 9 digits.")
    return int(text or 0)


def _orders(text: str, goods: int) -> list[tuple[int, Order]]:
    orders, agents = [], 0
    for number, line in enumerate(text.split("\n"), 1):
        if not (line := line.strip()) or line.startswith("#"):
            continue
        match = _ORDER.fullmatch(re.sub(r"(?<!\d) | (?!\d)", "", " ".join(line.split())))
        if not match:
            raise InputError(f'Line {number}, {quoted(line)}, should look like "1: 3,{{1,2}},4".')
        order = [
            [int(good) for good in re.findall(r"\d+", group)] for group in re.findall(r"\{.*?\}|\d+", match[2] or "")
        ]
        for good, times in Counter(good for group in order for good in group).items():
            if times > 1 or not 1 <= good <= (goods or MAX_GOODS):
                fault = "is listed twice" if times > 1 else f"is not from 1 to {goods or MAX_GOODS:,}"
                raise InputError(f"Line {number}: the alternative {good} {fault}.")
        if count := int(match[1]):
            check_size(agents := agents + count, goods)
            orders.append((count, order))
    return orders


def _fixed_scores(text: str) -> list[Number]:
    try:
        return [parse_number(score) for score in text.split(",")]
    except InputError as error:
        raise InputError(f'The scores should be "borda", "borda-all" or a list such as "3,1,0", but {error}.') from None


def _row(order: Order, goods: int, fixed: list[Number] | None, count_unranked: bool) -> list[Number]:
    row: list[Number] = [0] * goods
    below = goods if count_unranked else sum(map(len, order))
    for place, group in enumerate(order):
        below -= len(group)
        for good in group:
            row[good - 1] = below + 1 if fixed is None else fixed[place] if place < len(fixed) else 0
    return row


def _method(kind: str, header: dict[str, str], fixed: list[Number] | None, scores: str) -> str:
    if fixed is None:
        among = "goods below it, ranked or not" if scores == "borda-all" else "goods that she ranks below it"
        return f"Bids became Borda scores: a ranked good is worth 1 plus the number of {among}, and any other 0."
    names = [header.get(f"CATEGORY NAME {place}") if kind == "cat" else None for place in range(1, len(fixed) + 1)]
    noun = "category" if kind == "cat" else "place"
    worths = [
        f"{quoted(name) if name else f'{noun} {place}'} is worth {full_text(score)}"
        for place, (name, score) in enumerate(zip(names, fixed, strict=True), 1)
    ]
    return f"Bids became values: {', '.join(worths)}, and anything else 0."


def _names(header: dict[str, str], goods: int) -> list[str]:
    names = [header.get(f"ALTERNATIVE NAME {good}") or f"g{good}" for good in range(1, goods + 1)]
    times = Counter(names)
    return [f"{name} ({good})" if times[name] > 1 else name for good, name in enumerate(names, 1)]
