"""A picture is panes of items, and each item says how it looks at each press. Presses count from 1."""

from typing import Any, Self

from engine import Goods, Instance, State, Step, run
from envyscope.player.texts import Json


class Item:
    """One bar, line, agent, good or arrow. It is lit at the press that brings it or changes it."""

    def __init__(self, type: str, presses: int, at: int, looks: Json) -> None:
        """At 0, it is there from the first press, unlit."""
        self.type = type
        self.states: list[Json | None] = [dict(looks) if press >= at else None for press in range(1, presses + 1)]
        self.light(at)

    def light(self, *presses: int) -> Self:
        for press in presses:
            if press and (state := self.states[press - 1]) is not None:
                state["lit"] = True
        return self

    def change(self, at: int, lit: bool = True, **looks: Any) -> Self:
        for state in self.states[at - 1 :]:
            if state is not None:
                state.update(looks)
        return self.light(at * lit)

    def delay(self, at: int, lit: bool = True) -> Self:
        self.states[: at - 1] = [None] * (at - 1)
        return self.light(at * lit)

    def hide(self, at: int) -> Self:
        self.states[at - 1 :] = [None] * len(self.states[at - 1 :])
        return self


class Pane:
    kind: str

    def __init__(self, picture: "Picture", share: float) -> None:
        """Panes stand side by side, and divide the width by their shares."""
        self.state, self.share, self.items = picture.state, share, list[Item]()
        self._presses = picture.presses
        picture.panes.append(self)

    def add(self, type: str, at: int, **looks: Any) -> Item:
        self.items.append(Item(type, self._presses, at, looks))
        return self.items[-1]

    def encoded(self) -> Json:
        items = [{"type": item.type, "states": item.states} for item in self.items]
        return {"kind": self.kind, "share": self.share, "items": items}


class Picture:
    def __init__(self, state: State, presses: int) -> None:
        self.state, self.presses, self.panes = state, presses, list[Pane]()
        self._captions = [""] * presses

    def say(self, at: int, caption: str) -> None:
        """A computed line under the picture, from this press on."""
        self._captions[at - 1 :] = [caption] * (self.presses - at + 1)

    def encoded(self) -> Json:
        return {"presses": self.presses, "captions": self._captions, "panes": [pane.encoded() for pane in self.panes]}


def instance_of(**values: dict[str, int]) -> Instance:
    """From what each agent wants, by name."""
    goods = list(dict.fromkeys(good for wanted in values.values() for good in wanted))
    return Instance([[wanted.get(good, 0) for good in goods] for wanted in values.values()], list(values), goods)


def first_step(instance: Instance, algorithm: str, rule: str, start: State | None = None) -> Step:
    """The first step of the run that applies this rule."""
    return next(step for step in run(instance, algorithm, start) if step.rule == rule)


def least_good(state: State, viewer: int, goods: Goods) -> Goods:
    """The one that she would miss least."""
    return Goods([min(goods, key=state.instance.singles[viewer].__getitem__)])
