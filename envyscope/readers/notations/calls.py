"""What a call in a literal stands for, such as np.array([…]) or Additive([…]). It is never run."""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from envyscope.readers.deciding import decide
from envyscope.readers.kinds import is_word
from envyscope.readers.roles.words import of_values

#: These only wrap their first argument, so they need no remark.
_WRAPPERS = re.compile(
    r"(as)?(array|matrix)|mat|tensor|list|tuple|dict|(u?int|float)\d*|str_?|decimal|matrix\{.*|\w*dict"
)
#: These make a table, or rearrange one. What is written in their brackets is not that table.
_MAKERS = re.compile(
    r"(zeros|ones|full|empty)(_like)?|eye|diag|rand.*|uniform|normal|integers|choices?|dirichlet|a?range|linspace|fill"
    r"|reshape|transpose|permutedims|t|zip|tile|repeat|repmat|flip.*|sorted|reversed|hcat|hstack|column_stack|cbind|kron"
)


class Call(NamedTuple):
    #: As it was written, such as "np.array".
    name: str
    given: list[Any]
    keyed: dict[str, Any]

    @property
    def function(self) -> str:
        return self.name.rpartition(".")[2].lower()

    @property
    def tables(self) -> list[Any]:
        """The arguments that are lists or dictionaries."""
        return [each for each in [*self.given, *self.keyed.values()] if not isinstance(each, str)]


def is_nested(value: Any) -> bool:
    return any(not isinstance(each, str) for each in (value.values() if isinstance(value, dict) else value))


def _is_a_fraction(call: Call) -> bool:
    return call.function in ("fraction", "f", "rational") and 0 < len(call.given) < 3 and not call.tables


def _fraction(call: Call) -> str:
    return "/".join(call.given)


def _is_a_frame(call: Call) -> bool:
    once = len(call.given) + ("data" in call.keyed) == 1
    return call.function == "dataframe" and once and call.keyed.keys() <= {"data", "index", "columns"}


def _frame(call: Call) -> dict[str, Any]:
    names = {key: value for key, value in call.keyed.items() if key != "data"}
    return {"frame": call.given[0] if call.given else call.keyed["data"]} | names


def _is_a_wrapper(call: Call) -> bool:
    plain = call.keyed.keys() <= {"dtype", "shape", "device"}
    return bool(_WRAPPERS.fullmatch(call.function) and call.given) and plain


def _first_argument(call: Call) -> Any:
    return call.given[0]


_KNOWN_CALLS: list[tuple[Callable[[Call], bool], Callable[[Call], Any]]] = [
    (_is_a_fraction, _fraction),
    (_is_a_frame, _frame),
    (_is_a_wrapper, _first_argument),
]


def known_meaning(call: Call) -> Any:
    """None if the call is not a known one."""
    meaning = decide(_KNOWN_CALLS, call)
    return meaning(call) if meaning else None


def table_inside(call: Call) -> Any:
    """What is left if the call is ignored. None if that is no table, or plainly not the table that the call gives."""
    tables, function = call.tables, call.function
    if not tables or _MAKERS.fullmatch(function) or _WRAPPERS.fullmatch(function) or function == "dataframe":
        return None
    if any(map(is_nested, tables)):
        return _whole_table(call)
    if len(tables) > 1:
        return None if call.keyed else tables
    name = _name_among(call)
    return {"name": name, "values": tables[0]} if name else tables[0]


def _name_among(call: Call) -> str:
    """As in Agent("Ann", [8, 5]) and Agent([8, 5], name="Ann")."""
    texts = [each for each in (call.keyed.get("name"), *call.given) if isinstance(each, str)]
    return next((each for each in texts if is_word(each)), "")


def _whole_table(call: Call) -> Any:
    """Other lists stay beside the table, as in JSON, so that they name its rows and columns or get a remark."""
    nested = list(filter(is_nested, call.tables))
    called = [value for key, value in call.keyed.items() if of_values(key) and any(value is x for x in nested)]
    table = (called or nested)[0]
    arguments = {f"argument {at}": value for at, value in enumerate(call.given, 1)} | call.keyed
    others = {key: value for key, value in arguments.items() if value is not table and not isinstance(value, str)}
    return others | {"valuations": table} if others else table
