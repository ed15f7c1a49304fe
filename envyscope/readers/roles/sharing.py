"""Names that stand for several, as when a paper gives one row to "u2, u3" or to "v1 = v2"."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from engine.for_app.instances import MAX_AGENTS
from envyscope.readers.roles import words

_LIST = re.compile(r"\s*(?:,\s*and\b|[,&;]|(?<=\d)/(?=\D*\d+$)|\band\b)\s*(?![^()]*\))")
_NUMBERED = re.compile(r"(\D*?)([0-9]{1,4})(\D*)")
_RANGE = re.compile(r"(.+?) ?(-|–|\bto\b|[,=]? ?(?:…|\.\.\.?) ?[,=]?) ?(.+)")


def names_in(name: str) -> list[str]:
    """Itself, unless it lists names of one series, or sets names equal.

    >>> names_in("u2(j), u3(j)"), names_in("Agents 2 and 3"), names_in("Ann = Bo"), names_in("Lee, Ann")
    (['u2(j)', 'u3(j)'], ['Agent 2', 'Agent 3'], ['Ann', 'Bo'], ['Lee, Ann'])
    """
    bare = name.rstrip("=: ")
    return _indexed(bare) or _set_equal(bare) or _listed(bare) or _spanned(bare, with_a_dash=False) or [name]


def _indexed(name: str) -> list[str]:
    """As "vi, i ∈ {1, 2}" is, or "vi (i = 1, 2)"."""
    found = re.fullmatch(r"(\w+?)([ijk])(\(\S*\))?(?:,| for|) \(?\2 ?(?:∈|=) ?([^()]+)\)?", name)
    numbers = _listed(found[4]) or _spanned(found[4].strip("{}"), with_a_dash=True) if found else []
    return [f"{found[1]}{number}{found[3] or ''}" for number in numbers] if found else []


def _set_equal(name: str) -> list[str]:
    """In "i = 2", the sign only introduces a number."""
    parts = [part.strip() for part in re.split("[=≡]", name)]
    named = all(re.match(r"[^\W\d]", part) for part in parts) or all(map(str.isdigit, parts))
    return parts if len(parts) > 1 and named and not any("," in part for part in parts) else []


def _listed(name: str) -> list[str]:
    first, *rest = parts = _LIST.split(re.sub(r"^(?:\w ?∈ ?)?\{(.*)\}$", r"\1", name))
    if not rest or not all(parts) or re.fullmatch(r"[\d/]+/\d+", name):  # 2/3 is a fraction, or a date
        return []
    if all(words.alike(first, part) and part != first for part in rest) and (len(first) > 1 or "&" not in name):
        return parts
    word, _, own = first.rpartition(" ")
    if word and not own.isdigit() and all(words.alike(own, part) for part in rest):  # Agents a2, a3
        return [f"{_singular(word + ' ')}{part}" for part in (own, *rest)]
    return _numbers_after_a_stem(first, rest)


def _numbers_after_a_stem(first: str, rest: list[str]) -> list[str]:
    """As in "Agents 2, 3" and "v2,3(g)"."""
    head, tail = re.fullmatch(r"(\D*)[0-9]{1,2}", first), _NUMBERED.fullmatch(rest[-1])
    numbers = [*re.findall(r"[0-9]+", first), *rest[:-1], tail[2] if tail and not tail[1] else ""]
    if head and tail and all(map(str.isdigit, numbers)):
        return [f"{_singular(head[1])}{number}{tail[3]}" for number in numbers]
    return []


def _spanned(name: str, with_a_dash: bool) -> list[str]:
    """As "a1, …, a4" and "v1 = v2 = … = v4" span four, or "Agents 2–4" three."""
    found = _RANGE.fullmatch(name[:100])
    if not found or (found[2] in "-–" and not with_a_dash):
        return []
    first = found[1] if found[2] in "-–" else re.sub(r"(?<=[\d)]) ?[,=].*", "", found[1])
    low, high = _NUMBERED.fullmatch(first), _NUMBERED.fullmatch(found[3])
    if not low or not high or high[1] not in ("", low[1]) or not 0 < int(high[2]) - int(low[2]) < MAX_AGENTS:
        return []
    return [f"{_singular(low[1])}{number}{high[3]}" for number in range(int(low[2]), int(high[2]) + 1)]


def _singular(stem: str) -> str:
    return re.sub(r"(?<=[a-z]{3})s(?= $)", "", stem)


def shared_names(names: Sequence[str], are_goods: bool) -> dict[int, list[str]]:
    """The names that stand for several, by index, each with those that it stands for.

    None does if that would repeat a name. Doubtful ones, such as "2-4", do only if all the names then count up.
    """
    if not re.search(r"[-–,&;/=≡…]|\.\.| and | to ", " ".join(names)):
        return {}
    found = [_dashed(name, are_goods) or names_in(name) for name in names]
    if not _count_up(list(chain.from_iterable(found))):
        found = _clearly_shared(names, are_goods)
    times = Counter(chain.from_iterable(found))
    return {at: each for at, each in enumerate(found) if len(each) > 1 and all(times[name] == 1 for name in each)}


def _clearly_shared(names: Sequence[str], are_goods: bool) -> list[list[str]]:
    """Not "Milk 0,5". Among goods, "a, b" may be a bundle or a pair, so all the goods must be of its series."""
    found = [[name] if re.search(r"\d[,/]\d", name) else names_in(name) for name in names]
    one_series = all(words.alike(found[0][0], name) for name in chain.from_iterable(found))
    are_bundles = any("{" in name for name in names)
    return found if not are_goods or (one_series and not are_bundles) else [[name] for name in names]


def _dashed(name: str, is_a_good: bool) -> list[str]:
    """Goods must be written as "g3–g5", since "1-2" may be an hour."""
    return [] if is_a_good and not re.search(r"[-–] ?[^\W\d]", name) else _spanned(name, with_a_dash=True)


def _count_up(names: list[str]) -> bool:
    numbers = sorted(int(found[2]) if (found := _NUMBERED.fullmatch(name)) else -1 for name in names)
    return numbers[0] in (0, 1) and numbers == list(range(numbers[0], numbers[0] + len(numbers)))


def might_be_shared(names: Sequence[str]) -> str | None:
    """A name that seems to list several, such as "Ann and Bo" or "a2, …, an", among a few names that do not."""
    listing = [name for name in names if re.search(r"\w(?:,| and| &) +[^\W\d]|…|\.\.\.", name)]
    return listing[0] if listing and len(names) < 20 and 2 * len(listing) <= len(names) else None
