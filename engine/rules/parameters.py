"""An algorithm with parameters is a function that makes one. Its keyword arguments are the parameters."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from engine.errors import InputError, mistake, quoted
from engine.exact.numbers import Number, full_text, parse_signed
from engine.instances.wording import Place

_MOST_REMEMBERED = 64


class Maker:
    """Calls the function with exact numbers, once for each setting."""

    def __init__(self, function: Callable[..., Any], finish: Callable[[Any], Any]) -> None:
        """`finish` checks what the function returns, and may amend it."""
        self._function, self._finish = function, finish
        self._made: dict[tuple[Number, ...], Any] = {}
        code = getattr(function, "__code__", None)
        self._place = Place(code.co_filename, code.co_firstlineno) if code else ""
        listed = inspect.signature(function).parameters.values()
        named = [each for each in listed if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
        #: These stay fractions at whole values too, so that `1 / beta` is never a float.
        self._fractions = {each.name for each in named if not isinstance(each.default, int)}
        self.defaults = {each.name: self._default(each) for each in named}

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_made": {}}

    def _default(self, parameter: inspect.Parameter) -> Number:
        try:
            return parse_signed(parameter.default)
        except InputError:
            where = f"{self._place}: " * bool(self._place)
            raise InputError(f"{where}the parameter {quoted(parameter.name)} needs a number as its default.") from None

    def make(self, values: Mapping[str, Number]) -> Any:
        key = tuple(values[name] for name in self.defaults)
        if (made := self._made.get(key)) is None:
            try:
                answer = self._function(**{**values, **{name: Fraction(values[name]) for name in self._fractions}})
            except Exception as error:  # a plug-in's code
                setting = f" with {setting_text(values)}" * bool(values)
                raise InputError(f"Making the algorithm{setting} raised {mistake(error, self._place)}") from None
            if len(self._made) >= _MOST_REMEMBERED:
                self._made = {}
            made = self._made[key] = self._finish(answer)
        return made


def read_parameters(name: str, known: Mapping[str, Number], given: Mapping[str, object]) -> dict[str, Number]:
    """`known` with the `given` values, for the algorithm of this name. A refusal lists the parameters."""
    listed = f"Its parameters are: {setting_text(known)}." if known else "It has no parameters."
    values = dict(known)
    for parameter, raw in given.items():
        if parameter not in known:
            raise InputError(f"{name} has no parameter {quoted(parameter)}. {listed}")
        try:
            values[parameter] = parse_signed(raw)
        except InputError as error:
            raise InputError(f"The parameter {quoted(parameter)} of {name}: {error}. {listed}") from None
    return values


def setting_text(values: Mapping[str, Number]) -> str:
    """`beta = 3/2, rounds = 2`."""
    return ", ".join(f"{name} = {full_text(value)}" for name, value in values.items())
